#include "common/files.hpp"
#include "common/matrix_market.hpp"
#include "tests/cli/desk.hpp"

namespace krylab::testing {
namespace {

const std::string well_site = R"(format = 2
[domain]
width = 1000
height = 800
k = 100
storage = 0.001
porosity = 0.3
grid = [40, 36]
[time]
end = 2
steps = 2
theta = 1
initial_head = 10
[[refine]]
at = [500, 400]
spacing = 2
[[observation]]
name = "<`x` & \"y\">"
at = [540, 400]
[[pump]]
at = [500, 400]
extraction = 100
[[boundary]]
side = "west"
head = 10
)";
const std::string leak = "[contaminant]\n[[contaminant.source]]\nat = [560, 400]\nrate = 1\n";

struct WellDesk : Desk {
  /// Writes well.toml, with the first `from` replaced.
  void change(const std::string& from = "", const std::string& to = "") const {
    std::string site = well_site;
    write_file(scratch / "well.toml", site.replace(site.find(from), from.size(), to));
  }
};

TEST_CASE_FIXTURE(WellDesk, "a run through time reports its series and its balances") {
  change("[[pump]]", leak + "[[pump]]");
  const nlohmann::json result = solve("--site well.toml");
  const nlohmann::json& point = result["observations"].at(0);
  CHECK(point["name"] == "<`x` & \"y\">");
  CHECK(point["time"] == nlohmann::json{0, 1, 2});
  CHECK(point["head"][0] == 10);
  CHECK(point["head"][2] < point["head"][1]);
  CHECK(point["concentration"][0] == 0);
  CHECK(point["concentration"][2] > point["concentration"][1]);
  CHECK(result["steps"] == 2);
  CHECK(result["stages"][0]["balance"]["withdrawn"].get<double>() == doctest::Approx(200));
  CHECK(result["stages"][0]["balance"]["stored"] < -100);
  CHECK(result["warnings"].empty());
  CHECK(solve("--site well.toml --stage flow")["observations"][0]["concentration"].empty());
  const Output printed = run("solve --site well.toml");
  CHECK(contains(printed.out, "from storage"));
  CHECK(contains(printed.err, "note: in the flow stage, the grid is graded"));
}

TEST_CASE_FIXTURE(WellDesk, "a site may come through a pipe, which can be read only once") {
  change();
  const Output piped = run_program(
      {"sh", "-c", R"(cat well.toml | "$0" solve --json --site /dev/stdin)", paths().program},
      scratch.path());
  REQUIRE_MESSAGE(piped.status == 0, piped.err);
  CHECK(nlohmann::json::parse(piped.out)["observations"] ==
        solve("--site well.toml")["observations"]);
}

TEST_CASE_FIXTURE(WellDesk, "with a storage of zero the head is steady from the first step") {
  change("storage = 0.001", "storage = 0");
  const nlohmann::json head = solve("--site well.toml")["observations"].at(0)["head"];
  CHECK(head.at(1) < 9.5);
  CHECK(head.at(2).get<double>() == doctest::Approx(head.at(1).get<double>()));
}

TEST_CASE_FIXTURE(WellDesk, "a steady site has one observation in each list") {
  change("[time]\nend = 2\nsteps = 2\ntheta = 1\ninitial_head = 10\n", "");
  const nlohmann::json point = solve("--site well.toml")["observations"].at(0);
  CHECK(point["time"].dump() == "[null]");
  CHECK(point["head"].at(0) < 9.5);
}

TEST_CASE_FIXTURE(WellDesk,
                  "plain multigrid hands stretched cells to amg and the tuned one copes") {
  change();
  const std::string flags = "--site well.toml --solver cg --precond multigrid";
  const nlohmann::json plain = solve(flags + " --with reference");
  CHECK(plain["method"] == "cg + amg");
  CHECK(contains(plain["notes"].dump(), "amg takes over"));
  const nlohmann::json tuned = solve(flags + " --with tuned");
  CHECK(tuned["method"] == "cg + multigrid");
  for (const nlohmann::json& result : {plain, tuned}) CHECK(result["iterations"] <= 2 * 10);
  // Time steps take the tuned path unless told otherwise.
  CHECK(solve(flags)["method"] == "cg + multigrid");
}

TEST_CASE_FIXTURE(WellDesk, "a two-grid start helps on a graded grid") {
  change("[time]\nend = 2\nsteps = 2\ntheta = 1\ninitial_head = 10\n", "");
  const std::string flags = "--site well.toml --solver cg --precond ic0 --tol 1e-3";
  CHECK(solve(flags + " --start two-grid")["iterations"] < solve(flags)["iterations"]);
}

TEST_CASE_FIXTURE(WellDesk, "export gives the steady system of a graded site if there is one") {
  change();
  CHECK(contains(run("export --site well.toml --matrix A.mtx").err, "the steady system"));
  CHECK(read_matrix(scratch / "A.mtx").is_symmetric());
  change("[[boundary]]\nside = \"west\"\nhead = 10\n", "");
  CHECK(solve("--site well.toml")["balance"]["stored"].get<double>() == doctest::Approx(-200));
  CHECK(contains(run("export --site well.toml --matrix A.mtx").err, "has no steady state"));
  change("extraction = 100\n", "extraction = -100\n" + leak);
  CHECK(contains(run("export --site well.toml --matrix A.mtx").err, "--stage flow"));
  CHECK(run("export --site well.toml --matrix A.mtx --stage flow").status == 0);
}

TEST_CASE_FIXTURE(WellDesk, "bad time and grading are refused with the line and a remedy") {
  struct Slip {
    std::string from, to, line, remedy;
  };
  for (const Slip& slip :
       std::vector<Slip>{{"storage = 0.001", "storage = -1", "6", "Use about 0.0001"},
                         {"storage = 0.001", "storage = 15", "6", "must lie from 0 to 1"},
                         {"storage = 0.001", "", "9", "Give [domain] a positive 'storage'"},
                         {"porosity = 0.3", "porosity = 30", "7", "as 0.3"},
                         {"end = 2", "end = 0", "10", "as in end = 10"},
                         {"steps = 2", "steps = 0", "11", "as in steps = 100"},
                         {"steps = 2", "steps = 2.5", "11", "whole number"},
                         {"steps = 2", "", "9", "steps"},
                         {"theta = 1", "theta = 2", "12", "Crank-Nicolson"},
                         {"at = [500, 400]", "at = [500, 900]", "15", "Move it inside"},
                         {"spacing = 2", "spacing = 0.00001", "16", "--grid"},
                         {"spacing = 2", "spacing = 200", "16", "smaller spacing"},
                         {"spacing = 2", "spacing = 0", "16", "must be positive"},
                         {"at = [540, 400]", "at = [1540, 400]", "19", "Move it inside"}}) {
    change(slip.from, slip.to);
    const Output output = run("solve --site well.toml");
    INFO(slip.to);
    CHECK(output.status == 2);
    CHECK(contains(output.err, "well.toml:" + slip.line + ":"));
    CHECK(contains(output.err, slip.remedy));
  }
  change();
  CHECK(contains(run("solve --site well.toml --grid 5x5").err, "well.toml:16:"));
}

TEST_CASE_FIXTURE(WellDesk, "each warning about a run goes away with its remedy") {
  const auto warnings = [this](const std::string& site, const std::string& flags = "") {
    write_file(scratch / "site.toml",
               "[domain]\nwidth = 1000\nheight = 1000\nk = 10\nporosity = 0.3\ngrid = [29, 29]\n"
               "[[boundary]]\nside = \"west\"\nhead = 10\n" +
                   site);
    return solve("--site site.toml" + flags)["warnings"].dump();
  };
  const auto pump = [](const std::string& at) {
    return "[[pump]]\nextraction = 100\nat = " + at + '\n';
  };
  const std::string flushing = pump("[500, 500]") +
                               "[time]\nend = 100\nsteps = 2\ninitial_concentration = 1\n"
                               "[contaminant]\n";
  const std::string clean = "[[contaminant.boundary]]\nside = \"west\"\nconcentration = 0\n";
  CHECK(contains(warnings(flushing + clean), "face_fluxes = true"));
  CHECK(contains(warnings(flushing + "face_fluxes = true\n"), "enters on the west side"));
  CHECK(warnings(flushing + "face_fluxes = true\n" + clean) == "[]");
  CHECK(contains(warnings(pump("[8, 500]")), "at = [8, 500] and spacing = 2 "));
  CHECK(warnings(pump("[8, 500]") + "[[refine]]\nat = [8, 500]\nspacing = 2\n") == "[]");
  CHECK(contains(warnings(pump("[500, 20]"), " --closure second-order"), "closed sides pass"));
  CHECK(warnings(pump("[500, 20]")) == "[]");
}

TEST_CASE_FIXTURE(WellDesk, "the figures of a run are its series and an animation") {
  change();
  fs::create_directories(scratch / "out/animation-frames");
  write_file(scratch / "out/animation-frames/frame-03.png", "of a longer run");
  const Output output = run("solve --site well.toml --figures out");
  REQUIRE_MESSAGE(output.status == 0, output.err);
  for (const char* name :
       {"series", "drawdown", "iterations", "field", "close-up", "drawdown-map", "history"})
    CHECK(fs::exists(scratch / text("out/", name, ".png")));
  CHECK(contains(read_file(scratch / "out/series.svg"), "&lt;`x` &amp;"));
  CHECK(read_file(scratch / "out/animation.gif").starts_with("GIF89a"));
  CHECK(fs::exists(scratch / "out/animation-frames/frame-02.png"));
  CHECK(!fs::exists(scratch / "out/animation-frames/frame-03.png"));
}

}  // namespace
}  // namespace krylab::testing
