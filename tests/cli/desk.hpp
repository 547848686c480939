#pragma once

#include <nlohmann/json.hpp>

#include "common/text.hpp"
#include "tests/support/harness.hpp"

namespace krylab::testing {

/// A folder that holds the shipped sites, in which commands are run.
struct Desk {
  Desk() { fs::copy(paths().root / "exercises/09-groundwater/sites", scratch.path()); }

  Output run(const std::string& line) const { return run_krylab(split(line, ' '), scratch.path()); }

  nlohmann::json solve(const std::string& flags, int status = 0) const {
    const Output output = run("solve --json " + flags);
    INFO(flags, ": ", output.err);
    CHECK(output.status == status);
    return nlohmann::json::parse(output.out);
  }

  ScratchFolder scratch;
};

}  // namespace krylab::testing
