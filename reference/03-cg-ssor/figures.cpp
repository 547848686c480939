// The sheet's figure: the spectrum of M⁻¹A.

#include <cmath>

#include "cg_ssor.hpp"
#include "exercises/support/experiment.hpp"

using namespace krylab;

namespace {

using Dense = std::vector<Vector>;

/// The eigenvalues of M⁻¹A, seen through AM⁻¹A − σA. By Sylvester's law of inertia, that symmetric
/// matrix has a negative pivot for each eigenvalue below σ.
class Spectrum {
 public:
  Spectrum(const CRSMatrix& A, const Preconditioner& M) {
    for (std::size_t j = 0; j < A.rows(); ++j) {
      Vector unit(A.rows()), z(A.rows());
      unit[j] = 1;
      A_.push_back(A * unit);
      M.apply(A_.back(), z);
      product_.push_back(A * z);
    }
  }

  /// The k-th from below, by bisection.
  double eigenvalue(std::size_t k) const {
    double low = 1e-3, high = 10;
    while (high > 1.001 * low) {
      const double middle = std::sqrt(low * high);
      (count_below(middle) > k ? high : low) = middle;
    }
    return high;
  }

 private:
  std::size_t count_below(double sigma) const {
    Dense rows = product_;
    std::size_t count = 0;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      rows[i] -= sigma * A_[i];
      for (std::size_t k = 0; k < i; ++k) rows[i] -= rows[i][k] / rows[k][k] * rows[k];
      if (rows[i][i] < 0) ++count;
    }
    return count;
  }

  Dense A_;
  Dense product_;
};

void draw(Experiment& experiment) {
  const System system = poisson(10, 10);
  const std::size_t n = system.b.size();
  Figure figure{"idea",
                "The eigenvalues of M⁻¹A on " + system.name,
                {"eigenvalue, as a share of the largest", true, 0.01, 1.5},
                {"number of the eigenvalue"}};
  const auto add = [&](const std::string& label, const std::string& like, const Preconditioner& M) {
    const Spectrum spectrum(system.A, M);
    const double largest = spectrum.eigenvalue(n - 1);
    Series series{.label = label, .mark = Mark::points, .like = like};
    for (std::size_t k = 0; k < n; ++k) series.add(spectrum.eigenvalue(k) / largest, k + 1.0);
    series.note = text("κ = ", std::round(10 / series.x[0]) / 10);
    figure.series.push_back(series);
  };
  add("M = I", "cg", Identity());
  add("SSOR with ω = 1.5", "cg + ssor", SsorPreconditioner(system.A, 1.5));
  experiment.show(figure);
}

}  // namespace

int main(int argc, char** argv) {
  return run_experiment(argc, argv, draw);
}
