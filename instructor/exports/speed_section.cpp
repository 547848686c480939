#include "instructor/exports/speed_section.hpp"

#include <set>

#include "common/output/escaping.hpp"
#include "common/output/html.hpp"
#include "instructor/speed/mistake_figures.hpp"
#include "plots/gnuplot/draw.hpp"

namespace krylab {
namespace {

/// Only by the exact names, since an instructor may keep restyled copies beside them.
void remove_outdated(const ExerciseResults& results, const std::set<std::string>& current) {
  Strings names{"class-time", "class-ratio", "class-memory", "leaderboard"};
  for (const Task& task : results.exercise().tasks) names.push_back("mistakes-" + task.id);
  for (const std::string& name : names) {
    if (current.contains(name)) continue;
    for (const char* ending : {".svg", ".png", ".pdf", ".csv", ".gp"})
      fs::remove(results.folder() / (name + ending));
  }
}

std::string gallery(const std::vector<CaptionedFigure>& figures, const std::string& folder) {
  std::string html;
  for (const auto& [figure, caption] : figures) {
    const std::string stem = folder + figure.name;
    const Strings files{link(stem + ".pdf", "PDF"), link(stem + ".png", "PNG"),
                        link(stem + ".csv", "CSV")};
    html += captioned(html_link(stem + ".svg", image(stem + ".svg", figure.title)),
                      escape_markup(caption) + ' ' + html_element("small", join(files, " ")));
  }
  return html_element("div", html, "figures");
}

}  // namespace

SpeedSection::SpeedSection(const ExerciseResults& results, const ClassSpeed& speed,
                           Strings& notices)
    : speed_(speed),
      mistakes_(mistake_figures(results.exercise(), speed)),
      times_(speed_figures(results.exercise(), speed)) {
  if (!speed.is_measured()) return;
  std::set<std::string> names;
  std::string failure;
  for (const auto* figures : {&mistakes_, &times_}) {
    for (const CaptionedFigure& one : *figures) {
      names.insert(one.figure.name);
      try {
        if (!is_drawn(one.figure, results.folder())) draw(one.figure, results.folder());
      } catch (const std::runtime_error& error) {
        failure = error.what();
      }
    }
  }
  if (!failure.empty()) notices.push_back("Not all figures are drawn. " + failure);
  remove_outdated(results, names);
}

std::string SpeedSection::mistakes_html(const std::string& folder) const {
  return mistakes_.empty() ? ""
                           : element("h2", "What the mistakes do") + gallery(mistakes_, folder);
}

std::string SpeedSection::speed_html(
    const std::string& folder,
    const std::function<std::string(const Strings& keys)>& links_to) const {
  if (!speed_.is_measured()) return "";
  std::map<std::string, Strings> remarks;
  for (const ClassSpeed::Entry& entry : speed_.entries) {
    if (speed_.grows_faster(entry))
      remarks["Time grows faster than the solution's"].push_back(entry.work->key);
    if (speed_.extra_allocations(entry) > 0)
      remarks["Allocates in the loop"].push_back(entry.work->key);
    if (!entry.curve.trouble.empty())
      remarks["Did not solve the largest problem"].push_back(entry.work->key);
  }
  std::string items;
  for (const auto& [remark, keys] : remarks)
    items += html_element("li", text(remark, " (", keys.size(), "): ", links_to(keys)));
  return element("h2", "Speed and memory") + gallery(times_, folder) +
         (items.empty() ? "" : html_element("ul", items)) +
         element("p", how_timed(speed_), "quiet");
}

}  // namespace krylab
