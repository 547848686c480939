#include "grader/findings/divisions.hpp"

#include <cmath>

#include "common/text.hpp"
#include "grader/findings/wording.hpp"

namespace krylab::findings {

std::optional<Clue> refused_division(const Comparison& comparison) {
  const Trace& own = comparison.own;
  const Trace& sheet = comparison.sheet;
  for (int k = 0; k < own.size(); ++k) {
    const Event& event = own[k];
    if (!event.is_division() || event.site->kind != Site::Kind::call || event.number != 0) continue;
    const Event& divisor = own[event.operands[1]];
    for (int e = 0; e < sheet.size() && divisor.number < 0; ++e) {
      if (!sheet[e].is_division() || sheet[e].number == 0 ||
          !agree(sheet[sheet[e].operands[1]], divisor))
        continue;
      return Clue{sheet[e].site->step, sheet[e].iteration, event.site->line,
                  text("the denominator is ", shown(divisor.number),
                       ", which is no obstacle to this method, but your code refuses it.")};
    }
    break;
  }
  return std::nullopt;
}

std::optional<Clue> unguarded_division(const Comparison& comparison) {
  const Trace& own = comparison.own;
  const Trace& sheet = comparison.sheet;
  for (int e = 0; e < sheet.size(); ++e) {
    if (!sheet[e].is_division() || sheet[e].site->kind != Site::Kind::call) continue;
    const Event& divisor = sheet[sheet[e].operands[1]];
    if (sheet[e].number != 0 || divisor.number > 0) continue;
    for (int k = 0; k < own.size(); ++k) {
      const Event& event = own[k];
      if (!event.is_division() || event.number == 0) continue;
      const int own_divisor = event.operands[1];
      if (!(std::abs(std::abs(own[own_divisor].number) + divisor.number) <= tolerance_of(divisor)))
        continue;
      const bool has_sign = agree(divisor, own[own_divisor]);
      const std::vector<int>& origins = own[own_divisor].operands;
      const int line =
          has_sign || origins.empty() ? event.site->line : own[origins.back()].site->line;
      return Clue{sheet[e].site->step, sheet[e].iteration, line,
                  text("the denominator is ", shown(divisor.number),
                       ", where the method must stop. Your code divides by ",
                       has_sign ? "it" : shown(own[own_divisor].number), " and goes on.")};
    }
  }
  return std::nullopt;
}

}  // namespace krylab::findings
