// The sheet's figures: aggregates on a mesh, and what smoothing does to a column of T.

#include "amg.hpp"
#include "common/finite_elements.hpp"
#include "exercises/support/experiment.hpp"
#include "exercises/support/mesh_figure.hpp"

using namespace krylab;

namespace {

void draw_aggregates(Experiment& experiment) {
  constexpr std::size_t unknowns = 240;
  const Aggregates aggregates =
      aggregate(strong_links(mesh_system(unknowns).A, AmgSettings().theta));
  experiment.show(
      aggregates_on_mesh("idea", random_mesh(unknowns), aggregates.of, aggregates.count));
}

Series curve_of(const Vector& values, Series series) {
  for (std::size_t i = 0; i < values.size(); ++i) series.add(i, values[i]);
  return series;
}

void draw_smoothing(Experiment& experiment) {
  const AmgSettings settings;
  CRSMatrix A = poisson(20, 1).A;
  for (std::size_t i = 0; i < A.rows(); ++i) A.at(i, i) = 2;  // nothing to the north or south
  const CRSMatrix S = strong_links(A, settings.theta);
  const CRSMatrix T = tentative_prolongation(aggregate(S));
  const CRSMatrix P = smoothed_prolongation(A, S, T, settings.omega);
  const Vector z_c{0.1, 0.55, 0.9, 1, 0.8, 0.45, 0.1};
  Figure figure{"smoothing",
                "Seven coarse values, prolonged to a line of 20 unknowns",
                {"unknown", false, -1, 20},
                {"value", false, 0, 1.1}};
  figure.series = {curve_of(T * z_c, {.label = "by T", .mark = Mark::line_and_points}),
                   curve_of(P * z_c, {.label = "by P", .mark = Mark::line_and_points})};
  experiment.show(figure);
}

void draw(Experiment& experiment) {
  draw_aggregates(experiment);
  draw_smoothing(experiment);
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, draw);
}
