#include <cmath>
#include <iomanip>

#include "exercises/support/compare.hpp"

namespace krylab::checks {
namespace {

bool differs(double actual, double expected, double scale) {
  return !(std::abs(actual - expected) <= agreement * scale);
}

std::string observed_and_expected(double actual, double expected) {
  const bool close = std::abs(actual - expected) < 1e-4 * std::abs(expected);
  const int digits = close ? 12 : 6;
  const std::string seen = std::isnan(actual) ? "NaN" : text(std::setprecision(digits), actual);
  return text(seen, " and should be ", std::setprecision(digits), expected);
}

void note_wrong(Exam& exam, const Vector& actual, const Vector& expected) {
  if (is_single_precision(deviation(actual, expected))) return exam.evidence("single precision");
  exam.evidence(actual);
}

Vector values_of(const CRSMatrix& A) {
  return Vector(std::vector<double>(A.values().begin(), A.values().end()));
}

}  // namespace

std::string subscripted(const std::string& symbol, std::size_t index) {
  std::string name = symbol;
  for (const char digit : std::to_string(index)) {
    name += "\xE2\x82";
    name += static_cast<char>(0x80 + digit - '0');
  }
  return name;
}

double deviation(const Vector& actual, const Vector& expected) {
  const double largest = max_norm(actual - expected);
  if (!std::isfinite(largest)) return INFINITY;
  return max_norm(expected) > 0 ? largest / max_norm(expected) : largest;
}

void note_first_wrong(Exam& exam, const Vector& actual, const Vector& expected) {
  const double scale = max_norm(expected);
  for (std::size_t i = 0; i < expected.size(); ++i) {
    if (differs(actual[i], expected[i], scale))
      return exam.note_wrong_number(actual[i], expected[i]);
  }
}

std::string wrong_entries(const Vector& actual, const Vector& expected) {
  const double scale = max_norm(expected);
  std::vector<std::size_t> wrong;
  for (std::size_t i = 0; i < expected.size(); ++i) {
    if (differs(actual[i], expected[i], scale)) wrong.push_back(i);
  }
  if (wrong.empty()) return "";
  const std::size_t n = expected.size();
  const std::size_t first = wrong.front();
  const std::string values = observed_and_expected(actual[first], expected[first]);
  if (wrong.size() == 1)
    return text(n > 1 ? "Only entry " : "Entry ", first, " is wrong: it is ", values, ".");
  if (wrong.size() == n) return text("All ", n, " entries are wrong: entry 0 is ", values, ".");
  return text(wrong.size(), " of the ", n, " entries are wrong, from entry ", first, " to ",
              wrong.back(), ": entry ", first, " is ", values, ".");
}

void expect_close(Exam& exam, const std::string& context, const std::string& name, Vector actual,
                  const Vector& expected, UpTo up_to) {
  if (actual.size() != expected.size()) {
    exam.fail(text(context, '\n', name, " has ", actual.size(), " entries, and should have ",
                   expected.size(), "."));
  }
  const Vector as_given = actual;
  const bool rescale = up_to == UpTo::positive_factor && norm(actual) > 0 && is_finite(actual);
  if (rescale) actual *= norm(expected) / norm(actual);
  const double error = deviation(actual, expected);
  if (error <= agreement) return;
  note_wrong(exam, actual, expected);
  note_first_wrong(exam, as_given, expected);
  const std::string verdict = std::isinf(error) ? " is not finite"
                                                : text(" is off by ", roughly(error),
                                                       rescale ? ", even after scaling" : "");
  exam.fail(text(context, ' ', name, verdict, ".\n", wrong_entries(as_given, expected)));
}

void expect_vector(Exam& exam, const std::string& context, const Message& request,
                   const std::string& name) {
  const FocusScope focus(exam, {text(name, " from ", request.string("call")), request});
  const Vector expected = exam.reference_reply(request).vector(name);
  expect_close(exam, context, name, exam.call(request).vector(name), expected);
}

void expect_matrix(Exam& exam, const std::string& context, const Message& request,
                   const std::string& name) {
  const FocusScope focus(exam, {text(name, " from ", request.string("call")), request});
  const CRSMatrix expected = exam.reference_reply(request).matrix(name);
  const CRSMatrix actual = exam.call(request).matrix(name);
  if (actual.rows() != expected.rows() || actual.cols() != expected.cols()) {
    exam.fail(text(context, ' ', name, " is ", actual.rows(), "×", actual.cols(),
                   ", and should be ", expected.rows(), "×", expected.cols(), "."));
  }
  // Compare on the union of the patterns, so that a stored zero makes no difference.
  std::vector<Triplet> seen;
  std::vector<Triplet> wanted;
  for (const CRSMatrix* pattern : {&expected, &actual}) {
    for (std::size_t i = 0; i < expected.rows(); ++i) {
      for (const auto [j, a] : pattern->row(i)) {
        if (pattern == &actual && (a == 0 || expected.contains(i, j))) continue;
        seen.push_back({i, j, actual(i, j)});
        wanted.push_back({i, j, expected(i, j)});
      }
    }
  }
  const CRSMatrix left(expected.rows(), expected.cols(), seen);
  const CRSMatrix right(expected.rows(), expected.cols(), wanted);
  const double scale = max_norm(values_of(right));
  for (std::size_t i = 0; i < right.rows(); ++i) {
    for (const auto [j, a] : right.row(i)) {
      if (!differs(left(i, j), a, scale)) continue;
      note_wrong(exam, values_of(left), values_of(right));
      exam.note_wrong_number(left(i, j), a);
      exam.fail(text(context, "\nRow by row, the first wrong entry of ", name, " is (", i, ", ", j,
                     "): it is ", observed_and_expected(left(i, j), a), "."));
    }
  }
}

void expect_preconditioner(Exam& exam, const Method& method, const Case& system, UpTo up_to) {
  expect_application(exam, precondition_request(method, system, system.b), system, up_to);
}

void expect_application(Exam& exam, Message request, const Case& system, UpTo up_to) {
  const std::size_t n = system.b.size();
  request.set("r", system.b).set("z", Vector(n));
  const FocusScope focus(exam, {"z = M⁻¹r" + on_kind_of(system), request});
  const Vector expected = exam.reference_reply(request).vector("z");
  const Vector first = exam.vector(exam.call(request), "z", n);
  expect_close(exam, heading_for(system) + "With z = 0 on entry,", "z", first, expected, up_to);
  exam.set_focus({"a second application into the same z", request.set("before", system.x)});
  const Vector again = exam.vector(exam.call(request), "z", n);
  if (deviation(again, first) <= agreement) return;
  exam.evidence("depends on the previous call");
  exam.fail(
      "The first application is right. A second one, into the same z, is not: the result depends "
      "on what z held on entry, or on the call before.");
}

void expect_symmetric_definite(Exam& exam, const Method& method, const Case& system) {
  const std::size_t n = system.b.size();
  const FocusScope focus(exam, {"that M is symmetric and positive definite"});
  const Vector u = random_vector(exam.random, n);
  const Vector v = random_vector(exam.random, n);
  const Vector from_u = exam.vector(exam.call(precondition_request(method, system, u)), "z", n);
  const Vector from_v = exam.vector(exam.call(precondition_request(method, system, v)), "z", n);
  if (!(dot(u, from_u) > 0 && dot(v, from_v) > 0)) {
    exam.fail("For a random u, u·M⁻¹u is not positive. CG needs a positive definite M.");
  }
  if (!is_finite(from_v) || differs(dot(u, from_v), dot(v, from_u), norm(u) * norm(from_v))) {
    exam.fail(text("For random u and v, u·M⁻¹v is ", dot(u, from_v), " but v·M⁻¹u is ",
                   dot(v, from_u), ". CG needs a symmetric M."));
  }
}

}  // namespace krylab::checks
