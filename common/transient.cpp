#include "common/transient.hpp"

#include <memory>
#include <utility>

#include "common/evolution.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

class SiteRun {
 public:
  SiteRun(const MethodRegistry& registry, const Site& site, std::size_t nx, std::size_t ny,
          TimeRun run)
      : registry_(registry), site_(site), nx_(nx), ny_(ny), run_(std::move(run)) {}

  std::vector<SolvedStage> with_steady_flow() {
    Site steady = site_;
    steady.time.reset();
    SolvedStage flow = solve_stage(registry_, flow_of(steady), run_.method, {}, run_.solver);
    if (site_.time->initial_head)
      flow.outcome.notes.emplace_back(
          "without storage the head is steady: initial_head is not used.");
    if (flow.outcome.result.converged() && begin_transport(flow.outcome.x))
      advance_transport(site_.time->steps.count);
    return with_transport(std::move(flow));
  }

  std::vector<SolvedStage> with_moving_flow() {
    Strings warnings;
    System system = flow_of(site_);
    Vector head(system.b.size(), site_.time->initial_head.value_or(0));
    if (!site_.time->initial_head) {
      SolvedStage rest = at_rest();
      if (!rest.outcome.result.converged()) {
        rest.system = std::move(system);
        return {std::move(rest)};
      }
      head = std::move(rest.outcome.x);
      warnings = std::move(rest.outcome.warnings);
    }
    Evolution flow(registry_, std::move(system), head, run_.method, run_.solver);
    show(flow);
    begin_transport(head);
    flow.advance(site_.time->steps.count, [&] {
      show(flow);
      if (!transport_) return true;
      follow(*flow.system().equation, head, flow.state());
      head = flow.state();
      return advance_transport(1);
    });
    SolvedStage stage = flow.finish();
    for (const std::string& warning : warnings)
      stage.outcome.warnings.push_back("in the initial head, " + warning);
    return with_transport(std::move(stage));
  }

 private:
  System flow_of(const Site& site) const {
    return flow_system(site, nx_, ny_, run_.discretisation);
  }

  SolvedStage at_rest() const {
    Site site = site_;
    site.pumps.clear();
    site.time.reset();
    // Heads are measured from that of an opening, since their level would loosen the tolerance.
    double level = 0;
    for (const Stretch& stretch : site.boundary) {
      if (stretch.condition.gamma > 0) level = stretch.condition.reference;
    }
    for (Stretch& stretch : site.boundary) stretch.condition.reference -= level;
    System system = flow_of(site);
    system.site.reset();  // the run itself speaks for the site
    SolvedStage stage = solve_stage(registry_, std::move(system), run_.method, {}, run_.solver);
    for (double& head : stage.outcome.x) head += level;
    stage.outcome.result.message.insert(0, "in the initial head, with the pumps at rest: ");
    return stage;
  }

  void show(const Evolution& quantity) const {
    if (run_.watch) run_.watch(quantity.completed(), quantity.system(), quantity.state());
  }

  bool begin_transport(const Vector& head) {
    if (!site_.contaminant || !run_.has_transport) return false;
    const FlowSolver known = [&head](const System& /*flow*/) { return head; };
    System system = transport_system(site_, nx_, ny_, known, run_.discretisation);
    system.rediscretise = nullptr;
    transport_ = std::make_unique<Evolution>(
        registry_, std::move(system), Vector(head.size(), site_.time->initial_concentration),
        for_transport(registry_, run_.method, transport_notes_), run_.solver);
    show(*transport_);
    return true;
  }

  /// The water that carries the contaminant in a step is that of the flow's own balance: it moves
  /// with the head at the θ-level, and what does not move on goes into storage.
  void follow(const Equation& flow, const Vector& before, const Vector& after) {
    const TimeSteps& steps = site_.time->steps;
    Vector uptake = at_unknowns(flow.grid, flow.storage);
    for (std::size_t i = 0; i < uptake.size(); ++i)
      uptake[i] *= (after[i] - before[i]) / steps.dt();
    const Vector head = before + steps.theta * (after - before);
    transport_->change_equation(transport_equation(site_, flow, head, run_.discretisation.closure),
                                std::move(uptake));
  }

  bool advance_transport(std::size_t count) {
    try {
      return transport_->advance(count, [this] {
        show(*transport_);
        return true;
      });
    } catch (const std::invalid_argument& error) {
      throw std::invalid_argument(
          text("in the transport stage: ", error.what(), " --stage flow gives the head alone."));
    }
  }

  std::vector<SolvedStage> with_transport(SolvedStage flow) {
    std::vector<SolvedStage> stages;
    stages.push_back(std::move(flow));
    if (!site_.contaminant || !run_.has_transport) return stages;
    if (!stages[0].outcome.result.converged()) {
      stages[0].outcome.notes.emplace_back("transport was left out, because it needs the head.");
      return stages;
    }
    stages.push_back(transport_->finish());
    for (const std::string& note : transport_notes_) stages[1].outcome.notes.push_back(note);
    return stages;
  }

  const MethodRegistry& registry_;
  const Site& site_;
  std::size_t nx_;
  std::size_t ny_;
  TimeRun run_;
  std::unique_ptr<Evolution> transport_;
  Strings transport_notes_;
};

}  // namespace

std::vector<SolvedStage> run_through_time(const MethodRegistry& registry, const Site& site,
                                          std::size_t nx, std::size_t ny, TimeRun run) {
  if (!site.time) throw std::invalid_argument(site.name + " has no [time] to run through.");
  const bool is_steady = site.storage.is_zero() && site.contaminant;
  if (registry.march == nullptr && (!is_steady || run.has_transport)) {
    throw UnknownMethod(
        text(site.name, " has a [time], and stepping through it is exercise 14.", registry.absent));
  }
  const bool names_a_start = std::exchange(run.method.start, "zero") != "zero";
  SiteRun site_run(registry, site, nx, ny, std::move(run));
  std::vector<SolvedStage> stages =
      is_steady ? site_run.with_steady_flow() : site_run.with_moving_flow();
  if (names_a_start)
    stages[0].outcome.notes.emplace_back("--start is not used: each step starts from the last.");
  return stages;
}

}  // namespace krylab
