#include <fmt/core.h>

#include "cli/solving/system_flags.hpp"
#include "cli/solving/verbs.hpp"
#include "common/matrix_market.hpp"
#include "grader/build/load_registry.hpp"

namespace krylab {
namespace {

/// In a handout, loading the solvers means compiling them, so it is the last resort.
Vector solve_flow(const ProjectPaths& paths, const System& flow) {
  if (paths.is_handout() && flow.b.size() <= max_direct_flow) return solve_flow_directly(flow);
  const MethodRegistry registry = load_registry(paths, "");
  return flow_solver(registry)(flow);
}

int export_command(const Arguments& arguments) {
  if (!arguments.has("--matrix") && !arguments.has("--rhs")) {
    throw std::invalid_argument("name the files to write: --matrix A.mtx --rhs b.mtx.");
  }
  if (arguments.has("--problem") == arguments.has("--site")) {
    throw std::invalid_argument("give either --problem or --site, as in --problem aquifer:50x48.");
  }
  require_distinct_files(arguments, "--matrix", {"--rhs", "--site"});
  require_distinct_files(arguments, "--rhs", {"--site"});
  Arguments inputs = arguments;
  inputs.given.erase("--matrix");
  inputs.given.erase("--rhs");
  const bool has_rules = arguments.has("--scheme") || arguments.has("--closure");
  const System system = read_system(inputs).build(
      [&](const System& flow) { return solve_flow(arguments.paths, flow); },
      has_rules ? read_discretisation(arguments, load_registry(arguments.paths, ""))
                : Discretisation());
  if (arguments.has("--matrix")) write_matrix(arguments.string("--matrix"), system.A, system.name);
  if (arguments.has("--rhs")) write_vector(arguments.string("--rhs"), system.b, system.name);
  fmt::print(stderr, "Exported {}: {} unknowns, {} nonzeros.\n", system.name, system.b.size(),
             system.A.nonzeros());
  return done;
}

std::vector<Flag> export_flags() {
  std::vector<Flag> flags = generator_flags();
  flags.push_back({"--matrix", "A.mtx", "Where to write the matrix; A.mtx.gz is compressed"});
  flags.push_back({"--rhs", "b.mtx", "Where to write the right-hand side"});
  return flags;
}

}  // namespace

Verb export_verb() {
  return {"export",
          "Write a problem or a site as Matrix Market files",
          export_flags(),
          {"export --problem aquifer:50x48 --matrix A.mtx --rhs b.mtx",
           "{09-groundwater: export --site exercises/09-groundwater/sites/plume.toml --stage flow "
           "--matrix A.mtx.gz}"},
          export_command};
}

}  // namespace krylab
