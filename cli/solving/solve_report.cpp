#include "cli/solving/solve_report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/files.hpp"
#include "common/observations.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

std::string json_string(std::string_view words) {
  std::string out = "\"";
  for (const char c : printable(words)) {
    const bool special = c == '"' || c == '\\' || c == '\n' || c == '\t';
    out += special ? fmt::format("\\u{:04x}", static_cast<int>(c)) : std::string(1, c);
  }
  return out + '"';
}

std::string json_number(double value) {
  return std::isfinite(value) ? fmt::format("{}", value) : "null";
}

std::string json_object(const std::vector<std::pair<std::string, std::string>>& fields) {
  std::vector<std::string> parts;
  parts.reserve(fields.size());
  for (const auto& [key, value] : fields) parts.push_back(text(json_string(key), ": ", value));
  return text('{', join(parts, ", "), '}');
}

std::string json_balance(const Balance& balance) {
  std::vector<std::pair<std::string, std::string>> outflow;
  outflow.reserve(sides.size());
  for (std::size_t k = 0; k < sides.size(); ++k) {
    outflow.emplace_back(to_string(sides.at(k)), json_number(balance.outflow.at(k)));
  }
  return json_object({{"supplied", json_number(balance.supplied)},
                      {"withdrawn", json_number(balance.withdrawn)},
                      {"reacted", json_number(balance.reacted)},
                      {"stored", json_number(balance.stored)},
                      {"outflow", json_object(outflow)},
                      {"imbalance", json_number(balance.imbalance())}});
}

std::string json_strings(Strings sentences) {
  for (std::string& sentence : sentences) sentence = json_string(sentence);
  return text('[', join(sentences, ", "), ']');
}

std::vector<std::pair<std::string, std::string>> json_fields(const SolvedStage& stage,
                                                             const Strings& warnings) {
  const Outcome& outcome = stage.outcome;
  std::vector<std::pair<std::string, std::string>> fields{
      {"status", json_string(to_string(outcome.result.status))},
      {"iterations", text(outcome.result.iterations)},
      {"relative_residual", json_number(outcome.relative_residual)},
      {"unknowns", text(stage.system.b.size())},
      {"nonzeros", text(stage.system.A.nonzeros())},
      {"setup_seconds", json_number(outcome.setup_seconds)},
      {"solve_seconds", json_number(outcome.solve_seconds)},
      {"system", json_string(stage.system.name)},
      {"method", json_string(describe(stage.method))},
      {"message", json_string(outcome.result.message)},
      {"notes", json_strings(outcome.notes)},
      {"estimated_error", json_number(outcome.estimated_error.value_or(NAN))},
      {"true_error", json_number(outcome.true_error.value_or(NAN))},
      {"warnings", json_strings(warnings)}};
  if (stage.balance) fields.emplace_back("balance", json_balance(*stage.balance));
  if (const std::optional<TimeRecord>& record = stage.record) {
    fields.emplace_back("steps", text(record->completed));
    fields.emplace_back("end_time", json_number(record->steps.time(record->completed)));
  }
  return fields;
}

std::string json_numbers(const std::vector<double>& values) {
  std::string out;
  for (const double value : values) out += (out.empty() ? "" : ", ") + json_number(value);
  return '[' + out + ']';
}

/// A steady site has one time, which is null. Without a contaminant, its list is empty.
std::string json_observations(const std::vector<SolvedStage>& stages) {
  const SolvedStage& last = stages.back();
  const std::vector<double> times = last.record ? last.record->times : std::vector<double>{NAN};
  const std::vector<ObservationPoint>& points = last.system.site->observations;
  std::vector<std::vector<double>> heads(points.size());
  std::vector<std::vector<double>> concentrations(points.size());
  for (const SolvedStage& stage : stages) {
    const std::vector<double> steady = Gauges(stage.system).read(stage.system, stage.outcome.x);
    for (std::size_t k = 0; k < points.size(); ++k) {
      std::vector<double>& values = (stage.is_transport() ? concentrations : heads)[k];
      if (stage.record) values = stage.record->observed[k];
      values.resize(times.size(), steady[k]);
    }
  }
  Strings objects;
  for (std::size_t k = 0; k < points.size(); ++k) {
    objects.push_back(json_object({{"name", json_string(points[k].name)},
                                   {"at", json_numbers({points[k].at.x, points[k].at.y})},
                                   {"time", json_numbers(times)},
                                   {"head", json_numbers(heads[k])},
                                   {"concentration", json_numbers(concentrations[k])}}));
  }
  return text('[', join(objects, ", "), ']');
}

std::string balance_table(const Balance& balance, bool is_transport, bool is_run) {
  std::string out = text("  ", is_transport ? "Contaminant" : "Water",
                         is_run ? ", over the whole run\n" : ", per day\n");
  const auto row = [&](const std::string& label, double value) {
    out += fmt::format("    {:<20}{:>14.7g}\n", label, value + 0.0);  // −0 prints as 0
  };
  row("supplied", balance.supplied);
  if (!is_transport || balance.withdrawn != 0) row("withdrawn", balance.withdrawn);
  if (is_transport) row("decayed or pumped", balance.reacted);
  if (is_run) row(balance.stored < 0 ? "from storage" : "into storage", std::abs(balance.stored));
  for (std::size_t k = 0; k < sides.size(); ++k) {
    const double outflow = balance.outflow.at(k);
    row(text(outflow < 0 ? "inflow " : "outflow ", to_string(sides.at(k))), std::abs(outflow));
  }
  return out + fmt::format("    {:<20}{:>14}\n", "imbalance", roughly(balance.imbalance()));
}

/// A line, or nothing if no error is known.
std::string errors_of(const Outcome& outcome) {
  Strings parts;
  if (outcome.estimated_error)
    parts.push_back("estimated error " + roughly(*outcome.estimated_error));
  if (outcome.true_error) parts.push_back("true error " + roughly(*outcome.true_error));
  return parts.empty() ? "" : text("  ", join(parts, ", "), " (relative to the largest entry)\n");
}

/// At the end of a run, or in the steady state.
std::string observation_table(const SolvedStage& stage) {
  const std::vector<double> values = Gauges(stage.system).read(stage.system, stage.outcome.x);
  if (values.empty()) return "";
  std::string out = text("  ", stage.is_transport() ? "Concentration" : "Head",
                         " at the observation points", stage.record ? ", at the end\n" : "\n");
  for (std::size_t k = 0; k < values.size(); ++k) {
    out += fmt::format("    {:<19} {:>14.7g}\n", printable(stage.system.site->observations[k].name),
                       values[k]);
  }
  return out;
}

/// A line, or nothing for a steady stage.
std::string steps_of(const SolvedStage& stage) {
  if (!stage.record) return "";
  const TimeRecord& record = *stage.record;
  return fmt::format("  {} step{} of {:.4g} with theta = {}, to t = {:.7g}\n", record.completed,
                     record.completed == 1 ? "" : "s", record.steps.dt(), record.steps.theta,
                     record.steps.time(record.completed));
}

std::string stage_as_text(const SolvedStage& stage) {
  const Outcome& outcome = stage.outcome;
  const Result& result = outcome.result;
  const auto [lowest, highest] = std::minmax_element(outcome.x.begin(), outcome.x.end());
  const char* quantity = !stage.system.site ? "x" : stage.is_transport() ? "concentration" : "head";
  std::string out = fmt::format(
      "{}: {} unknowns, {} nonzeros\n{}  {}: {} after {} iteration{}{}\n"
      "  {}relative residual {}; set-up {:.3g} s, solve {:.3g} s\n{}  {} from {:.7g} to {:.7g}\n",
      printable(stage.system.name), outcome.x.size(), stage.system.A.nonzeros(), steps_of(stage),
      printable(describe(stage.method)), to_string(result.status), result.iterations,
      result.iterations == 1 ? "" : "s", stage.record ? " in all" : "",
      stage.record ? "worst " : "", roughly(outcome.relative_residual), outcome.setup_seconds,
      outcome.solve_seconds, errors_of(outcome), quantity, *lowest, *highest);
  if (stage.balance)
    out += balance_table(*stage.balance, stage.is_transport(), stage.record.has_value());
  return out + observation_table(stage);
}

}  // namespace

Strings remarks_of(const std::vector<SolvedStage>& stages, Strings Outcome::*kind) {
  Strings all;
  for (const SolvedStage& stage : stages) {
    const char* lead = stages.size() == 1     ? ""
                       : stage.is_transport() ? "in the transport stage, "
                                              : "in the flow stage, ";
    for (const std::string& remark : stage.outcome.*kind) all.push_back(lead + remark);
  }
  return all;
}

std::string stages_as_text(const std::vector<SolvedStage>& stages) {
  std::string out;
  for (const SolvedStage& stage : stages) out += (out.empty() ? "" : "\n") + stage_as_text(stage);
  return out;
}

std::string stages_as_json(const std::vector<SolvedStage>& stages) {
  auto fields = json_fields(stages.back(), remarks_of(stages, &Outcome::warnings));
  if (stages.back().system.site) fields.emplace_back("observations", json_observations(stages));
  if (stages.size() > 1) {
    std::vector<std::string> each;
    each.reserve(stages.size());
    for (const SolvedStage& stage : stages)
      each.push_back(json_object(json_fields(stage, stage.outcome.warnings)));
    fields.emplace_back("stages", text('[', join(each, ", "), ']'));
  }
  return json_object(fields) + '\n';
}

}  // namespace krylab
