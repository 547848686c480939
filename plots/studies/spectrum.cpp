// Ritz values of M⁻¹A from a run of CG, seen from outside: the solver is not opened up.

#include <fmt/core.h>

#include <algorithm>

#include "common/banded_lu.hpp"
#include "common/output/numbers.hpp"
#include "plots/report/describe_trials.hpp"
#include "plots/studies/common_parts.hpp"

namespace krylab::studies {
namespace {

using fmt::format;

/// Stands in for M, and projects M⁻¹A onto the vectors that pass through it. Under CG that gives
/// Lanczos's tridiagonal matrix, the one that CG's coefficients make up.
class Projection final : public Preconditioner {
 public:
  Projection(const CRSMatrix& A, const Preconditioner& M) : A_(A), M_(M) {}

  void apply(const Vector& r, Vector& z) const override {
    M_.apply(r, z);
    const double length = std::sqrt(dot(r, z));
    if (has_ended_ || !(length > 0)) return;
    Vector v = z / length;
    // After a restart the vectors are those of another Lanczos process.
    has_ended_ = !last_.empty() && std::abs(dot(last_, r)) > 1e-3 * length;
    if (has_ended_) return;
    const Vector image = A_ * v;
    beside_.push_back(last_.empty() ? 0 : dot(last_, image));
    diagonal_.push_back(dot(v, image));
    last_ = std::move(v);
  }

  std::size_t steps() const { return diagonal_.size(); }

  /// The eigenvalues after k steps, in increasing order, by bisection on Sturm's count.
  std::vector<double> ritz_values(std::size_t k) const {
    double bound = 0;
    for (std::size_t i = 0; i < k; ++i)
      bound = std::max(bound, diagonal_[i] + 2 * std::abs(beside_[i]));
    std::vector<double> values;
    for (std::size_t place = 0; place < k; ++place) {
      double low = 1e-16 * bound;
      double high = 2 * bound;
      while (high > low * (1 + 1e-9)) {
        const double middle = std::sqrt(low) * std::sqrt(high);
        (count_below(middle, k) > place ? high : low) = middle;
      }
      values.push_back(high);
    }
    return values;
  }

 private:
  std::size_t count_below(double shift, std::size_t k) const {
    const double* diagonal = diagonal_.data();
    const double* beside = beside_.data();
    std::size_t count = 0;
    double pivot = 1;
    for (std::size_t i = 0; i < k; ++i) {
      pivot = diagonal[i] - shift - beside[i] * beside[i] / pivot;
      if (pivot < 0) ++count;
    }
    return count;
  }

  const CRSMatrix& A_;
  const Preconditioner& M_;
  mutable std::vector<double> diagonal_;
  mutable std::vector<double> beside_;
  mutable Vector last_;
  mutable bool has_ended_ = false;
};

struct EnergyErrors final : Observer {
  EnergyErrors(const CRSMatrix& matrix, const Vector& exact) : A(matrix), solution(exact) {}
  void observe(std::size_t /*iteration*/, const Vector& x) override {
    const Vector error = x - solution;
    norms.push_back(std::sqrt(dot(error, A * error)));
  }

  const CRSMatrix& A;
  const Vector& solution;
  std::vector<double> norms;
};

struct Spectrum {
  std::vector<double> ritz_values;
  std::vector<double> errors;
  Series approach;  ///< The Ritz values of each of the first steps.
  std::string trouble;
};

Spectrum spectrum_of(const MethodRegistry& registry, const System& system, const Vector& solution,
                     const Trial& trial) {
  if (!trial.verified()) return {.trouble = to_string(trial.status)};
  if (!registry.solvers.contains("pcg")) return {.trouble = "needs preconditioned CG"};
  Method method = trial.method;
  std::unique_ptr<Preconditioner> M = std::make_unique<Identity>();
  if (method.preconditioner != "none") {
    M = registry.preconditioners.at(method.preconditioner).make(system, method, true);
  }
  const Projection projection(system.A, *M);
  EnergyErrors errors(system.A, solution);
  method.options.observer = &errors;
  Vector x(system.b.size());
  try {
    registry.solvers.at("pcg").solve(system.A, projection, x, system.b, method);
  } catch (const NotImplemented&) {
    return {.trouble = "needs preconditioned CG"};
  }
  if (projection.steps() + 1 < errors.norms.size() * 9 / 10 || projection.steps() == 0) {
    return {.trouble = "its residuals are not orthogonal"};
  }
  Spectrum seen{projection.ritz_values(projection.steps()),
                errors.norms,
                {.mark = Mark::points, .like = trial.label}};
  for (std::size_t k = 1; k <= std::min<std::size_t>(projection.steps(), 60); ++k) {
    for (const double value : projection.ritz_values(k)) seen.approach.add(k, value);
  }
  return seen;
}

void add_errors_and_bound(Figure& figure, const std::string& label,
                          const std::vector<double>& errors, double kappa) {
  Series measured{.label = label};
  Series bound{.mark = Mark::guide, .like = label};
  const double rate = (std::sqrt(kappa) - 1) / (std::sqrt(kappa) + 1);
  for (std::size_t k = 0; k < errors.size(); ++k) {
    measured.add(k, errors[k] / errors[0]);
    bound.add(k, 2 * std::pow(rate, k));
  }
  figure.series.insert(figure.series.end(), {measured, bound});
}

void study_problem(const Setting& setting, const std::string& spec, DataTable& table,
                   StudyReport& report) {
  const System system = setting.lab.problem(spec);
  const std::string problem = spec.substr(0, spec.find(':'));
  const Vector solution = solve_directly(system.A, system.b);
  Figure values{problem + "-ritz-values",
                "Ritz values of M⁻¹A on " + spec,
                {"rank, as a share of all"},
                {"Ritz value", true}};
  Figure history{problem + "-bound",
                 "CG's error and the √κ bound on " + spec,
                 {"iterations"},
                 {"relative error in the A-norm", true}};
  Figure approach{problem + "-approach",
                  "How CG with IC(0) finds the spectrum of " + spec,
                  {"iterations"},
                  {"Ritz values", true}};
  std::string result = "On " + spec;
  for (const Method& method : methods_named({"cg", "cg + ic0", "cg + ssor", "cg + rilu"})) {
    const Trial trial = setting.lab.solve_once(system, method);
    report.record(Trials{trial});
    const Spectrum seen = spectrum_of(setting.lab.registry, system, solution, trial);
    const std::vector<double>& ritz = seen.ritz_values;
    Series sorted{.label = trial.label, .mark = Mark::points, .note = seen.trouble};
    result += method.preconditioner == "none" ? ", " : "; ";
    if (ritz.empty()) {
      values.series.push_back(sorted);
      history.series.push_back({.label = trial.label, .note = seen.trouble});
      result += format("{}: {}", trial.label, seen.trouble);
      continue;
    }
    const double kappa = ritz.back() / ritz.front();
    for (std::size_t k = 0; k < ritz.size(); ++k) sorted.add((k + 0.5) / ritz.size(), ritz[k]);
    sorted.note = "κ ≈ " + readable(kappa);
    values.series.push_back(sorted);
    add_errors_and_bound(history, trial.label, seen.errors, kappa);
    if (method.preconditioner == "ic0") approach.series = {seen.approach};
    result += format("{} sees κ ≈ {} and takes {}", trial.label, readable(kappa),
                     iterations_in_words(trial));
    table.rows.push_back({spec, trial.label, ritz.front(), ritz.back(), kappa, trial.iterations()});
  }
  history.series.push_back({.label = "thin lines: the bounds", .mark = Mark::guide});
  report.results.push_back(result + ".");
  report.show(values, "The height of each band is log κ.");
  report.show(history, "CG beats the bound once it has found the outlying eigenvalues.");
  report.show(approach, "The ends of the spectrum are found first.");
}

}  // namespace

StudyReport spectrum(const Setting& setting) {
  StudyReport report;
  report.method = {
      "CG's coefficients make up a tridiagonal matrix: M⁻¹A projected onto the preconditioned "
      "residuals. Its eigenvalues, the Ritz values, approach those of M⁻¹A from inside. Here the "
      "projection is computed from the vectors that the solver hands to its preconditioner.",
      "κ is the ratio of the extreme Ritz values when CG stops at ‖b − Ax‖ ≤ 10⁻⁸·‖b‖. It leaves "
      "out eigenvectors that b does not contain. The bound is 2·((√κ − 1)/(√κ + 1))ᵏ, and the "
      "error is measured against banded LU. SSOR has ω = 1.5 and RILU ω = 0.95."};
  DataTable table{"extremes",
                  "The ends of the spectrum",
                  {"system", "method", "smallest", "largest", "κ", "iterations"}};
  study_problem(setting, format("disc:{}", setting.pick(20, 50, 150)), table, report);
  study_problem(setting, on_grid("aquifer", setting.pick(20, 50, 150)), table, report);
  report.tables = {table};
  return report;
}

}  // namespace krylab::studies
