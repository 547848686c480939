#pragma once

// The course as a small site: a page for each sheet and each of the students' guides.

#include "common/text.hpp"
#include "grader/system/archive.hpp"
#include "instructor/model/course.hpp"

namespace krylab {

struct SheetPages {
  FileSet files;  ///< index.html, NN-name.html, the guides, and their style and script.
  Strings gaps;   ///< A sentence for each thing that the pages cannot show.
};

/// The pages load nothing from elsewhere. `has_pdfs` links each sheet to NN-name.pdf.
SheetPages sheet_pages(const ProjectPaths& paths, const Course& course, bool has_pdfs);

/// Writes them, and removes the sheets of an earlier run with their PDFs, so that none is posted
/// by mistake. Throws std::invalid_argument rather than replace a file that is not krylab's.
void write_sheet_pages(const fs::path& folder, const FileSet& files);

}  // namespace krylab
