#include "plots/report/describe_trials.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "common/encoding.hpp"
#include "common/output/numbers.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

using fmt::format;

}  // namespace

std::string how_measured(const Lab& lab) {
  return format(
      "Times are wall times from Google Benchmark, set-up included: the median of up to {} solves, "
      "with the methods taking turns. Whiskers run from the fastest solve to the slowest. A method "
      "has {} on each system; it is repeated only while that lasts, and stopped if one solve takes "
      "longer. Every answer is checked by recomputing b − Ax. Products with A or Aᵀ are counted: "
      "iterations times the products in a step. Memory is measured in a further solve: the peak of "
      "the heap beyond A and b, for 200 unknowns or more, and not on the tuned path.",
      lab.repetitions, readable_seconds(lab.budget_seconds));
}

std::string name_the_fastest(const Trials& trials) {
  const Trial* first = nullptr;
  const Trial* second = nullptr;
  for (const Trial& trial : trials) {
    if (!trial.verified() || trial.is_inaccurate()) continue;
    if (first == nullptr || trial.median() < first->median()) {
      second = std::exchange(first, &trial);
    } else if (second == nullptr || trial.median() < second->median()) {
      second = &trial;
    }
  }
  std::string rest;
  for (const auto& [status, labels] : by_status(trials)) {
    rest += format("{} {} {}", rest.empty() ? " Without an answer:" : ",", labels.size(), status);
  }
  if (!rest.empty()) rest += '.';
  Strings inaccurate;
  for (const Trial& trial : trials) {
    if (trial.is_inaccurate()) inaccurate.push_back(trial.label);
  }
  if (!inaccurate.empty()) rest += format(" Inaccurate: {}.", join(inaccurate, "; "));
  if (first == nullptr) return format("No method solved {}.{}", trials.at(0).system, rest);
  const std::string lead =
      format("On {} the fastest is {}, with {} in {}", first->system, first->label,
             iterations_in_words(*first), readable_seconds(first->median()));
  if (second == nullptr) return lead + "." + rest;
  return format("{}. Next is {}, which takes {:.2f} times as long{}.{}", lead, second->label,
                second->median() / first->median(),
                second->minimum() <= first->maximum() ? ", and their ranges overlap" : "", rest);
}

std::string count_of(const Trial& trial) {
  return trial.verified() ? readable(trial.iterations()) : to_string(trial.status);
}

std::string iterations_in_words(const Trial& trial) {
  if (!trial.verified()) return format("no result ({})", to_string(trial.status));
  return readable(trial.iterations()) + (trial.iterations() == 1 ? " iteration" : " iterations");
}

std::string trials_as_text(const Trials& trials) {
  std::size_t width = 6;
  for (const Trial& trial : trials) width = std::max(width, trial.label.size());
  const auto line = [&](const std::string& label, const std::vector<std::string>& cells) {
    std::string out = format("  {:{}}", label, width);
    for (const std::string& cell : cells) out += format(" {:>10}", cell);
    return out + '\n';
  };
  std::string out = format("{}: {} unknowns\n", trials.at(0).system, readable(trials[0].unknowns));
  out +=
      line("method", {"iterations", "products", "time", "spread", "memory", "residual", "error"});
  for (const Trial& t : trials) {
    if (!t.verified()) {
      out += format("  {:{}} {}: {}\n", t.label, width, to_string(t.status), t.reason);
      continue;
    }
    out += line(t.label,
                {readable(t.iterations()), readable(t.products()), readable_seconds(t.median()),
                 t.seconds.size() > 1 ? format("{:.0f} %", 100 * t.spread()) : "-",
                 std::isnan(t.bytes) ? "-" : readable(t.bytes / 1e6) + " MB",
                 roughly(t.worst_residual), std::isnan(t.error) ? "-" : roughly(t.error)});
    if (!t.warning.empty()) out += format("    warning: {}\n", t.warning);
    for (const std::string& note : t.notes) out += format("    note: {}\n", note);
  }
  return printable(out);
}

DataTable table_of(const Trials& trials) {
  DataTable table{"trials",
                  "Every solve",
                  {"system", "unknowns", "method", "outcome", "iterations", "products with A",
                   "median (ms)", "fastest (ms)", "slowest (ms)", "solves", "memory (MB)",
                   "true residual", "error", "remark"}};
  table.has_remarks = true;
  for (const Trial& t : trials) {
    std::vector<std::string> remarks = t.notes;
    if (!t.reason.empty()) remarks.insert(remarks.begin(), t.reason);
    if (t.method.options.stop == StopRule::initial) remarks.emplace_back("stopped against ‖r₀‖.");
    if (!t.warning.empty()) remarks.insert(remarks.begin(), t.warning);
    DataTable::Cell outcome = t.is_inaccurate() ? "inaccurate" : to_string(t.status);
    outcome.is_bad = !t.verified() || t.is_inaccurate();
    table.rows.push_back({t.system, t.unknowns, t.label, outcome, t.iterations(), t.products(),
                          1e3 * t.median(), 1e3 * t.minimum(), 1e3 * t.maximum(),
                          static_cast<double>(t.seconds.size()), t.bytes / 1e6, t.worst_residual,
                          t.error, join(remarks, " ")});
  }
  return table;
}

std::map<std::string, std::vector<std::string>> by_status(const Trials& trials) {
  std::map<std::string, std::vector<std::string>> marked;
  for (const Trial& trial : trials) {
    if (trial.verified()) continue;
    std::vector<std::string>& labels = marked[to_string(trial.status)];
    if (std::count(labels.begin(), labels.end(), trial.label) == 0) labels.push_back(trial.label);
  }
  return marked;
}

}  // namespace krylab
