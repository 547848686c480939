#include "instructor/speed/wrong_groups.hpp"

#include <algorithm>

namespace krylab {

void WrongGroups::add(const std::string& source_digest, const SubmissionReport& report) {
  for (const TaskReport& task : report.tasks) {
    if (!task.started || (!task.finding && !task.diagnosis)) continue;
    std::string name = task.diagnosis ? task.diagnosis->name : "";
    std::replace(name.begin(), name.end(), '-', ' ');
    const std::string step =
        task.finding && task.finding->step != no_step ? task.finding->step : "";
    // A known mistake is one group, whichever step it shows at.
    Group& group = by_task_[task.id][name.empty() ? step : name];
    if (group.label.empty())
      group.label = (step.empty() ? "" : step + ": ") + (name.empty() ? "unlisted mistake" : name);
    group.sources.push_back(source_digest);
  }
}

std::vector<WrongGroups::Group> WrongGroups::of(const std::string& task) const {
  std::vector<Group> groups;
  if (!by_task_.contains(task)) return groups;
  for (const auto& [key, group] : by_task_.at(task)) groups.push_back(group);
  std::stable_sort(groups.begin(), groups.end(), [](const Group& a, const Group& b) {
    return a.sources.size() > b.sources.size();
  });
  return groups;
}

}  // namespace krylab
