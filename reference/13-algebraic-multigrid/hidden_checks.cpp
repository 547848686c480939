#include "exercises/support/aggregation.hpp"

using namespace krylab;
using namespace krylab::checks;

namespace {

/// So many unknowns that a loop over all pairs of them runs out of time.
constexpr std::size_t many = 12'000;

CRSMatrix long_line(Exam& exam) {
  return with_weak_links(exam.random, chain_case(exam.random, many).A);
}

/// Every unknown is linked to every other, with entries of both signs and a diagonal that does not
/// outweigh them.
CRSMatrix full_matrix(Exam& exam, std::size_t n) {
  std::vector<Triplet> entries;
  for (std::size_t k = 0; k < n * n; ++k) {
    const bool is_diagonal = k / n == k % n;
    entries.push_back(
        {k / n, k % n, is_diagonal ? exam.random.uniform(0.5, 1) : exam.random.uniform(-2, 1.5)});
  }
  return {n, n, entries};
}

}  // namespace

KRYLAB_HIDDEN_CHECK("strength", 0.5, "full, tiny and long matrices") {
  expect_strong_links(exam, "A is full.", full_matrix(exam, 20), exam.random.uniform(0.1, 0.9));
  expect_strong_links(exam, "A is 1×1.", full_matrix(exam, 1), 0.25);
  expect_strong_links(exam, "A is a long line.", long_line(exam), 0.25);
}

KRYLAB_HIDDEN_CHECK("aggregates", 0.5, "seeds on full and long patterns") {
  for (const double share : {0.4, 1.0}) {
    expect_seeds(exam,
                 "On a full matrix:", random_links(exam.random, full_matrix(exam, 50), share));
  }
  expect_seeds(exam, "On a long line:", random_links(exam.random, long_line(exam), 0.8));
}

KRYLAB_HIDDEN_CHECK("aggregates", 0.5, "growth on full and long patterns") {
  for (const CRSMatrix& A : {full_matrix(exam, 30), long_line(exam)}) {
    const CRSMatrix S = random_links(exam.random, A, 0.8);
    expect_growth(exam, "With most unknowns free:", S,
                  random_aggregates(exam.random, A.rows(), 0.7));
  }
}

KRYLAB_HIDDEN_CHECK("prolongation", 0.5, "full, tiny and long matrices") {
  expect_smoothed(exam, "A is full.", full_matrix(exam, 20), 0.5, exam.random.uniform(0.1, 1));
  expect_smoothed(exam, "A is 1×1.", full_matrix(exam, 1), 1, 0.5);
  expect_matrix(exam, "For many unknowns:", tentative_request(exam.random, many, 0.1), "T");
  expect_smoothed(exam, "A is a long line.", long_line(exam), 0.8, 2.0 / 3);
}

KRYLAB_HIDDEN_CHECK("levels", 0.5, "many levels, and only one") {
  const CRSMatrix A = irregular_case(exam.random, Symmetry::nonsymmetric, 70).A;
  expect_levels(exam, "Down to one unknown:",
                levels_request(exam.random, A, {50, 40, 30, 24, 18, 12, 9, 6, 4, 3, 2, 1}, 1));
  expect_levels(exam, "Where nothing coarsens:", levels_request(exam.random, A, {}, 5));
}

KRYLAB_HIDDEN_CHECK("w-cycle", 0.5, "other matrices and settings") {
  for (const CaseMaker& draw : unusual_cases({Symmetry::symmetric, true})) {
    const Case system = draw(exam.random);
    for (const std::size_t direct_size : {1, 3, 100}) {
      const Message levels = levels_request(exam.random, system.A, {9, 6, 3}, direct_size);
      Message call = cycle_request(exam, levels, direct_size == 1 ? 3 : 1, 3);
      expect_vector(exam, "On " + system.kind + ",",
                    call.set("z", system.x).set("before", system.b), "z");
    }
  }
  const Message indefinite = levels_request(exam.random, indefinite_case(exam.random).A, {}, 3);
  expect_vector(exam, "With a diagonal of both signs,", cycle_request(exam, indefinite, 2, 2), "z");
}
