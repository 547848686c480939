#include "grader/findings/control_flow.hpp"

#include <algorithm>
#include <functional>

#include "common/text.hpp"
#include "grader/findings/wording.hpp"

namespace krylab::findings {
namespace {

/// Of the visited sites that fit, the one whose last visit came last.
const Site* last_visited(const Trace& trace,
                         const std::function<bool(const Site&, const Visits&)>& fits) {
  const Site* last = nullptr;
  for (const auto& [site, visits] : trace.visits()) {
    if (!fits(*site, visits)) continue;
    if (last == nullptr || visits.last > trace.visits().at(last).last) last = site;
  }
  return last;
}

const Site* last_visited(const Trace& trace) {
  return last_visited(trace, [](const Site&, const Visits&) { return true; });
}

bool is_loop_test(const Site& site) {
  return site.is_condition() && is_one_of(site.name, "for|while|do|proceed");
}

/// The function that the solver's loop is in. A wrapper around it has no loop.
std::string solving_function(const Trace& trace) {
  const Site* loop = last_visited(trace, [](const Site& site, const Visits&) {
    return site.kind == Site::Kind::jump && site.name == "return";
  });
  return loop != nullptr ? loop->function : "";
}

/// Whether a test looks at a real number, rather than at counts and vectors alone.
bool tests_real_number(const Trace& trace, int e) {
  const Event& event = trace[e];
  if (event.site->kind == Site::Kind::constant) return false;
  return event.kind == probes::Noted::real ||
         (!event.only_hands_on &&
          std::any_of(event.operands.begin(), event.operands.end(),
                      [&](int operand) { return tests_real_number(trace, operand); }));
}

bool tests_real_number(const Trace& trace, const Site& test) {
  for (int e = 0; e < trace.size(); ++e) {
    if (trace[e].site == &test) return tests_real_number(trace, e);
  }
  return false;
}

bool is_in_monitored_loop(const Trace& trace, const Site& site) {
  const auto is_its_test = [&site](const Site& test, const Visits&) {
    return test.is_condition() && test.name == "proceed" && test.line == site.loop_line;
  };
  return last_visited(trace, is_its_test) != nullptr;
}

std::optional<Clue> clue_at(const Site* site, const std::string& sentences) {
  if (site == nullptr) return std::nullopt;
  return Clue{.line = site->line, .sentences = sentences};
}

}  // namespace

const Site* first_site(const Trace& trace) {
  const auto by_first_visit = [](const auto& a, const auto& b) {
    return a.second.first < b.second.first;
  };
  const auto first = std::min_element(trace.visits().begin(), trace.visits().end(), by_first_visit);
  return first != trace.visits().end() ? first->first : nullptr;
}

int last_line_of_first_function(const Trace& trace) {
  const Site* first = first_site(trace);
  const auto is_in_it = [first](const Site& site, const Visits&) {
    return site.function == first->function;
  };
  return first == nullptr ? 0 : last_visited(trace, is_in_it)->line;
}

int first_line(const Trace& trace) {
  return trace.visits().empty() ? 0 : first_site(trace)->line;
}

int last_line(const Trace& trace) {
  const Site* last = last_visited(trace);
  return last != nullptr ? last->line : 0;
}

std::optional<Clue> endless_loop(const Trace& trace) {
  if (trace.visits().empty()) return std::nullopt;
  const double half_time = trace.visits().at(last_visited(trace)).last / 2;
  const auto goes_on = [&](const Site& test, const Visits& visits) {
    const auto ends_it = [&](const Site& other, const Visits& its) {
      return is_loop_test(other) && other.kind == Site::Kind::fails && other.line == test.line &&
             its.last > half_time;
    };
    return is_loop_test(test) && test.kind == Site::Kind::holds && visits.last > half_time &&
           last_visited(trace, ends_it) == nullptr;
  };
  return clue_at(last_visited(trace, goes_on), "this loop does not end.");
}

std::optional<Clue> origin_of_bad_index(const Trace& trace, double index) {
  // An unsigned −1 reads as 2⁶⁴ or, if it is narrower, as 2³² − 1.
  const auto is_it = [&](int e) {
    const double value = trace[e].number;
    return trace[e].kind == probes::Noted::integer &&
           (value == index || value == index + 0x1p64 || value == index + 0x1p32);
  };
  int used = trace.size() - 1;
  while (used >= 0 && !is_it(used) && trace[used].site->line == last_line(trace)) --used;
  if (!trace.has_all_events() || used < 0 || !is_it(used)) return std::nullopt;
  // In a helper, it may be an argument.
  for (int e = trace[used].call + 1; e > 0 && trace[e].call != trace[used].call; ++e) {
    if (is_it(e)) used = e;
  }
  const Site& variable = *trace[used].site;
  const std::string fact =
      text(own_name({&variable}), " is ", index < 0 ? "below 0" : text(static_cast<long>(index)),
           ", and that is then used as an index.");
  if (variable.kind != Site::Kind::read) return std::nullopt;
  for (int e = used; e-- > 0;) {
    const Site& site = *trace[e].site;
    if (site.function != variable.function) continue;
    if (site.keeps_value() && site.name == variable.name && site.line != site.loop_line) {
      return is_it(e) && site.loop_line > 0 ? clue_at(&site, "after this line " + fact)
                                            : std::nullopt;
    }
    if (!is_loop_test(site) || trace[e].operands.empty()) continue;
    const std::vector<int>& compared = trace[trace[e].operands[0]].operands;
    if (!compared.empty() && trace[compared[0]].site->name == variable.name) {
      return clue_at(&site, "this loop goes on when " + fact);
    }
  }
  return std::nullopt;
}

std::optional<Clue> early_exit(const Trace& trace) {
  const std::string solver = solving_function(trace);
  const Site* exit = last_visited(trace, [&](const Site& site, const Visits& visits) {
    return site.kind == Site::Kind::jump && site.name != "continue" && site.function == solver &&
           site.loop_line > 0 && (visits.count <= 2 || is_in_monitored_loop(trace, site));
  });
  if (exit == nullptr) return std::nullopt;
  const double time = trace.visits().at(exit).last;
  const Site* test = last_visited(trace, [&](const Site& site, const Visits& visits) {
    return site.is_condition() && site.function == solver && visits.last < time;
  });
  // `if (!monitor.proceed(…)) break;` is the monitor's decision, and none of the code's own.
  if (test != nullptr && test->name == "proceed" && test->line != exit->loop_line)
    return std::nullopt;
  return clue_at(test != nullptr && test->name == "if" ? test : exit,
                 "your code leaves its loop by this test.");
}

std::optional<Clue> own_stopping_test(const Trace& trace) {
  if (auto exit = early_exit(trace)) return exit;
  const std::string solver = solving_function(trace);
  const auto is_own_test = [&](const Site& site, const Visits&) {
    return is_loop_test(site) && site.name != "proceed" && site.function == solver &&
           tests_real_number(trace, site);
  };
  return clue_at(last_visited(trace, is_own_test), "this test decides when your loop ends.");
}

std::optional<Clue> call_of_monitor(const Trace& trace, bool only_with_number) {
  const auto asks_monitor = [&](const Site& site, const Visits&) {
    return site.is_condition() && site.name == "proceed" &&
           (!only_with_number || tests_real_number(trace, site));
  };
  return clue_at(last_visited(trace, asks_monitor),
                 "the monitor can judge only by what it is given here.");
}

std::optional<Clue> second_call_of_monitor(const Trace& trace) {
  const Site* first = nullptr;
  for (const auto& [number, site] : trace.sites()) {
    const auto visits = trace.visits().find(&site);
    if (site.kind != Site::Kind::entering || !site.name.starts_with("proceed") ||
        visits == trace.visits().end() || visits->second.count < 2) {
      continue;
    }
    if (first != nullptr && first->loop_line == site.loop_line) {
      return clue_at(&site,
                     "this is a second call of `proceed` in one loop, and the monitor counts an "
                     "iteration for each.");
    }
    first = &site;
  }
  return std::nullopt;
}

int line_that_passes_on(const Trace& trace) {
  const Site* first = first_site(trace);
  const Site* call = last_visited(trace, [first](const Site& site, const Visits&) {
    return site.function == first->function && site.kind == Site::Kind::entering &&
           site.loop_line == 0;
  });
  return call != nullptr ? call->line : 0;
}

std::optional<Clue> untested_branch(const Trace& trace, const std::set<const Site*>& tested) {
  for (const auto& [number, site] : trace.sites()) {
    if (site.kind != Site::Kind::holds || site.name != "if" || !trace.visits().contains(&site))
      continue;
    const Site& failing = trace.sites().upper_bound(number)->second;
    if (tested.contains(&site) || !tested.contains(&failing)) continue;
    return clue_at(&site, "this case takes a branch of its own, from the test in this line.");
  }
  return std::nullopt;
}

std::optional<Clue> division_that_ends_run(const Trace& trace) {
  for (int e = 0; e < trace.size(); ++e) {
    if (!trace[e].is_division() || trace[e].kind != probes::Noted::real) continue;
    if (trace[trace[e].operands[1]].number != 0) continue;
    return clue_at(trace[e].site,
                   "the denominator here is 0. The status depends on how this line divides.");
  }
  return std::nullopt;
}

std::optional<Clue> last_setting_of(const Trace& trace, const std::string& member) {
  const auto sets_it = [&member](const Site& site, const Visits&) {
    return site.keeps_value() && site.name == member;
  };
  return clue_at(last_visited(trace, sets_it),
                 "your code sets `" + member + "` itself, last here.");
}

std::optional<Clue> test_without_throw(const Trace& trace, bool is_before_loops) {
  const auto guards_throw = [&](const Site& test, const Visits&) {
    return test.kind == Site::Kind::fails && test.name == "if" &&
           (!is_before_loops || test.loop_line == 0) &&
           std::any_of(trace.sites().begin(), trace.sites().end(), [&test](const auto& numbered) {
             const Site& site = numbered.second;
             return site.kind == Site::Kind::jump && site.name == "throw" &&
                    (site.line == test.line || site.line == test.line + 1);
           });
  };
  return clue_at(last_visited(trace, guards_throw), "this test does not catch it.");
}

std::optional<Clue> first_novelty(const Trace& longer, const Trace& shorter) {
  const Site* first = nullptr;
  for (const auto& [site, visits] : longer.visits()) {
    if (shorter.visits().contains(site)) continue;
    if (first == nullptr || visits.first < longer.visits().at(first).first) first = site;
  }
  return clue_at(first, "just before that, this line does something that it has not done so far.");
}

int last_untested_line(const Trace& trace, double time, const std::set<const Site*>& tested) {
  for (int e = trace.size(); e-- > 0;) {
    const Event& event = trace[e];
    if (event.time > 0 && event.time < time && !tested.contains(event.site))
      return event.site->line;
  }
  return 0;
}

std::optional<Clue> costly_lines(const Trace& trace, double usual, const std::string& what) {
  std::map<int, double> costs;
  for (const auto& [site, visits] : trace.visits()) costs[site->line] += visits.cost;
  std::erase_if(costs, [usual](const auto& line) { return line.second <= usual; });
  if (costs.empty()) return std::nullopt;
  Strings lines;
  for (const auto& line : costs) lines.push_back(text(line.first));
  return Clue{.line = costs.rbegin()->first,
              .sentences = text("the ", what, " come from line", lines.size() > 1 ? "s " : " ",
                                listed(lines), '.')};
}

}  // namespace krylab::findings
