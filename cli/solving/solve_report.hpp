#pragma once

#include <string>
#include <vector>

#include "common/stages.hpp"
#include "common/text.hpp"

namespace krylab {

/// The notes or the warnings of all stages. If there are several stages, each names its own.
Strings remarks_of(const std::vector<SolvedStage>& stages, Strings Outcome::*kind);

/// What `krylab solve` prints.
std::string stages_as_text(const std::vector<SolvedStage>& stages);

/// One object with the last stage's fields, and every stage's under "stages" if there are several.
std::string stages_as_json(const std::vector<SolvedStage>& stages);

}  // namespace krylab
