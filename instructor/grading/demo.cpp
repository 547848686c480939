#include "instructor/grading/demo.hpp"

#include <iostream>

#include "common/output/escaping.hpp"
#include "common/output/html.hpp"
#include "common/text.hpp"
#include "grader/build/load_registry.hpp"
#include "instructor/exports/marking_page.hpp"
#include "plots/charts/charts.hpp"
#include "plots/charts/maps.hpp"
#include "plots/gnuplot/draw.hpp"
#include "plots/timing/lab.hpp"

namespace krylab {
namespace {

constexpr const char* folder_name = "figures";

fs::path sample_class(const ProjectPaths& paths) {
  const fs::path in_checkout = paths.root / "tests/sample-class";
  return fs::exists(in_checkout) ? in_checkout : paths.plugins / "sample-class";
}

std::string shown(const Figure& figure, const fs::path& out, const std::string& caption) {
  draw(figure, out / folder_name);
  return captioned(image(text(folder_name, '/', figure.name, ".svg"), figure.title),
                   escape_markup(caption));
}

std::string aquifer_section(const ProjectPaths& paths, const fs::path& out) {
  const MethodRegistry registry = load_registry(paths, "reference");
  const Lab lab{.registry = registry, .repetitions = 3, .budget_seconds = 1.5};
  const Method cg_ssor{.solver = "cg", .preconditioner = "ssor", .omega = default_relaxation};
  const std::vector<Method> methods{
      {"cg"}, cg_ssor, {.solver = "gcr", .preconditioner = "rilu"}, {"cg", "multigrid"}};

  std::cerr << "solving the aquifer\n";
  const System aquifer = lab.problem("aquifer:200x198");
  const Outcome head = solve(registry, aquifer, cg_ssor);
  std::string html =
      shown(*field_figure("head", aquifer, head.x), out,
            text(describe(cg_ssor), " found the head in ", head.result.iterations,
                 " iterations, to a relative residual of ", roughly(head.relative_residual), "."));

  std::cerr << "comparing methods\n";
  const std::vector<Trials> sizes = lab.profile_sizes(
      {"aquifer:25x24", "aquifer:50x48", "aquifer:100x98", "aquifer:200x198"}, methods);
  html += shown(history_figure("history", "Residuals on aquifer:50x48", histories_of(sizes[1]),
                               Against::products),
                out, "The same system, by four of the course's methods.");
  html += shown(scaling_figure("iterations", "Refining the aquifer: iterations", timings_of(sizes),
                               Cost::iterations),
                out, "Iterations to a relative residual of 1e-8.");
  html +=
      shown(scaling_figure("time", "Refining the aquifer: time", timings_of(sizes), Cost::seconds),
            out, "Set-up included. Every timed answer was verified.");
  return element("h2", "The aquifer, solved by the solutions") +
         html_element("div", html, "figures");
}

std::string marking_section() {
  return element("h2", "The marking page") +
         element("p", "Click into it, and mark with the keys 1, 2, 3 and Enter.", "quiet") +
         text(
             "<iframe src=\"", demo_exercise, '/', marking_file,
             R"(" title="The marking page" style="width:100%;height:40rem;box-sizing:border-box;border:1px solid #aab3c0"></iframe>)");
}

}  // namespace

GradingSummary run_demo(const ProjectPaths& paths, const fs::path& out) {
  paths.require_reference("the demo");
  // The demo has a course of its own, so that an instructor's deadlines do not apply to it.
  const fs::path samples = sample_class(paths);
  GradeRequest request{.input = samples / "submissions",
                       .exercise = demo_exercise,
                       .out = out,
                       .course = samples / "course.toml",
                       .allow_no_sandbox = true};
  request.timing = {.is_wanted = true, .is_named = true};
  request.command = "demo";
  request.extra_html = [&] { return marking_section() + aquifer_section(paths, out); };
  return grade_class(paths, request);
}

}  // namespace krylab
