// Promise 1, for scripts: the names on the command line stay.

#include <algorithm>

#include "common/files.hpp"
#include "common/text.hpp"
#include "tests/promises/release_1.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

/// A verb's arguments, from its help, spelt as in command-line.txt.
std::vector<std::string> arguments_of(const std::string& verb) {
  const std::string help = require_status(0, run_krylab({verb, "--help"})).out;
  std::vector<std::string> arguments;
  for (const std::string& line : split(help.substr(0, help.find("Examples:")), '\n')) {
    const std::vector<std::string> words = split(line, ' ');
    if (!line.starts_with("  ") || words[2].empty()) continue;
    const bool takes_value = words[2].starts_with("--") && !words.at(3).empty();
    arguments.push_back(words[2] + (takes_value ? "=" : "") +
                        (contains(line, " REQUIRED") ? "!" : ""));
  }
  return arguments;
}

bool lists(const std::vector<std::string>& arguments, const std::string& argument) {
  return std::count(arguments.begin(), arguments.end(), argument) > 0;
}

std::string without_mark(const std::string& argument) {
  return argument.substr(0, argument.find('!'));
}

void solves(const std::string& flags) {
  INFO(flags);
  require_status(0, run_krylab(split("solve " + flags, ' ')));
}

}  // namespace

TEST_CASE("every released verb takes its released arguments and requires no more") {
  std::size_t verbs = 0;
  for (const std::string& line : split(trim(read_text(released("command-line.txt"))), '\n')) {
    if (line.starts_with('#')) continue;
    ++verbs;
    const std::vector<std::string> then = split(line, ' ');
    const std::vector<std::string> now = arguments_of(then[0]);
    for (std::size_t k = 1; k < then.size(); ++k) {
      CHECK_MESSAGE((lists(now, then[k]) || lists(now, without_mark(then[k]))), then[0], " lost ",
                    then[k]);
    }
    for (const std::string& argument : now) {
      if (argument.ends_with('!'))
        CHECK_MESSAGE(lists(then, argument), then[0], " needs ", argument);
    }
  }
  CHECK(verbs == 20);
}

TEST_CASE("every released name of a method or a problem or a study is known") {
  const std::map<std::string, std::string> names{
      {"--problem disc:8 --solver ",
       "jacobi gauss-seidel sor ssor steepest-descent cg pcg fast-cg-ssor minimal-residual gcr cr "
       "craig cgnr bicg bicgstab banded-lu"},
      {"--problem disc:8 --omega 0.2 --solver ", "richardson"},
      {"--problem disc:8 --solver gcr --precond ",
       "none jacobi gauss-seidel sor ssor ic0 ilu0 milu rilu multigrid"},
      {"--problem disc:8 --solver gcr --precond rilu --side ",
       "implicit left right two-sided eisenstat"},
      {"--problem poisson:8x8 --solver cg --start ",
       "zero sources uniform exponential reversed-exponential two-grid"},
      {"--problem disc:8 --solver cg --stop ", "rhs initial preconditioned"},
      {"--problem disc:8 --solver cg --with ", "reference tuned"},
      {"--solver banded-lu --problem ",
       "aquifer:20x18 plume-flow:20x18 plume:20x18 poisson:4x4x4 lognormal:8x8 lognormal:8x8:2"}};
  for (const auto& [flags, choices] : names) {
    for (const std::string& name : split(choices, ' ')) solves(flags + name);
  }
  const std::string studies = '\n' + run_krylab({"study"}).out;
  for (const char* name : {"catalyst", "three-minutes", "preconditioning", "omega", "methods",
                           "gcr", "starts", "direct", "accuracy", "fields", "spectrum"}) {
    CHECK(contains(studies, text('\n', name, ' ')));
  }
}

TEST_CASE("solve prints every released field") {
  const std::string json =
      run_krylab({"solve", "--site", released("site.toml"), "--solver", "gcr", "--json"}).out;
  for (const std::string& field :
       split("status iterations relative_residual unknowns nonzeros setup_seconds solve_seconds "
             "system method message notes stages balance supplied withdrawn reacted outflow west "
             "east south north imbalance",
             ' ')) {
    CHECK(contains(json, text('"', field, "\": ")));
  }
}
