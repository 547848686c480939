#pragma once

// All that a checks.cpp needs. Each expect_ function fails the check with a tutor's explanation,
// and leaves evidence for the diagnosis. The judge computes every residual itself.

#include "common/text.hpp"
#include "exercises/support/cases.hpp"
#include "exercises/support/exam.hpp"

namespace krylab::checks {

// Solvers. The Method names an entry of `solvers`. It is preconditioned by the case's M, or by the
// student's own preconditioner if it names one.

/// x₀ … x_steps agree with the solution's, each found by a run with that iteration limit. If they
/// do not, it also tells a slip from another method: see Exam::recognise. For a check on one option
/// of a method, `part` names the sheet's section on it.
void expect_iterates(Exam& exam, const Method& method, const Case& system, std::size_t steps,
                     const std::string& part = "");

/// The first iterates and their history agree on each of the `unusual_cases`.
void expect_iterates_on(Exam& exam, const Method& method, const Family& family);

/// When the monitor asks for a second run, that starts afresh. `part` is the step that sets up.
void expect_new_start(Exam& exam, const Method& method, Case system, const std::string& part);

/// x_steps agrees after hundreds of steps, which a hidden reset or cap does not survive. Use a
/// `chain_case`. `part` is the step that carries the method's memory.
void expect_long_run(Exam& exam, const Method& method, const Case& system, std::size_t steps,
                     const std::string& part);

/// The same for a method that amplifies rounding errors: it converges within `steps` on a chain of
/// `size` points, in one of two tries.
void expect_long_convergence(Exam& exam, const Method& method, std::size_t size, std::size_t steps,
                             const std::string& part);

/// It converges, truly, in the solution's number of iterations give or take 1 and `slack` of it.
void expect_convergence(Exam& exam, const Method& method, const Case& system, double slack = 0.05);

/// It stops at the first iterate that meets the rule, whatever the tolerance, the start and the
/// size and sign of b, and reports that iterate's number, status and history.
void expect_stopping(Exam& exam, const Method& method, const Case& system);

/// b = 0, an exact start, one unknown, and the identity matrix.
void expect_edge_cases(Exam& exam, const Method& method);

/// On a system that it cannot solve, it ends with this status and a finite x. `what` describes
/// the system. It must also solve a good one, so that giving up at once earns nothing.
void expect_status(Exam& exam, const Method& method, const Case& system, Status status,
                   const std::string& what);

/// On a system where a denominator becomes zero in mid-run, it reports a breakdown with a finite x,
/// or truly converges after a new start.
void expect_safe_breakdown(Exam& exam, const Method& method, const Case& system,
                           const std::string& what);

/// An iteration takes at most this many products with A or Aᵀ and applications of the case's M.
void expect_cost(Exam& exam, const Method& method, const Case& system, std::size_t products,
                 std::size_t applications);

/// A `classic_call` gives the iterates of the student's own `method`, and a truthful flag.
void expect_classic(Exam& exam, const std::string& call, const Method& method, const Case& system);

// Anything else.

/// Up to what a vector is determined.
enum class UpTo { rounding, positive_factor };

/// `actual` agrees with `expected`, or the feedback shows the first entry that does not. `name`
/// is the vector's symbol, and `context` a sentence on what was done.
void expect_close(Exam& exam, const std::string& context, const std::string& name, Vector actual,
                  const Vector& expected, UpTo up_to = UpTo::rounding);

/// The vector or matrix `name` in the student's reply agrees with the solution's.
void expect_vector(Exam& exam, const std::string& context, const Message& request,
                   const std::string& name);
void expect_matrix(Exam& exam, const std::string& context, const Message& request,
                   const std::string& name);

/// z = M⁻¹r agrees with the solution's: with z zero on entry, and again when z has been used.
void expect_preconditioner(Exam& exam, const Method& method, const Case& system,
                           UpTo up_to = UpTo::rounding);

/// The same for a request of an exercise's own, which has the fields `r`, `z` and `before` of a
/// `precondition` request. `system` gives r and before.
void expect_application(Exam& exam, Message request, const Case& system,
                        UpTo up_to = UpTo::rounding);

/// u·M⁻¹v = v·M⁻¹u, and u·M⁻¹u > 0.
void expect_symmetric_definite(Exam& exam, const Method& method, const Case& system);

/// The request throws std::invalid_argument. `what` describes the misuse. Returns the reply, which
/// for a BadPivot has `row` and `pivot`. Make a valid call too, or refusing everything would pass.
Message expect_refusal(Exam& exam, const Message& request, const std::string& what);

/// The request throws BadPivot, with this row and value.
void expect_bad_pivot_in(Exam& exam, const Message& request, const std::string& what,
                         std::size_t row, double pivot);

/// A method that divides by the diagonal refuses a zero there, stored or not, and one that relaxes
/// refuses an ω outside (0, 2). It does so before it changes x, and solves a good system.
void expect_refusals(Exam& exam, Method method);

/// "x₁₂".
std::string subscripted(const std::string& symbol, std::size_t index);

}  // namespace krylab::checks
