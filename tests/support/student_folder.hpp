#pragma once

#include <set>

#include "common/text.hpp"
#include "tests/support/course_copy.hpp"

namespace krylab::testing {

inline const Strings seeded{"KRYLAB_SEED=" + secret_seed};

/// A student's folder, outside the checkout, with its own launcher and build.
struct StudentFolder {
  ScratchFolder scratch;
  fs::path folder = scratch / "mes études/krylab-course";

  Output krylab(int status, std::vector<std::string> arguments) const {
    INFO(join(arguments, " "));
    arguments.insert(arguments.begin(), "./krylab");
    return require_status(status, run_program(arguments, folder, {"KRYLAB_NO_INSTALL=1"}));
  }

  void unpack(std::vector<std::string> flags) const {
    flags.insert(flags.begin(), {"handout", "--out", scratch / "handout.zip"});
    require_status(0, run_krylab(flags, {}, seeded));
    fs::create_directories(folder);
    require_status(0, run_program({"cmake", "-E", "tar", "xf", scratch / "handout.zip"},
                                  folder.parent_path()));
  }

  /// The names in one of its folders, with a blank between them.
  std::string listing(const std::string& inner) const {
    std::set<std::string> names;
    for (const auto& entry : fs::directory_iterator(folder / inner)) {
      if (!entry.path().filename().string().starts_with('.')) names.insert(entry.path().filename());
    }
    return join({names.begin(), names.end()}, " ");
  }
};

}  // namespace krylab::testing
