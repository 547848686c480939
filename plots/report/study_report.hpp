#pragma once

// What a study or a comparison found, and the folder that presents it. All text is plain.

#include <filesystem>

#include "common/figure.hpp"
#include "plots/report/data_table.hpp"
#include "plots/timing/lab.hpp"

namespace krylab {

struct StudyReport {
  struct Picture {
    Figure figure;
    std::string caption;
  };

  std::string title;
  std::string command;  ///< The one that gives this report again.
  std::string solvers;  ///< Whose they were.
  std::vector<std::string> results;
  std::vector<std::string> method;
  std::vector<Picture> pictures;
  std::vector<DataTable> tables;
  Trials trials;  ///< Every solve that was timed or counted. They become trials.csv.

  void show(Figure figure, std::string caption = "");
  void record(const Trials& more);
  void record(const std::vector<Trials>& more);
};

/// Draws the report's figures, and writes index.html with them between two pieces of HTML. If
/// gnuplot fails, everything else is written before its std::runtime_error is thrown.
void write_figures_page(const StudyReport& report, const std::filesystem::path& folder,
                        const std::string& before, const std::string& after,
                        const std::string& head = "");

/// That page with the results, the method and the tables, and the tables' files.
void write_report(const StudyReport& report, const std::filesystem::path& folder);

}  // namespace krylab
