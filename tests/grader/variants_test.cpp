#include "grader/course/variants.hpp"

#include "common/files.hpp"
#include "grader/judging/diagnosis.hpp"
#include "grader/judging/recording.hpp"
#include "tests/support/course_copy.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

const std::string two_functions = "int f() {\n  return 1;\n}\n\nint g() {\n  return 1;\n}\n";

Message evidence(double value, bool specific) {
  Message message;
  message.set("values", Vector{value}).set("tolerances", Vector{1e-8});
  return message.set("symptoms", "").set("specific", specific);
}

std::string name_for(const Behaviour& seen, const std::vector<Behaviour>& known) {
  std::vector<KnownMistake> mistakes;
  mistakes.reserve(known.size());
  for (const Behaviour& behaviour : known) {
    mistakes.push_back({{std::to_string(mistakes.size())}, "task", {{"task", behaviour}}});
  }
  const auto names = diagnose({{"task"}}, {{"task", seen}}, mistakes);
  return names.empty() ? "none" : names.at("task").name;
}

}  // namespace

TEST_CASE("an edit applies once inside its function or fails loudly") {
  CHECK(
      contains(apply_edit(two_functions, {"int g(", "1", "2"}), "1;\n}\n\nint g() {\n  return 2;"));
  CHECK(
      contains(apply_edit(two_functions, {"int f(", "*", "body"}), "int f() {\nbody\n}\n\nint g"));
  CHECK(contains(refusal([] { apply_edit(two_functions, {"return 1", ""}); }), "more than once"));
  CHECK(contains(refusal([] { apply_edit(two_functions, {"int f(", "int g", ""}); }), "nowhere"));
}

TEST_CASE("verify names the mistake whose edit no longer fits the solution") {
  const CourseCopy course;
  const fs::path solution = course.root() / "reference/02-cg/cg.cpp";
  write_file(solution, apply_edit(read_text(solution), {"r + beta * p", "beta * p + r"}));
  const Output output = require_status(2, course.krylab({"verify", "cg"}));
  CHECK(contains(output.err, "variants.toml:"));
  CHECK(contains(output.err, "steepest-descent: the edit does not apply"));
}

TEST_CASE("a diagnosis is given only when exactly one mistake fits") {
  const std::optional<Message> pass;
  const Behaviour wrong{evidence(1, true), pass};
  CHECK(name_for(wrong, {{evidence(2, true), pass}, wrong}) == "1");
  CHECK(name_for(wrong, {wrong, wrong}) == "none");
  CHECK(name_for(wrong, {{evidence(1.001, true), pass}}) == "none");
  CHECK(name_for({Message(), pass}, {{Message(), pass}}) == "none");
  // A second mistake in a later check hides weak evidence, but not specific evidence.
  CHECK(name_for({evidence(1, true), Message()}, {wrong}) == "0");
  CHECK(name_for({evidence(1, false), Message()}, {{evidence(1, false), pass}}) == "none");
}

TEST_CASE("a failure that an earlier mistake causes gets no second name") {
  const Behaviour first{evidence(1, true)};
  const Behaviour consequence{evidence(2, true)};
  const Behaviour independent{evidence(3, true)};
  const std::vector<KnownMistake> known{{{"cause"}, "a", {{"a", first}, {"b", consequence}}},
                                        {{"twin"}, "b", {{"b", consequence}}},
                                        {{"other"}, "b", {{"b", independent}}}};
  const std::vector<Task> tasks{{"a"}, {"b"}};
  CHECK_FALSE(diagnose(tasks, {{"a", first}, {"b", consequence}}, known).contains("b"));
  CHECK(diagnose(tasks, {{"a", first}, {"b", independent}}, known).at("b").name == "other");
}

TEST_CASE("a damaged recording is refused by name") {
  const ScratchFolder scratch;
  const std::string whole = Recording{Message().set("key", Message().set("x", 1))}.encode();
  write_file(scratch / "whole", whole);
  CHECK(Recording::read(scratch / "whole").reply("key").value_or(Message()).number("x") == 1);
  write_file(scratch / "cut", whole.substr(0, whole.size() - 3));
  CHECK(contains(refusal([&] { Recording::read(scratch / "cut"); }), "cut is damaged"));
}
