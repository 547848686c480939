#include "grader/build/toolchain.hpp"

#include <cstdlib>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/build/allowed_headers.hpp"
#include "grader/build/cache.hpp"
#include "grader/system/build_info.hpp"
#include "grader/system/digest.hpp"
#include "grader/system/scratch_folder.hpp"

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

std::string flags_of(BuildProfile profile) {
  const std::string all = text("-std=c++20 -fPIC -ffp-contract=off ", build_info::extra_flags);
  if (profile == BuildProfile::glue) return all + " -O0 -DNDEBUG";
  if (profile == BuildProfile::fast) return all + " -O3 -DNDEBUG -fno-semantic-interposition";
  // AddressSanitizer catches what the omitted checks would, and they double the compile time.
  return text(all, " -O0 -g1 -D_GLIBCXX_ASSERTIONS -fsanitize=address,undefined ",
              "-fno-sanitize=null,alignment,vptr,pointer-overflow -fno-sanitize-recover=all ",
              build_info::checked_flags);
}

void run_trusted(const Command& command) {
  const ProcessResult outcome = run(command);
  if (!outcome.succeeded()) throw BuildFailure("the compiler failed:\n" + outcome.output);
}

}  // namespace

Toolchain::Toolchain(ProjectPaths paths) : paths_(std::move(paths)) {
  Command version = command(BuildProfile::glue, {});
  version.arguments = {paths_.compiler, "--version"};
  std::vector<std::string> parts{build_info::version,
                                 run(version).output,
                                 flags_of(BuildProfile::checked),
                                 flags_of(BuildProfile::fast),
                                 digest_of_files(paths_.root / "common", {".hpp"}),
                                 digest_of_files(paths_.root / "exercises/support", {".hpp"})};
  headers_key_ = digest(parts);
  std::vector<std::string> names{paths_.libraries / "libkrylab_worker.a"};
  for (const fs::path& library : libraries(BuildProduct::judge)) names.push_back(library);
  for (const std::string& name : names) parts.push_back(digest({read_file(name)}));
  fingerprint_ = digest(parts);
}

std::vector<fs::path> Toolchain::headers(const Exercise& exercise, BuildProfile profile) const {
  std::vector<fs::path> found{allowed_headers(paths_, exercise)};
  if (const fs::path header = prelude(profile); !header.empty()) {
    found.insert(found.end(), {header, header.string() + ".gch"});
  }
  return found;
}

std::vector<fs::path> Toolchain::libraries(BuildProduct product) const {
  std::vector<std::string> names{"support", "common"};
  if (product == BuildProduct::worker) names.insert(names.begin(), "worker");
  if (product == BuildProduct::judge) names.insert(names.begin(), {"judge", "checks"});
  std::vector<fs::path> found;
  found.reserve(names.size());
  for (const std::string& name : names) {
    found.push_back(paths_.libraries / ("libkrylab_" + name + ".a"));
  }
  return found;
}

Command Toolchain::command(BuildProfile profile, const fs::path& folder) const {
  const std::string path = paths_.compiler.parent_path().string() + ":/usr/bin:/bin";
  Command command{{paths_.compiler},
                  {"PATH=" + path, "LC_ALL=C", "TMPDIR=" + folder.string()},
                  folder,
                  compiler_limits};
  add(command.arguments, flags_of(profile));
  return command;
}

fs::path Toolchain::prelude(BuildProfile profile) const {
  if (!build_info::is_gcc) return {};
  // g++ knows a precompiled header's files by their content, so copies of the course can share it.
  const std::string name = text("prelude-", digest({headers_key_, flags_of(profile)}), ".hpp");
  fs::path header = cached(paths_, name, [&](const fs::path& draft) {
    write_file(draft,
               text("#include \"common/crs_matrix.hpp\"\n",
                    profile != BuildProfile::glue ? "#include \"common/monitor.hpp\"\n" : ""));
  });
  cached(paths_, name + ".gch", [&](const fs::path& draft) {
    const ScratchFolder scratch;
    Command compile = command(profile, scratch.path());
    compile.arguments.insert(compile.arguments.end(), {"-I" + paths_.root.string(), "-x",
                                                       "c++-header", header, "-o", draft});
    run_trusted(compile);
  });
  return header;
}

Command Toolchain::compile(const Exercise& exercise, const fs::path& source, const fs::path& object,
                           BuildProfile profile, const fs::path& folder) const {
  Command compile = command(profile, folder);
  std::vector<std::string>& arguments = compile.arguments;
  add(arguments,
      "-Wall -Wextra -Wfloat-conversion -Wtype-limits -Werror=return-type -Wno-unused-parameter "
      "-Wno-sign-compare -Wno-missing-field-initializers");
  arguments.emplace_back(build_info::is_gcc ? "-Wshadow=local" : "-Wshadow");
  const fs::path allowed = allowed_headers(paths_, exercise);
  arguments.push_back("-I" + (source == exercise.file ? allowed : paths_.root).string());
  arguments.push_back("-I" + (allowed / "exercises" / exercise.id).string());
  for (const std::string& id : exercise.uses) {
    arguments.push_back("-I" + (allowed / "exercises" / id).string());
  }
  // An experiment need not expect the monitor's names.
  const bool has_prelude = profile != BuildProfile::fast || source == exercise.file;
  if (const fs::path header = has_prelude ? prelude(profile) : ""; !header.empty()) {
    arguments.insert(arguments.end(), {"-include", header});
  }
  arguments.insert(arguments.end(), {"-idirafter", build_info::doctest_include});
  arguments.insert(arguments.end(), {"-c", source, "-o", object});
  return compile;
}

Command Toolchain::link(const std::vector<fs::path>& objects, const fs::path& output,
                        BuildProduct product, BuildProfile profile, const fs::path& folder) const {
  Command link = command(profile, folder);
  std::vector<std::string>& arguments = link.arguments;
  const std::vector<fs::path> archives = libraries(product);
  if (product == BuildProduct::registry) arguments.emplace_back("-shared");
  if (on_linux) {
    // The first definition holds, so a student's own main or a helper's common name does no harm.
    add(arguments, "-Wl,--allow-multiple-definition -Wl,--no-demangle");
    // Older sanitizers crash at random in a relocatable program on newer kernels.
    if (product != BuildProduct::registry) arguments.emplace_back("-no-pie");
    if (product == BuildProduct::worker) arguments.push_back(archives.front());
    // It links in a fraction of the time, which counts when a whole class is graded.
    if (product == BuildProduct::worker && fs::exists("/usr/bin/ld.gold"))
      arguments.emplace_back("-fuse-ld=gold");
  }
  arguments.insert(arguments.end(), objects.begin(), objects.end());
  arguments.insert(arguments.end(), archives.begin(), archives.end());
  arguments.insert(arguments.end(), {"-o", output});
  return link;
}

fs::path Toolchain::object(const Exercise& exercise, const fs::path& source,
                           BuildProfile profile) const {
  return object(exercise, source, read_file(source), profile);
}

fs::path Toolchain::object(const Exercise& exercise, const fs::path& source,
                           const std::string& bytes, BuildProfile profile) const {
  const Strings key{headers_key_, flags_of(profile), bytes,
                    allowed_headers(paths_, exercise).filename()};
  const std::string name = text(exercise.id, '-', source.stem().string(), '-', digest(key), ".o");
  return cached(paths_, name, [&](const fs::path& draft) {
    // A copy, so that what is compiled is what was hashed, and is UTF-8.
    const ScratchFolder scratch;
    write_file(scratch / source.filename(), decode_text(bytes));
    run_trusted(compile(exercise, source.filename(), draft, profile, scratch.path()));
  });
}

fs::path Toolchain::program(const std::vector<fs::path>& objects, BuildProduct product,
                            BuildProfile profile) const {
  std::vector<std::string> key{fingerprint_, text(static_cast<int>(product))};
  for (const fs::path& object : objects) key.push_back(object.filename());
  return cached(paths_, "program-" + digest(key), [&](const fs::path& draft) {
    const ScratchFolder scratch;
    run_trusted(link(objects, draft, product, profile, scratch.path()));
  });
}

}  // namespace krylab
