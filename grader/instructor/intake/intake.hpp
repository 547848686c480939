#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "grader/instructor/intake/tray.hpp"

namespace krylab {

struct IntakeOptions {
  std::optional<Platform> platform;  ///< Recognised, if not given.
  std::string student;               ///< Makes the input one submission, of this student.
  fs::path left_out;                 ///< The results, which may lie inside the input.
  std::function<std::string(const std::string& student)> pick;  ///< See Tray.
};

/// Sorts an LMS download, a folder of folders or clones, or one submission by student.
class Intake {
 public:
  /// Throws std::invalid_argument if the input as a whole is unusable, or holds nobody's work.
  Intake(const Layout& layout, const Exercise& exercise, const fs::path& input,
         const IntakeOptions& options = {});

  Platform platform() const { return platform_; }

  /// Everyone who appears in the input, sorted.
  std::vector<std::string> students() const;

  Delivery delivery(const std::string& student) const { return trays_.at(student).choose(); }

  /// The files that belong to nobody.
  const std::vector<std::string>& strays() const { return strays_; }

 private:
  void sort_out(const fs::path& input, const IntakeOptions& options);
  void route(const HandIn& owner, const std::string& path, const Entry& entry,
             const IntakeOptions& options);

  Scratch spool_;
  Wanted wanted_;
  Platform platform_ = Platform::single;
  std::map<std::string, Tray> trays_;
  std::size_t trays_made_ = 0;
  std::vector<std::string> strays_;
};

}  // namespace krylab
