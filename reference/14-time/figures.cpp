// The sheet's figures: what one step does to a mode, and a march with the bug of question 5.

#include <cmath>
#include <cstddef>

#include "common/banded_lu.hpp"
#include "exercises/support/experiment.hpp"
#include "stepping.hpp"

using namespace krylab;

namespace {

/// g against λΔt, from real steps for one unknown.
Series factors_of(double theta, Series series) {
  const CRSMatrix A = CRSMatrix::from_dense({{1}});
  const Vector one{1}, zero{0};
  series.add(0, 1);
  for (int k = 1; k <= 120; ++k) {
    const double dt = 0.1 * k;
    series.add(dt,
               step_rhs(A, one, zero, one, dt, theta)[0] / step_matrix(A, one, dt, theta)(0, 0));
  }
  return series;
}

void draw_factors(Experiment& experiment) {
  Series exact{.label = "exact", .mark = Mark::bold};
  for (int k = 0; k <= 120; ++k) exact.add(0.1 * k, std::exp(-0.1 * k));
  Figure figure{
      "idea", "What one step does to a mode", {"λΔt", false, 0, 12}, {"factor g", false, -1.5, 1}};
  figure.series = {{.x = {0, 12}, .y = {-1, -1}, .mark = Mark::guide},
                   exact,
                   factors_of(1, {.label = "backward Euler", .like = "cg"}),
                   factors_of(0.5, {.label = "Crank-Nicolson", .like = "minres"}),
                   factors_of(0, {.label = "forward Euler", .like = "gcr"})};
  figure.annotations = {{"below −1, the mode grows", 7.5, -1.42}};
  experiment.show(figure);
}

/// Crank-Nicolson in the middle of a field that is rained on, with B made for `theta_of_B`.
Series rise_with(double theta_of_B, const std::string& label) {
  const System field = poisson(9, 9);
  const std::size_t middle = field.b.size() / 2;
  const double steady = solve_directly(field.A, field.b)[middle];
  const Vector m(field.b.size(), 1);
  const BandedLu inverse(step_matrix(field.A, m, 1, theta_of_B));
  Series series{.label = label, .x = {0}, .y = {0}, .mark = Mark::line_and_points};
  Vector p(m.size());
  for (int n = 1; n <= 30; ++n) {
    inverse.apply(step_rhs(field.A, m, field.b, p, 1, 0.5), p);
    series.add(n, p[middle] / steady);
  }
  return series;
}

void draw(Experiment& experiment) {
  draw_factors(experiment);
  experiment.show({"bug",
                   "Crank-Nicolson, on its way to the steady state",
                   {"step"},
                   {"head / steady head", false, 0, 1.1},
                   {rise_with(0.5, "a right march"), rise_with(1, "with the bug")}});
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, draw);
}
