#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/method_registry.hpp"

namespace krylab {

/// One solved system. A site with a contaminant has two: flow, then transport.
struct SolvedStage {
  System system;
  Method method;
  Outcome outcome;
  bool is_transport = false;
  std::optional<Balance> balance;
};

/// What `krylab solve` prints.
std::string stages_as_text(const std::vector<SolvedStage>& stages);

/// One object with the last stage's fields, and every stage's under "stages" if there are several.
std::string stages_as_json(const std::vector<SolvedStage>& stages);

}  // namespace krylab
