#include "common/problems.hpp"
#include "exercises/support/cases.hpp"
#include "tests/support/harness.hpp"

using namespace krylab;
using namespace krylab::testing;

TEST_CASE("a solver that ignores M is not paired with a preconditioner") {
  MethodRegistry registry = reference();
  registry.solvers["gcr"].takes_preconditioner = false;
  const System system = make_problem("disc:10");
  CHECK(contains(refusal([&] { solve(registry, system, {"gcr", "ssor"}); }), "no preconditioner"));
  CHECK(solve(registry, system, {"gcr", "ssor", "right"}).result.converged());
}

TEST_CASE("the indefinite case is symmetric and defeats CG but not CR") {
  Random random(1);
  const checks::Case made = checks::indefinite_case(random);
  const System system{"indefinite", made.A, made.b};
  CHECK(solve(reference(), system, {"cg"}).result.status == Status::not_positive_definite);
  CHECK(solve(reference(), system, {"cr"}).result.converged());
}

TEST_CASE("a message keeps its fields and refuses one that is cut short") {
  const CRSMatrix A = CRSMatrix::from_dense({{2, 0}, {-1, 3}});
  const Message sent = Message().set("A", A).set("x", Vector{1, -2}).set("name", "κ").set("n", 7);
  const std::string bytes = sent.encode();
  const Message received = Message::decode(bytes);
  CHECK(received.matrix("A") * received.vector("x") == Vector{2, -7});
  CHECK(received.string("name") == "κ");
  CHECK(received.count("n") == 7);
  CHECK_THROWS_AS(received.number("x"), MalformedMessage);
  CHECK_THROWS_AS(received.number("absent"), MalformedMessage);
  CHECK_THROWS_AS(Message::decode(bytes.substr(0, bytes.size() - 1)), MalformedMessage);
}
