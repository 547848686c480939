// Sites whose grid or time step is too coarse somewhere. Each test follows the advice that it gets.

#include <cmath>

#include "common/files.hpp"
#include "tests/cli/desk.hpp"

namespace krylab::testing {
namespace {

struct WideDesk : Desk {
  /// A square of 10 km. `rest` goes on in [domain].
  nlohmann::json solve_site(const std::string& rest) const {
    write_file(scratch / "wide.toml",
               "[domain]\nwidth = 10000\nheight = 10000\nk = 200\nporosity = 0.25\n" + rest);
    return solve("--site wide.toml --grid 71x71");
  }
};

const std::string fine_in_the_west = "[[refine]]\nat = [1000, 5000]\nspacing = 2\n";
const std::string held_in_the_east = "[[boundary]]\nside = \"east\"\nhead = 1\n";

/// The table that the first warning asks for.
std::string advised_refine(const nlohmann::json& result) {
  const std::string warning = result["warnings"].at(0);
  const std::size_t at = warning.find("at = [");
  const std::size_t spacing = warning.find("spacing = ");
  REQUIRE(spacing != std::string::npos);
  return text("[[refine]]\n", warning.substr(at, warning.find(']', at) + 1 - at),
              "\nspacing = ", std::stod(warning.substr(spacing + 10)), '\n');
}

double last_observed(const nlohmann::json& result, const char* quantity) {
  return result["observations"].at(0)[quantity].back();
}

TEST_CASE_FIXTURE(WideDesk, "an observation in a cell that is too wide for a front is named") {
  const std::string site = "storage = 0.001\n[time]\nend = 0.2\nsteps = 40\ninitial_head = 0\n" +
                           held_in_the_east + fine_in_the_west +
                           "[[observation]]\nname = \"bank\"\nat = [9700, 5000]\n";
  const nlohmann::json coarse = solve_site(site);
  CHECK(contains(coarse["warnings"].dump(), "'bank' may be far off"));
  const nlohmann::json fine = solve_site(site + advised_refine(coarse));
  CHECK(fine["warnings"].empty());
  CHECK(std::abs(last_observed(fine, "head") - std::erfc(0.75)) < 0.01);
}

TEST_CASE_FIXTURE(WideDesk,
                  "a well's cone earns a warning only if it is observed and not refined") {
  const std::string well = held_in_the_east + "[[pump]]\nat = [7000, 7000]\nextraction = 1000\n";
  CHECK(solve_site(well + "[[observation]]\nat = [6000, 7000]\n")["warnings"].empty());
  for (const std::string& grading : {fine_in_the_west, std::string()}) {
    const std::string site = well + grading + "[[observation]]\nat = [7000, 7000]\n";
    CHECK(solve_site(site + advised_refine(solve_site(site)))["warnings"].empty());
  }
}

TEST_CASE_FIXTURE(WideDesk, "the fall of the head across a wall is no sign of a coarse grid") {
  const nlohmann::json result =
      solve_site(held_in_the_east +
                 "[[boundary]]\nside = \"west\"\nhead = 9\n[[observation]]\nat = [4950, 5000]\n"
                 "[[zone]]\nrectangle = [[5030, 0], [5040, 10000]]\nk = 0.001\n");
  CHECK(result["warnings"].empty());
  CHECK(last_observed(result, "head") > 8.9);
}

TEST_CASE_FIXTURE(WideDesk,
                  "recharge that falls between the last cell and a side is not lost unsaid") {
  const std::string site = held_in_the_east + fine_in_the_west +
                           "[[zone]]\nrectangle = [[9600, 4000], [9900, 6000]]\nrecharge = 0.001\n";
  const nlohmann::json coarse = solve_site(site);
  CHECK(contains(coarse["notes"].dump(), "get no recharge"));
  const nlohmann::json fine = solve_site(site + advised_refine(coarse));
  CHECK(fine["warnings"].empty());
  CHECK(fine["balance"]["supplied"].get<double>() == doctest::Approx(600));
}

TEST_CASE_FIXTURE(WideDesk, "a prescribed head holds up to the corners") {
  for (const char* corner : {"[10000, 0]", "[10000, 10000]"}) {
    const nlohmann::json result =
        solve_site("recharge = 0.001\n" + held_in_the_east + "[[observation]]\nat = " + corner);
    CHECK(last_observed(result, "head") == doctest::Approx(1));
  }
}

TEST_CASE_FIXTURE(WideDesk, "steps that evaporate much of the pore water earn a warning") {
  const auto after = [this](int steps) {
    return solve_site(text("storage = 0.25\nrecharge = -0.001\n[contaminant]\n[time]\nend = 365\n",
                           "initial_head = 1\ninitial_concentration = 1\nsteps = ", steps,
                           "\n[[observation]]\nat = [5000, 5000]\n"));
  };
  CHECK(contains(after(1)["warnings"].dump(), "Use steps = 15 or more"));
  const nlohmann::json advised = after(15);
  CHECK(advised["warnings"].empty());
  CHECK(std::abs(last_observed(advised, "concentration") / std::exp(1.46) - 1) < 0.1);
}

TEST_CASE_FIXTURE(WideDesk,
                  "enrichment and still water and a uniform concentration raise no alarm") {
  const std::string time =
      "[time]\nend = 100\nsteps = 10\ntheta = 0.5\ninitial_concentration = 5\n";
  const std::string transport = "[contaminant]\nface_fluxes = true\ndiffusion = 0.01\n";
  const std::string inlet = "[[contaminant.boundary]]\nside = \"east\"\nconcentration = 5\n";
  CHECK(solve_site("recharge = -0.0001\n" + held_in_the_east + time + transport + inlet)["warnings"]
            .empty());
  CHECK(solve_site(held_in_the_east + time + transport + "decay = 0.001\n")["warnings"].empty());
  const nlohmann::json draining = solve_site("storage = 0.001\n" + held_in_the_east + time +
                                             "initial_head = 9\n" + transport + inlet);
  CHECK(!contains(draining["warnings"].dump(), "concentration rings"));
}

}  // namespace
}  // namespace krylab::testing
