#pragma once

#include "common/files.hpp"
#include "common/text.hpp"
#include "tests/support/course_copy.hpp"

namespace krylab::testing {

inline const std::string sample_exercise = "90-heavy-ball";

/// A file or folder of release-1/, which its README describes.
inline fs::path released(const fs::path& name) {
  return paths().root / "tests/promises/release-1" / name;
}

/// The files of release 1's handout by name, each of which would break a build that used it.
inline void unpack_stand_in_for_release_1(const fs::path& folder) {
  for (const std::string& name :
       split(trim(read_text(released("student/handout-files.txt"))), '\n')) {
    write_file(folder / name, "#error a file of release 1 was used\n");
  }
}

/// Today's course with release 1's sample exercise added, and its class beside it.
struct SampleCourse : CourseCopy {
  SampleCourse() {
    copy_folder(released("exercises"), root() / "exercises");
    copy_folder(released("reference"), root() / "reference");
    copy_folder(released("class"), outside(""));
  }
};

}  // namespace krylab::testing
