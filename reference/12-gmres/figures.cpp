// The sheet's figure: what the rotations do when Arnoldi's process delivers a third column.

#include <cmath>
#include <cstddef>
#include <iomanip>
#include <string>
#include <vector>

#include "exercises/support/experiment.hpp"
#include "gmres.hpp"

using namespace krylab;

namespace {

constexpr std::size_t rows = 4;
constexpr double row_height = 0.8;
constexpr double panel_width = 5;

/// The three columns of the matrix, and then g.
using Table = std::vector<Vector>;

double x_of(std::size_t panel, std::size_t column) {
  return panel_width * static_cast<double>(panel) + static_cast<double>(column) +
         (column == 3 ? 0.25 : 0);
}

double half_width(std::size_t column) {
  return column == 3 ? 0.6 : 0.5;
}

double y_of(std::size_t row) {
  return -row_height * static_cast<double>(row);
}

std::string entry_text(double value) {
  if (std::abs(value) < 1e-12) return "0";
  return text(value < 0 ? "−" : "", std::fixed, std::setprecision(1), std::abs(value));
}

/// A thin box around the columns from `first` to `last`.
Series frame(std::size_t panel, std::size_t first, std::size_t last) {
  const double left = x_of(panel, first) - half_width(first);
  const double right = x_of(panel, last) + half_width(last);
  const double top = y_of(0) + row_height / 2;
  const double bottom = y_of(rows - 1) - row_height / 2;
  return {.x = {left, right, right, left, left},
          .y = {top, top, bottom, bottom, top},
          .mark = Mark::crowd};
}

void write_table(Figure& figure, std::size_t panel, const std::string& title, const Table& table) {
  const auto write = [&figure](const std::string& words, double x, double y) {
    figure.annotations.push_back({words, x, y});
  };
  write(title, x_of(panel, 0) + 1.6, 1.5);
  write("R", x_of(panel, 0) + (panel == 2 ? 1 : 0.5), 0.8);
  if (panel < 2) write("h", x_of(panel, 2), 0.8);
  write("g", x_of(panel, 3), 0.8);
  for (std::size_t j = 0; j < table.size(); ++j) {
    for (std::size_t i = 0; i < rows; ++i) {
      write(entry_text(i < table[j].size() ? table[j][i] : 0), x_of(panel, j), y_of(i));
    }
  }
  figure.series.push_back(frame(panel, 0, 2));
  figure.series.push_back(frame(panel, 3, 3));
}

/// Tints the rows from `first` to `last` of a column, in the colour of the method `like`.
void tint(Figure& figure, const std::string& label, const std::string& like, std::size_t panel,
          std::size_t column, std::size_t first, std::size_t last) {
  const double x = x_of(panel, column);
  const std::vector<double> low(2, y_of(last) - row_height / 2);
  const std::vector<double> high(2, y_of(first) + row_height / 2);
  figure.series.push_back({.label = label,
                           .x = {x - half_width(column), x + half_width(column)},
                           .y = low,
                           .mark = Mark::band,
                           .like = like,
                           .low = low,
                           .high = high});
}

void draw(Experiment& experiment) {
  const CRSMatrix A =
      CRSMatrix::from_dense({{2, 1, 3, 1}, {3, 4, 1, 2}, {0, 2, 5, 1}, {0, 0, 2, 3}});
  Basis V{Vector{1, 0, 0, 0}};
  Table table;
  Vector g{9, 0, 0, 0};
  std::vector<Rotation> G;
  Figure figure{"idea",
                "One step of the least-squares problem",
                {"", false, -0.6, 13.95},
                {"", false, -3, 2}};
  figure.is_sketch = true;
  for (std::size_t k = 0; k < 3; ++k) {
    Vector h = arnoldi_step(A, Identity(), V);
    const auto show = [&](std::size_t panel, const std::string& title) {
      if (k == 2) write_table(figure, panel, title, {table[0], table[1], h, g});
    };
    show(0, "After step 3");
    for (std::size_t i = 0; i < k; ++i) rotate(G[i], h[i], h[i + 1]);
    show(1, "After step 4");
    G.push_back(givens(h[k], h[k + 1]));
    rotate(G[k], h[k], h[k + 1]);
    rotate(G[k], g[k], g[k + 1]);
    show(2, "After step 6");
    table.push_back(h);
  }
  tint(figure, "from Arnoldi", "gcr", 0, 2, 0, 3);
  tint(figure, "after G₀, G₁", "cg", 1, 2, 0, 2);
  tint(figure, "after G₂", "minres", 2, 2, 2, 3);
  tint(figure, "", "minres", 2, 3, 2, 3);
  experiment.show(figure);
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, draw);
}
