#pragma once

// Modified Gram-Schmidt takes its dot products one after another. Here all are taken in one pass
// and then corrected by the products among the stored vectors, which gives the same coefficients.
// So each stored vector is read twice a step.

#include <vector>

#include "reference/tuned/packed_matrix.hpp"

namespace krylab::tuned {

/// The orthogonal vectors cᵢ of GCR and of GMRES.
class OrthogonalSet {
 public:
  explicit OrthogonalSet(const PackedOperator& A) : workspace_(*A.workspace), A_(A) {}

  std::size_t size() const { return members_.size(); }
  double* operator[](std::size_t i) const { return vectors_[i]; }

  /// Keeps the memory.
  void clear() { members_.clear(); }

  /// c = Au − Σ beta[i]·cᵢ, which is orthogonal to them all.
  struct Candidate {
    double* c = nullptr;
    std::vector<double> beta;
    std::vector<double>
        overlap;  ///< cᵢ·c, which only rounding keeps from 0. The next step finds it.
    double c_c = 0;
    double c_r = 0;
  };

  /// Room for the next vector.
  double* next_vector();

  /// Puts c into `next_vector()`. It takes c·r along the way.
  Candidate orthogonalised_product(const double* u, const double* r);

  void add(Candidate candidate) { members_.push_back(std::move(candidate)); }
  const Candidate& member(std::size_t i) const { return members_[i]; }

  /// v −= Σ factors[i]·cᵢ.
  void subtract(const std::vector<double>& factors, double* v) const;

 private:
  enum class Direction { forward, backward };

  std::vector<double> product_and_dots(const double* u, double* c);
  void in_blocks(Direction direction, const std::function<void(int, Range)>& work) const;
  void subtract(Range block, const std::vector<double>& factors, double* v) const;

  Workspace& workspace_;
  PackedOperator A_;
  std::vector<double*> vectors_;
  std::vector<Candidate> members_;
};

}  // namespace krylab::tuned
