#include <cmath>

#include "common/problems.hpp"
#include "common/text.hpp"
#include "grader/system/digest.hpp"
#include "instructor/speed/timings.hpp"
#include "plots/timing/lab.hpp"
#include "tests/support/course_copy.hpp"
#include "tests/support/quick_gradebook.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

const std::vector<double> made_up_sizes{1000, 2000, 4000, 8000};

/// Made-up times that grow like that power, on a machine that is `pace` times slower than at its
/// best.
Curve growing_like(double factor, double exponent, double pace = 1) {
  Curve curve;
  for (const double n : made_up_sizes) {
    curve.seconds.push_back(pace * factor * 1e-3 * std::pow(n / 1000, exponent));
    curve.beside.push_back(pace * 1e-3 * std::pow(n / 1000, 1.5));
    curve.bytes.push_back(32 * n);
  }
  return curve;
}

}  // namespace

TEST_CASE("a problem comes in four sizes that double its unknowns") {
  CHECK(join(sizes_up_to("aquifer:100x98"), " ") ==
        "aquifer:35x35 aquifer:50x49 aquifer:71x69 aquifer:100x98");
  CHECK(sizes_up_to("poisson:40x40x40")[0] == "poisson:20x20x20");
  CHECK(sizes_up_to("lognormal:80x40:7")[0] == "lognormal:28x14:7");
  CHECK(sizes_up_to("mesh:8000:7")[0] == "mesh:1000:7");
  CHECK(join(sizes_up_to("disc:6"), " ") == "disc:4 disc:6");
  CHECK(sizes_up_to("disc") == Strings{"disc"});
}

TEST_CASE("stored timings are drawn by every run and tell each student only of their own") {
  std::map<std::string, Curve> curves{{"same", growing_like(1, 1.5, 3)},
                                      {"slow", growing_like(5, 1.5)},
                                      {"steep", growing_like(1, 2.5)},
                                      {"noisy", growing_like(1, 1.5)},
                                      {"allocating", growing_like(1, 1.5)}};
  curves["noisy"].seconds[0] *= 1.05;
  curves["noisy"].seconds[3] *= 2.5;
  curves["allocating"].allocations_per_step = 2;
  curves["steep"].seconds.pop_back();
  ClassTimings timings{.key = "made up",
                       .method = "cg",
                       .problems = {"p:1", "p:2", "p:4", "p:8"},
                       .unknowns = made_up_sizes,
                       .solution = growing_like(1, 1.5)};
  Files files{{"late/cg.cpp", "20 late"}};
  for (const auto& [name, curve] : curves)
    timings.curves[digest({files[name + "/cg.cpp"] = "20 " + name})] = curve;
  QuickGradebook book;
  store_timings(book / "out/02-cg", timings);
  book.grade(files);

  for (const auto& entry : curves) {
    const std::string& name = entry.first;
    INFO(name);
    const std::string page = book.output("02-cg/students/" + name + "/feedback.html");
    CHECK(contains(page, "<svg"));
    CHECK(static_cast<bool>(contains(
              page,
              "yours grows like n to the power 2.5, and the solution's like n to the power 1.5")) ==
          (name == "steep"));
    CHECK(static_cast<bool>(contains(page, "grows faster")) == (name == "steep"));
    CHECK(static_cast<bool>(contains(page, "allocates memory in the loop")) ==
          (name == "allocating"));
    CHECK(static_cast<bool>(contains(page, "noisy")) == (name == "noisy"));
  }
  CHECK(contains(book.output("02-cg/students/same/feedback.html"),
                 "was about as fast as the solution"));
  CHECK(contains(book.output("02-cg/class-time.gp"), "solution: slope 1.50"));
  CHECK(contains(book.output("02-cg/class-memory.gp"), "class median: 4.0 vectors"));
  CHECK(contains(book.output("02-cg/class-ratio.csv"), ",4000,1,,,class median"));
  CHECK(contains(book.output("02-cg/index.html"), "Not timed yet: 1."));
  CHECK_FALSE(
      contains(book.output("02-cg/leaderboard.gp") + book.output("02-cg/leaderboard.csv"), "slow"));

  fs::remove(book / "out/02-cg/class-time.png");
  book.grade({{"a/gcr.cpp", "1"}, {"b/gcr.cpp", "2"}}, "", {.exercise = "gcr"});
  const fs::path outdated = book.file("out/02-cg/mistakes-cg.pdf", "old");
  const fs::path restyled = book.file("out/02-cg/mistakes-cg-slide.pdf", "mine");
  book.run({.timing = {.is_named = true}});
  CHECK_FALSE(fs::exists(outdated));
  CHECK(fs::exists(restyled));
  CHECK(fs::exists(book / "out/02-cg/class-time.png"));
  CHECK(contains(book.output("index.html"), "02-cg/class-time.svg"));
  CHECK(contains(book.output("02-cg/leaderboard.csv"), "slow"));
}

TEST_CASE("an exercise with nothing to time says so and a bad problem is refused first") {
  QuickGradebook book;
  book.grade({{"a/groundwater.cpp", "1"}, {"b/groundwater.cpp", "2"}}, "",
             {.exercise = "9", .allow_no_sandbox = true, .timing = {true}});
  CHECK(contains(book.notices, "09-groundwater has no solver to time"));
  const auto complaint = [&](const Strings& problems) {
    return refusal([&] {
      book.grade({{"a/cg.cpp", "1"}, {"b/cg.cpp", "2"}}, "", {.timing = {true, problems}});
    });
  };
  CHECK(contains(complaint({"plume:20x18"}), "needs a symmetric matrix"));
  CHECK(contains(complaint({"disc:20", "poisson:30x30"}), "sizes of one problem"));
  CHECK(contains(complaint({"aquifer"}), "malformed"));
  CHECK_FALSE(fs::exists(book / "out/02-cg"));
}

TEST_CASE("every method that an exercise times or shows solves its problem") {
  for (const Exercise& exercise : all_exercises(paths())) {
    CHECK(exercise.timing.has_value() == !is_one_of(exercise.id, "09-groundwater|14-time"));
    std::vector<ShownSolve> solves;
    if (exercise.timing)
      solves.push_back({exercise.timing->method, sizes_up_to(exercise.timing->problem)[0]});
    for (const Task& task : exercise.tasks) {
      if (task.history) solves.push_back(*task.history);
    }
    for (const ShownSolve& shown : solves) {
      INFO(exercise.id, ": ", describe(shown.method));
      const Result result = solve(reference(), make_problem(shown.problem), shown.method).result;
      CHECK(result.converged());
      CHECK(result.iterations < 1000);
    }
  }
}

TEST_CASE("a class is timed once and compared with files in the sandbox" * slow()) {
  const ScratchFolder scratch;
  const std::string forgetful = cg_forgetful();
  write_files(scratch / "class",
              {{"right/cg.cpp", cg_solution()},
               {"allocating/cg.cpp", edited(cg_solution(), "A.apply(p, t);", "t = A * p;")},
               {"wrong/cg.cpp", forgetful.substr(0, forgetful.find("bool CRSMatrix")) + "}\n"}});
  const auto grade = [&](const Strings& flags) {
    return require_status(0, grade_cg(scratch / "class", scratch / "out", flags)).err;
  };
  CHECK(contains(grade({"--problem", "disc:40", "disc:20"}), "3 sources to time"));
  const ClassTimings timings = load_timings(scratch / "out/02-cg");
  CHECK(timings.problems == Strings{"disc:20", "disc:40"});
  CHECK(timings.landmarks.at(tuned_label).seconds.size() == 2);
  const double vectors = timings.solution.bytes[1] / 8 / timings.unknowns[1];
  CHECK((vectors > 4 && vectors < 8));
  const TaskHistories& histories = timings.histories.at("cg");
  CHECK(histories.right.back() <= 1e-8);
  CHECK(histories.wrong.begin()->second.back() > 1e-2);
  CHECK(contains(read_file(scratch / "out/02-cg/mistakes-cg.gp"), "step 7: steepest descent (1)"));
  CHECK(contains(read_file(scratch / "out/02-cg/students/allocating/feedback.html"),
                 "about once more in each step"));
  CHECK_FALSE(
      contains(read_file(scratch / "out/02-cg/students/right/feedback.html"), "in the loop"));
  CHECK(contains(grade({"--time"}), "0 sources to time"));

  const fs::path escaped = scratch / "escaped";
  write_file(scratch / "liar.cpp", cg_with(text("std::ofstream(\"", escaped.string(),
                                                "\") << 1; return {Status::converged};"),
                                           "#include <fstream>\n"));
  const auto compare = [&](const std::string& file) {
    return run_krylab({"compare", "--with", "reference", "tuned", "class/right/cg.cpp", file,
                       "--problem", "disc:50"},
                      scratch.path());
  };
  const Output output = require_status(0, compare("liar.cpp"));
  for (const std::string& line : split(output.out, '\n')) {
    if (line.starts_with("  ") && !line.starts_with("  method"))
      CHECK(contains(line, line.starts_with("  liar") ? "wrong answer" : " 78 "));
  }
  CHECK(contains(output.out, "  class/right/cg.cpp "));
  CHECK_FALSE(fs::exists(escaped));
  write_file(scratch / "crash.cpp", cg_with("std::abort();", "#include <cstdlib>\n"));
  CHECK(contains(require_status(0, compare("crash.cpp")).out, "failed: Your code"));
  CHECK(contains(
      run_krylab({"compare", "--with", "crash.cpp", "--method", "jacobi", "--problem", "disc:9"},
                 scratch.path())
          .out,
      "calls nothing in crash.cpp"));
  write_file(scratch / "broken/cg.cpp", "\nint x = y;");
  CHECK(contains(require_status(2, compare("broken/cg.cpp")).err,
                 "broken/cg.cpp:2 does not compile"));
}
