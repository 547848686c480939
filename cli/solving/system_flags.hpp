#pragma once

#include "cli/support/verb.hpp"
#include "common/method_registry.hpp"
#include "common/toml_files/site_file.hpp"

namespace krylab {

/// --problem, --site, --grid, --stage, --scheme and --closure.
std::vector<Flag> generator_flags(bool repeatable = false);

/// Those, with --matrix and --rhs. If `repeatable`, the k-th --rhs belongs to the k-th --matrix.
std::vector<Flag> system_flags(bool repeatable = false);

/// A system that is built on demand, so that only one need be in memory at a time.
struct SystemSource {
  std::function<System(const FlowSolver&, const Discretisation&)> build;
  std::optional<SiteFile> file = {};  ///< For a site: its file, with --grid applied.

  bool steps_through_time() const { return file && file->site.time; }
};

/// What --scheme and --closure name: the built-in rules, or those of the registry.
Discretisation read_discretisation(const Arguments& arguments, const MethodRegistry& registry);

/// Every system that `system_flags` name: problems, then sites, then matrices. Throws if there is
/// none. A site stands for its transport stage if it has a contaminant, unless --stage is flow.
std::vector<SystemSource> read_systems(const Arguments& arguments);

/// The same, for a verb that takes exactly one.
SystemSource read_system(const Arguments& arguments);

/// Whether --stage asks for this site's transport stage.
bool wants_transport(const Arguments& arguments, const Site& site);

/// Throws if the flag `output` names the same file as one of the flags `others`.
void require_distinct_files(const Arguments& arguments, const std::string& output,
                            const std::vector<std::string>& others);

}  // namespace krylab
