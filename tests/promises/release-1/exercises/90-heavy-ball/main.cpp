// ./krylab run heavy-ball [--solver heavy-ball|cg] [--problem disc:30]

#include "exercises/support/experiment.hpp"

using namespace krylab;

namespace {

void experiment(Experiment& lab) {
  const System system = lab.problem("disc:20");
  Figure figure{"history", "Residuals on " + system.name, {"iteration"}, {"relative residual", true}};
  for (const Method& method : lab.choose({{"heavy-ball", "jacobi"}, {"cg", "jacobi"}})) {
    if (const auto outcome = lab.report(system, method)) {
      figure.series.push_back(history(describe(method), outcome->result));
    }
  }
  lab.show(figure);
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, experiment);
}
