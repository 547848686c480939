#include <fmt/core.h>

#include "cli/solving/lab_flags.hpp"
#include "cli/solving/verbs.hpp"
#include "common/files.hpp"
#include "common/output/html.hpp"
#include "common/output/progress_line.hpp"
#include "common/text.hpp"
#include "grader/build/load_registry.hpp"
#include "plots/studies/studies.hpp"

namespace krylab {
namespace {

using studies::Size;
using studies::Study;

std::vector<Study> studies_named(const std::string& name) {
  if (name == "all") return studies::all_studies();
  std::vector<std::string> names;
  for (const Study& study : studies::all_studies()) {
    if (study.name == name) return {study};
    names.push_back(study.name);
  }
  names.emplace_back("all");
  throw std::invalid_argument(unknown_name("study", name, names));
}

Size read_size(const Arguments& arguments) {
  if (!arguments.has("--quick")) return arguments.has("--full") ? Size::full : Size::usual;
  if (arguments.has("--full")) throw std::invalid_argument("give --quick or --full, not both.");
  return Size::quick;
}

StudyReport conduct(const Study& study, const Arguments& arguments, const MethodRegistry& registry,
                    const fs::path& folder) {
  const Size size = read_size(arguments);
  // Quick grids are small enough to need no limit, except where the budget sets their size.
  const double quick_budget = study.run == studies::three_minutes ? 0.2 : 10;
  const double budget = size == Size::quick   ? quick_budget
                        : size == Size::usual ? study.usual_budget
                                              : study.full_budget;
  ProgressLine progress(study.name);
  studies::Setting setting{read_lab(arguments, registry, progress, budget), size};
  if (size == Size::quick && !arguments.has("--repetitions")) setting.lab.repetitions = 2;
  StudyReport report = study.run(setting);
  report.title = study.title;
  note_origin(report, "study " + study.name, arguments);
  progress.clear();
  fmt::print("{}\n", study.title);
  for (const std::string& result : report.results) fmt::print("  {}\n", printable(result));
  std::fflush(stdout);
  progress.show("drawing", text(report.pictures.size(), " figures"));
  write_report(report, folder);
  return report;
}

int study_command(const Arguments& arguments) {
  if (!arguments.has("NAME")) {
    for (const Study& study : studies::all_studies())
      fmt::print("{:17}{}\n", study.name, study.title);
    fmt::print("\nRun one with 'krylab study NAME', or every one with the name 'all'.\n");
    return done;
  }
  const std::vector<Study> chosen = studies_named(arguments.string("NAME"));
  read_size(arguments);
  const fs::path folder =
      open_output(arguments.string("--out", "out/study-" + arguments.string("NAME")));
  const MethodRegistry registry = load_registry(arguments.paths, arguments.string("--with"));
  if (chosen.size() == 1) {
    conduct(chosen[0], arguments, registry, folder);
  } else {
    std::string cards;
    for (const Study& study : chosen) {
      const StudyReport report = conduct(study, arguments, registry, folder / study.name);
      const Figure& first = report.pictures.at(0).figure;
      cards += html_element("section",
                            html_element("h2", link(study.name + "/index.html", study.title)) +
                                element("p", report.results.at(0)) +
                                image(text(study.name, '/', first.name, ".svg"), first.title));
      write_file(folder / "index.html",
                 html_page("Studies", html_element("div", cards, "figures")));
    }
  }
  fmt::print("Figures, data and scripts: {}\n", printable((folder / "index.html").string()));
  return done;
}

}  // namespace

Verb study_verb() {
  return {"study",
          "Run a ready-made experiment, with figures for a lecture",
          {{"NAME", "NAME", "A study, or all. Without it, the list"},
           {"--out", "DIR",
            "The folder for the page, the figures, their data and their scripts (out/study-NAME)"},
           {"--full", "", "Larger grids and budgets: minutes instead of seconds"},
           {"--quick", "", "Tiny grids, to see that everything runs"},
           {"--budget", "SECONDS",
            "The time for one method on one system (three-minutes: 3, or 180 with --full)"},
           {"--repetitions", "N", "The most solves that a time is the median of (5)"},
           {"--with", "WHOSE", "{solutions: reference, tuned or mine (reference)}"},
           {"--threads", "N", "{solutions: Threads for --with tuned (1)}"}},
          {"study", "{ic0: study catalyst}", "{multigrid: study all --out studies}",
           "{solutions: study three-minutes --full --with tuned}"},
          study_command};
}

}  // namespace krylab
