#include "common/problems.hpp"
#include "exercises/support/cases.hpp"
#include "exercises/support/experiment.hpp"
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

TEST_CASE("every part of a figure comes through from an experiment") {
  const Series arrows{"a", {1}, {2}, Mark::arrows, "note", "cg", {3}, {4}, {5}, {6}};
  const Figure sent{"n",
                    "t",
                    {"x", true, 0.5},
                    {"y", false, {}, 7},
                    {arrows},
                    {1, 1, 0, 1, 2, 3, {9}, {"c", true, 1, 10}, true},
                    true,
                    {{"here", 1, 2}},
                    {{"bar", 1, 2, 3, "slow", "gcr"}},
                    {{"limit", 4}},
                    true};
  const Figure got = figure_from(Message::decode(to_message(sent).encode()));
  CHECK(to_message(got) == to_message(sent));
  CHECK((got.x.from == 0.5 && !got.x.to && got.y.to == 7 && got.raster.scale.to == 10));
  CHECK((got.raster.is_warm && got.is_sketch && got.series.at(0).like == "cg" &&
         got.series.at(0).dy.at(0) == 6));
  CHECK((got.annotations.at(0).text == "here" && got.bars.at(0).like == "gcr" &&
         got.landmarks.at(0).value == 4));
}
