#pragma once

// To find a mistake, the grader compiles a copy of the file in which each value passes through one
// of these functions. A site is the number of a place in that file. See grader/findings/sites.hpp.
// This includes nothing new, so that no name means something else in the copy.

#include "common/crs_matrix.hpp"

namespace krylab::probes {

void note_visit(int site);
void note_number(int site, double value, bool is_integer);
void note_values(int site, const double* values, std::size_t size);
void note_terms(int site, const Term* terms, std::size_t count);

template <class T>
void note(int site, const T& value) {
  if constexpr (std::is_arithmetic_v<T> || std::is_enum_v<T>) {
    note_number(site, static_cast<double>(value), !std::is_floating_point_v<T>);
  } else if constexpr (std::is_same_v<T, Vector> || std::is_same_v<T, std::vector<double>>) {
    note_values(site, value.data(), value.size());
  } else if constexpr (requires { note_values(site, value.values().data(), 0); }) {
    note_values(site, value.values().data(), value.values().size());  // a matrix or a Field
  } else {
    note_visit(site);
  }
}

template <std::size_t N>
void note(int site, const VectorFormula<N>& formula) {
  note_terms(site, formula.terms.data(), N);
}

/// Notes a value and hands it on: a variable as itself, and a temporary by value.
template <class T>
T pass(int site, T&& value) {
  note(site, value);
  return static_cast<T&&>(value);
}

/// Notes `site` if the condition holds, and the next site if not.
inline bool branch(int site, bool holds) {
  note_visit(holds ? site : site + 1);
  return holds;
}

/// Notes an argument after the call that has given `result`.
template <class T>
bool then(bool result, int site, const T& argument) {
  note(site, argument);
  return result;
}

}  // namespace krylab::probes
