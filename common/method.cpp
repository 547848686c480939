#include "common/method.hpp"

#include "common/text.hpp"

namespace krylab {

std::string describe(const Method& method) {
  std::vector<std::string> limits;
  if (method.restart > 0) limits.push_back(text("restart ", method.restart));
  if (method.truncate > 0) limits.push_back(text("truncate ", method.truncate));
  if (method.nest > 0) limits.push_back(text("nest ", method.nest));
  std::string name = method.solver;
  if (!limits.empty()) name += text('(', join(limits, ", "), ')');
  if (method.preconditioner != "none") name += " + " + method.preconditioner;
  std::vector<std::string> settings;
  if (method.omega) settings.push_back(text(*method.omega));
  if (method.shift != 0) settings.push_back(text("shift ", method.shift));
  if (!settings.empty()) name += text('(', join(settings, ", "), ')');
  if (method.scale) name += ", scaled";
  if (method.side != "implicit") name += ", " + method.side;
  if (method.start != "zero") name += ", start " + method.start;
  return name;
}

}  // namespace krylab
