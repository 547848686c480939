#include "exercises/support/exports.hpp"

#include "eisenstat.hpp"

using namespace krylab;

namespace {

template <class Form>
std::unique_ptr<Transformation> one_sided(const CRSMatrix& A, const Preconditioner& M) {
  return std::make_unique<Form>(A, M);
}

template <class Form>
std::unique_ptr<Transformation> two_sided(const CRSMatrix& A, const Vector& D, bool symmetric) {
  return std::make_unique<Form>(A, D, symmetric ? Scaling::symmetric : Scaling::rows);
}

}  // namespace

KRYLAB_EXPORTS() {
  exports.sides["left"] = {.from_whole = one_sided<LeftPreconditioned>};
  exports.sides["right"] = {.from_whole = one_sided<RightPreconditioned>};
  exports.sides["two-sided"] = {.from_pivots = two_sided<TwoSided>};
  exports.sides["eisenstat"] = {.from_pivots = two_sided<Eisenstat>};
}
