#include "exercises/support/checks.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "common/text.hpp"
#include "exercises/support/solver_run.hpp"

using namespace krylab;
using namespace krylab::checks;

namespace {

const Family any_matrix{.symmetry = Symmetry::nonsymmetric, .has_preconditioner = true};
const Family symmetric_matrix{.symmetry = Symmetry::symmetric, .has_preconditioner = true};
const std::string restart_part = "section \"Restarting\"";

Message list_of(const std::vector<Vector>& vectors) {
  Message list;
  for (std::size_t k = 0; k < vectors.size(); ++k) list.set(text(k), vectors[k]);
  return list;
}

Case preconditioned_case(Exam& exam) {
  return with_preconditioner(exam.random, nonsymmetric_case(exam.random));
}

// ---- Arnoldi's step

/// The first columns of a random reflection, which are orthonormal.
std::vector<Vector> random_basis(Random& random, std::size_t size, std::size_t count) {
  const Vector normal = random_vector(random, size);
  std::vector<Vector> V;
  for (std::size_t k = 0; k < count; ++k) {
    V.emplace_back(-2 * normal[k] / dot(normal, normal) * normal)[k] += 1;
  }
  return V;
}

Message step_request(const Case& system, const std::vector<Vector>& V) {
  return request("arnoldi_step").set("A", system.A).set("M", system.M.value()).set("V", list_of(V));
}

Vector appended_vector(Exam& exam, const Message& reply, std::size_t size) {
  if (reply.has("v")) return exam.vector(reply, "v", size);
  exam.evidence("not one vector more");
  exam.fail("After the call, V should hold the vectors that it had and one more, but it does not.");
}

void expect_step(Exam& exam, const std::string& context, const Case& system,
                 const std::vector<Vector>& V) {
  const Message ask = step_request(system, V);
  const FocusScope focus(exam, {"the column of H and the new vector", ask});
  const Message expected = exam.reference_reply(ask);
  const Message reply = exam.call(ask);
  expect_close(exam, context, "h", reply.vector("h"), expected.vector("h"));
  expect_close(exam, context + " h is right, but", subscripted("v", V.size()),
               appended_vector(exam, reply, system.b.size()), expected.vector("v"));
}

// ---- Rotations and least squares

void expect_rotation(Exam& exam, double a, double b) {
  expect_vector(exam, text("For a = ", a, " and b = ", b, ","),
                request("givens").set("a", a).set("b", b), "(c, s)");
}

/// Columns of a Hessenberg matrix that is far from singular, with entries of both signs.
std::vector<Vector> hessenberg_columns(Random& random, std::size_t count) {
  std::vector<Vector> H;
  for (std::size_t k = 0; k < count; ++k) {
    H.push_back(random_vector(random, k + 2));
    H[k][k] += k % 2 == 0 ? 3 : -3;
    H[k][k + 1] += 2;
  }
  return H;
}

Message least_squares_request(Exam& exam, const std::vector<Vector>& H) {
  return request("LeastSquares").set("beta", exam.random.uniform(2, 3)).set("H", list_of(H));
}

// ---- The solvers

/// A request to solve, for one of the calls in exports.cpp that tell more than x.
Message special_solve(const std::string& call, const Method& method, const Case& system) {
  return solve_request(method, system).set("call", call);
}

/// GCR and CR have the iterates of GMRES and MINRES. But they multiply A by residuals, and never
/// by v₁. Nor may GMRES stand in for MINRES: on a nonsymmetric matrix the two differ. Every check
/// that compares iterates asks this first, so that they are not taken for the sheet's method.
void expect_own_method(Exam& exam, const Method& method) {
  const bool is_minres = method.solver == "minres";
  exam.recognise(method.solver, false);
  const Case system = symmetric_case(exam.random, 3, 3);
  const Message ask = special_solve("watched_solve", for_steps(method, 2), system);
  const FocusScope focus(exam, {"that it is the sheet's method", ask, Focus::Aspect::late,
                                is_minres ? "step 13" : "step 8",
                                "the code does not build its basis as the sheet does"});
  const Message expected = exam.reference_reply(ask);
  const Message basis = expected.nested("inputs");
  const Vector v1 = basis.vector(text(basis.names().size() - 1));
  const Message reply = exam.call(ask);
  const Message inputs = reply.nested("inputs");
  const std::vector<std::string> names = inputs.names();
  const bool has_v1 = std::any_of(names.begin(), names.end(), [&](const std::string& name) {
    const Vector input = exam.vector(inputs, name, v1.size());
    return std::abs(dot(input, v1)) > (1 - 1e-9) * norm(input);
  });
  if (!has_v1 && deviation(exam.vector(reply, "x", v1.size()), expected.vector("x")) <= 1e-6) {
    exam.evidence("no orthonormal basis");
    exam.fail(text("x₂ is right, but A was never applied to v₁, the second vector of the basis. ",
                   "So this is another method with the same iterates, such as ",
                   is_minres ? "CR" : "GCR", "."));
  }
  if (!is_minres) return;
  const Case lopsided = nonsymmetric_case(exam.random, 3, 3);
  const Vector by_gmres =
      exam.reference_reply(solve_request(for_steps({"gmres"}, 4), lopsided)).vector("x");
  if (deviation(run_solver(exam, for_steps(method, 4), lopsided).x, by_gmres) > agreement) return;
  exam.evidence("a long recurrence");
  exam.fail(
      "It has GMRES's iterates even on a nonsymmetric matrix. No short recurrence does that.");
}

void expect_own_iterates(Exam& exam, const Method& method, const Case& system, std::size_t steps,
                         const std::string& part = "") {
  expect_own_method(exam, method);
  expect_iterates(exam, method, system, steps, part);
}

/// Two flows and a head, as in the sheet's equation 1. The first step gains nothing.
Case saddle_case(Random& random) {
  Case system = dense_case(
      {{random.uniform(1, 2), 0, 1}, {0, random.uniform(3, 4), -1}, {1, -1, 0}}, {0, 0, 1});
  system.kind = "a system of two flows and a head";
  return system;
}

/// A moves each entry one place on, and b = e₀. No step gains anything but the last.
Case ring_case(std::size_t size) {
  std::vector<Triplet> entries;
  for (std::size_t i = 0; i < size; ++i) entries.push_back({(i + 1) % size, i, 1});
  Case system{.A = CRSMatrix(size, size, entries), .x = Vector(size), .b = Vector(size)};
  system.b[0] = 1;
  return system;
}

void expect_solved_in(Exam& exam, const Method& method, const Case& system, std::size_t steps,
                      const std::string& what) {
  const FocusScope focus(exam, {"convergence after a step that gains nothing",
                                limited_request(method, system), Focus::Aspect::ending});
  const SolverRun run = run_solver(exam, method, system);
  if (run.converged() && run.meets(method.options.tolerance) && run.iterations == steps) return;
  exam.fail(text("For ", what, ", expected convergence after ", steps, " iterations, but ",
                 run.outcome(), "."));
}

void expect_stagnation_after(Exam& exam, const Method& method, const Case& system,
                             std::size_t steps, const std::string& what) {
  expect_status(exam, method, system, Status::stagnated, what);
  const FocusScope focus(exam, {"the end of a cycle that gains nothing",
                                limited_request(method, system), Focus::Aspect::ending});
  const SolverRun run = run_solver(exam, method, system);
  if (run.iterations == steps) return;
  exam.evidence(text("stagnates after ", run.iterations));
  exam.fail(text("For ", what, ", the first cycle has ", steps, " steps and gains nothing. But ",
                 run.outcome(), "."));
}

/// The solve never holds more memory than `most` vectors take.
void expect_memory(Exam& exam, const Method& method, std::size_t steps, int most) {
  constexpr std::size_t size = 300;
  const Message ask =
      special_solve("metered_solve", for_steps(method, steps), chain_case(exam.random, size));
  const FocusScope focus(exam, {"the memory that it takes", ask, Focus::Aspect::late,
                                "section \"Tasks\"", "it holds memory that its steps do not need"});
  const double vectors = std::round(exam.call(ask).number("peak_bytes") / (size * sizeof(double)));
  if (vectors <= most) return;
  exam.evidence("too much memory");
  exam.fail(text("In ", steps, " steps on ", size, " unknowns, ", describe(method),
                 " holds as much memory as ", vectors, " vectors. ", most, " are plenty."));
}

/// A symmetric case whose first equation and unknown have other units. That changes ‖r‖ a great
/// deal, and r·M⁻¹r not at all.
Case case_in_mixed_units(Random& random) {
  constexpr double unit = 1e3;
  Case system = symmetric_case(random);
  for (const auto [j, a] : system.A.upper(0)) system.A.at(0, j) = system.A.at(j, 0) = unit * a;
  system.A.at(0, 0) *= unit * unit;
  system.b[0] = 0;
  system.x.fill(0);
  return with_preconditioner(random, system);
}

/// The first few residuals of the second run, which begins where the history leaps up. Empty if
/// there is none.
Vector second_run_of(const Vector& history) {
  constexpr std::size_t steps = 3;
  for (std::size_t k = 1; k + steps <= history.size(); ++k) {
    if (history[k] > 100 * history[k - 1])
      return Vector(std::vector<double>(history.begin() + k, history.begin() + k + steps));
  }
  return {};
}

/// What the first run leaves behind can be too little to slow the second, and still spoil its
/// steps.
void expect_same_second_run(Exam& exam, const Method& method, const Case& system) {
  const Message ask = limited_request(method, system).set("first_error", 0.01);
  const FocusScope focus(exam, {"the second pass of the outer loop", ask, Focus::Aspect::late,
                                "step 11", "the second pass of the outer loop goes wrong"});
  const Vector right = second_run_of(exam.reference_reply(ask).vector("residuals"));
  const Vector found = second_run_of(exam.call(ask).vector("residuals"));
  if (found.empty() || right.empty() || norm(found - right) <= 1e-3 * norm(right)) return;
  exam.evidence("the second run differs");
  exam.fail(
      text("When r has drifted from b − Ax, the monitor asks for a second run. Its first step "
           "should leave a residual of ",
           roughly(right[0]), ", and leaves ", roughly(found[0]), ". Does each run start afresh?"));
}

}  // namespace

KRYLAB_CHECK("arnoldi", 1, "a late step and the first one") {
  const Case system = preconditioned_case(exam);
  expect_step(exam, "With five vectors in V,", system, random_basis(exam.random, 64, 5));
  expect_step(exam, "With one vector in V,", system, random_basis(exam.random, 64, 1));
}

KRYLAB_CHECK("arnoldi", 0.5, "a basis that is not quite orthogonal") {
  const Case system = preconditioned_case(exam);
  std::vector<Vector> V = random_basis(exam.random, 64, 6);
  expect_step(exam, "With six vectors in V,", system, V);
  for (Vector& v : V) {
    v += 1e-6 * random_vector(exam.random, v.size());
    v /= norm(v);
  }
  const Message ask = step_request(system, V);
  const FocusScope focus(exam, {"that Gram-Schmidt is the modified one", ask});
  const Vector v = appended_vector(exam, exam.call(ask), 64);
  const double leftover = std::min(std::abs(dot(v, V.front())), std::abs(dot(v, V.back())));
  if (leftover < 1e-10) return;
  exam.evidence("inherits the errors of the basis");
  exam.fail(
      text("Here V is orthogonal to six digits only, as after many steps. Step 2 still makes ",
           "the new vector orthogonal to the last one, but your v₆·v₅ is ",
           roughly(dot(v, V.back())), "."));
}

KRYLAB_CHECK("arnoldi", 0.5, "a space that stops growing") {
  Case system = dense_case({{2, exam.random.uniform(1, 2), 1}, {3, -1, 1}, {0, 0, 1}}, Vector(3));
  system.M = CRSMatrix::from_dense({{1, 0, 0}, {0, 2, 0}, {0, 0, 1}});
  const std::vector<Vector> V{{1, 0, 0}, {0, 1, 0}};
  const Message ask = step_request(system, V);
  {
    const FocusScope focus(exam, {"the new vector when w is zero", ask});
    if (!is_finite(appended_vector(exam, exam.call(ask), 3))) {
      exam.evidence("divides by zero");
      exam.fail("Here step 2 leaves w = 0, so the new vector should be zero. Yours is not finite.");
    }
  }
  expect_step(exam, "Here step 2 leaves w = 0.", system, V);
}

KRYLAB_CHECK("arnoldi", 0.5, "other matrices") {
  for (const CaseMaker& draw : unusual_cases(any_matrix)) {
    const Case system = draw(exam.random);
    expect_step(exam, "On " + system.kind + ",", system,
                random_basis(exam.random, system.b.size(), 3));
  }
  const auto tiny = [&exam] { return exam.random.uniform(1e-30, 2e-30); };
  Case system = dense_case({{tiny(), tiny()}, {tiny(), tiny()}}, Vector(2));
  system.M = CRSMatrix::from_dense({{1, 0}, {0, 1}});
  expect_step(exam, "With entries near 1e-30 in A, and M = I,", system, {{1, 0}});
}

KRYLAB_CHECK("givens", 0.5, "rotations for pairs of every sign") {
  for (const double a : {1, -1}) {
    for (const double b : {-2.0, 0.5}) {
      const double length = exam.random.uniform(1, 2);
      expect_rotation(exam, a * length, b * exam.random.uniform(1.2, 1.8));
    }
  }
}

KRYLAB_CHECK("givens", 0.5, "rotations for zeros and for huge and tiny pairs") {
  const double value = exam.random.uniform(1, 2);
  expect_rotation(exam, -value, 0);
  expect_rotation(exam, 0, -value);
  const Message zeros = request("givens").set("a", 0).set("b", 0);
  if (!is_finite(exam.call(zeros).vector("(c, s)"))) {
    exam.evidence("divides by zero");
    exam.fail("For a = b = 0, (c, s) should be (0, 1). Yours is not finite.");
  }
  expect_rotation(exam, 0, 0);
  for (const double unit : {1e-20, 1e200, 1e-200}) expect_rotation(exam, value * unit, 3 * unit);
}

KRYLAB_CHECK("givens", 0.5, "applying a rotation") {
  for (const double quadrant : {0, 1, 2, 3}) {
    const double angle = 1.57 * (quadrant + exam.random.uniform(0.2, 0.8));
    const Vector pair = (quadrant < 2 ? 1 : -1) * (Vector(2, 2) + random_vector(exam.random, 2));
    Message ask = request("rotate").set("c", std::cos(angle)).set("s", std::sin(angle));
    expect_vector(exam, "After the rotation,", ask.set("a", pair[0]).set("b", pair[1]), "(a, b)");
  }
}

KRYLAB_CHECK("givens", 1, "the smallest residual after each column") {
  expect_vector(exam, "With 0 to 6 columns in H, the list of",
                least_squares_request(exam, hessenberg_columns(exam.random, 6)), "norms");
}

KRYLAB_CHECK("givens", 0.5, "the solution y") {
  expect_vector(exam, "With 6 columns in H,",
                least_squares_request(exam, hessenberg_columns(exam.random, 6)), "y");
  std::vector<Vector> H = hessenberg_columns(exam.random, 3);
  for (Vector& h : H) h *= 1e-30;
  expect_vector(exam, "With entries near 1e-30 in H,", least_squares_request(exam, H), "y");
}

KRYLAB_CHECK("givens", 0.5, "a zero on the diagonal of R") {
  std::vector<Vector> H = hessenberg_columns(exam.random, 3);
  H.back().fill(0);
  const Message ask = least_squares_request(exam, H);
  const std::string context = "The last of three columns is zero.";
  expect_vector(exam, context + " The list of", ask, "norms");
  if (!is_finite(exam.call(ask).vector("y"))) {
    exam.evidence("divides by zero");
    exam.fail(context + " So the last entry of y should be zero, but y is not finite.");
  }
  expect_vector(exam, context, ask, "y");
}

KRYLAB_CHECK("gmres", 1, "iterates with a preconditioner") {
  expect_own_iterates(exam, {"gmres"}, preconditioned_case(exam), 5);
}

KRYLAB_CHECK("gmres", 1, "iterates without one") {
  expect_own_iterates(exam, {"gmres"}, nonsymmetric_case(exam.random), 7);
}

KRYLAB_CHECK("gmres", 0.5, "x whenever the monitor asks for it") {
  constexpr std::size_t steps = 3;
  const Case system = nonsymmetric_case(exam.random, 4, 4);
  const Message ask = special_solve("observed_solve", for_steps({"gmres"}, steps), system);
  {
    const FocusScope focus(exam, {"the iterates that an Observer sees", ask});
    const Message expected = exam.reference_reply(ask).nested("seen");
    const Message seen = exam.call(ask).nested("seen");
    for (std::size_t k = 1; k <= steps; ++k) {
      if (!seen.has(text(k))) exam.fail(text("The monitor hears of no step ", k, "."));
      expect_close(exam, "When the monitor asks for every iterate,", subscripted("x", k),
                   seen.vector(text(k)), expected.vector(text(k)));
    }
  }
  expect_stopping(exam, {"gmres"}, with_preconditioner(exam.random, system));
}

KRYLAB_CHECK("gmres", 0.5, "one product with A and one with M⁻¹ per step") {
  expect_cost(exam, {"gmres"}, preconditioned_case(exam), 1, 1);
}

KRYLAB_CHECK("gmres", 0.5, "systems on which GCR breaks down") {
  expect_solved_in(exam, {"gmres"}, saddle_case(exam.random), 3, "two flows and a head");
  expect_solved_in(exam, {"gmres"}, ring_case(8), 8,
                   "b = e₀ and an A that moves each of 8 entries one place on");
}

KRYLAB_CHECK("gmres", 0.5, "easy systems and a singular one") {
  expect_edge_cases(exam, {"gmres"});
  Case cut_ring = ring_case(8);
  cut_ring.A.at(3, 2) = 0;
  expect_stagnation_after(exam, {"gmres"}, cut_ring, 3,
                          "a singular A whose Krylov space stops growing at v₂");
}

KRYLAB_CHECK("gmres", 0.5, "other matrices and a run of 110 steps") {
  expect_own_method(exam, {"gmres"});
  expect_iterates_on(exam, {"gmres"}, any_matrix);
  expect_new_start(exam, {"gmres"}, nonsymmetric_case(exam.random), "step 7");
  expect_long_run(exam, {"gmres"}, chain_case(exam.random, 130, -1, 1, 0), 110, "step 8");
  expect_memory(exam, {"gmres"}, 5, 40);
}

KRYLAB_CHECK("restart", 1, "iterates past two restarts with m = 3") {
  expect_own_iterates(exam, {.solver = "gmres", .restart = 3},
                      with_preconditioner(exam.random, nonsymmetric_case(exam.random, 6, 6)), 7,
                      restart_part);
}

KRYLAB_CHECK("restart", 0.5, "a cycle that is too short, and one that is far too long") {
  const std::string what = "b = e₀ and an A that moves each of 8 entries one place on, with m = ";
  expect_stagnation_after(exam, {.solver = "gmres", .restart = 7}, ring_case(8), 7, what + "7");
  expect_solved_in(exam, {.solver = "gmres", .restart = 8}, ring_case(8), 8, what + "8");
  expect_memory(exam, {.solver = "gmres", .restart = 100000}, 5, 40);
}

KRYLAB_CHECK("minres", 1, "iterates with a preconditioner") {
  // M is made first, so that it is positive definite.
  Case system = with_preconditioner(exam.random, symmetric_case(exam.random));
  system.A = indefinite_case(exam.random).A;
  expect_own_iterates(exam, {"minres"}, system, 6);
}

KRYLAB_CHECK("minres", 1, "iterates without one") {
  expect_own_iterates(exam, {"minres"}, indefinite_case(exam.random), 7);
}

KRYLAB_CHECK("minres", 1, "stopping on either norm") {
  const Case system = case_in_mixed_units(exam.random);
  expect_vector(exam, "The history should hold ‖b − Ax‖, also with a preconditioner. The list of",
                solve_request(for_steps({"minres"}, 4), system), "residuals");
  expect_stopping(exam, {"minres"}, system);
  const Method method{.solver = "minres",
                      .options = {.tolerance = 1e-5, .stop = StopRule::preconditioned}};
  const Message ask = limited_request(method, system);
  const FocusScope focus(exam, {"stopping on r·M⁻¹r", ask, Focus::Aspect::ending, "step 16"});
  const std::size_t expected = exam.reference_reply(ask).count("iterations");
  const SolverRun run = run_solver(exam, method, system);
  if (run.converged() && run.iterations == expected) return;
  exam.rough_evidence(run.x);
  exam.fail(text("Under StopRule::preconditioned, r·M⁻¹r is small enough after ", expected,
                 " iterations, but ", run.outcome(), "."));
}

KRYLAB_CHECK("minres", 0.5, "work per iteration, and memory") {
  expect_cost(exam, {"minres"}, with_preconditioner(exam.random, symmetric_case(exam.random)), 1,
              1);
  expect_memory(exam, {"minres"}, 100, 40);
}

KRYLAB_CHECK("minres", 0.5, "systems on which CR breaks down, and easy ones") {
  expect_solved_in(exam, {"minres"}, saddle_case(exam.random), 3, "two flows and a head");
  expect_solved_in(exam, {"minres"}, ring_case(2), 2, "A = [0 1; 1 0] and b = (1, 0)");
  expect_edge_cases(exam, {"minres"});
}

KRYLAB_CHECK("minres", 0.5, "an indefinite M and a singular A are reported") {
  Case system = dense_case({{2, -1, 0}, {-1, 2, -1}, {0, -1, 2}}, {1, 0, 0});
  for (const std::size_t k : {2, 0}) {
    system.M = CRSMatrix::from_dense({{1, 0, 0}, {0, 1, 0}, {0, 0, 1}});
    system.M->at(k, k) = -1;
    expect_status(exam, {"minres"}, system, Status::not_positive_definite,
                  k == 0 ? "M = diag(−1, 1, 1)" : "M = diag(1, 1, −1)");
  }
  expect_status(exam, {"minres"}, dense_case({{1, 0}, {0, 0}}, {0, 1}), Status::breakdown,
                "A = diag(1, 0) and b = (0, 1)");
}

KRYLAB_CHECK("minres", 1, "other matrices and a long run") {
  expect_own_method(exam, {"minres"});
  expect_iterates_on(exam, {"minres"}, symmetric_matrix);
  expect_new_start(exam, {"minres"}, symmetric_case(exam.random), "step 11");
  expect_same_second_run(exam, {"minres"}, symmetric_case(exam.random));
  expect_long_run(exam, {"minres"}, chain_case(exam.random, 320), 260, "step 17");
}
