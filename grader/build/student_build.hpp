#pragma once

#include "grader/build/toolchain.hpp"
#include "grader/course/report.hpp"
#include "grader/system/sandbox.hpp"
#include "grader/system/scratch_folder.hpp"

namespace krylab {

/// A student's file, compiled and linked into a worker inside the sandbox. The worker lasts as
/// long as this object.
class StudentBuild {
 public:
  /// `others` are its `objects_to_link`.
  StudentBuild(const Toolchain& toolchain, const Exercise& exercise, const std::string& source,
               const std::vector<fs::path>& others, BuildProfile profile, const Sandbox& sandbox);

  bool compiled() const { return compiled_; }
  fs::path worker() const { return folder_ / "worker"; }
  const std::vector<CompilerNote>& notes() const { return notes_; }

 private:
  bool link(Command command, const Permissions& permissions, const Sandbox& sandbox);
  void explain(const ProcessResult& outcome, const std::string& step);

  ScratchFolder folder_;
  bool compiled_ = false;
  std::vector<CompilerNote> notes_;
};

}  // namespace krylab
