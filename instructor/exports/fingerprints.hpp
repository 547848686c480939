#pragma once

// Short runs of tokens or words, by which two texts can be recognised as related.

#include <cstdint>
#include <map>
#include <set>

#include "common/text.hpp"

namespace krylab {

/// The ways to read a work. Each survives another kind of disguise.
enum class Reading {
  whole_file,  ///< To the letter.
  structure,   ///< The code, whatever its variables are called.
  spelling,    ///< The code as it is typed, but for spacing.
  comments,
  prose,  ///< The written answers.
};

struct Fingerprint {
  std::uint32_t hash;
  int first_line;  ///< From 1.
  int last_line;
};

using Fingerprints = std::map<Reading, std::vector<Fingerprint>>;

/// `fixed_names` are not the student's to choose, and so belong to the structure.
Fingerprints fingerprints_of(const std::string& source, const std::string& answers,
                             const std::set<std::string>& fixed_names);

}  // namespace krylab
