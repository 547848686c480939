#include "plots/gnuplot/line_styles.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <stdexcept>
#include <string_view>

#include "common/method_names.hpp"

namespace krylab {
namespace {

// Okabe and Ito's palette without its yellow and with grey for black, and three of Tol's muted
// colours.
constexpr std::array colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#4d4d4d",
                             "#332288", "#56b4e9", "#882255", "#999933", "#e69f00"};
constexpr std::array dashes{"solid", "(12,6)", "(14,5,2,5)", "(5,5)", "(22,6)", "(10,4,2,4,2,4)"};
constexpr std::array points{7, 5, 9, 13, 11, 6, 4, 8, 12, 10};

/// Each part of a method's name moves its colour and its dash along their lists. So methods that
/// differ in one part, as those of a comparison do, differ in colour. The numbers are such that
/// the methods which the course sets side by side all do.
struct Shift {
  std::string_view part;
  std::size_t colour;
  std::size_t dash;
};

constexpr Shift solver_shifts[] = {{"cg", 0, 0},
                                   {"gcr", 2, 5},
                                   {"bicgstab", 6, 1},
                                   {"bicg", 9, 2},
                                   {"cr", 3, 0},
                                   {"craig", 8, 4},
                                   {"minimal-residual", 1, 4},
                                   {"cgnr", 4, 5},
                                   {"banded-lu", 8, 1},
                                   {"ssor", 2, 2},
                                   {"steepest-descent", 5, 3},
                                   {"sor", 7, 1},
                                   {"gauss-seidel", 6, 5},
                                   {"jacobi", 9, 4},
                                   {"richardson", 4, 1},
                                   {"pcg", 0, 0},
                                   {"gmres", 7, 0},
                                   {"minres", 1, 2},
                                   {"auto", 9, 0},
                                   {"reordered-lu", 4, 1}};

constexpr Shift preconditioner_shifts[] = {
    {"ssor", 1, 2},      {"rilu", 2, 4}, {"jacobi", 6, 3}, {"ic0", 7, 5},          {"milu", 5, 1},
    {"multigrid", 3, 2}, {"ilu0", 8, 3}, {"sor", 8, 5},    {"gauss-seidel", 2, 1}, {"amg", 4, 0}};
constexpr Shift side_shifts[] = {
    {"eisenstat", 2, 3}, {"left", 7, 4}, {"right", 3, 5}, {"two-sided", 9, 1}};
constexpr Shift limit_shifts[] = {{"restart", 3, 1}, {"truncate", 2, 5}, {"nest", 5, 2}};
constexpr Shift start_shifts[] = {{"sources", 1, 2},
                                  {"uniform", 2, 3},
                                  {"exponential", 3, 4},
                                  {"reversed-exponential", 5, 5},
                                  {"two-grid", 8, 1}};

const Shift* find_shift(std::span<const Shift> shifts, std::string_view part) {
  const auto found = std::find_if(shifts.begin(), shifts.end(),
                                  [part](const Shift& shift) { return shift.part == part; });
  return found == shifts.end() ? nullptr : &*found;
}

/// A figure's labels are plain text, so the method is read back from its name.
std::optional<Method> method_named(const std::string& label) {
  try {
    const Method method = parse_methods(label).front();
    if (find_shift(solver_shifts, method.solver) != nullptr) return method;
  } catch (const std::invalid_argument&) {
    // Most other labels are not even spelt like a method.
  }
  return std::nullopt;
}

LineStyle style_at(std::size_t colour, std::size_t dash) {
  return {colours[colour % colours.size()], dashes[dash % dashes.size()],
          points[colour % points.size()]};
}

LineStyle style_of(const Method& method) {
  Shift sum{};
  const auto shift_by = [&sum](std::span<const Shift> shifts, std::string_view part) {
    const Shift* shift = find_shift(shifts, part);
    if (shift != nullptr) sum = {"", sum.colour + shift->colour, sum.dash + shift->dash};
  };
  shift_by(solver_shifts, method.solver);
  shift_by(preconditioner_shifts, method.preconditioner);
  shift_by(side_shifts, method.side);
  shift_by(start_shifts, method.start);
  if (method.restart > 0) shift_by(limit_shifts, "restart");
  if (method.truncate > 0) shift_by(limit_shifts, "truncate");
  if (method.nest > 0) shift_by(limit_shifts, "nest");
  return style_at(sum.colour, sum.dash);
}

/// The first of the colours that are least in use.
LineStyle spare_style(const std::vector<LineStyle>& taken) {
  std::array<std::size_t, colours.size()> uses{};
  for (const LineStyle& style : taken) {
    for (std::size_t k = 0; k < colours.size(); ++k) uses[k] += style.colour == colours[k] ? 1 : 0;
  }
  const std::size_t least = std::min_element(uses.begin(), uses.end()) - uses.begin();
  return style_at(least, least + uses[least]);
}

}  // namespace

bool names_method(const std::string& label) {
  return method_named(label).has_value();
}

std::vector<LineStyle> line_styles_for(const std::vector<std::string>& labels) {
  std::vector<LineStyle> styles(labels.size());
  const auto first = [&](std::size_t k) -> std::size_t {
    return std::find(labels.begin(), labels.end(), labels[k]) - labels.begin();
  };
  for (std::size_t k = 0; k < labels.size(); ++k) {
    const std::optional<Method> method = method_named(labels[k]);
    if (!method) continue;
    const LineStyle style = style_of(*method);
    if (std::find(styles.begin(), styles.end(), style) == styles.end()) styles[k] = style;
  }
  for (std::size_t k = 0; k < labels.size(); ++k) {
    if (styles[k].colour.empty() && first(k) == k) styles[k] = spare_style(styles);
  }
  for (std::size_t k = 0; k < labels.size(); ++k) styles[k] = styles[first(k)];
  return styles;
}

}  // namespace krylab
