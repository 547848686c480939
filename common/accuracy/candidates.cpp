#include "common/accuracy/candidates.hpp"

#include <algorithm>
#include <cmath>

#include "common/method_names.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

/// Each solver with each preconditioner, as `parse_methods` reads them.
std::string pairs(const Strings& solvers, const Strings& preconditioners) {
  Strings all;
  for (const std::string& M : preconditioners) {
    for (const std::string& solver : solvers) all.push_back(text(solver, '+', M));
  }
  return join(all, ",");
}

Strings groups_for(const MatrixTraits& traits, bool has_grid) {
  const Strings minimising{"gmres(restart 100)", "gcr(restart 100)"};
  Strings groups;
  if (traits.may_be_definite()) {
    if (has_grid) groups.emplace_back("cg+multigrid");
    groups.insert(groups.end(), {"cg+amg", "cg+ic0,cg+ssor,cg+jacobi,cg"});
  } else if (!traits.is_symmetric) {
    if (has_grid) groups.emplace_back("bicgstab+multigrid");
    groups.push_back(pairs({"bicgstab"}, {"ilu0", "ssor(1)", "jacobi"}));
    if (traits.has_one_sign()) groups.push_back(pairs(minimising, {"amg"}));
  }
  groups.push_back(pairs(minimising, {"ilu0", "ssor(1)", "jacobi"}));
  groups.emplace_back(traits.is_symmetric ? "minres,cr" : pairs(minimising, {"none"}));
  // For a student who has written nothing else.
  if (traits.may_be_definite() || traits.has_dominant_diagonal)
    groups.emplace_back(traits.is_symmetric ? "sor,gauss-seidel,jacobi" : "gauss-seidel,jacobi");
  return groups;
}

/// The wish with each solver that can go with it, if it asks for anything.
std::vector<Method> completions_of(Method wish, const MatrixTraits& traits) {
  const bool stores_directions = wish.restart + wish.truncate + wish.nest > 0;
  if (wish.preconditioner == "none" && wish.side == "implicit" && !stores_directions) return {};
  std::vector<Method> methods;
  for (const char* solver : {"cg", "bicgstab", "gcr"}) {
    wish.solver = solver;
    if (wish.solver == "gcr" ||
        (!stores_directions && (wish.solver != "cg" || traits.may_be_definite())))
      methods.push_back(wish);
  }
  return methods;
}

}  // namespace

std::vector<std::vector<Method>> candidates_for(const MethodRegistry& registry,
                                                Inspector& inspector, const Method& wish) {
  const MatrixTraits& traits = inspector.traits();
  const Method base{.start = wish.start,
                    .coarsening = wish.coarsening,
                    .seed = wish.seed,
                    .threads = wish.threads,
                    .options = wish.options,
                    .scale = wish.scale,
                    .shift = wish.shift};
  std::vector<std::vector<Method>> groups{completions_of(wish, traits)};
  // The tuned multigrid can find a grid in the entries of a file. But large contrasts may be thin
  // walls, which it overlooks and amg does not.
  const bool may_have_grid =
      inspector.system().lattice ||
      (registry.tuned && traits.is_like_diffusion && !traits.is_badly_scaled());
  for (const std::string& names : groups_for(traits, may_have_grid))
    groups.push_back(parse_methods(names, base));
  for (std::vector<Method>& group : groups) {
    std::erase_if(group, [&registry](const Method& method) {
      return !registry.solvers.contains(method.solver) ||
             (method.preconditioner != "none" &&
              !registry.preconditioners.contains(method.preconditioner));
    });
    for (Method& method : group) {
      const bool needs_sign = method.solver == "cg" && traits.negative > 0;
      const bool needs_sizes = traits.is_badly_scaled() && method.preconditioner == "none";
      method.scale = method.scale || needs_sign || needs_sizes;
    }
  }
  return groups;
}

std::size_t patience_with(Inspector& inspector, const Method& method) {
  const CRSMatrix& A = inspector.system().A;
  const auto n = static_cast<double>(A.rows());
  if (is_one_of(method.preconditioner, "multigrid|amg")) return 60;
  const bool is_stationary = is_one_of(method.solver, "sor|gauss-seidel|jacobi");
  const double usual = is_stationary ? 1000 + 10 * n : 200 + 30 * std::sqrt(n);
  const double step = 5 * static_cast<double>(A.nonzeros()) + (10 + 2.0 * method.restart) * n;
  // Elimination does several operations in the time in which a sparse method does one.
  const double affordable = std::max(3 * spare_operations, inspector.plan().operations / 4) / step;
  return static_cast<std::size_t>(std::min(usual, std::max(affordable, 200.0)));
}

}  // namespace krylab
