#pragma once

// What a study or a comparison found, and the folder that presents it. All text is plain.

#include <filesystem>

#include "plots/timing/lab.hpp"

namespace krylab {

struct DataTable {
  struct Cell {
    Cell(std::string text) : words(std::move(text)) {}
    Cell(const char* text) : words(text) {}
    Cell(double value) : number(value) {}

    std::string words;
    double number = NAN;  ///< With no words, NaN is an empty cell.
  };

  std::string name;  ///< The stem of its CSV file.
  std::string title;
  std::vector<std::string> columns;
  std::vector<std::vector<Cell>> rows;
};

struct StudyReport {
  struct Picture {
    Figure figure;
    std::string caption;
  };

  std::string title;
  std::string command;  ///< The one that gives these findings again.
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

/// The paragraph on how `lab` takes its measurements.
std::string how_measured(const Lab& lab);

/// A bar for each trial, in their order: the value, or else the verdict.
Figure iteration_bars(const std::string& name, const std::string& title, const Trials& trials);
Figure time_bars(const std::string& name, const std::string& title, const Trials& trials);
Figure memory_bars(const std::string& name, const std::string& title, const Trials& trials);

/// A sentence on the fastest verified trial, and whether the runner-up is within its spread.
std::string name_the_fastest(const Trials& trials);

/// "78", or the verdict.
std::string count_of(const Trial& trial);

/// "78 iterations", or the verdict.
std::string iterations_in_words(const Trial& trial);

/// A table of the trials for a terminal, with the reason under each that is marked.
std::string trials_as_text(const Trials& trials);

/// Writes index.html, the tables and the figures. If gnuplot fails, everything else is written
/// before its std::runtime_error is thrown.
void write_report(const StudyReport& report, const std::filesystem::path& folder);

}  // namespace krylab
