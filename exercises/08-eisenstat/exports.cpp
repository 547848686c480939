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

/// M⁻¹ as a matrix, so that the checks need no other exercise.
struct Inverse final : Preconditioner {
  explicit Inverse(CRSMatrix inverse) : matrix(std::move(inverse)) {}
  void apply(const Vector& r, Vector& z) const override { matrix.apply(r, z); }
  std::unique_ptr<Preconditioner> transposed() const override {
    return std::make_unique<Inverse>(matrix.transposed());
  }
  CRSMatrix matrix;
};

struct OpenEisenstat final : Eisenstat {
  using Eisenstat::Eisenstat;
  using Eisenstat::product;
};

Scaling scaling_of(const Message& in) {
  return in.string("scaling") == "symmetric" ? Scaling::symmetric : Scaling::rows;
}

/// Runs one member function twice, so that what the first call leaves behind shows.
Message run_member(const Transformation& A_hat, const Message& in) {
  const std::map<std::string, void (Transformation::*)(const Vector&, Vector&) const> members{
      {"apply", &Transformation::apply},
      {"apply_transposed", &Transformation::apply_transposed},
      {"transform_rhs", &Transformation::transform_rhs},
      {"recover", &Transformation::recover}};
  const auto member = members.at(in.string("member"));
  Vector out(A_hat.rows());
  (A_hat.*member)(in.vector("before"), out);
  (A_hat.*member)(in.vector("in"), out);
  return Message().set("the result", out);
}

Message transform(const Message& in) {
  const CRSMatrix A = in.matrix("A");
  const std::string& form = in.string("class");
  if (form == "TwoSided") return run_member(TwoSided(A, in.vector("D"), scaling_of(in)), in);
  if (form == "Eisenstat") return run_member(Eisenstat(A, in.vector("D"), scaling_of(in)), in);
  const Inverse M(in.matrix("M"));
  if (form == "LeftPreconditioned") return run_member(LeftPreconditioned(A, M), in);
  return run_member(RightPreconditioned(A, M), in);
}

}  // namespace

KRYLAB_EXPORTS() {
  exports.sides["left"] = {.from_whole = one_sided<LeftPreconditioned>};
  exports.sides["right"] = {.from_whole = one_sided<RightPreconditioned>};
  exports.sides["two-sided"] = {.from_pivots = two_sided<TwoSided>};
  exports.sides["eisenstat"] = {.from_pivots = two_sided<Eisenstat>};

  exports.calls["transform"] = transform;
  exports.calls["scale"] = [](const Message& in) {
    const ScaledMatrix scaled = scale(in.matrix("A"), in.vector("D"), scaling_of(in));
    return Message()
        .set("A_tilde", scaled.A_tilde)
        .set("left", scaled.left)
        .set("right", scaled.right);
  };
  for (const bool is_lower : {true, false}) {
    exports.calls[is_lower ? "solve_unit_lower" : "solve_unit_upper"] =
        [is_lower](const Message& in) {
          Vector v = in.vector("v");
          (is_lower ? solve_unit_lower : solve_unit_upper)(in.matrix("T"), v);
          return Message().set("v", v);
        };
  }
  exports.calls["eisenstat_product"] = [](const Message& in) {
    const Vector u = in.vector("u");
    Vector c(u.size());
    OpenEisenstat(in.matrix("A"), Vector(u.size(), 1)).product(in.matrix("T"), u, c);
    return Message().set("c", c);
  };
}
