// The sheet's figure: which of GCR's coefficients vanish.

#include "exercises/support/sketch.hpp"

using namespace krylab;

namespace {

/// How far the next image Ar is from orthogonal to each stored one. β_i is proportional to that.
Series cosines(const Experiment& experiment, const std::string& label, const System& system) {
  constexpr std::size_t steps = 12;
  const std::vector<Vector> x =
      iterates_of(experiment, system, {"gcr"}, Vector(system.b.size()), steps);
  const Vector image = system.A * Vector(system.b - system.A * x[steps]);
  Series series{.label = label, .mark = Mark::line_and_points};
  for (std::size_t i = 0; i < steps; ++i) {
    const Vector c = system.A * Vector(x[i + 1] - x[i]);
    series.add(i, std::abs(dot(c, image)) / (norm(c) * norm(image)));
  }
  return series;
}

void draw(Experiment& experiment) {
  Figure figure{"idea",
                "What GCR's 13th step has to subtract",
                {"stored direction i", false, -0.5, 11.5},
                {"cosine between cᵢ and the new image", true}};
  figure.series = {cosines(experiment, "nonsymmetric: the plume", make_problem("plume:20x19")),
                   cosines(experiment, "symmetric: the disc", disc(50))};
  experiment.show(figure);
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, draw);
}
