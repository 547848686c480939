#include "grader/judging/replayer.hpp"

#include "grader/findings/probed_source.hpp"

namespace krylab {

std::optional<ProbedWorker> build_probed(const Toolchain& toolchain, const Exercise& exercise,
                                         const std::string& source,
                                         const std::vector<fs::path>& others,
                                         const Sandbox& sandbox) {
  constexpr std::size_t longest_source = 100'000;
  constexpr int most_tries = 3;
  std::set<int> left_alone;
  for (int tries = 0; tries < most_tries && source.size() <= longest_source; ++tries) {
    findings::ProbedSource probed = findings::with_probes(source, left_alone);
    const auto build = std::make_shared<StudentBuild>(toolchain, exercise, probed.code, others,
                                                      BuildProfile::checked, sandbox);
    if (build->compiled()) {
      return ProbedWorker{
          {build->worker()}, std::make_shared<findings::Sites>(std::move(probed.sites)), build};
    }
    const std::size_t known = left_alone.size();
    for (const CompilerNote& note : build->notes()) {
      if (note.line > 0) left_alone.insert(note.line);
    }
    if (left_alone.size() == known) break;
  }
  return std::nullopt;
}

std::vector<ProbedWorker> build_probed_variants(const Toolchain& toolchain,
                                                const Exercise& exercise,
                                                const std::string& solution,
                                                std::vector<Variant> variants) {
  std::vector<ProbedWorker> all;
  for (Variant& variant : variants) {
    findings::ProbedSource probed = findings::with_probes(variant.source);
    variant.source = probed.code;
    all.push_back({.sites = std::make_shared<findings::Sites>(std::move(probed.sites))});
  }
  const std::vector<VariantWorker> workers =
      build_variants(toolchain, exercise, findings::with_probes(solution).code, variants);
  for (std::size_t k = 0; k < all.size(); ++k) all[k].worker = workers[k];
  return all;
}

Replayer::Replayer(ProbedWorker probed, std::string file, const Sandbox& sandbox)
    : probed_(std::move(probed)), file_(std::move(file)), sandbox_(sandbox) {}

std::optional<Message> Replayer::logged(Message request, const ReplayPlan& plan) {
  constexpr double slowdown = 5;
  constexpr double visits_of_endless_code = 2e6;
  Message limits = Message().set("entries", plan.keeps_events ? findings::most_events : 0);
  limits.set("visits", plan.is_endless ? visits_of_endless_code : 0).set("cost", plan.cost);
  request.set("log", limits);
  if (!plan.is_endless) request.set("cpu_seconds", slowdown * request.number("cpu_seconds", 1));
  if (!worker_) worker_.emplace(probed_.worker, file_, sandbox_, Worker::Reports::none);
  const auto outcome = worker_->call(request);
  const Message* reply = std::get_if<Message>(&outcome);
  if (reply == nullptr || reply->has("stopped")) restart();
  return reply != nullptr && reply->has("log") ? std::optional(*reply) : std::nullopt;
}

std::optional<findings::Replay> Replayer::replay(const Message& request, const ReplayPlan& plan) {
  const std::optional<Message> reply = logged(request, plan);
  if (!reply) return std::nullopt;
  return findings::Replay{{probed_.sites, reply->nested("log")}, *reply};
}

}  // namespace krylab
