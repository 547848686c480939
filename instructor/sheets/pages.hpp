#pragma once

// The course as a small site: a page for each sheet and each of the students' guides.

#include "common/text.hpp"
#include "grader/system/archive.hpp"
#include "instructor/model/course.hpp"

namespace krylab {

struct SheetPages {
  FileSet files;  ///< index.html, NN-name.html, the guides, and their style and script.
  Strings gaps;   ///< A sentence for each thing that the pages cannot show.
  std::vector<fs::path> pictures;  ///< The files that they have taken in.
};

/// The pages load nothing from elsewhere. `has_pdfs` links each sheet to NN-name.pdf.
SheetPages sheet_pages(const ProjectPaths& paths, const Course& course, bool has_pdfs);

}  // namespace krylab
