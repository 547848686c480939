#include "grader/system/scratch_folder.hpp"

#include <unistd.h>

#include <cstdlib>
#include <cstring>

#include "common/text.hpp"

namespace krylab {

ScratchFolder::ScratchFolder() {
  std::string name = fs::canonical(fs::temp_directory_path()) / "krylab-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) {
    throw std::runtime_error(text("cannot make ", name, ": ", std::strerror(errno), "."));
  }
  path_ = name;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

}  // namespace krylab
