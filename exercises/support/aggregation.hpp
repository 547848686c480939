#pragma once

// For checks on algebraic multigrid. Each piece gets inputs that the check has drawn or that the
// solution has made, so that a mistake in one piece costs no points in another.

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "exercises/support/compare.hpp"

namespace krylab::checks {

/// A with about a third of its links much weaker, in both directions alike.
inline CRSMatrix with_weak_links(Random& random, CRSMatrix A) {
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto entry : A.upper(i)) {
      const std::size_t j = entry.column;
      const double factor = random.uniform() < 0.35 ? random.uniform(0.02, 0.4) : 1;
      A.at(i, j) *= factor;
      if (A.contains(j, i)) A.at(j, i) *= factor;
    }
  }
  return A;
}

/// An S for A that goes by chance: it has each link of positive weight with this probability.
inline CRSMatrix random_links(Random& random, const CRSMatrix& A, double probability) {
  std::vector<Triplet> links;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto [j, a] : A.row(i)) {
      const double weight = -a / A(i, i);
      if (weight > 0 && random.uniform() < probability) links.push_back({i, j, weight});
    }
  }
  return {A.rows(), A.cols(), links};
}

/// The fields `of` and `count`: n unknowns in scattered aggregates, of which none is empty. About
/// the share `free` of the unknowns is in none.
inline Message random_aggregates(Random& random, std::size_t n, double free) {
  const std::size_t count = (n + 4) / 5;
  Vector of(n);
  for (double& c : of) c = random.uniform() < free ? -1 : std::floor(random.uniform(0, count));
  for (std::size_t c = 0; c < count; ++c) of[std::min(5 * c + 2, n - 1)] = count - 1 - c;
  return Message().set("of", of).set("count", count);
}

inline Message strength_request(const CRSMatrix& A, double theta) {
  return request("strong_links").set("A", A).set("theta", theta);
}

inline void expect_strong_links(Exam& exam, const std::string& context, const CRSMatrix& A,
                                double theta) {
  const Message call = strength_request(A, theta);
  expect_matrix(exam, text(context, " θ is ", theta, "."), call, "S");
  const FocusScope focus(exam, {"that S stores only the strong links", call});
  const CRSMatrix S = exam.call(call).matrix("S");
  if (std::all_of(S.values().begin(), S.values().end(), [](double w) { return w > 1e-9; })) return;
  exam.evidence("stores zeros");
  exam.fail(context + "\nS also stores links whose weight is zero, or nearly. Later steps ask " +
            "which positions S stores, and would take those for strong.");
}

/// "free" or "in aggregate 3".
inline std::string membership(double c) {
  return c < 0 ? "free" : text("in aggregate ", c);
}

/// The aggregates in the reply are the solution's. `call` has the links S. Whole numbers leave a
/// finding no value to follow, so it is told the `step` that stores them.
inline void expect_aggregates(Exam& exam, const std::string& context, const Message& call,
                              const char* step) {
  const FocusScope focus(
      exam, {"the aggregates from " + call.string("call"), call, Focus::Aspect::values, step});
  const CRSMatrix S = call.matrix("S");
  const Message expected = exam.reference_reply(call);
  const Message actual = exam.call(call);
  const Vector right = expected.vector("of");
  const Vector of = exam.vector(actual, "of", right.size());
  const std::size_t i = std::mismatch(of.begin(), of.end(), right.begin()).first - of.begin();
  if (i < of.size()) {
    Strings links;
    for (const auto [j, w] : S.row(i)) {
      links.push_back(text(j, " (", roughly(w), S.contains(j, i) ? ")" : ", one way)"));
    }
    exam.evidence(of);
    exam.note_wrong_number(of[i], right[i]);
    exam.fail(text(context, "\nThe first wrong unknown is ", i, ": it is ", membership(of[i]),
                   ", and should be ", membership(right[i]), ".\nIt depends strongly on ",
                   links.empty() ? "no other" : join(links, ", "), "."));
  }
  if (actual.number("count") == expected.number("count")) return;
  exam.evidence(actual.number("count") - expected.number("count"), 0);
  exam.fail(text(context, "\nEach unknown is in the right aggregate, but count is ",
                 actual.number("count"), " and should be ", expected.number("count"), "."));
}

inline void expect_seeds(Exam& exam, const std::string& context, const CRSMatrix& S) {
  expect_aggregates(exam, context, request("seed_aggregates").set("S", S), "step 4");
}

inline void expect_growth(Exam& exam, const std::string& context, const CRSMatrix& S,
                          Message before) {
  expect_aggregates(exam, context, before.set("call", "grow_aggregates").set("S", S), "step 6");
}

/// The request for T, with random aggregates.
inline Message tentative_request(Random& random, std::size_t n, double free) {
  return random_aggregates(random, n, free).set("call", "tentative_prolongation");
}

/// P for a random S, which has the given share of A's links, and for the solution's T.
inline void expect_smoothed(Exam& exam, const std::string& context, const CRSMatrix& A,
                            double share, double omega) {
  Message call = exam.reference_reply(tentative_request(exam.random, A.rows(), 0.1));
  call.set("call", "smoothed_prolongation").set("A", A).set("omega", omega);
  expect_matrix(exam, context, call.set("S", random_links(exam.random, A, share)), "P");
}

/// The request for A's levels. It brings a random P for each of the next levels' `sizes`, and
/// after those P has no columns.
inline Message levels_request(Random& random, const CRSMatrix& A,
                              const std::vector<std::size_t>& sizes, std::size_t direct_size) {
  Message call = request("galerkin_levels").set("A", A).set("direct_size", direct_size);
  std::size_t n = A.rows();
  for (const std::size_t m : sizes) {
    std::vector<Triplet> entries;
    for (std::size_t i = 0; i < n; ++i) {
      entries.push_back({i, i * m / n, random.uniform(0.6, 1)});
      entries.push_back({i, (i * m / n + 1) % m, random.uniform(-0.2, 0.3)});
    }
    call.set(text("P for ", n), CRSMatrix(n, m, entries));
    n = m;
  }
  return call;
}

/// "30×12".
inline std::string shape_of(const CRSMatrix& matrix) {
  return text(matrix.rows(), "×", matrix.cols());
}

/// "A 30×30, P 30×12, A 12×12", for a reply with levels.
inline std::string shapes_in(const Message& reply) {
  Strings shapes;
  for (std::size_t l = 0; l < reply.count("levels"); ++l) {
    if (l > 0) shapes.push_back("P " + shape_of(reply.matrix(text("P of level ", l - 1))));
    shapes.push_back("A " + shape_of(reply.matrix(text("A of level ", l))));
  }
  return shapes.empty() ? "nothing" : join(shapes, ", ");
}

inline void expect_levels(Exam& exam, const std::string& context, const Message& call) {
  const FocusScope focus(exam, {"the levels from galerkin_levels", call});
  const Message expected = exam.reference_reply(call);
  const Message actual = exam.call(call);
  if (shapes_in(actual) != shapes_in(expected)) {
    exam.evidence(shapes_in(actual));
    exam.fail(text(context, "\nYour levels hold ", shapes_in(actual), ".\nThey should hold ",
                   shapes_in(expected), "."));
  }
  for (std::size_t l = 0; l < expected.count("levels"); ++l) {
    expect_matrix(exam, context, call, text("A of level ", l));
    if (l > 0) expect_matrix(exam, context, call, text("P of level ", l - 1));
  }
  if (actual.number("calls") == expected.number("calls")) return;
  exam.fail(text(context, "\nThe levels are right, but `prolongation` is costly. You call it ",
                 actual.number("calls"), " times, and should call it ", expected.number("calls"),
                 " times."));
}

/// The request for a cycle from z = 0 on the solution's reply to a `levels_request`.
inline Message cycle_request(Exam& exam, const Message& levels, std::size_t sweeps,
                             std::size_t visits) {
  const std::size_t n = levels.matrix("A").rows();
  return exam.reference_reply(levels)
      .set("call", "amg_cycle")
      .set("direct_size", levels.count("direct_size"))
      .set("sweeps", sweeps)
      .set("visits", visits)
      .set("r", random_vector(exam.random, n))
      .set("z", Vector(n));
}

}  // namespace krylab::checks
