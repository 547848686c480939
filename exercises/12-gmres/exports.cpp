#include "exercises/support/exports.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "common/text.hpp"
#include "exercises/support/heap_meter.hpp"
#include "exercises/support/requests.hpp"
#include "gmres.hpp"

using namespace krylab;

namespace {

/// M⁻¹ given as a matrix, so that checking Arnoldi's step needs no other exercise.
class InverseAsMatrix final : public Preconditioner {
 public:
  explicit InverseAsMatrix(CRSMatrix inverse) : inverse_(std::move(inverse)) {}
  void apply(const Vector& r, Vector& z) const override {
    require_application(r, z, inverse_.rows());
    inverse_.apply(r, z);
  }

 private:
  CRSMatrix inverse_;
};

/// An operator that keeps each vector that it is applied to.
class WatchedOperator final : public Operator {
 public:
  explicit WatchedOperator(CRSMatrix A) : A_(std::move(A)) {}
  std::size_t rows() const override { return A_.rows(); }
  void apply(const Vector& x, Vector& y) const override {
    inputs.push_back(x);
    A_.apply(x, y);
  }

  mutable std::vector<Vector> inputs;

 private:
  CRSMatrix A_;
};

/// Keeps each iterate.
struct IterateKeeper final : Observer {
  void observe(std::size_t /*iteration*/, const Vector& x) override { iterates.push_back(x); }
  std::vector<Vector> iterates;
};

// A list of vectors travels as a message whose fields are called 0, 1, 2 and so on.

Message packed(const std::vector<Vector>& list) {
  Message message;
  for (std::size_t k = 0; k < list.size(); ++k) message.set(text(k), list[k]);
  return message;
}

std::vector<Vector> unpacked(const Message& message) {
  std::vector<Vector> list;
  while (message.has(text(list.size()))) list.push_back(message.vector(text(list.size())));
  return list;
}

Result restarted_gmres(const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
                       const Method& method) {
  return gmres(A, M, x, b, method.options, method.restart);
}

/// The reply has the new vector v only if V is what it was, and one vector more.
Message one_arnoldi_step(const Message& in) {
  const Basis before = unpacked(in.nested("V"));
  Basis V = before;
  const Vector h = arnoldi_step(in.matrix("A"), InverseAsMatrix(in.matrix("M")), V);
  Message out = Message().set("h", h);
  if (V.size() == before.size() + 1 && std::equal(before.begin(), before.end(), V.begin())) {
    out.set("v", V.back());
  }
  return out;
}

Message solved_least_squares(const Message& in) {
  LeastSquares problem(in.number("beta"));
  std::vector<double> norms{problem.residual_norm()};
  Vector y = problem.solution();
  for (const Vector& h : unpacked(in.nested("H"))) {
    problem.add_column(h);
    norms.push_back(problem.residual_norm());
    y = problem.solution();
  }
  return Message().set("norms", Vector(std::move(norms))).set("y", y);
}

/// Does the solve that a message describes, with M = I, and returns x.
Vector solution_for(const Operator& A, const Message& in, Observer* observer = nullptr) {
  Method method = method_from(in.nested("method"));
  method.options.observer = observer;
  Vector x = in.vector("x");
  if (method.solver == "gmres") {
    restarted_gmres(A, Identity(), x, in.vector("b"), method);
  } else {
    minres(A, Identity(), x, in.vector("b"), method.options);
  }
  return x;
}

Message watched_solve(const Message& in) {
  const WatchedOperator A(in.matrix("A"));
  const Vector x = solution_for(A, in);
  return Message().set("x", x).set("inputs", packed(A.inputs));
}

Message observed_solve(const Message& in) {
  IterateKeeper keeper;
  const Vector x = solution_for(in.matrix("A"), in, &keeper);
  return Message().set("x", x).set("seen", packed(keeper.iterates));
}

Message metered_solve(const Message& in) {
  const CRSMatrix A = in.matrix("A");
  HeapMeter meter;
  const Vector x = solution_for(A, in);
  const std::ptrdiff_t peak_bytes = meter.peak_bytes;
  return Message().set("x", x).set("peak_bytes", peak_bytes);
}

}  // namespace

KRYLAB_EXPORTS() {
  exports.solvers["gmres"] = {
      .solve = restarted_gmres, .takes_limits = true, .only_restarts = true};
  exports.solvers["minres"] = {.solve = by_contract(minres), .needs_symmetry = true};

  exports.calls["arnoldi_step"] = one_arnoldi_step;
  exports.calls["givens"] = [](const Message& in) {
    const Rotation G = givens(in.number("a"), in.number("b"));
    return Message().set("(c, s)", Vector{G.c, G.s});
  };
  exports.calls["rotate"] = [](const Message& in) {
    Vector pair{in.number("a"), in.number("b")};
    rotate({in.number("c"), in.number("s")}, pair[0], pair[1]);
    return Message().set("(a, b)", pair);
  };
  exports.calls["LeastSquares"] = solved_least_squares;
  exports.calls["watched_solve"] = watched_solve;
  exports.calls["observed_solve"] = observed_solve;
  exports.calls["metered_solve"] = metered_solve;
}
