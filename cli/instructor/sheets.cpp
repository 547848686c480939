#include <fmt/core.h>

#include "cli/instructor/release_flags.hpp"
#include "cli/instructor/verbs.hpp"
#include "common/files.hpp"
#include "common/output/numbers.hpp"
#include "common/output/progress_line.hpp"
#include "grader/system/parallel.hpp"
#include "grader/system/scratch_folder.hpp"
#include "instructor/sheets/pages.hpp"
#include "instructor/sheets/pdf.hpp"
#include "instructor/sheets/site_folder.hpp"

namespace krylab {
namespace {

/// Adds to the gaps what the PDFs cannot show.
void add_pdfs(const fs::path& browser, const std::vector<Exercise>& exercises, SheetPages& pages) {
  const ScratchFolder scratch;
  write_site(scratch.path(), pages.files);
  std::vector<Strings> faults(exercises.size());
  CountedProgress progress("printed", exercises.size());
  in_parallel(exercises.size(), [&](std::size_t k) {
    faults[k] = print_to_pdf(browser, scratch / (exercises[k].id + ".html"));
    progress.count_one();
  });
  for (std::size_t k = 0; k < exercises.size(); ++k) {
    const std::string name = exercises[k].id + ".pdf";
    pages.files[name] = {read_file(scratch / name)};
    for (const std::string& fault : faults[k])
      pages.gaps.push_back(text((exercises[k].folder / "README.md").string(), ": ", fault));
  }
}

int sheets_command(const Arguments& arguments) {
  const Course course = read_released_course(arguments);
  const fs::path out = arguments.string("--out");
  const bool has_pdfs = !arguments.has("--no-pdf");
  const fs::path browser = has_pdfs ? find_browser() : fs::path();
  SheetPages pages = sheet_pages(arguments.paths, course, has_pdfs);
  if (has_pdfs && pages.gaps.empty()) add_pdfs(browser, course.exercises, pages);
  write_site(out, pages.files);
  if (!pages.gaps.empty()) {
    throw std::invalid_argument(text("the sheets in ", out.string(),
                                     " are not fit to post yet:\n  ", join(pages.gaps, "\n  ")));
  }
  fmt::print("Wrote {}{}, through {}: {}\n", counted(course.exercises.size(), "sheet"),
             has_pdfs ? " with a PDF for each" : "", course.exercises.back().id,
             printable((out / "index.html").string()));
  Strings undated;
  for (const Exercise& exercise : course.exercises) {
    if (!course.policies.at(exercise.id).deadline) undated.push_back(text(exercise.number()));
  }
  if (!undated.empty())
    fmt::print("No deadline is set for {}. {} is the place for that.\n", join(undated, ", "),
               printable(course.file.filename().string()));
  return done;
}

}  // namespace

Verb sheets_verb() {
  std::vector<Flag> flags = release_flags("DIR", "The folder, which can be posted as it is");
  flags.push_back({"--no-pdf", "", "Only the pages, which need no Chromium"});
  return {"sheets",
          "Write the sheets as a small site, and as a PDF each",
          flags,
          {"sheets --out site", "sheets --out site --through cg"},
          sheets_command};
}

}  // namespace krylab
