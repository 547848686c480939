#include "cli/solving/system_flags.hpp"

#include "common/matrix_market.hpp"
#include "common/output/progress_line.hpp"
#include "common/problems.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

System matrix_system(const std::string& matrix, const std::string& rhs) {
  System system{.name = matrix, .A = read_matrix(matrix)};
  const std::size_t n = system.A.rows();
  if (system.A.cols() != n) {
    throw std::invalid_argument(
        text(matrix, ": the matrix is ", n, "×", system.A.cols(), ", but must be square."));
  }
  if (rhs.empty()) system.solution = Vector(n, 1);
  system.b = system.solution ? system.A * *system.solution : read_vector(rhs, n);
  return system;
}

/// A single system can only be the steady one.
Site without_time(Site site, bool transport) {
  if (!site.time) return site;
  if (!has_steady_head(site) || (transport && !has_steady_concentration(site))) {
    throw std::invalid_argument(
        text(site.name, " has no steady state, because nothing but storage fixes its ",
             has_steady_head(site) ? "concentration" : "head",
             ". Only 'krylab solve' runs through time.",
             has_steady_head(site) ? " --stage flow gives the head's system." : ""));
  }
  print_status(text("krylab: note: this is the steady system of ", site.name,
                    ". Only 'krylab solve' runs through time."));
  site.time.reset();
  return site;
}

SiteFile read_site_file(const Arguments& arguments, const fs::path& path) {
  if (!arguments.has("--grid")) return read_site(path);
  const std::vector<std::size_t> sizes = parse_sizes(arguments.string("--grid"));
  if (sizes.size() != 2) {
    throw std::invalid_argument(
        text("--grid: '", arguments.string("--grid"), "' is not a size. Write it as 200x198."));
  }
  return read_site_on_grid(path, sizes[0], sizes[1]);
}

SystemSource site_source(const Arguments& arguments, const fs::path& path) {
  const SiteFile file = read_site_file(arguments, path);
  const auto build = [file, transport = wants_transport(arguments, file.site)](
                         const FlowSolver& solve_flow, const Discretisation& discretisation) {
    const Site site = without_time(file.site, transport);
    return transport ? transport_system(site, file.nx, file.ny, solve_flow, discretisation)
                     : flow_system(site, file.nx, file.ny, discretisation);
  };
  return {build, file};
}

/// A generated system or a matrix file, under other rules than the built-in ones if so asked.
System discretised(System system, const FlowSolver& solve_flow,
                   const Discretisation& discretisation) {
  if (discretisation.name.empty()) return system;
  if (!system.equation) {
    throw std::invalid_argument(
        system.name + " is no equation on a rectangle, so --scheme and --closure do not apply.");
  }
  const Grid& grid = system.equation->grid;
  if (system.kind == System::Kind::transport)
    return transport_system(*system.site, grid.nx, grid.ny, solve_flow, discretisation);
  System other = grid_system(system.name.substr(0, system.name.find(':')), grid.nx, grid.ny,
                             system.rediscretise, discretisation);
  other.site = system.site;
  other.kind = system.kind;
  return other;
}

/// Leaves `rule` as it is if the flag is absent or names the built-in one.
template <class Rule>
void choose_rule(const Arguments& arguments, const std::string& flag, const std::string& built_in,
                 const std::map<std::string, Rule>& rules, Rule& rule, Strings& chosen) {
  const std::string name = arguments.string(flag, built_in);
  if (name == built_in) return;
  if (!rules.contains(name)) {
    Strings names{built_in};
    for (const auto& entry : rules) names.push_back(entry.first);
    throw UnknownMethod(unknown_name(flag, name, names));
  }
  rule = rules.at(name);
  chosen.push_back(text(name, ' ', flag.substr(2)));
}

}  // namespace

std::vector<Flag> generator_flags(bool repeatable) {
  return {
      {"--problem", "SPEC",
       "disc:50, aquifer:50x48, plume-flow:100x98, plume:100x98, poisson:100x100, "
       "poisson:40x40x40, lognormal:200x200 or mesh:5000, at any size",
       false, repeatable},
      {"--site", "FILE.toml", "A groundwater site of your own", false, repeatable},
      {"--grid", "NXxNY", "The site's grid, in place of the one in its file"},
      {"--stage", "STAGE", "flow, for a site's head alone, or transport"},
      {"--scheme", "NAME", "{stencils: For convection: central {stencils} (central)}"},
      {"--closure", "NAME", "{closures: For the boundary: first-order {closures} (first-order)}"}};
}

Discretisation read_discretisation(const Arguments& arguments, const MethodRegistry& registry) {
  Discretisation discretisation;
  Strings chosen;
  try {
    choose_rule(arguments, "--scheme", "central", registry.stencils, discretisation.stencil,
                chosen);
    choose_rule(arguments, "--closure", "first-order", registry.closures, discretisation.closure,
                chosen);
  } catch (const UnknownMethod& error) {
    throw UnknownMethod(error.what() + registry.absent);
  }
  discretisation.name = join(chosen, ", ");
  return discretisation;
}

std::vector<Flag> system_flags(bool repeatable) {
  std::vector<Flag> flags = generator_flags(repeatable);
  flags.push_back({"--matrix", "A.mtx", "A Matrix Market file", false, repeatable});
  flags.push_back({"--rhs", "b.mtx", "Its right-hand side (A times ones)", false, repeatable});
  return flags;
}

std::vector<SystemSource> read_systems(const Arguments& arguments) {
  for (const std::string flag : {"--grid", "--stage"}) {
    if (!arguments.has(flag) || arguments.has("--site")) continue;
    throw std::invalid_argument(flag +
                                " goes with --site. A problem's name holds its size and "
                                "stage, as in --problem plume-flow:100x98.");
  }
  const std::vector<std::string> matrices = arguments.strings("--matrix");
  std::vector<std::string> right_sides = arguments.strings("--rhs");
  if (!right_sides.empty() && right_sides.size() != matrices.size()) {
    throw std::invalid_argument("--rhs goes with --matrix: give one for each matrix, or none.");
  }
  right_sides.resize(matrices.size());
  std::vector<SystemSource> sources;
  for (const std::string& spec : arguments.strings("--problem")) {
    sources.push_back({[spec](const FlowSolver& solver, const Discretisation& discretisation) {
      return discretised(make_problem(spec, solver), solver, discretisation);
    }});
  }
  for (const std::string& path : arguments.strings("--site")) {
    sources.push_back(site_source(arguments, path));
  }
  for (std::size_t k = 0; k < matrices.size(); ++k) {
    sources.push_back({[matrix = matrices[k], rhs = right_sides[k]](
                           const FlowSolver& solver, const Discretisation& discretisation) {
      return discretised(matrix_system(matrix, rhs), solver, discretisation);
    }});
  }
  if (sources.empty()) {
    throw std::invalid_argument(
        "no system is named. Give --problem, --site or --matrix, as in --problem aquifer:50x48.");
  }
  return sources;
}

SystemSource read_system(const Arguments& arguments) {
  const std::vector<SystemSource> sources = read_systems(arguments);
  if (sources.size() == 1) return sources[0];
  throw std::invalid_argument(
      "give only one of --problem, --site and --matrix. 'krylab compare' takes several.");
}

bool wants_transport(const Arguments& arguments, const Site& site) {
  const std::string stage = arguments.string("--stage", site.contaminant ? "transport" : "flow");
  if (stage == "flow") return false;
  if (stage != "transport") {
    throw std::invalid_argument(unknown_name("stage", stage, {"flow", "transport"}));
  }
  if (site.contaminant) return true;
  throw std::invalid_argument(site.name + " has no [contaminant], and so no transport stage.");
}

void require_distinct_files(const Arguments& arguments, const std::string& output,
                            const std::vector<std::string>& others) {
  if (!arguments.has(output)) return;
  const auto place = [&](const std::string& flag) {
    std::error_code unusable;  // reported when the file is opened
    return fs::weakly_canonical(fs::absolute(arguments.string(flag), unusable), unusable);
  };
  for (const std::string& other : others) {
    if (!arguments.has(other) || place(other).empty() || place(other) != place(output)) continue;
    throw std::invalid_argument(text(output, " and ", other, " both name ", arguments.string(other),
                                     ", which would be overwritten. Choose another name."));
  }
}

}  // namespace krylab
