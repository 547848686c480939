#include "grader/toolchain.hpp"

#include <algorithm>
#include <cstdlib>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/build_info.hpp"
#include "grader/cache.hpp"
#include "grader/digest.hpp"
#include "grader/parallel.hpp"

namespace krylab {
namespace {

#ifdef __linux__
constexpr bool on_linux = true;
#else
constexpr bool on_linux = false;
#endif

constexpr Limits compiler_limits{.cpu_seconds = 30,
                                 .wall_seconds = 300,
                                 .memory_bytes = std::size_t{2} << 30,
                                 .file_bytes = 200 << 20,
                                 .output_bytes = 1 << 20};

void add(std::vector<std::string>& arguments, std::string_view flags) {
  for (const std::string& flag : split(flags, ' ')) {
    if (!flag.empty()) arguments.push_back(flag);
  }
}

std::string flags_of(Profile profile) {
  const std::string all = text("-std=c++20 -fPIC -ffp-contract=off ", build_info::extra_flags);
  if (profile == Profile::glue) return all + " -O0 -DNDEBUG";
  if (profile == Profile::fast) return all + " -O3 -DNDEBUG -fno-semantic-interposition";
  // AddressSanitizer catches what the omitted checks would, and they double the compile time.
  return text(all, " -O0 -g1 -D_GLIBCXX_ASSERTIONS -fsanitize=address,undefined ",
              "-fno-sanitize=null,alignment,vptr,pointer-overflow -fno-sanitize-recover=all ",
              build_info::checked_flags);
}

void run_trusted(const Command& command) {
  const Ending ending = run(command);
  if (!ending.succeeded()) throw BuildFailure("the compiler failed:\n" + ending.output);
}

}  // namespace

Toolchain::Toolchain(Layout layout) : layout_(std::move(layout)) {
  Command version = command(Profile::glue, {});
  version.arguments = {layout_.compiler, "--version"};
  std::vector<std::string> parts{build_info::version,
                                 run(version).output,
                                 flags_of(Profile::checked),
                                 flags_of(Profile::fast),
                                 digest_of_files(layout_.root / "common", {".hpp"}),
                                 digest_of_files(layout_.root / "exercises/support", {".hpp"})};
  headers_key_ = digest(parts);
  std::vector<std::string> names{layout_.libraries / "libkrylab_worker.a"};
  for (const fs::path& library : libraries(Product::judge)) names.push_back(library);
  for (const std::string& name : names) parts.push_back(digest({read_file(name)}));
  fingerprint_ = digest(parts);
}

std::vector<fs::path> Toolchain::include_folders(const Exercise& exercise) const {
  std::vector<fs::path> folders{exercise.folder};
  for (const std::string& id : exercise.uses) folders.push_back(layout_.root / "exercises" / id);
  return folders;
}

std::vector<fs::path> Toolchain::headers(const Exercise& exercise, Profile profile) const {
  std::vector<fs::path> paths{layout_.root / "common"};
  if (const fs::path header = prelude(profile); !header.empty()) {
    paths.insert(paths.end(), {header, header.string() + ".gch"});
  }
  // Not the whole folders: an instructor may have tried the exercise in its skeleton.
  for (const fs::path& folder : include_folders(exercise)) {
    for (const auto& entry : fs::directory_iterator(folder)) {
      if (entry.path().extension() == ".hpp") paths.push_back(entry.path());
    }
  }
  return paths;
}

std::vector<fs::path> Toolchain::libraries(Product product) const {
  std::vector<std::string> names{"support", "common"};
  if (product == Product::worker) names.insert(names.begin(), "worker");
  if (product == Product::judge) names.insert(names.begin(), {"judge", "checks"});
  std::vector<fs::path> paths;
  paths.reserve(names.size());
  for (const std::string& name : names) {
    paths.push_back(layout_.libraries / ("libkrylab_" + name + ".a"));
  }
  return paths;
}

Command Toolchain::command(Profile profile, const fs::path& folder) const {
  const std::string path = layout_.compiler.parent_path().string() + ":/usr/bin:/bin";
  Command command{{layout_.compiler},
                  {"PATH=" + path, "LC_ALL=C", "TMPDIR=" + folder.string()},
                  folder,
                  compiler_limits};
  add(command.arguments, flags_of(profile));
  return command;
}

fs::path Toolchain::prelude(Profile profile) const {
  if (profile != Profile::checked || !build_info::is_gcc) return {};
  const std::string name = text("prelude-", digest({headers_key_, layout_.root}), ".hpp");
  fs::path header = cached(layout_, name, [](const fs::path& draft) {
    write_file(draft, "#include \"common/crs_matrix.hpp\"\n#include \"common/monitor.hpp\"\n");
  });
  cached(layout_, name + ".gch", [&](const fs::path& draft) {
    const Scratch scratch;
    Command compile = command(profile, scratch.path());
    compile.arguments.insert(compile.arguments.end(), {"-I" + layout_.root.string(), "-x",
                                                       "c++-header", header, "-o", draft});
    run_trusted(compile);
  });
  return header;
}

Command Toolchain::compile(const Exercise& exercise, const fs::path& source, const fs::path& object,
                           Profile profile, const fs::path& folder) const {
  Command compile = command(profile, folder);
  std::vector<std::string>& arguments = compile.arguments;
  add(arguments,
      "-Wall -Wextra -Wfloat-conversion -Wtype-limits -Werror=return-type -Wno-unused-parameter "
      "-Wno-sign-compare -Wno-missing-field-initializers");
  arguments.push_back("-I" + layout_.root.string());
  for (const fs::path& include : include_folders(exercise)) {
    arguments.push_back("-I" + include.string());
  }
  if (const fs::path header = prelude(profile); !header.empty()) {
    arguments.insert(arguments.end(), {"-include", header});
  }
  arguments.insert(arguments.end(), {"-idirafter", build_info::doctest_include});
  arguments.insert(arguments.end(), {"-c", source, "-o", object});
  return compile;
}

Command Toolchain::link(const std::vector<fs::path>& objects, const fs::path& output,
                        Product product, Profile profile, const fs::path& folder) const {
  Command link = command(profile, folder);
  std::vector<std::string>& arguments = link.arguments;
  const std::vector<fs::path> archives = libraries(product);
  if (product == Product::toolbox) arguments.emplace_back("-shared");
  if (on_linux) {
    // The first definition holds, so a student's own main or a helper's common name does no harm.
    add(arguments, "-Wl,--allow-multiple-definition -Wl,--no-demangle");
    // Older sanitizers crash at random in a relocatable program on newer kernels.
    if (product != Product::toolbox) arguments.emplace_back("-no-pie");
    if (product == Product::worker) arguments.push_back(archives.front());
  }
  arguments.insert(arguments.end(), objects.begin(), objects.end());
  arguments.insert(arguments.end(), archives.begin(), archives.end());
  arguments.insert(arguments.end(), {"-o", output});
  return link;
}

fs::path Toolchain::object(const Exercise& exercise, const fs::path& source,
                           Profile profile) const {
  return object(exercise, source, read_file(source), profile);
}

fs::path Toolchain::object(const Exercise& exercise, const fs::path& source,
                           const std::string& bytes, Profile profile) const {
  std::vector<std::string> key{headers_key_, flags_of(profile), bytes};
  for (const fs::path& folder : include_folders(exercise)) {
    key.push_back(digest_of_files(folder, {".hpp"}));
  }
  const std::string name = text(exercise.id, '-', source.stem().string(), '-', digest(key), ".o");
  return cached(layout_, name, [&](const fs::path& draft) {
    // A copy, so that what is compiled is what was hashed, and is UTF-8.
    const Scratch scratch;
    write_file(scratch / source.filename(), decode_text(bytes));
    run_trusted(compile(exercise, source.filename(), draft, profile, scratch.path()));
  });
}

fs::path Toolchain::program(const std::vector<fs::path>& objects, Product product,
                            Profile profile) const {
  std::vector<std::string> key{fingerprint_, text(static_cast<int>(product))};
  for (const fs::path& object : objects) key.push_back(object.filename());
  return cached(layout_, "program-" + digest(key), [&](const fs::path& draft) {
    const Scratch scratch;
    run_trusted(link(objects, draft, product, profile, scratch.path()));
  });
}

Parts build_parts(const Toolchain& toolchain, const std::vector<Exercise>& exercises, Whose whose,
                  Profile profile) {
  std::vector<fs::path> objects(2 * exercises.size());
  in_parallel(objects.size(), [&](std::size_t k) {
    const Exercise& exercise = exercises[k / 2];
    if (k % 2 == 1) {
      const Profile glue = profile == Profile::fast ? Profile::glue : profile;
      objects[k] = toolchain.object(exercise, exercise.folder / "exports.cpp", glue);
      return;
    }
    const fs::path file =
        (whose == Whose::mine ? exercise.folder : exercise.reference) / exercise.file;
    try {
      if (whose == Whose::reference || fs::exists(file)) {
        objects[k] = toolchain.object(exercise, file, profile);
      }
    } catch (const BuildFailure&) {
      if (whose == Whose::reference) throw;
    }
  });
  Parts parts;
  for (std::size_t k = 0; k < exercises.size(); ++k) {
    const std::vector<std::string>& uses = exercises[k].uses;
    if (objects[2 * k].empty() ||
        std::find_first_of(uses.begin(), uses.end(), parts.left_out.begin(),
                           parts.left_out.end()) != uses.end()) {
      parts.left_out.push_back(exercises[k].id);
    } else {
      parts.objects.insert(parts.objects.end(), {objects[2 * k], objects[2 * k + 1]});
    }
  }
  return parts;
}

}  // namespace krylab
