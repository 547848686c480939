#include "plots/studies/studies.hpp"

#include <fmt/core.h>

namespace krylab::studies {

const std::vector<Study>& all_studies() {
  static const std::vector<Study> all{
      {"catalyst", "The catalyst disc and its preconditioners", 2, 20, catalyst},
      {"three-minutes", "How many cells in three minutes?", 3, 180, three_minutes},
      {"preconditioning", "None, diagonal, implicit and explicit preconditioning", 3, 60,
       preconditioning},
      {"omega", "The choice of ω in SOR, SSOR and RILU", 3, 30, omega},
      {"methods", "Every method on both groundwater problems", 0.4, 10, methods},
      {"gcr", "Restarting, truncating and nesting GCR", 0.6, 15, gcr},
      {"starts", "Start vectors, two grids and multigrid", 1.5, 30, starts},
      {"direct", "Where iteration overtakes elimination", 1, 20, direct},
      {"accuracy", "The observed order of accuracy", 10, 60, accuracy},
      {"fields", "Head, flow and the contaminant plume", 10, 60, fields},
      {"spectrum", "What preconditioning does to the spectrum", 10, 60, spectrum}};
  return all;
}

std::vector<Method> methods_named(const std::vector<std::string>& names) {
  std::vector<Method> all;
  all.reserve(names.size());
  for (const std::string& name : names) {
    all.push_back(parse_methods(name, {.options{.max_iterations = 20'000'000}}).at(0));
  }
  return all;
}

std::string on_grid(const std::string& problem, int side) {
  return fmt::format("{}:{}x{}", problem, side, side - 2);
}

std::vector<std::string> on_grids(const std::string& problem, const std::vector<int>& sides) {
  std::vector<std::string> specs;
  specs.reserve(sides.size());
  for (const int side : sides) specs.push_back(on_grid(problem, side));
  return specs;
}

Series guide(const std::string& label, Point from, Point to, const std::string& like) {
  return {
      .label = label, .x = {from.x, to.x}, .y = {from.y, to.y}, .mark = Mark::guide, .like = like};
}

}  // namespace krylab::studies
