#include "exercises/support/exam.hpp"

#include <cmath>

#include "common/text.hpp"

namespace krylab::checks {
namespace {

Message question(const std::string& kind) {
  return Message().set("kind", kind);
}

}  // namespace

Message Exam::attempt(const Message& request) {
  const Message answer =
      consult(question("call").set("request", Message(request).set("cpu_seconds", cpu_seconds)));
  if (answer.has("failure")) {
    if (!answer.string("symptom").empty()) evidence(answer.string("symptom"));
    fail(answer.string("failure"));
  }
  Message reply = answer.nested("reply");
  if (!reply.has("thrown")) return reply;
  if (reply.string("thrown") == "not_implemented") {
    consult(question("not_implemented"));
    fail(reply.string("what") + ".");
  }
  if (reply.string("thrown") == "other") fail("Your code threw: " + reply.string("what"));
  return reply;
}

Message Exam::call(const Message& request) {
  Message reply = attempt(request);
  if (!reply.has("thrown")) return reply;
  if (reply.has("row")) {
    evidence("refuses a good pivot");
    evidence(reply.number("row"), 0.5);
    evidence(reply.number("pivot"), 1e-7 * std::abs(reply.number("pivot")));
  }
  const bool is_unsized = reply.has("size") && reply.number("size") == 0;
  fail("The input is valid, but your code threw: " + reply.string("what") +
       (is_unsized ? "\nGive each vector its size when you declare it, as in Vector z(b.size())."
                   : ""));
}

Message Exam::reference_reply(const Message& request) {
  const Message answer = consult(question("solution")
                                     .set("key", text(check_, '#', solutions_asked_++))
                                     .set("request", request));
  if (!answer.has("reply")) {
    fail("This check has no recorded answer. If you changed checks.cpp, restore it.");
  }
  return answer.nested("reply");
}

std::optional<Message> Exam::reference_reply_if_recorded(const Message& request) {
  const Message answer = consult(question("solution")
                                     .set("key", text(check_, "#extra", extras_asked_++))
                                     .set("request", request));
  return answer.has("reply") ? std::optional(answer.nested("reply")) : std::nullopt;
}

Vector Exam::vector(const Message& reply, const std::string& name, std::size_t size) {
  Vector values = reply.vector(name);
  if (values.size() != size) {
    fail(text(name, " came back with ", values.size(), " entries, and should have ", size, "."));
  }
  return values;
}

void Exam::set_focus(Focus focus) {
  focus_ = std::move(focus);
  consult(question("focus").set("focus", to_message(focus_)));
}

void Exam::note_wrong_number(double actual, double expected) {
  focus_.wrong_and_right = {actual, expected};
  set_focus(focus_);
}

void Exam::recognise(const std::string& solver, bool is_recognised) {
  consult(question("recognition").set("solver", solver).set("is_recognised", is_recognised));
}

void Exam::evidence(const Vector& values) {
  rough_evidence(values);
  is_exact_ = specific_;
}

void Exam::rough_evidence(const Vector& values) {
  if (!is_finite(values)) return evidence("not finite");
  // A few fixed random projections tell vectors apart as well as all their entries would.
  Random weights(1);
  for (int projection = 0; projection < 4; ++projection) {
    double sum = 0;
    for (const double value : values) sum += weights.uniform(-1, 1) * value;
    evidence(sum, 1e-8 * norm(values));
  }
  specific_ = specific_ || max_norm(values) > 0;
}

void Exam::evidence(double value, double tolerance) {
  if (!std::isfinite(value)) return evidence("not finite");
  values_.push_back(value);
  tolerances_.push_back(tolerance);
}

void Exam::evidence(const std::string& symptom) {
  symptoms_ += symptom + ';';
}

Message Exam::evidence() const {
  Message all;
  all.set("values", Vector(values_)).set("tolerances", Vector(tolerances_));
  return all.set("symptoms", symptoms_).set("specific", specific_).set("exact", is_exact_);
}

void Exam::fail(const std::string& feedback) {
  FAIL(feedback);
  std::abort();  // FAIL throws
}

void run_check(const CheckInfo& info, void (*body)(Exam&)) {
  Message begin = question("begin");
  begin.set("task", std::string(info.task)).set("name", std::string(info.name));
  const Message order = consult(begin.set("points", info.points).set("hidden", info.hidden));
  if (!order.has("seed")) return;
  Exam exam(text(info.task, ": ", info.name), order.string("seed"));
  try {
    try {
      body(exam);
    } catch (const MalformedMessage& error) {
      exam.fail(text("What your code returned is unusable: ", error.what(), "."));
    }
  } catch (...) {
    consult(question("evidence").set("evidence", exam.evidence()));
    throw;
  }
}

}  // namespace krylab::checks
