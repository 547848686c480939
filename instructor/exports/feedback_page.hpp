#pragma once

#include <optional>
#include <string>

#include "grader/course/report.hpp"
#include "instructor/gradebook/written_marks.hpp"

namespace krylab {

inline constexpr const char* feedback_file = "feedback.html";

/// Said wherever a student sees a score.
inline constexpr const char* hidden_checks_notice =
    "Besides the checks that 'krylab check' runs, there are hidden ones, which try your code on "
    "other problems. They count too. Their data and your program's output on them are not shown.";

/// What there is to say about one work.
struct Feedback {
  const std::optional<SubmissionReport>& report;
  const std::string& source;
  const WrittenMark& written;
  std::string speed_html;  ///< See OwnSpeed.
};

/// What one student is shown. It loads nothing from elsewhere.
std::string feedback_page(const Exercise& exercise, const GradeRow& row, const Feedback& feedback);

// As plain text, for other programs' pages.
std::string notes_text(const SubmissionReport& report);
/// The finding and the known mistake, as lines of plain text.
std::string causes_text(const TaskReport& task);

}  // namespace krylab
