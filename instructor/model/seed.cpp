#include "instructor/model/seed.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdlib>
#include <random>

#include "common/files.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

/// A link fails if its name exists, so runs that start together all end up with one seed.
void create_once(const fs::path& file) {
  std::random_device entropy;
  const fs::path draft = text(file.string(), '.', entropy());
  write_file(draft,
             fmt::format("{:08x}{:08x}{:08x}{:08x}\n", entropy(), entropy(), entropy(), entropy()));
  std::error_code error;
  fs::permissions(draft, fs::perms::owner_read | fs::perms::owner_write, error);
  fs::create_hard_link(draft, file, error);
  if (error && !fs::exists(file)) fs::rename(draft, file);  // a file system without links
  fs::remove(draft);
}

}  // namespace

fs::path seed_file(const ProjectPaths& paths) {
  fs::path beside_solutions = paths.reference / "course.seed";
  if (fs::exists(beside_solutions) || access(paths.reference.c_str(), W_OK) == 0) {
    return beside_solutions;
  }
  if (const char* folder = std::getenv("XDG_CONFIG_HOME")) {
    return fs::path(folder) / "krylab/course.seed";
  }
  const char* home = std::getenv("HOME");
  return fs::path(home != nullptr ? home : ".") / ".config/krylab/course.seed";
}

std::string course_seed(const ProjectPaths& paths) {
  paths.require_reference("grading");
  if (const char* given = std::getenv("KRYLAB_SEED"); given != nullptr && *given != '\0') {
    return given;
  }
  const fs::path file = seed_file(paths);
  if (!fs::exists(file)) create_once(file);
  std::string seed(trim(read_text(file)));
  if (seed.empty()) {
    throw std::invalid_argument(file.string() +
                                " is empty. Restore it, or delete it for a new seed.");
  }
  return seed;
}

}  // namespace krylab
