// Each test provokes a piece of advice, and then follows it.

#include <regex>

#include "common/files.hpp"
#include "common/matrix_market.hpp"
#include "common/problems.hpp"
#include "tests/cli/desk.hpp"

using namespace krylab;
using namespace krylab::testing;
using nlohmann::json;

namespace {

struct AdviceDesk : Desk {
  void write(const std::string& name, const std::vector<std::vector<double>>& rows) const {
    write_matrix(scratch / name, CRSMatrix::from_dense(rows));
  }

  void expect_trusted(const std::string& flags) const {
    const json result = solve(flags);
    INFO(flags, ": ", result.dump());
    CHECK(result["warnings"].empty());
    REQUIRE(result["estimated_error"].is_number());
    CHECK(result["estimated_error"] < 1e-5);
  }

  /// The advice's flags take the place of those with the same names.
  void expect_remedy(const std::string& flags, const std::string& cause,
                     const std::string& remedy) const {
    const std::string said = run("solve " + flags).err;
    INFO(flags);
    CHECK(contains(said, cause));
    REQUIRE(contains(said, ' ' + remedy));
    std::smatch advice;
    const std::string rest = said.substr(said.rfind(' ' + remedy));
    REQUIRE(std::regex_search(
        rest, advice,
        std::regex("^( --[a-z-]+( [0-9][0-9ex.-]*[0-9]| [0-9]| auto| amg| minres| upwind)?)+")));
    std::string changed = flags;
    for (const std::string& word : split(advice.str(), ' ')) {
      if (word.starts_with("--"))
        changed = std::regex_replace(changed, std::regex(text(' ', word, " [^ ]+")), "");
    }
    expect_trusted(changed + advice.str());
  }

  void write_site(const std::string& more, const std::string& grid = "[49, 24]") const {
    write_file(scratch / "s.toml",
               text("[domain]\nwidth = 1000\nheight = 500\nk = 10\ngrid = ", grid,
                    "\n[[boundary]]\nside = 'WEST'\nhead = 110\n"
                    "[[boundary]]\nname = 'spring'\nside = 'East'\nhead = 100\n",
                    more));
  }
};

}  // namespace

TEST_CASE_FIXTURE(AdviceDesk, "a wrong answer with a small residual gets a remedy that works") {
  write("penalty.mtx", {{1e30, -1, 0}, {-1, 2, -1}, {0, -1, 1e30}});
  for (const char* solver : {"cg", "gcr", "bicgstab --with tuned"})
    expect_remedy(text("--matrix penalty.mtx --solver ", solver), "badly scaled", "--scale");
  const json wrong = solve("--matrix penalty.mtx --solver cg");
  CHECK(wrong["true_error"] == doctest::Approx(1));
  CHECK(wrong["estimated_error"] == doctest::Approx(1));
  CHECK(wrong["warnings"].size() == 1);
  const json unchecked = solve("--matrix penalty.mtx --solver cg --no-estimate");
  CHECK(unchecked["estimated_error"].is_null());
  CHECK(unchecked["iterations"] == wrong["iterations"]);

  std::vector<std::vector<double>> hilbert(7, std::vector<double>(7));
  for (std::size_t k = 0; k < 49; ++k) {
    const std::size_t i = k / 7;
    const std::size_t j = k % 7;
    hilbert[i][j] = 1 / (1.0 + i + j);
  }
  write("hilbert.mtx", hilbert);
  expect_remedy("--matrix hilbert.mtx --solver cg", "ill-conditioned", "--tol");

  write_site(
      "[[zone]]\nrectangle = [[100, 0], [1000, 500]]\nk = 1e-7\n"
      "[[zone]]\nrectangle = [[400, 150], [700, 350]]\nk = 0.1\n",
      "[9, 4]");
  expect_remedy("--site s.toml --solver cg --precond ssor", "x is inaccurate", "--scale");
}

TEST_CASE_FIXTURE(AdviceDesk, "a failure names its cause and a remedy that works") {
  write("kershaw.mtx", {{3, -2, 0, 2}, {-2, 3, -2, 0}, {0, -2, 3, -2}, {2, 0, -2, 3}});
  for (const char* M : {"ic0", "ilu0", "rilu --omega 0", "ic0 --with tuned"}) {
    expect_remedy(text("--matrix kershaw.mtx --solver cg --precond ", M), "pivot is -", "--shift");
  }
  write("negative.mtx", {{-2, 1.5, 1}, {1.5, -2, -1}, {1, -1, -2}});
  for (const char* M : {"none", "ssor", "ic0"}) {
    expect_remedy(text("--matrix negative.mtx --solver cg --precond ", M), "A is negative definite",
                  "--scale");
  }
  CHECK(contains(run("compare --matrix negative.mtx --method cg+ic0").out, "With --scale"));
  write("indefinite.mtx", {{1, 2, 0}, {2, 1, 0}, {0, 0, -9}});
  expect_remedy("--matrix indefinite.mtx --solver cg", "A is indefinite", "--solver minres");
  write("saddle.mtx", {{2, 0, 1}, {0, 2, 1}, {1, 1, 0}});
  write_file(scratch / "b.txt", "0\n0\n1\n");
  expect_remedy("--matrix saddle.mtx --rhs b.txt --solver cr", "divides by it", "--solver minres");
  write("swap.mtx", {{0, 1}, {-1, 0}});
  expect_remedy("--matrix swap.mtx --solver gcr --precond ssor", "diagonal entry is zero",
                "--solver auto");
  expect_remedy("--matrix swap.mtx --solver bicgstab", "divides by it", "--solver auto");
  expect_remedy("--matrix swap.mtx --solver gmres --restart 1", "gained nothing", "--restart");
  for (const char* remedy : {"--solver auto", "--precond amg"})
    expect_remedy("--matrix kershaw.mtx --solver cg --precond multigrid", "has none", remedy);
  expect_remedy("--problem disc:20 --solver cg --max-iterations 3", "limit of 3",
                "--max-iterations");
  expect_remedy("--problem disc:20 --solver cg --tol 1e-18", "is only about", "--tol");
  expect_remedy("--problem disc:20 --solver richardson", "grew", "--solver auto");
}

TEST_CASE_FIXTURE(AdviceDesk, "a singular matrix is called singular whatever the solver") {
  write("floating.mtx", {{1, -1, 0}, {-1, 2, -1}, {0, -1, 1}});
  write("dependent.mtx", {{0.1, 0.2, 0.3}, {0.2, 0.5, 0.7}, {0.3, 0.7, 1.0}});
  write_file(scratch / "b.txt", "1\n0\n0\n");
  for (const char* matrix : {"floating", "dependent"}) {
    for (const char* solver : {"cg", "gcr", "cg --precond ic0", "sor", "banded-lu", "auto"}) {
      const std::string said =
          run(text("solve --rhs b.txt --matrix ", matrix, ".mtx --solver ", solver)).err;
      INFO(matrix, " ", solver);
      CHECK(contains(said, "A is singular"));
      CHECK(contains(said, "b is inconsistent"));
    }
  }
  write("nilpotent.mtx", {{0, 1}, {0, 0}});
  CHECK(contains(run("solve --matrix nilpotent.mtx --solver gcr").err, "--solver auto finds one"));
  const json one_of_many = solve("--matrix nilpotent.mtx");
  CHECK(one_of_many["estimated_error"].is_null());
  CHECK(contains(one_of_many["warnings"][0], "very different x solve"));
}

TEST_CASE_FIXTURE(AdviceDesk, "a refused method names others that are accepted") {
  write("full.mtx", {{4, 1, 1}, {1, 4, 1}, {1, 1, 4}});
  struct Refusal {
    std::string flags;
    std::string advice;
    Strings followed;
  };
  const std::string disc = "--problem disc:9 --solver ";
  const std::string plume = "--problem plume:40x38 --solver ";
  const std::vector<Refusal> refusals{
      {disc + "cg --restart 5", "Use --solver gcr", {disc + "gcr --restart 5"}},
      {disc + "gmres --truncate 5", "Use --solver gcr", {disc + "gcr --truncate 5"}},
      {disc + "cg --precond amg --omega 2", "Leave it out", {disc + "cg --precond amg"}},
      {disc + "sor --precond jacobi",
       "Use richardson or gcr",
       {disc + "richardson --precond jacobi", disc + "gcr --precond jacobi"}},
      {disc + "gcr --precond jacobi --side eisenstat",
       "Use --precond ssor, rilu or milu, or --side right",
       {disc + "gcr --precond ssor --side eisenstat", disc + "gcr --precond rilu --side eisenstat",
        disc + "gcr --precond milu --side eisenstat", disc + "gcr --precond jacobi --side right"}},
      {plume + "cg", "Use gcr or bicgstab", {plume + "gcr", plume + "bicgstab"}},
      {disc + "cg --precond sor",
       "Use --precond ssor, or --solver gcr",
       {disc + "cg --precond ssor", disc + "gcr --precond sor"}},
      {disc + "cg --precond ssor --side left",
       "Use --side implicit or eisenstat, or --solver gcr",
       {disc + "cg --precond ssor --side eisenstat", disc + "gcr --precond ssor --side left"}},
      {plume + "gcr --precond ic0", "Use ilu0", {plume + "gcr --precond ilu0"}},
      {"--matrix full.mtx --solver gcr --precond ilu0 --side eisenstat",
       "Use --precond rilu --omega 0",
       {"--matrix full.mtx --solver gcr --precond rilu --omega 0 --side eisenstat"}},
      {disc + "sor --omega 2", "Try 1.5", {disc + "sor --omega 1.5"}},
      {disc + "cg --precond rilu --omega 2", "Try 0.95", {disc + "cg --precond rilu --omega 0.95"}},
      {disc + "richardson --precond jacobi --omega 0",
       "Try 1",
       {disc + "richardson --precond jacobi --omega 1"}},
      {disc + "cg --precond ic0 --shift -1", "Try 0.1", {disc + "cg --precond ic0 --shift 0.1"}},
      {plume + "gcr --start two-grid --coarsening 0",
       "Try 2",
       {plume + "gcr --start two-grid --coarsening 2"}},
      {"--problem disc:2", "Use 3 or more", {"--problem disc:3"}},
      {"--problem aquifer:4x3",
       "spacing is smaller than the openings",
       {"--problem aquifer:4x15"}}};
  for (const Refusal& one : refusals) {
    const Output output = run("solve " + one.flags);
    CHECK(output.status == 2);
    CHECK(contains(output.err, one.advice));
    for (const std::string& flags : one.followed) expect_trusted(flags);
  }
}

TEST_CASE_FIXTURE(AdviceDesk, "what a site's grid cannot show is named with a remedy that works") {
  write_site("from = 251\nto = 256\n");
  expect_remedy("--site s.toml", "the opening 'spring' on the east side from 251 to 256", "--grid");
  write_site("[[zone]]\nname = 'well screen'\nrectangle = [[503, 253], [511, 261]]\nk = 1e-3\n");
  expect_remedy("--site s.toml", "the zone 'well screen' is smaller than a cell", "--grid");
  write_site(
      "[[zone]]\nrectangle = [[499, 0], [501, 500]]\nk = 1e-3\n"
      "[[zone]]\nrectangle = [[450, 243], [550, 251]]\nk = 10\n");
  expect_remedy("--site s.toml", "zone 1 has a gap at (501, 247)", "--grid");

  CHECK(contains(run("compare --site s.toml --method cg+amg").out, "zone 1 has a gap"));
  write_site("from = 239\nto = 261\ntransfer = 0.001\n");
  expect_remedy("--site s.toml", "acts as if its length were 40", "--grid");
  write_site(
      "[contaminant]\ndiffusion = 0.01\n[[contaminant.boundary]]\nside = 'west'\nconcentration = "
      "1\n[[contaminant.boundary]]\nside = 'east'\nconcentration = 0\n");
  expect_remedy("--site s.toml", "the concentration overshoots", "--scheme upwind");

  write_site("[[river]]\ncourse = [[1, 0], [1, 500]]\ninflow = 1\n");
  CHECK(contains(run("solve --site s.toml").err, "river 1 has no effect"));
  write_site("[[river]]\ncourse = [[11, 0], [11, 500]]\ninflow = 1\n");
  expect_trusted("--site s.toml");

  write_site(
      "[contaminant]\ndiffusion = 0.01\n[[contaminant.source]]\nat = [200, 250]\nrate = 10\n"
      "[[contaminant.boundary]]\nside = 'west'\nconcentration = 0\n");
  expect_remedy("--site s.toml --solver banded-lu", "cell Péclet number reaches 20",
                "--scheme upwind");
  solve("--site s.toml --solver banded-lu --scheme upwind --output c.mtx");
  for (const double concentration : read_vector(scratch / "c.mtx")) REQUIRE(concentration >= 0);
}

TEST_CASE_FIXTURE(AdviceDesk,
                  "a balance that does not close is a warning though the heads are right") {
  write_site("[[zone]]\nrectangle = [[480, 0], [520, 500]]\nk = 1e-6\n");
  const std::string flags = "--site s.toml --solver cg --precond ssor";
  CHECK(solve(flags)["estimated_error"] < 1e-5);
  expect_remedy(flags, "the balance is inaccurate", "--tol");
  CHECK(solve("--site s.toml")["balance"]["outflow"]["east"] ==
        doctest::Approx(1.2e-4).epsilon(1e-3).scale(0));
}

TEST_CASE_FIXTURE(AdviceDesk, "compare marks an inaccurate answer and never calls it the fastest") {
  write("penalty.mtx", {{1e30, -1, 0}, {-1, 2, -1}, {0, -1, 1e30}});
  const Output output = run("compare --matrix penalty.mtx --method cg cg,scaled auto --out out");
  CHECK(contains(output.out, "warning: x is inaccurate"));
  const std::string rows = read_file(scratch / "out/trials.csv");
  CHECK(contains(rows, ",cg,inaccurate,"));
  CHECK(contains(rows, ",\"cg, scaled\",verified,"));
  CHECK(contains(rows, ",auto,verified,"));
  CHECK(contains(read_file(scratch / "out/index.html"), "Inaccurate: cg."));
  CHECK_FALSE(contains(read_file(scratch / "out/index.html"), "the fastest is cg, with"));
  CHECK(contains(read_file(scratch / "out/system-1-time.svg"), "inaccurate"));
}
