#pragma once

#include <vector>

#include "common/text.hpp"
#include "grader/build/toolchain.hpp"
#include "grader/course/variants.hpp"

namespace krylab {

struct VariantWorker {
  fs::path program;     ///< Empty if it does not build.
  Strings environment;  ///< What makes a merged program this variant.
  std::string error;    ///< Why it does not build.
};

/// A worker for each of the variants of `solution`. Those that can be merged share one program.
std::vector<VariantWorker> build_variants(const Toolchain& toolchain, const Exercise& exercise,
                                          const std::string& solution,
                                          const std::vector<Variant>& variants);

}  // namespace krylab
