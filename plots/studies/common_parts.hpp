#pragma once

// What several studies use.

#include "plots/studies/studies.hpp"

namespace krylab::studies {

using GridSizes = std::vector<int>;  ///< Nodes along x.

inline constexpr const char* both_problems =
    "The aquifer gives a symmetric positive definite matrix, and the plume a nonsymmetric one. "
    "Every solve starts from 0 and ends at ‖b − Ax‖ ≤ 10⁻⁸·‖b‖. RILU has ω = 0.95.";

/// The methods that `parse_methods` reads from these names. Only the budget limits them.
std::vector<Method> methods_named(const std::vector<std::string>& names);

/// "aquifer:50x48" for nx = 50: the two directions differ, so that no symmetry helps.
std::string on_grid(const std::string& problem, int nx);

std::vector<std::string> on_grids(const std::string& problem, const std::vector<int>& grid_sizes);

/// A thin line from one point to another.
Series guide(const std::string& label, Point from, Point to, const std::string& like = "");

/// The figures PROBLEM-iterations-by-size and PROBLEM-time-by-size.
void show_growth(const std::string& problem, const std::vector<Trials>& sizes, StudyReport& report);

/// By the named method if that works, and else by elimination, so that there is a field to draw.
Vector solution_of(const Setting& setting, const System& system, const std::string& name,
                   StudyReport& report);

/// Adds a line of one value of each trial against `at`. The legend tells what is missing from it.
void add_sweep(Figure& figure, const std::string& label, const std::vector<double>& at,
               const Trials& trials, double (*value)(const Trial&));

}  // namespace krylab::studies
