#pragma once

// Ready-made experiments. Every number in their findings is computed when they run.

#include "common/machine.hpp"
#include "plots/findings.hpp"

namespace krylab::studies {

enum class Size { quick, usual, full };

struct Setting {
  Lab lab;
  Size size = Size::usual;
  double memory_bytes = available_memory();  ///< What a study that chooses its own grids may use.

  template <class T>
  T pick(T quick, T usual, T full) const {
    return size == Size::quick ? quick : size == Size::usual ? usual : full;
  }
};

struct Study {
  std::string name;
  std::string title;
  double usual_budget;  ///< The seconds for one method on one system, unless the user says.
  double full_budget;
  Findings (*run)(const Setting&);
};

const std::vector<Study>& catalogue();

/// The methods that `parse_methods` reads from these names. Only the budget limits them.
std::vector<Method> methods_named(const std::vector<std::string>& names);

/// "aquifer:50x48" for the side 50: the two directions differ, so that no symmetry helps.
std::string on_grid(const std::string& problem, int side);
std::vector<std::string> on_grids(const std::string& problem, const std::vector<int>& sides);

/// A thin line from one point to another.
Series guide(const std::string& label, Point from, Point to, const std::string& like = "");

Findings accuracy(const Setting& setting);
Findings catalyst(const Setting& setting);
Findings direct(const Setting& setting);
Findings fields(const Setting& setting);
Findings gcr(const Setting& setting);
Findings methods(const Setting& setting);
Findings omega(const Setting& setting);
Findings preconditioning(const Setting& setting);
Findings spectrum(const Setting& setting);
Findings starts(const Setting& setting);
Findings three_minutes(const Setting& setting);

}  // namespace krylab::studies
