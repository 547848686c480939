#include "instructor/speed/mistake_figures.hpp"

#include <algorithm>
#include <utility>

#include "instructor/model/strings.hpp"
#include "plots/charts/charts.hpp"

namespace krylab {
namespace {

/// Rounding differs from one right solver to the next, and moves a curve by a little.
bool looks_alike(const TrueHistory& one, const TrueHistory& other) {
  constexpr double visible_factor = 2;
  const std::size_t common = std::min(one.size(), other.size());
  if (std::max(one.size(), other.size()) > common + 1 + common / 20) return false;
  for (std::size_t k = 0; k < common; ++k) {
    if (one[k] > visible_factor * other[k] || other[k] > visible_factor * one[k]) return false;
  }
  return true;
}

/// The histories of a group that differ from the right one and from one another.
std::vector<TrueHistory> telling_histories(const TaskHistories& histories,
                                           const WrongGroups::Group& group) {
  std::vector<TrueHistory> found;
  for (const std::string& source : group.sources) {
    if (!histories.wrong.contains(source)) continue;
    const TrueHistory& history = histories.wrong.at(source);
    const auto is_alike = [&history](const TrueHistory& other) {
      return looks_alike(history, other);
    };
    if (history.size() > 1 && !is_alike(histories.right) &&
        std::none_of(found.begin(), found.end(), is_alike))
      found.push_back(history);
  }
  return found;
}

std::string why_not_drawn(const TaskHistories& histories, const WrongGroups::Group& group) {
  for (const std::string& source : group.sources) {
    if (!histories.wrong.contains(source)) continue;
    const TrueHistory& history = histories.wrong.at(source);
    if (history.size() < 2) return "Crash, hang or take no step";
    if (looks_alike(history, histories.right)) return "Look right on this problem";
  }
  return "Left out";
}

std::optional<CaptionedFigure> figure_of_mistakes(const Task& task, const TaskHistories& histories,
                                                  const std::vector<WrongGroups::Group>& groups) {
  constexpr std::size_t most_groups_drawn = 6;
  std::vector<ResidualHistory> drawn{{"right", histories.right, 1}};
  std::map<std::string, Strings> left_out;
  std::size_t groups_drawn = 0;
  for (const WrongGroups::Group& group : groups) {
    const std::string label = text(group.label, " (", group.sources.size(), ')');
    const std::vector<TrueHistory> telling = telling_histories(histories, group);
    if (telling.empty() || groups_drawn == most_groups_drawn) {
      left_out[telling.empty() ? why_not_drawn(histories, group) : "Left out"].push_back(label);
      continue;
    }
    ++groups_drawn;
    for (const TrueHistory& history : telling) drawn.push_back({label, history, 1});
  }
  if (groups_drawn == 0) return std::nullopt;
  Figure figure = history_figure("mistakes-" + task.id,
                                 text("Mistakes in the task '", task.id, "': ", histories.solve),
                                 drawn, Against::iterations);
  figure.x = {"iterations"};
  figure.y.label = "‖b − Ax‖ / ‖b‖";
  figure.series[0].mark = Mark::bold;
  for (std::size_t k = 1; k < drawn.size(); ++k) {
    if (drawn[k].label != drawn[k - 1].label) continue;
    figure.series[k].like = std::exchange(figure.series[k].label, "");
    figure.series[k].mark = Mark::guide;
  }
  std::string caption = task.title +
                        ". In brackets: how many have that finding. Thin lines are other slips "
                        "with the same finding.";
  for (const auto& [reason, labels] : left_out)
    caption += text(' ', reason, ": ", first_few(labels), '.');
  return CaptionedFigure{figure, caption};
}

}  // namespace

std::vector<CaptionedFigure> mistake_figures(const Exercise& exercise, const ClassSpeed& speed) {
  std::vector<CaptionedFigure> figures;
  for (const Task& task : exercise.tasks) {
    if (!speed.timings.histories.contains(task.id)) continue;
    const auto figure =
        figure_of_mistakes(task, speed.timings.histories.at(task.id), speed.wrong.of(task.id));
    if (figure) figures.push_back(*figure);
  }
  return figures;
}

}  // namespace krylab
