#include "common/problems.hpp"
#include "exercises/support/checks.hpp"

using namespace krylab;
using namespace krylab::checks;

KRYLAB_HIDDEN_CHECK("starts", 0.5, "other sites and seeds") {
  const auto at = [&] { return exam.random.uniform(0, 10); };
  Message call = request("source_start").set("grid", to_message(Grid{10, 10, 6, 11}));
  call.set("pumps", Vector{at(), at(), -3, 5, 5, -7, 5, 5, 2});
  call.set("rivers", Vector{0, at(), 10, at(), 0.5, at(), 0, at(), 10, 0.25});
  expect_vector(exam, "With two pumps at one node and two rivers that cross,", call, "x");
  call = request("random_start").set("n", 2000).set("m", at() + 1).set("distribution", 2);
  expect_vector(exam, "For a long vector,", call.set("seed", exam.random.next() % 1000), "x");
}

KRYLAB_HIDDEN_CHECK("two-grid", 1, "other factors and shapes") {
  const std::string seed = text(':', exam.random.next() % 1000);
  for (const char* problem : {"lognormal:17x8", "lognormal:1x9"}) {
    for (const double factor : {1.0, 1.7, 20.0}) {
      expect_vector(exam, text("On ", problem, " with the factor ", factor, ","),
                    request("two_grid_start").set("problem", problem + seed).set("factor", factor),
                    "x");
    }
  }
}

KRYLAB_HIDDEN_CHECK("transfer", 0.5, "longer lines") {
  const std::size_t first = 9 + exam.random.next() % 50;
  for (const std::size_t n : {first, first + 1}) {
    expect_matrix(exam, text("For n = ", n, ":"), request("line_interpolation").set("n", n), "P");
  }
}

KRYLAB_HIDDEN_CHECK("v-cycle", 1, "other lattices") {
  for (const std::string problem : {"disc:16", "poisson:6x5x7", "lognormal:40x3", "poisson:2x2"}) {
    const std::size_t n = make_problem(problem).b.size();
    Message call =
        request("v_cycle").set("problem", problem).set("sweeps", 3).set("direct_size", 5);
    call.set("before", random_vector(exam.random, n));
    expect_vector(exam, "On " + problem + ",", call.set("r", random_vector(exam.random, n)), "z");
    const FocusScope focus(exam, {"that apply allocates nothing", call, Focus::Aspect::cost,
                                  "section \"The V-cycle\"", "allocations"});
    REQUIRE(exam.call(call).number("allocations") == 0);
  }
}
