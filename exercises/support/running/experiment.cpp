#include "exercises/support/experiment.hpp"

#include <algorithm>
#include <cstdio>

#include "common/figure_data.hpp"
#include "common/files.hpp"

namespace krylab {

Experiment::Experiment(int argc, char** argv) {
  const std::vector<std::string> known{"--solver", "--problem", "--seconds", "--figures"};
  for (int k = 1; k < argc; k += 2) {
    if (std::count(known.begin(), known.end(), argv[k]) == 0) {
      throw std::invalid_argument(unknown_name("flag", argv[k], known));
    }
    if (k + 1 == argc) throw std::invalid_argument(text(argv[k], " needs a value."));
    flags_[argv[k]] = argv[k + 1];
  }
}

System Experiment::problem(const std::string& usual) const {
  return make_problem(flags_.contains("--problem") ? flags_.at("--problem") : usual,
                      flow_solver(registry_));
}

double Experiment::seconds(double usual) const {
  if (!flags_.contains("--seconds")) return usual;
  const double budget = std::strtod(flags_.at("--seconds").c_str(), nullptr);
  if (!(budget > 0)) throw std::invalid_argument("--seconds needs a positive number.");
  return budget;
}

std::vector<Method> Experiment::choose(const std::vector<Method>& methods) const {
  if (!flags_.contains("--solver")) return methods;
  const std::string& wanted = flags_.at("--solver");
  std::vector<Method> chosen;
  std::vector<std::string> names;
  for (const Method& method : methods) {
    const std::vector<std::string> own{method.solver, method.preconditioner, describe(method),
                                       method.solver + '-' + method.preconditioner};
    if (std::count(own.begin(), own.end(), wanted) > 0) chosen.push_back(method);
    if (std::count(names.begin(), names.end(), own[0]) == 0) names.push_back(own[0]);
  }
  if (chosen.empty()) throw std::invalid_argument(unknown_name("solver", wanted, names));
  return chosen;
}

std::optional<Outcome> Experiment::try_solve(const System& system, const Method& method) {
  std::string excuse;
  try {
    if (is_direct(method) || registry_.solvers.contains(method.solver)) {
      return solve(registry_, system, method);
    }
    excuse = "the exercise with " + method.solver + " is not built in";
  } catch (const NotImplemented& error) {
    excuse = error.what();
  } catch (const std::invalid_argument& error) {
    excuse = error.what();
  }
  if (std::count(excuses_.begin(), excuses_.end(), excuse) == 0) {
    std::printf("  %s is left out: %s\n", describe(method).c_str(), excuse.c_str());
    excuses_.push_back(excuse);
  }
  return std::nullopt;
}

std::optional<Outcome> Experiment::report(const System& system, const Method& method) {
  std::optional<Outcome> outcome = try_solve(system, method);
  if (!outcome) return outcome;
  if (!std::exchange(has_columns_, true)) {
    std::printf("  %-17s %-37s %10s %9s %9s\n", "system", "method", "iterations", "residual",
                "seconds");
  }
  const Result& result = outcome->result;
  std::printf("  %-17s %-37s %10zu %9s %9.4f%s%s\n", system.name.c_str(), describe(method).c_str(),
              result.iterations, roughly(outcome->relative_residual).c_str(),
              outcome->setup_seconds + outcome->solve_seconds, result.converged() ? "" : "  ",
              result.converged() ? "" : to_string(result.status));
  return outcome;
}

void Experiment::heading(const std::string& title) {
  std::printf("\n%s\n", title.c_str());
  has_columns_ = false;
}

void Experiment::show(Figure figure) {
  std::erase_if(figure.series, [](const Series& series) { return series.x.empty(); });
  if (figure.series.empty() && figure.raster.values.empty() && figure.bars.empty()) return;
  figures_ += framed(to_message(figure).encode());
  if (flags_.contains("--figures")) write_file(flags_.at("--figures"), figures_);
}

int Experiment::finish() const {
  return excuses_.empty() ? 0 : 1;
}

Series history(const std::string& label, const Result& result) {
  return residual_series(label, result.residuals,
                         result.residuals.empty() ? 1 : result.residuals[0]);
}

int run_experiment(int argc, char** argv, void (*body)(Experiment&)) {
  std::setvbuf(stdout, nullptr, _IOLBF, 0);  // `krylab run` reads it through a pipe
  try {
    Experiment experiment(argc, argv);
    body(experiment);
    return experiment.finish();
  } catch (const std::exception& error) {
    std::fflush(stdout);
    std::fprintf(stderr, "The experiment stopped: %s\n", error.what());
    if (dynamic_cast<const NotImplemented*>(&error) != nullptr) return 1;
    return dynamic_cast<const std::invalid_argument*>(&error) != nullptr ? 2 : 3;
  }
}

}  // namespace krylab
