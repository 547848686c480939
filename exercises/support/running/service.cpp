#include "exercises/support/service.hpp"

#include <algorithm>

#include "common/problems.hpp"
#include "exercises/support/heap_meter.hpp"
#include "exercises/support/probe_log.hpp"
#include "exercises/support/requests.hpp"

namespace krylab {
namespace {

/// An operator that is not a CRSMatrix, and counts its products. An error in the first one makes r
/// drift from b − Ax, as rounding does in a hard solve.
class CountedOperator final : public Operator {
 public:
  CountedOperator(const CRSMatrix& A, std::size_t& count, double first_error)
      : A_(A), count_(count), first_error_(first_error) {}
  std::size_t rows() const override { return A_.rows(); }
  void apply(const Vector& x, Vector& y) const override {
    ++count_;
    probes::note_cost("products");
    A_.apply(x, y);
    if (count_ == 1) y *= 1 + first_error_;
  }
  void apply_transposed(const Vector& x, Vector& y) const override {
    ++count_;
    probes::note_cost("products");
    A_.apply_transposed(x, y);
  }

 private:
  const CRSMatrix& A_;
  std::size_t& count_;
  double first_error_;
};

/// M⁻¹ given as a matrix, so that checking a solver needs no other exercise.
class GivenInverse final : public Preconditioner {
 public:
  GivenInverse(CRSMatrix inverse, std::size_t& count)
      : inverse_(std::move(inverse)), count_(count) {}
  void apply(const Vector& r, Vector& z) const override {
    require_application(r, z, inverse_.rows());
    ++count_;
    probes::note_cost("applications");
    inverse_.apply(r, z);
  }
  std::unique_ptr<Preconditioner> transposed() const override {
    return std::make_unique<GivenInverse>(inverse_.transposed(), count_);
  }

 private:
  CRSMatrix inverse_;
  std::size_t& count_;
};

System system_from(const Message& in) {
  System system{.name = "the check's system", .A = in.matrix("A")};
  system.b = in.has("b") ? in.vector("b") : Vector(system.A.rows());
  if (in.has("equation")) {
    system.equation = equation_from(in.nested("equation"));
    system.lattice = Lattice{system.equation->grid.nx, system.equation->grid.ny};
  }
  if (in.has("lattice")) system.lattice = lattice_from(in.nested("lattice"));
  if (in.has("name")) system.name = in.string("name");
  return system;
}

/// A start vector may need the site, or the equation on another grid, and no message carries those.
System system_to_load(const Exports& exports, const Message& in, const Method& method) {
  if (method.start == "zero") return system_from(in);
  try {
    return make_problem(in.string("name"), flow_solver(exports));
  } catch (const std::invalid_argument&) {
    throw std::invalid_argument("a file's start vectors can be timed only with --problem.");
  }
}

/// ‖b − Ax‖ of every iterate. The residual that faulty code updates may have nothing to do with it.
struct TrueResiduals final : Observer {
  explicit TrueResiduals(const System& of) : system(of), r(of.b.size()) {}

  void observe(std::size_t iteration, const Vector& x) override {
    residual(system.A, x, system.b, r);
    norms.resize(iteration, norm(system.b));  // a transformed solve does not show its start
    norms.push_back(norm(r));
  }

  const System& system;
  Vector r;
  std::vector<double> norms;
};

Message solve_loaded(const Exports& exports, System& system, Method method, const Message& in) {
  system.b = in.vector("b");
  if (in.has("max_iterations")) method.options.max_iterations = in.count("max_iterations");
  std::optional<TrueResiduals> watch;
  if (in.has("true_residuals")) method.options.observer = &watch.emplace(system);
  std::optional<HeapMeter> meter(std::in_place);
  Vector x = make_start(exports, system, method);
  const Result result = prepare(exports, system, method).solve(x, system.b);
  const std::size_t allocations = meter->allocations;
  const std::ptrdiff_t peak_bytes = meter->peak_bytes;
  meter.reset();
  Message out;
  out.set("x", x)
      .set("status", std::string(to_string(result.status)))
      .set("message", result.message);
  out.set("iterations", result.iterations);
  out.set("residuals", Vector(watch ? watch->norms : result.residuals));
  return out.set("allocations", allocations).set("peak_bytes", peak_bytes);
}

Message solve_request(const Exports& exports, const Message& in, Vector& x) {
  const System system = system_from(in);
  const Method method = method_from(in.nested("method"));
  x = in.vector("x");
  std::size_t products = 0;
  std::size_t applications = 0;
  Result result;
  if (method.preconditioner != "none" || method.side != "implicit") {
    result = prepare(exports, system, method).solve(x, system.b);
  } else {
    const SolverEntry& solver = exports.solvers.at(method.solver);
    const CountedOperator counted(system.A, products, in.number("first_error", 0));
    const Operator& A = solver.is_splitting ? static_cast<const Operator&>(system.A) : counted;
    result = in.has("M")
                 ? solver.solve(A, GivenInverse(in.matrix("M"), applications), x, system.b, method)
                 : solver.solve(A, Identity(), x, system.b, method);
  }
  const bool kept =
      Message().set("A", system.A).string("A") == in.string("A") && system.b == in.vector("b");
  Message out;
  out.set("x", x).set("status", std::string(to_string(result.status)));
  out.set("iterations", result.iterations).set("residuals", Vector(result.residuals));
  return out.set("products", products).set("applications", applications).set("inputs_kept", kept);
}

Message precondition_request(const Exports& exports, const Message& in) {
  const System system = system_from(in);
  const Method method = method_from(in.nested("method"));
  const auto M = exports.preconditioners.at(method.preconditioner).make(system, method, false);
  Vector z = in.vector("z");
  if (in.has("before")) M->apply(in.vector("before"), z);
  M->apply(in.vector("r"), z);
  return Message().set("z", z);
}

Message thrown(const std::string& kind, const std::string& what) {
  return Message().set("thrown", kind).set("what", what);
}

}  // namespace

Message Service::dispatch(const Message& request) {
  const std::string& name = request.string("call");
  if (name == "solve") return solve_request(exports_, request, x_);
  if (name == "precondition") return precondition_request(exports_, request);
  if (name == "load") {
    loaded_method_ = method_from(request.nested("method"));
    loaded_ = system_to_load(exports_, request, loaded_method_);
    return {};
  }
  if (name == "solve_loaded") return solve_loaded(exports_, loaded_, loaded_method_, request);
  const auto call = exports_.calls.find(name);
  if (call == exports_.calls.end()) return thrown("other", "exports.cpp has no call " + name);
  return call->second(request);
}

Message Service::answer(const Message& request) {
  try {
    return dispatch(request);
  } catch (const NotImplemented& error) {
    return thrown("not_implemented", error.what());
  } catch (const BadPivot& error) {
    return thrown("bad_pivot", error.what()).set("row", error.row()).set("pivot", error.pivot());
  } catch (const SizeMismatch& error) {
    return thrown("invalid_argument", error.what()).set("size", error.actual());
  } catch (const std::invalid_argument& error) {
    const bool has_changed = request.string("call") == "solve" && x_ != request.vector("x");
    return thrown("invalid_argument", error.what()).set("x_has_changed", has_changed);
  } catch (const std::exception& error) {
    return thrown("other", error.what());
  } catch (...) {
    return thrown("other", "something that is not a std::exception");
  }
}

}  // namespace krylab
