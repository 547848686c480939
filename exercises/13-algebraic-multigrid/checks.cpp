#include "exercises/support/aggregation.hpp"

using namespace krylab;
using namespace krylab::checks;

namespace {

const Family any_matrix{Symmetry::nonsymmetric};

CRSMatrix irregular_matrix(Exam& exam, std::size_t size) {
  return irregular_case(exam.random, Symmetry::nonsymmetric, size).A;
}

/// S for the sheet's line of nine unknowns.
CRSMatrix links_of_the_line(Exam& exam) {
  return random_links(exam.random, chain_case(exam.random, 9, -0.35, 1, -0.35).A, 1);
}

Message grid_levels(Exam& exam, const std::vector<std::size_t>& sizes, std::size_t direct_size) {
  return levels_request(exam.random, nonsymmetric_case(exam.random, 6, 5).A, sizes, direct_size);
}

}  // namespace

KRYLAB_CHECK("strength", 1, "strong and weak links on a grid") {
  expect_strong_links(exam, "A is symmetric, on a grid of 7×6 points.",
                      with_weak_links(exam.random, symmetric_case(exam.random, 7, 6).A), 0.5);
}

KRYLAB_CHECK("strength", 1, "entries of any sign and scale") {
  expect_strong_links(exam, "A is nonsymmetric, and some entries off its diagonal are positive.",
                      with_weak_links(exam.random, irregular_matrix(exam, 40)), 0.7);
  for (const CaseMaker& draw : unusual_cases(any_matrix)) {
    const Case system = draw(exam.random);
    expect_strong_links(exam, "A is " + system.kind + ".", with_weak_links(exam.random, system.A),
                        0.25);
  }
}

KRYLAB_CHECK("strength", 0.5, "borderline links and diagonals") {
  const double a = exam.random.uniform(1, 2);
  expect_strong_links(exam, "A huge diagonal entry holds unknown 1 fixed.",
                      CRSMatrix::from_dense({{4, -a, -1}, {-a, 1e6, -1}, {-1, -1, 3}}), 0.25);
  expect_strong_links(exam, "w₀₂ is exactly θ·m₀, and w₁₀ is exactly 0.01.",
                      CRSMatrix::from_dense({{8, -3.2, -0.8}, {-0.01, 1, 0}, {-a, 0, 2}}), 0.25);
  expect_refusal(exam, strength_request(CRSMatrix::from_dense({{2, -1}, {0, 0}}), 0.25),
                 "a matrix without a last diagonal entry");
  expect_refusal(exam, strength_request(CRSMatrix(2, 2, {{0, 0, 0}, {0, 1, 1}, {1, 1, 2}}), 0.25),
                 "a stored zero on the diagonal");
}

KRYLAB_CHECK("aggregates", 1.5, "seeds where all links go both ways") {
  expect_seeds(exam, "On the sheet's line of nine unknowns:", links_of_the_line(exam));
  expect_seeds(exam, "On a grid of 7×6 points:",
               random_links(exam.random, symmetric_case(exam.random, 7, 6).A, 1));
}

KRYLAB_CHECK("aggregates", 1, "seeds where some links go one way") {
  expect_seeds(exam, "On an irregular pattern, where some unknowns have no partner:",
               random_links(exam.random, irregular_case(exam.random, Symmetry::symmetric).A, 0.7));
  expect_seeds(exam, "Without any link:", CRSMatrix(3, 3, {}));
}

KRYLAB_CHECK("aggregates", 2, "a round of growth") {
  expect_growth(exam, "On the sheet's line of nine unknowns:", links_of_the_line(exam),
                Message().set("of", Vector{0, 0, 1, 1, 1, 2, 2, 2, -1}).set("count", 3));
  const CRSMatrix S = random_links(exam.random, irregular_matrix(exam, 120), 0.9);
  expect_growth(exam, "On an irregular pattern, with half of the unknowns free:", S,
                random_aggregates(exam.random, 120, 0.6));
}

KRYLAB_CHECK("aggregates", 0.5, "growth along equal links") {
  const Vector of{-1, 1, -1, 0, -1, -1, -1, 2, -1};
  expect_growth(exam, "On a line with equal weights, where only 1, 3 and 7 are in aggregates:",
                links_of_the_line(exam), Message().set("of", of).set("count", 3));
}

KRYLAB_CHECK("prolongation", 1, "the tentative prolongation") {
  expect_matrix(exam, "With every unknown in an aggregate:", tentative_request(exam.random, 14, 0),
                "T");
  expect_matrix(exam, "With some unknowns free:", tentative_request(exam.random, 40, 0.5), "T");
  Message all_free = request("tentative_prolongation").set("of", Vector(3, -1)).set("count", 0);
  expect_matrix(exam, "With all unknowns free:", all_free, "T");
}

KRYLAB_CHECK("prolongation", 1.5, "smoothing where all links are strong") {
  expect_smoothed(exam, "A is nonsymmetric, on a grid of 5×4 points, and ω is 0.8.",
                  nonsymmetric_case(exam.random, 5, 4).A, 1, 0.8);
}

KRYLAB_CHECK("prolongation", 1.5, "smoothing where some links are weak") {
  expect_smoothed(exam, "A has an irregular pattern and entries of both signs, and ω is 0.5.",
                  irregular_matrix(exam, 40), 0.6, 0.5);
}

KRYLAB_CHECK("prolongation", 0.5, "smoothing with other matrices") {
  for (const CaseMaker& draw : unusual_cases(any_matrix)) {
    const Case system = draw(exam.random);
    expect_smoothed(exam, "On " + system.kind + ":", system.A, 0.7, 2.0 / 3);
  }
}

KRYLAB_CHECK("levels", 1, "the coarse matrices") {
  expect_levels(exam,
                "A is nonsymmetric. The P's lead from 30 unknowns to 12, 5 and 2, and "
                "direct_size is 7.",
                grid_levels(exam, {12, 5, 2}, 7));
}

KRYLAB_CHECK("levels", 0.5, "where the levels end") {
  expect_levels(exam, "The second level has exactly direct_size unknowns.",
                grid_levels(exam, {12, 5}, 12));
  expect_levels(exam, "A itself is small enough.", grid_levels(exam, {12}, 40));
  expect_levels(exam, "The second level is too large to be solved, and its P has no columns.",
                grid_levels(exam, {12}, 7));
}

KRYLAB_CHECK("w-cycle", 1, "two levels") {
  Message call = cycle_request(exam, grid_levels(exam, {10}, 10), 1, 1);
  expect_vector(exam, "With one sweep each way and one visit, from z = 0,", call, "z");
  expect_vector(exam, "From z = 0 the cycle is right. From another start,",
                call.set("z", random_vector(exam.random, 30)), "z");
}

KRYLAB_CHECK("w-cycle", 1.5, "many levels, sweeps and visits") {
  const Message levels = grid_levels(exam, {15, 8, 3}, 4);
  expect_vector(exam, "On four levels, with two sweeps each way and one visit,",
                cycle_request(exam, levels, 2, 1), "z");
  Message call = cycle_request(exam, levels, 1, 2);
  expect_vector(exam, "On four levels, with one sweep each way and two visits,", call, "z");
  expect_vector(exam, "The first cycle is right. After an earlier one for another r,",
                call.set("before", random_vector(exam.random, 30)), "z");
}

KRYLAB_CHECK("w-cycle", 0.5, "a last level that is too large to be solved") {
  expect_vector(exam, "On two levels, of which the last has more than direct_size unknowns,",
                cycle_request(exam, grid_levels(exam, {12}, 7), 1, 2), "z");
}

// Counted for one and for two sweeps, so that what your sweep of exercise 1 allocates drops out.
KRYLAB_CHECK("w-cycle", 0.5, "no allocation") {
  const Message call = cycle_request(exam, grid_levels(exam, {12, 5}, 7), 1, 1);
  expect_vector(exam, "On three levels,", call, "z");
  const FocusScope focus(exam, {"that the cycle allocates nothing", call, Focus::Aspect::cost,
                                "section \"The W-cycle\"", "allocations"});
  const double count = 2 * exam.call(call).number("allocations") -
                       exam.call(Message(call).set("sweeps", 2)).number("allocations");
  if (count <= 0) return;
  exam.evidence("allocates");
  exam.fail(text("The cycle makes ", count, " new vectors or other allocations. The header ",
                 "promises none, and scratch_ has the vectors that it needs."));
}
