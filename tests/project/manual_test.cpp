// In the manual, a block marked `sh` is run here. One marked `console` takes too long, or needs
// root or a cluster; its verbs and flags are still checked.

#include <map>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/system/archive.hpp"
#include "tests/support/course_copy.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

std::vector<fs::path> pages() {
  std::vector<fs::path> all{paths().root / "README.md", paths().root / "CONTRIBUTING.md"};
  for (const char* folder : {"docs", "exercises", "reference"}) {
    for (const auto& entry : fs::recursive_directory_iterator(paths().root / folder)) {
      if (entry.path().extension() == ".md") all.push_back(entry.path());
    }
  }
  return all;
}

std::string shell_blocks(const fs::path& page) {
  std::string script;
  bool inside = false;
  for (const std::string& line : split(read_text(page), '\n')) {
    if (inside && line != "```") script += line + '\n';
    if (line.starts_with("```")) inside = line == "```sh";
  }
  return script;
}

/// The files that the manual's examples call yours. The submissions are synthetic.
void add_examples(const fs::path& folder) {
  const std::string solution = read_text(paths().reference / "02-cg/cg.cpp");
  write_zip(folder / "download.zip", {{"student-01_7_assignsubmission_file/cg.cpp", {solution}},
                                      {"student-02_8_assignsubmission_file/cg.cpp", {solution}}});
  write_file(folder / "worksheet.csv",
             "Identifier,Full name,Email address,Status,Grade,Maximum Grade,Grade can be changed,"
             "Last modified (submission),Last modified (grade),Feedback comments\n"
             "Participant 7,student-01,,Submitted,,20.00,Yes,-,-,\n"
             "Participant 8,student-02,,Submitted,,20.00,Yes,-,-,\n");
  write_file(folder / "from-email/cg.cpp", solution);
  for (const char* name : {"field.toml", "site.toml"}) {
    fs::copy(paths().root / "exercises/09-groundwater/sites/aquifer.toml", folder / name);
  }
  require_status(
      0, run_krylab({"export", "--problem", "disc:20", "--matrix", "A.mtx", "--rhs", "b.mtx"},
                    folder));
}

/// Runs a page's commands in a copy of the project whose launcher and build are the ones under
/// test.
void run_page(const std::string& page) {
  const CourseCopy course;
  const fs::path root = course.root();
  add_examples(root);
  write_file(root / "krylab", "#!/bin/sh\nKRYLAB_ROOT=$PWD exec \"$PROGRAM\" \"$@\"\n");
  fs::permissions(root / "krylab", fs::perms::owner_all);
  fs::create_directory(root / "build");
  fs::create_directory_symlink(paths().program.parent_path().parent_path(), root / "build/release");
  const std::string script = shell_blocks(paths().root / page);
  INFO(script);
  REQUIRE_FALSE(script.empty());
  require_status(0,
                 run_program({"sh", "-ex", "-c", script}, root,
                             {"PROGRAM=" + paths().program.string(), "KRYLAB_SEED=" + secret_seed,
                              "HOME=" + course.outside("home").string()}));
}

}  // namespace

TEST_CASE("the commands in the README work" * slow()) {
  run_page("README.md");
}

TEST_CASE("the commands in the guides work" * slow()) {
  for (const auto& entry : fs::directory_iterator(paths().root / "docs")) {
    if (entry.path().extension() != ".md" || shell_blocks(entry.path()).empty()) continue;
    INFO(entry.path().string());
    run_page("docs/" + entry.path().filename().string());
  }
}

TEST_CASE("every verb and flag that a page mentions exists") {
  std::map<std::string, Output> helps;
  for (const fs::path& page : pages()) {
    const std::string whole = read_text(page);
    for (std::size_t at = 0; (at = whole.find("./krylab ", at)) != std::string::npos; ++at) {
      const std::string command = whole.substr(at, whole.find_first_of("`#\n", at) - at);
      const std::vector<std::string> words = split(command, ' ');
      const std::string& verb = words.at(1);
      if (verb == "selftest" || verb.starts_with('-') || verb == "VERB") continue;
      INFO(page.string(), ": ", command);
      if (!helps.contains(verb)) helps.emplace(verb, run_krylab({verb, "--help"}));
      CHECK(contains(helps.at(verb).out, "Examples:"));
      for (const std::string& word : words) {
        if (word.starts_with("--")) CHECK(contains(helps.at(verb).out, word + ' '));
      }
    }
  }
  CHECK(helps.size() > 15);
}

TEST_CASE("every link between pages leads to a file") {
  for (const fs::path& page : pages()) {
    const std::string whole = read_text(page);
    for (std::size_t at = 0; (at = whole.find("](", at)) != std::string::npos; at += 2) {
      const std::string target = whole.substr(at + 2, whole.find_first_of(")#", at) - at - 2);
      const bool is_example = whole.compare(at + target.size() + 2, 2, ")`") == 0;
      if (is_example || target.find_first_of(": ") != std::string::npos) continue;
      INFO(page.string(), ": ", target);
      CHECK(fs::exists(page.parent_path() / target));
    }
  }
}
