#include "exercises/support/probes.hpp"

#include <algorithm>
#include <unordered_map>

#include "exercises/support/probe_log.hpp"

namespace krylab::probes {
namespace {

constexpr std::size_t most_values = 1'000'000;

struct Tally {
  double count = 0;
  double first = 0;
  double last = 0;
  double cost = 0;
};

struct Log {
  LogLimits limits;
  std::vector<double> sites;
  std::vector<double> kinds;
  std::vector<double> numbers;
  std::vector<double> sizes;
  std::vector<double> values;
  std::unordered_map<std::size_t, double> vector_by_hash;
  std::vector<Tally> tallies;
  std::size_t visits = 0;
  std::size_t last_site = 0;

  bool is_full() const { return sites.size() >= limits.entries || values.size() >= most_values; }
};

Log* open_log = nullptr;
bool counts_allocations = false;
std::size_t allocations = 0;

/// Takes the log out of sight while it grows, so that this does not count as the code's cost.
class Writing {
 public:
  Writing() : log(*std::exchange(open_log, nullptr)) {}
  ~Writing() { open_log = &log; }
  Log& log;
};

/// Counts a visit, and says whether there is room for its entry.
bool counts_as_entry(int site) {
  if (open_log == nullptr) return false;
  Log& log = *open_log;
  log.last_site = static_cast<std::size_t>(site);
  if (log.last_site >= log.tallies.size()) Writing().log.tallies.resize(log.last_site + 1);
  Tally& tally = log.tallies[log.last_site];
  tally.last = static_cast<double>(++log.visits);
  if (tally.count++ == 0) tally.first = tally.last;
  if (log.visits == log.limits.visits) log.limits.give_up();
  return !log.is_full();
}

void add_entry(Log& log, Noted kind, double number) {
  log.sites.push_back(static_cast<double>(log.last_site));
  log.kinds.push_back(static_cast<double>(kind));
  log.numbers.push_back(number);
}

void add_vector(Log& log, const double* values, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(values), size * sizeof(double));
  const auto [known, is_new] =
      log.vector_by_hash.try_emplace(std::hash<std::string_view>()(bytes), log.sizes.size());
  if (is_new) {
    log.sizes.push_back(static_cast<double>(size));
    log.values.insert(log.values.end(), values, values + size);
  }
  add_entry(log, Noted::vector, known->second);
}

}  // namespace

void note_visit(int site) {
  if (counts_as_entry(site)) add_entry(Writing().log, Noted::nothing, 0);
}

void note_number(int site, double value, bool is_integer) {
  if (!counts_as_entry(site)) return;
  add_entry(Writing().log, is_integer ? Noted::integer : Noted::real, value);
}

void note_values(int site, const double* values, std::size_t size) {
  if (counts_as_entry(site)) add_vector(Writing().log, values, size);
}

void note_terms(int site, const Term* terms, std::size_t count) {
  if (!counts_as_entry(site)) return;
  const Writing writing;
  // Sizes that differ are for the code's own assignment to report.
  Vector sum(terms[0].vector->size());
  for (const Term& term : std::span(terms, count)) {
    if (term.vector->size() == sum.size()) sum += term.factor * *term.vector;
  }
  add_vector(writing.log, sum.data(), sum.size());
}

void note_cost(const char* kind) {
  if (open_log == nullptr || open_log->visits == 0 || open_log->limits.cost != kind) return;
  ++open_log->tallies[open_log->last_site].cost;
}

void note_allocation() {
  if (!counts_allocations) return;
  ++allocations;
  note_cost("allocations");
}

std::size_t allocations_in(const std::function<void()>& work) {
  struct Counting {
    Counting() { counts_allocations = true; }
    ~Counting() { counts_allocations = false; }
  };
  allocations = 0;
  const Counting counting;
  work();
  return allocations;
}

void start_log(LogLimits limits) {
  open_log = new Log{std::move(limits)};
}

Message finish_log() {
  const std::unique_ptr<Log> log(std::exchange(open_log, nullptr));
  if (!log) return {};
  std::vector<double> visits;
  for (std::size_t site = 0; site < log->tallies.size(); ++site) {
    const auto [count, first, last, cost] = log->tallies[site];
    if (count > 0)
      visits.insert(visits.end(), {static_cast<double>(site), count, first, last, cost});
  }
  Message all;
  all.set("sites", Vector(log->sites)).set("kinds", Vector(log->kinds));
  all.set("numbers", Vector(log->numbers)).set("visits", Vector(visits));
  return all.set("sizes", Vector(log->sizes)).set("values", Vector(log->values));
}

}  // namespace krylab::probes
