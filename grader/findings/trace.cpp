// The probes note values and no addresses. The checks' data are random, so a value that is read
// can be traced to the event that made the very same number, through any copy or container.

#include "grader/findings/trace.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <unordered_map>

namespace krylab::findings {
namespace {

using probes::Noted;

std::size_t below(double number, std::size_t end) {
  if (number >= 0 && number < static_cast<double>(end)) return static_cast<std::size_t>(number);
  throw MalformedMessage("the log of the probes is garbled");
}

const Site& site_numbered(const Sites& sites, double number) {
  const auto site = sites.find(static_cast<int>(below(number, 1 << 30)));
  if (site == sites.end()) throw MalformedMessage("the log names an unknown site");
  return site->second;
}

std::vector<Vector> vectors_in(const Message& log) {
  const Vector values = log.vector("values");
  std::vector<Vector> vectors;
  const double* next = values.begin();
  for (const double size : log.vector("sizes")) {
    const double* end = next + below(size, static_cast<std::size_t>(values.end() - next) + 1);
    vectors.emplace_back(std::vector(std::exchange(next, end), end));
  }
  return vectors;
}

std::uint64_t bits(double value) {
  return std::bit_cast<std::uint64_t>(value);
}

/// Appends events, and joins each to the earlier ones that it was made from.
class EventLinker {
 public:
  EventLinker(const Sites& sites, std::vector<Event>& events) : sites_(sites), events_(events) {}

  void add(Event event) {
    const Site& site = *event.site;
    if (site.kind == Site::Kind::entering) calls_[site.name] = static_cast<int>(events_.size());
    if (site.kind == Site::Kind::holds && site.name == "proceed") ++iteration_;
    if (calls_.contains(site.function)) event.call = calls_[site.function];
    event.iteration = iteration_;
    event.operands = operands_of(site);
    event.index = index_of(site);
    const int before = site.before < 0 ? -1 : latest(sites_.at(site.before));
    last_passed_[&site] = static_cast<int>(events_.size());
    if (before >= 0 && (!event.has_value() || holds(before, event))) return;  // unchanged
    trace_to_origin(event, before);
    if (continues_sum(event)) events_[static_cast<std::size_t>(latest(site))].is_partial_sum = true;
    append(std::move(event));
  }

 private:
  const Event& at(int event) const { return events_[static_cast<std::size_t>(event)]; }

  int latest(const Site& site) const {
    const auto found = latest_.find(&site);
    return found == latest_.end() ? -1 : found->second;
  }

  /// A part that `&&` or `?:` has passed over has no event since the last time.
  std::vector<int> operands_of(const Site& site) {
    const int since = last_passed_[&site];
    std::vector<int> operands;
    for (const int number : site.parts) {
      const Site& part = sites_.at(number);
      if (part.kind == Site::Kind::constant) append({&part, Noted::real, part.value});
      if (latest(part) >= since) operands.push_back(latest(part));
    }
    return operands;
  }

  std::vector<long> index_of(const Site& site) const {
    std::vector<long> index;
    for (const int number : site.kind == Site::Kind::call ? site.parts : site.indices) {
      const Site& part = sites_.at(number);
      const bool is_constant = part.kind == Site::Kind::constant;
      if (!is_constant && (latest(part) < 0 || at(latest(part)).kind != Noted::integer)) return {};
      const double value = is_constant ? part.value : at(latest(part)).number;
      index.push_back(std::abs(value) < 1e9 ? static_cast<long>(value) : -1);
    }
    return index;
  }

  /// Whether an earlier event has this one's value, as a whole or as the entry with its index.
  bool holds(int earlier, const Event& event) const {
    const Event& other = at(earlier);
    if (other.vector == nullptr || event.vector != nullptr) {
      return other.vector == event.vector && bits(other.number) == bits(event.number);
    }
    const auto entry = static_cast<std::size_t>(event.index.size() == 1 ? event.index[0] : -1);
    return entry < other.vector->size() && bits((*other.vector)[entry]) == bits(event.number);
  }

  /// The events that have stored this value: under the same name if possible.
  std::vector<int> origins_of(const Event& event) const {
    for (const std::vector<long>& index : {event.index, {}}) {
      const auto named = by_name_.find({event.site->name, index});
      if (named != by_name_.end() && holds(named->second, event)) return {named->second};
    }
    if (event.is_round() || !event.has_value()) return {};
    if (const auto whole = by_vector_.find(event.vector); whole != by_vector_.end()) {
      return {whole->second};
    }
    std::vector<int> origins;
    for (const double value : event.values()) {
      const auto made = by_value_.find(bits(value));
      if (made != by_value_.end()) origins.push_back(made->second);
    }
    std::sort(origins.begin(), origins.end());
    origins.erase(std::unique(origins.begin(), origins.end()), origins.end());
    return origins;
  }

  /// A call such as grid.hx() or A(i, j) is a read too. So is one whose value was made inside it.
  void trace_to_origin(Event& event, int before) const {
    const Site::Kind kind = event.site->kind;
    if (kind != Site::Kind::read && kind != Site::Kind::call && kind != Site::Kind::output) return;
    int start = before < 0 ? static_cast<int>(events_.size()) : before;
    bool has_inputs = kind == Site::Kind::output;
    for (const int operand : event.operands) {
      start = std::min(start, operand);
      has_inputs = has_inputs || (at(operand).has_value() && !is_whole_constant(at(operand)));
    }
    const std::vector<int> origins =
        event.kind == Noted::nothing ? std::vector<int>() : origins_of(event);
    event.only_hands_on = !has_inputs || (!origins.empty() && origins.back() > start);
    if (event.only_hands_on) event.operands = origins;
  }

  /// As `s += t` or `s = s + t` does in a loop.
  bool continues_sum(const Event& event) const {
    const int last = latest(*event.site);
    if (last < 0 || !event.site->keeps_value() || event.vector != nullptr ||
        at(last).index != event.index || at(last).iteration != event.iteration) {
      return false;
    }
    const Event* part = &event;
    for (int depth = 0; depth < 3 && !part->operands.empty(); ++depth) {
      if (part->operands[0] == last) return true;
      part = &at(part->operands[0]);
    }
    return false;
  }

  static bool is_whole_constant(const Event& event) {
    return event.site->kind == Site::Kind::constant && event.number == std::floor(event.number);
  }

  void append(Event event) {
    const int number = static_cast<int>(events_.size());
    const Site& site = *event.site;
    latest_[&site] = number;
    if (site.keeps_value()) by_name_[{site.name, event.index}] = number;
    const bool stores = site.keeps_value() || !event.only_hands_on;
    if (stores && event.has_value() && !event.is_round() && site.kind != Site::Kind::constant) {
      if (event.vector == nullptr) {
        by_value_[bits(event.number)] = number;
      } else if (by_vector_.insert_or_assign(event.vector, number).second && !event.only_hands_on) {
        for (const double value : *event.vector) {
          if (!is_round(value)) by_value_.try_emplace(bits(value), number);
        }
      }
    }
    events_.push_back(std::move(event));
  }

  const Sites& sites_;
  std::vector<Event>& events_;
  int iteration_ = 0;
  std::map<std::string, int> calls_;
  std::unordered_map<const Site*, int> latest_;
  std::unordered_map<const Site*, int> last_passed_;
  std::map<std::pair<std::string, std::vector<long>>, int> by_name_;
  std::unordered_map<std::uint64_t, int> by_value_;
  std::unordered_map<const Vector*, int> by_vector_;
};

}  // namespace

bool is_round(double value) {
  const double scaled = 1024 * value;
  return std::abs(value) < 1e9 && scaled == std::floor(scaled);
}

std::span<const double> Event::values() const {
  return vector != nullptr ? std::span(vector->data(), vector->size()) : std::span(&number, 1);
}

bool Event::is_round() const {
  const std::span<const double> all = values();
  return all.empty() || (findings::is_round(all[0]) &&
                         std::count(all.begin(), all.end(), all[0]) == std::ssize(all));
}

bool Event::is_division() const {
  const bool is_guarded = site->kind == Site::Kind::call && site->name.starts_with("divide");
  return operands.size() >= 2 && !only_hands_on && (site->sign == "/" || is_guarded);
}

Trace::Trace(std::shared_ptr<const Sites> sites, const Message& log)
    : sites_(std::move(sites)), vectors_(vectors_in(log)) {
  const Vector tallies = log.vector("visits");
  double all_visits = 0;
  for (std::size_t k = 0; k + 5 <= tallies.size(); k += 5) {
    visits_[&site_numbered(*sites_, tallies[k])] = {tallies[k + 1], tallies[k + 2], tallies[k + 3],
                                                    tallies[k + 4]};
    all_visits += tallies[k + 1];
  }

  const Vector where = log.vector("sites");
  const Vector kinds = log.vector("kinds");
  const Vector numbers = log.vector("numbers");
  const std::size_t count = std::min({where.size(), kinds.size(), numbers.size(), most_events});
  has_all_events_ = all_visits <= static_cast<double>(count);
  events_.reserve(2 * count);
  EventLinker linker(*sites_, events_);
  for (std::size_t k = 0; k < count; ++k) {
    Event event{.site = &site_numbered(*sites_, where[k]),
                .kind = static_cast<Noted>(below(kinds[k], 4)),
                .number = numbers[k],
                .time = static_cast<double>(k + 1)};
    if (event.kind == Noted::vector) event.vector = &vectors_[below(numbers[k], vectors_.size())];
    linker.add(std::move(event));
  }
}

bool is_in_helper(const Trace& trace, const Event& event) {
  return event.call >= 0 && event.site->function != trace[0].site->function;
}

int loop_around(const Trace& trace, int event) {
  while (trace[event].site->loop_line == 0 && trace[event].call >= 0 && trace[event].call < event) {
    event = trace[event].call;
  }
  return trace[event].site->loop_line;
}

void Trace::spend(std::size_t looks) const {
  constexpr std::size_t most_looks = 20'000'000;
  looks_ += looks;
  if (looks_ > most_looks) throw TooMuchWork();
}

bool Trace::runs_line(int line) const {
  return std::any_of(visits_.begin(), visits_.end(),
                     [line](const auto& visited) { return visited.first->line == line; });
}

}  // namespace krylab::findings
