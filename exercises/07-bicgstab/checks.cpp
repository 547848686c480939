#include "exercises/support/checks.hpp"
#include "exercises/support/steady_case.hpp"

using namespace krylab;
using namespace krylab::checks;

namespace {

void expect_first_iterates(Exam& exam, const Method& method, bool is_preconditioned) {
  constexpr std::size_t steps = 4;
  const auto draw = [is_preconditioned](Random& random) {
    const Case plain = nonsymmetric_case(random);
    return is_preconditioned ? with_preconditioner(random, plain) : plain;
  };
  expect_iterates(exam, method, steady_case(exam, method, steps, draw), steps);
}

const Family any_matrix{.symmetry = Symmetry::nonsymmetric, .has_preconditioner = true};

/// On a matrix whose links are skew-symmetric, ρ changes its sign.
void expect_other_matrices(Exam& exam, const Method& method) {
  expect_iterates_on(exam, method, any_matrix);
  constexpr std::size_t steps = 4;
  const auto draw = [](Random& random) {
    Case skew = symmetric_case(random, 4, 4);
    for (std::size_t i = 0; i < skew.b.size(); ++i) {
      for (const auto [j, a_ij] : skew.A.upper(i)) skew.A.at(i, j) = -a_ij;
    }
    skew.kind = "a matrix with skew-symmetric links";
    return skew;
  };
  expect_iterates(exam, method, steady_case(exam, method, steps, draw), steps);
}

void expect_zero_rho_survived(Exam& exam, const Method& method) {
  expect_safe_breakdown(exam, method, dense_case({{1, 0, 1}, {1, 2, 0}, {0, 1, 3}}, {1, 0, 0}),
                        "A = [1 0 1; 1 2 0; 0 1 3] and b = (1, 0, 0), where the second ρ is zero");
}

}  // namespace

KRYLAB_CHECK("bicg", 2, "iterates with a preconditioner") {
  expect_first_iterates(exam, {"bicg"}, true);
}

KRYLAB_CHECK("bicg", 1.5, "iterates without one") {
  expect_first_iterates(exam, {"bicg"}, false);
}

KRYLAB_CHECK("bicg", 0.5, "work per iteration") {
  expect_cost(exam, {"bicg"}, with_preconditioner(exam.random, nonsymmetric_case(exam.random)), 2,
              2);
}

KRYLAB_CHECK("bicg", 0.5, "stopping") {
  expect_stopping(exam, {"bicg"}, with_preconditioner(exam.random, nonsymmetric_case(exam.random)));
}

KRYLAB_CHECK("bicg", 1, "easy systems and a breakdown") {
  expect_edge_cases(exam, {"bicg"});
  expect_status(exam, {"bicg"}, dense_case({{0, 1}, {1, 0}}, {1, 0}), Status::breakdown,
                "A = [0 1; 1 0] and b = (1, 0)");
}

KRYLAB_CHECK("bicg", 1, "a zero ρ in mid-run") {
  expect_zero_rho_survived(exam, {"bicg"});
}

KRYLAB_CHECK("bicg", 0.5, "other matrices and a long run") {
  expect_other_matrices(exam, {"bicg"});
  expect_new_start(exam, {"bicg"}, nonsymmetric_case(exam.random), "step 1");
  expect_long_run(exam, {"bicg"}, chain_case(exam.random, 320, -1.0005, 2, -0.9995), 260, "step 4");
}

KRYLAB_CHECK("bicgstab", 2.5, "iterates with a preconditioner") {
  expect_first_iterates(exam, {"bicgstab"}, true);
}

KRYLAB_CHECK("bicgstab", 2.5, "iterates without one") {
  expect_first_iterates(exam, {"bicgstab"}, false);
}

KRYLAB_CHECK("bicgstab", 1, "work per iteration") {
  expect_cost(exam, {"bicgstab"}, with_preconditioner(exam.random, nonsymmetric_case(exam.random)),
              2, 2);
}

KRYLAB_CHECK("bicgstab", 1, "stopping") {
  expect_stopping(exam, {"bicgstab"},
                  with_preconditioner(exam.random, nonsymmetric_case(exam.random)));
}

KRYLAB_CHECK("bicgstab", 2, "easy systems and a breakdown") {
  expect_edge_cases(exam, {"bicgstab"});
  expect_status(exam, {"bicgstab"}, dense_case({{0, 1}, {1, 0}}, {1, 0}), Status::breakdown,
                "A = [0 1; 1 0] and b = (1, 0)");
}

KRYLAB_CHECK("bicgstab", 1, "a zero ρ or ω in mid-run") {
  expect_zero_rho_survived(exam, {"bicgstab"});
  expect_safe_breakdown(exam, {"bicgstab"}, dense_case({{1, 1}, {1, 0}}, {1, 0}),
                        "A = [1 1; 1 0] and b = (1, 0), where ω is zero");
  expect_safe_breakdown(exam, {"bicgstab"}, dense_case({{1, 1}, {0, 0}}, {1, 1}),
                        "A = [1 1; 0 0] and b = (1, 1), where t is zero");
}

KRYLAB_CHECK("bicgstab", 0.5, "other matrices") {
  expect_other_matrices(exam, {"bicgstab"});
  expect_new_start(exam, {"bicgstab"}, nonsymmetric_case(exam.random), "step 8");
}

KRYLAB_CHECK("bicgstab", 0.5, "a run of 300 steps") {
  expect_long_convergence(exam, {"bicgstab"}, 300, 420, "step 15");
}
