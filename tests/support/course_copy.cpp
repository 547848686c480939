#include "tests/support/course_copy.hpp"

#include "common/files.hpp"
#include "instructor/model/contents.hpp"

namespace krylab::testing {

void copy_folder(const fs::path& from, const fs::path& to) {
  for (const auto& entry : fs::recursive_directory_iterator(from)) {
    if (entry.is_directory()) continue;
    write_file(to / entry.path().lexically_relative(from), read_file(entry.path()));
  }
}

void copy_project(const fs::path& to) {
  fs::create_directories(to);

  const Contents contents(paths());
  for (const Strings& group : {contents["source"], contents["papers"], Strings{"tests"}}) {
    for (const std::string& name : group)
      fs::copy(paths().root / name, to / name, fs::copy_options::recursive);
  }

  fs::remove(to / "reference/course.seed");
}

Output require_status(int status, const Output& output) {
  INFO(output.out, output.err);
  REQUIRE(output.status == status);
  return output;
}

}  // namespace krylab::testing
