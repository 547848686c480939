#include "exercises/support/exports.hpp"

#include "amg.hpp"
#include "common/text.hpp"
#include "exercises/support/probe_log.hpp"

using namespace krylab;

namespace {

std::unique_ptr<Preconditioner> amg(const System& system, const Method& method, bool /*definite*/) {
  AmgSettings settings;
  settings.omega = method.omega.value_or(settings.omega);
  if (!(settings.omega >= 0 && settings.omega <= 1)) {
    throw std::invalid_argument(text("omega is ", settings.omega,
                                     ", but amg needs 0 ≤ omega ≤ 1. Leave it out to get 2/3."));
  }
  return std::make_unique<Amg>(system.A, settings);
}

// In a message, −1 stands for no_aggregate.
Aggregates aggregates_from(const Message& in) {
  const Vector of = in.vector("of");
  Aggregates aggregates(of.size());
  aggregates.count = in.count("count");
  for (std::size_t i = 0; i < of.size(); ++i) {
    if (of[i] >= 0) aggregates.of[i] = static_cast<std::size_t>(of[i]);
  }
  return aggregates;
}

Message reply_with(const Aggregates& aggregates) {
  Vector of(aggregates.of.size(), -1);
  for (std::size_t i = 0; i < of.size(); ++i) {
    if (!aggregates.is_free(i)) of[i] = static_cast<double>(aggregates.of[i]);
  }
  return Message().set("of", of).set("count", aggregates.count);
}

/// The request brings each P, under its number of rows. Any other matrix gets one without columns.
Message call_galerkin_levels(const Message& in) {
  std::size_t calls = 0;
  const auto given = [&](const CRSMatrix& A) {
    ++calls;
    const std::string name = text("P for ", A.rows());
    return in.has(name) ? in.matrix(name) : CRSMatrix(A.rows(), 0, {});
  };
  const std::vector<Level> levels = galerkin_levels(in.matrix("A"), in.count("direct_size"), given);
  Message out = Message().set("levels", levels.size()).set("calls", calls);
  for (std::size_t l = 0; l < levels.size(); ++l) {
    out.set(text("A of level ", l), levels[l].A).set(text("P of level ", l), levels[l].P);
  }
  return out;
}

/// On levels as `call_galerkin_levels` returns them. A `before` is the r of an earlier cycle.
Message call_cycle(const Message& in) {
  std::vector<Level> levels;
  for (std::size_t l = 0; l < in.count("levels"); ++l) {
    levels.push_back({in.matrix(text("A of level ", l)), in.matrix(text("P of level ", l))});
  }
  const Amg M(std::move(levels), {.sweeps = in.count("sweeps"),
                                  .visits = in.count("visits"),
                                  .direct_size = in.count("direct_size")});
  const Vector r = in.vector("r");
  Vector z(r.size());
  if (in.has("before")) M.cycle(0, in.vector("before"), z);
  z = in.vector("z");
  const std::size_t allocations = probes::allocations_in([&] { M.cycle(0, r, z); });
  return Message().set("z", z).set("allocations", allocations);
}

}  // namespace

KRYLAB_EXPORTS() {
  exports.preconditioners["amg"] = {.make = amg, .takes_omega = true};

  exports.calls["strong_links"] = [](const Message& in) {
    return Message().set("S", strong_links(in.matrix("A"), in.number("theta")));
  };
  exports.calls["seed_aggregates"] = [](const Message& in) {
    return reply_with(seed_aggregates(in.matrix("S")));
  };
  exports.calls["grow_aggregates"] = [](const Message& in) {
    return reply_with(grow_aggregates(in.matrix("S"), aggregates_from(in)));
  };
  exports.calls["tentative_prolongation"] = [](const Message& in) {
    return Message().set("T", tentative_prolongation(aggregates_from(in)));
  };
  exports.calls["smoothed_prolongation"] = [](const Message& in) {
    return Message().set("P", smoothed_prolongation(in.matrix("A"), in.matrix("S"), in.matrix("T"),
                                                    in.number("omega")));
  };
  exports.calls["galerkin_levels"] = call_galerkin_levels;
  exports.calls["amg_cycle"] = call_cycle;
}
