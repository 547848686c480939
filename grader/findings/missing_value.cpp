#include "grader/findings/missing_value.hpp"

#include <algorithm>

#include "common/text.hpp"
#include "grader/findings/arithmetic.hpp"
#include "grader/findings/counterpart.hpp"
#include "grader/findings/wording.hpp"

namespace krylab::findings {
namespace {

/// The test that has looked at this index and passed it over, or else the loop.
int line_that_skips(const Trace& own, const Site& site, const std::vector<long>& index) {
  int loop = site.loop_line;
  for (int e = 0; e < own.size(); ++e) {
    const Site& other = *own[e].site;
    if (&other == &site) loop = loop_around(own, e);
    const auto is_test_on_its_line = [&other](const auto& test) {
      return test.second.is_condition() && test.second.name == "if" &&
             test.second.line == other.line;
    };
    const bool is_inside = other.line >= site.loop_line && other.line <= site.line &&
                           own[e].index == index &&
                           std::any_of(own.sites().begin(), own.sites().end(), is_test_on_its_line);
    if (site.loop_line > 0 && is_inside) return other.line;
  }
  return loop;
}

/// What changes the number of event `e` within its statement: "" if nothing does.
std::string spoiler_of(const Trace& own, int e) {
  constexpr int most_events_between = 4;
  for (int k = e + 1; k < std::min(e + 1 + most_events_between, own.size()); ++k) {
    const Event& user = own[k];
    if (std::count(user.operands.begin(), user.operands.end(), e) == 0 || agree(own[e], user))
      continue;
    if (user.site->kind == Site::Kind::call &&
        is_one_of(user.site->name, "abs|fabs|min|max|fmin|fmax|clamp")) {
      return text("the call of ", own_name({user.site}), " makes it ", shown(user.number));
    }
    if (first_loss_of_digits(own, {k}) >= 0) {
      return user.kind == probes::Noted::integer ? "it loses its fraction"
                                                 : "a float keeps only about seven digits of it";
    }
  }
  return "";
}

}  // namespace

std::optional<Clue> spoilt_ingredient(const Comparison& comparison, const Departure& departure) {
  const Trace& sheet = comparison.sheet;
  for (const Ingredient& one : comparison.derivation(sheet, departure.quantity.event).ingredients) {
    if (!comparison.is_quantity(one.source.event) || sheet[one.source.event].vector != nullptr)
      continue;
    const int keeper = comparison.keeper_of(one.source);
    if (keeper >= 0 && comparison.own[keeper].site->kind != Site::Kind::item) continue;
    const Event& quantity = sheet[one.source.event];
    for (const Slot held : comparison.holders_of(one.source)) {
      const std::string spoiler = spoiler_of(comparison.own, held.event);
      if (spoiler.empty()) continue;
      return Clue{
          quantity.site->step, quantity.iteration, comparison.own[held.event].site->line,
          text(sheet_name(sheet, one.source, one.source.event), " should be ",
               shown(quantity.number), ". This line arrives at that, but then ", spoiler, '.')};
    }
  }
  return std::nullopt;
}

Clue missing_value(const Comparison& comparison, const Departure& departure) {
  const Event& quantity = comparison.sheet[departure.quantity.event];
  const auto clue = [&](int line, const char* rest) {
    return Clue{quantity.site->step, quantity.iteration, line,
                text(sheet_name(comparison.sheet, departure.quantity, departure.quantity.event),
                     " should be ", shown(numbers_at(comparison, departure).expected), rest)};
  };
  if (departure.jumps_over >= 0) {
    return clue(comparison.own[departure.jumps_over].site->line,
                ", and your code does not arrive at that. Just when it could, this test makes it "
                "skip ahead.");
  }
  if (departure.uses_old_value >= 0) {
    return clue(comparison.own[departure.uses_old_value].site->line,
                ", and your code does not arrive at that. This line still uses the value from "
                "before the step.");
  }
  const int line = departure.passed_over == nullptr
                       ? 0
                       : line_that_skips(comparison.own, *departure.passed_over,
                                         index_of(comparison, departure.quantity));
  return clue(line, line > 0 ? ", but this line passes over that entry."
                             : ", and your code does not arrive at that number.");
}

}  // namespace krylab::findings
