#pragma once

#include <vector>

#include "common/accuracy/inspector.hpp"
#include "common/method_registry.hpp"

namespace krylab {

/// The iterative methods that suit a matrix, the most promising first. Each group holds methods
/// that are about as likely to succeed, the fastest first, so one of each is enough to try.
/// A method may be absent from the registry or unwritten. All keep the options of `wish`.
std::vector<std::vector<Method>> candidates_for(const MethodRegistry& registry,
                                                Inspector& inspector, const Method& wish);

/// After how many iterations a method is given up: when elimination would have been quicker, or
/// when it takes far more than such methods should.
std::size_t patience_with(Inspector& inspector, const Method& method);

}  // namespace krylab
