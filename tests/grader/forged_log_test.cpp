// A student's code can write whatever it likes into the log of its probes.

#include <cmath>

#include "common/problems.hpp"
#include "common/random.hpp"
#include "exercises/support/requests.hpp"
#include "grader/judging/sheet_replays.hpp"
#include "tests/support/classroom.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

/// With a few numbers of one of its vectors replaced, swapped or cut off.
Message forged(Message log, Random& random) {
  const Strings names = log.names();
  const std::string& name = names[random.next() % names.size()];
  const Vector original = log.vector(name);
  std::vector<double> numbers(original.begin(), original.end());
  const std::vector<double> odd{0, 1, 2, 3, -1, 1e300, NAN, INFINITY};
  for (std::size_t edits = 1 + random.next() % 8; edits > 0 && !numbers.empty(); --edits) {
    double& one = numbers[random.next() % numbers.size()];
    switch (random.next() % 8) {
      case 0: numbers.resize(random.next() % 2 * (random.next() % numbers.size())); break;
      case 1:
      case 2: one = odd[random.next() % odd.size()]; break;
      default: std::swap(one, numbers[random.next() % numbers.size()]);
    }
  }
  return log.set(name, Vector(numbers));
}

}  // namespace

TEST_CASE("a forged log gives a finding or is rejected and never ends the grader" * slow()) {
  const Toolchain toolchain(paths());
  const std::string source = cg_forgetful();
  const ProbedWorker probed =
      build_probed_variants(toolchain, cg_exercise(), cg_solution(), {{.source = source}}).at(0);
  const System system = make_problem("poisson:3x2");
  Random random(12);
  Vector b = system.b;
  for (double& value : b) value = random.uniform();
  const Method method{.solver = "cg", .options = {.max_iterations = 3}};
  Focus focus{.request = request("solve"), .wrong_and_right = Vector(2, 0.3)};
  focus.request.set("method", to_message(method)).set("A", system.A).set("b", b).set("x", b);
  const Sandbox unconfined;
  const Message reply = Replayer(probed, "cg.cpp", unconfined).logged(focus.request, {}).value();
  const syntax::File file(source);
  const SheetReplays sheet(toolchain, cg_exercise());

  int findings = 0, rejections = 0;
  for (int trial = 0; trial < 600; ++trial) {
    focus.aspect = static_cast<Focus::Aspect>(trial % 6);
    Message told = reply;
    if (trial % 7 == 0) told.set("stopped", trial % 2 == 0 ? "time" : "index");
    try {
      const findings::Replay own{{probed.sites, forged(reply.nested("log"), random)}, told};
      findings +=
          findings::find_clue({file, focus, own, nullptr, sheet.of(focus.request), {}}) ? 1 : 0;
    } catch (const MalformedMessage&) {
      ++rejections;
    }
  }
  CHECK(findings > 200);
  CHECK(rejections > 20);
}
