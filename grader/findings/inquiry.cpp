#include "grader/findings/inquiry.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>

#include "common/text.hpp"
#include "grader/findings/blame.hpp"
#include "grader/findings/control_flow.hpp"
#include "grader/findings/difference.hpp"
#include "grader/findings/divisions.hpp"
#include "grader/findings/source_clues.hpp"
#include "grader/findings/wording.hpp"
#include "grader/syntax/source_text.hpp"

namespace krylab::findings {
namespace {

using Aspect = Focus::Aspect;

struct Match {
  std::optional<Comparison> comparison;
  std::optional<Departure> departure;
};

/// How many of the sheet's statements have made a value that the code has too.
std::size_t statements_met(const Comparison& comparison) {
  std::set<const Site*> met;
  for (const int quantity : comparison.quantities()) {
    if (comparison.is_telling(quantity) && !comparison.absent_part(quantity)) {
      met.insert(comparison.sheet[quantity].site);
    }
  }
  return met.size();
}

auto closeness_of(const Match& match) {
  const Departure departure = match.departure.value_or(Departure());
  const std::size_t met = statements_met(*match.comparison);
  const double likeness =
      departure.counterpart < 0
          ? 0
          : Difference(*match.comparison, departure.quantity.event, departure.counterpart)
                .likeness();
  return std::tuple{met > 0, departure.is_sure || departure.passed_over != nullptr, met, likeness};
}

/// With the form of the method that the code follows furthest, and then most closely.
Match closest_match(const Inquiry& inquiry) {
  std::optional<Match> closest;
  for (const Trace& sheet : inquiry.sheets) {
    Match match{Comparison(sheet, inquiry.own.trace)};
    match.departure = first_departure(*match.comparison);
    if (!closest || closeness_of(match) > closeness_of(*closest)) closest.emplace(std::move(match));
  }
  return std::move(closest).value_or(Match());
}

std::size_t limit_of(const Message& solve) {
  return solve.nested("method").count("max_iterations");
}

std::string capitalised(std::string sentence) {
  sentence[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(sentence[0])));
  return sentence;
}

class Inquirer {
 public:
  Inquirer(const Inquiry& inquiry, const Match& match)
      : inquiry_(inquiry),
        focus_(inquiry.focus),
        own_(inquiry.own.trace),
        comparison_(match.comparison),
        departure_(match.departure) {}

  std::optional<Clue> clue() const {
    std::optional<Clue> found = by_aspect();
    if (auto branch = untested_branch(own_, inquiry_.tested.sites);
        branch && focus_.aspect != Aspect::late) {
      if (!found) found = branch;
      if (found->line == 0) {
        found->line = branch->line;
        found->sentences += ' ' + capitalised(branch->sentences);
      }
    }
    if (found && found->step.empty()) found->step = likeliest_step(found->line);
    return found;
  }

 private:
  std::optional<Clue> by_aspect() const {
    const Message& reply = inquiry_.own.reply;
    const bool has_thrown = reply.has("thrown") && focus_.aspect != Aspect::exception;
    const bool has_stopped = reply.has("stopped") || has_thrown;
    if (inquiry_.depends_on_earlier_calls || has_stopped) {
      const int line = inquiry_.depends_on_earlier_calls ? 0 : last_line(own_);
      if (const auto variable = lasting_variable_in(inquiry_.file, own_, line)) {
        return variable->clue();
      }
    }
    if (const auto variable = lasting_variable_in_loop(inquiry_.file, own_))
      return variable->clue();
    if (has_stopped && focus_.aspect != Aspect::member_function) return abrupt_end();
    switch (focus_.aspect) {
      case Aspect::values: return wrong_value();
      case Aspect::late: return late_change();
      case Aspect::ending: return wrong_ending();
      case Aspect::exception: return wrong_exception();
      case Aspect::member_function: return member_function();
      case Aspect::cost: break;
    }
    // The set-up and the monitor may take a product or two.
    return costly_lines(own_, focus_.detail == "allocations" ? 0 : 2, focus_.detail);
  }

  Clue member_function() const {
    const int call = focus_.detail == "flag" ? 0 : line_that_passes_on(own_);
    return {.line = call > 0 ? call : last_line_of_first_function(own_),
            .sentences = focus_.detail == "flag"
                             ? "look at what it returns."
                             : "look at what it calls, and at what it passes on."};
  }

  /// The step in which the solution's function of that name may throw.
  std::string step_that_throws(const std::string& function) const {
    if (!comparison_) return "";
    for (const auto& [number, site] : comparison_->sheet.sites()) {
      if (site.name == "throw" && site.function == function && !site.step.empty()) return site.step;
    }
    return "";
  }

  /// The step that a line has taken, or that the code was about to take, or the one in which the
  /// solution has thrown.
  std::string likeliest_step(int line) const {
    const bool has_ended_early =
        focus_.aspect == Aspect::ending && inquiry_.own.reply.has("stopped");
    if (!focus_.step.empty() && !has_ended_early) return focus_.step;
    if (!comparison_) return "";
    const Trace& sheet = comparison_->sheet;
    if (focus_.aspect == Aspect::exception) {
      for (int e = sheet.size(); e-- > 0;) {
        if (!sheet[e].site->step.empty()) return sheet[e].site->step;
      }
      return "";
    }
    for (const auto& [number, site] : own_.sites()) {
      const std::set<const Site*> roles = comparison_->roles_of(&site);
      const bool is_there = line > 0 && (site.line == line || site.loop_line == line);
      if (is_there && roles.size() == 1) return (*roles.begin())->step;
    }
    return departure_ ? sheet[departure_->quantity.event].site->step : "";
  }

  std::optional<Clue> abrupt_end() const {
    const Message& reply = inquiry_.own.reply;
    const std::string cause = reply.has("stopped") ? reply.string("stopped") : "";
    if (cause == "time") return endless_loop(own_);
    if (!cause.empty()) {
      // The standard library does not say which index it has refused. It is often −1.
      if (auto clue = origin_of_bad_index(own_, reply.number("index", -1))) return clue;
    }
    // A wrong number can lead to a bad pivot or a bad index.
    if (departure_ && departure_->is_sure && !own_[departure_->counterpart].is_round() &&
        !comparison_->is_known(departure_->counterpart)) {
      return explain(*comparison_, *departure_, inquiry_.tested);
    }
    // A function that has passed a check of its own has been called wrongly.
    const bool is_in_tested =
        own_.size() > 0 && inquiry_.tested.functions.contains(own_[own_.size() - 1].site->function);
    return Clue{.step = cause.empty() && own_.size() > 0
                            ? step_that_throws(own_[own_.size() - 1].site->function)
                            : "",
                .line = is_in_tested ? last_line_of_first_function(own_) : last_line(own_),
                .sentences = cause.empty() ? "the exception comes from this line."
                                           : "your code gets as far as this line."};
  }

  std::optional<Clue> miscounted_iterations() const {
    const Message& reply = inquiry_.own.reply;
    if (!reply.has("iterations")) return std::nullopt;
    std::optional<Clue> clue = second_call_of_monitor(own_);
    const std::size_t limit = limit_of(focus_.request);
    if (reply.number("iterations") > static_cast<double>(limit)) {
      const int call = line_that_passes_on(own_);
      clue = call > 0 ? Clue{.line = call} : own_stopping_test(own_).value_or(Clue());
      clue->sentences = text("the options allow ", limit, " iterations, and your code takes ",
                             reply.number("iterations"), '.');
    }
    if (clue) clue->step = "the stopping rule";
    return clue;
  }

  std::optional<Clue> wrong_value() const {
    if (auto clue = miscounted_iterations()) return clue;
    if (!departure_) {
      if (auto clue = wrong_reply(); clue || !comparison_ || !own_.has_all_events()) return clue;
      return Clue{.sentences =
                      "no computed number shows where the result goes wrong. Look at the "
                      "indices, the sizes and the bounds of the loops."};
    }
    if (auto clue = refused_division(*comparison_)) return clue;
    if (auto exit = early_exit(own_); exit && has_left_early(exit->line)) {
      exit->sentences += text(" That is too early: the method goes on with ",
                              comparison_->sheet[departure_->quantity.event].site->step, '.');
      exit->step = "the stopping rule";
      return exit;
    }
    if (auto call = call_of_monitor(own_, false);
        call && inquiry_.own.reply.number("iterations", 1) == 0 && own_.size() > 0 &&
        own_[own_.size() - 1].iteration == 0 && !departure_->is_sure) {
      return Clue{"the stopping rule", 0, call->line,
                  "your loop takes no step at all, and " + call->sentences};
    }
    Clue clue = explain(*comparison_, *departure_, inquiry_.tested);
    if (focus_.step.empty() || departure_->counterpart < 0) return clue;
    // The check is about an option. Lines that work without it are not the first suspects.
    const Event& wrong = own_[departure_->counterpart];
    const int line = last_untested_line(own_, wrong.time, inquiry_.tested.sites);
    const auto is_blamed = [&clue](const Site* site) { return site->line == clue.line; };
    if (std::none_of(inquiry_.tested.sites.begin(), inquiry_.tested.sites.end(), is_blamed))
      return clue;
    if (clue.shows_in.empty() && clue.step != focus_.step) clue.shows_in = clue.step;
    if (line > 0) clue.sentences += " Before that, this line is the last to act on the option.";
    return Clue{focus_.step, clue.iteration, line, clue.sentences, clue.shows_in};
  }

  /// Whether the exit at a line was taken before anything went wrong, and not at the limit.
  bool has_left_early(int line) const {
    const Message& reply = inquiry_.own.reply;
    if (!reply.has("iterations")) return false;
    for (const auto& [site, visits] : own_.visits()) {
      if (site->kind != Site::Kind::jump || (site->line != line && site->line != line + 1))
        continue;
      if (departure_->counterpart >= 0) return visits.first < own_[departure_->counterpart].time;
    }
    return reply.number("iterations") < limit_of(focus_.request);
  }

  /// Every quantity has been computed, so the right value was spoilt or put in the wrong place.
  std::optional<Clue> wrong_reply() const {
    if (!comparison_ || !own_.has_all_events() || focus_.wrong_and_right.size() != 2)
      return early_exit(own_);
    const double actual = focus_.wrong_and_right[0];
    const double expected = focus_.wrong_and_right[1];
    const auto last_keeper = [](const Trace& trace, double value, bool needs_step) {
      for (int e = trace.size(); e-- > 0;) {
        const Event& event = trace[e];
        if (!event.site->keeps_value() || !event.has_value()) continue;
        if (needs_step && event.site->step.empty()) continue;
        if (std::count(event.values().begin(), event.values().end(), value) > 0) return e;
      }
      return -1;
    };
    const int right = last_keeper(comparison_->sheet, expected, true);
    const int wrong = is_round(actual) ? -1 : last_keeper(own_, actual, false);
    const int kept = right < 0 || is_round(expected) ? -1 : last_keeper(own_, expected, false);
    Clue clue{.sentences = text("the result has ", shown(actual, expected),
                                " where it should have ", shown(expected, actual), '.')};
    if (right >= 0) clue.step = comparison_->sheet[right].site->step;
    if (const auto exit = early_exit(own_); exit && inquiry_.own.reply.has("iterations")) {
      clue.line = exit->line;
      clue.sentences += " Your code leaves its loop by this test.";
    } else if (wrong >= 0) {
      clue.line = own_[wrong].site->line;
      clue.sentences += " That number comes from this line.";
    } else if (kept >= 0) {
      clue.line = own_[kept].site->line;
      clue.sentences += " This line has the right number, but it does not get there.";
    }
    return clue.line > 0 || right >= 0 ? std::optional(clue) : std::nullopt;
  }

  std::optional<Clue> late_change() const {
    const std::string& fact = focus_.detail;
    if (!focus_.has_contrast()) return Clue{.sentences = fact + '.'};
    if (inquiry_.contrast != nullptr) {
      if (auto clue = first_novelty(own_, inquiry_.contrast->trace)) {
        clue->sentences = fact + ", and " + clue->sentences;
        return clue;
      }
    }
    constexpr std::size_t least_telling = 7;
    const int line =
        line_with_number(inquiry_.file, std::max(least_telling, limit_of(focus_.contrast)) - 1,
                         limit_of(focus_.request));
    if (line == 0) return Clue{.sentences = fact + '.'};
    return Clue{.line = line,
                .sentences = fact + ", and this line has a number that may have to do with it."};
  }

  std::optional<Clue> wrong_ending() const {
    if (comparison_) {
      if (auto clue = unguarded_division(*comparison_)) return clue;
      if (auto clue = refused_division(*comparison_)) return clue;
    }
    if (auto clue = last_setting_of(own_, focus_.detail); clue && !focus_.detail.empty()) {
      return clue;
    }
    if (auto clue = early_exit(own_)) return clue;
    const bool has_wrong_value = departure_ && departure_->is_sure &&
                                 !comparison_->sheet[departure_->quantity.event].is_round();
    if (has_wrong_value) return explain(*comparison_, *departure_, inquiry_.tested);
    if (auto clue = own_stopping_test(own_)) return clue;
    if (auto clue = division_that_ends_run(own_)) return clue;
    if (auto clue = call_of_monitor(own_, focus_.detail != "status")) return clue;
    if (!departure_ || comparison_->sheet[departure_->quantity.event].is_round())
      return std::nullopt;
    return explain(*comparison_, *departure_, inquiry_.tested);
  }

  std::optional<Clue> wrong_exception() const {
    if (inquiry_.own.reply.has("thrown")) {
      return Clue{.line = last_line(own_), .sentences = "your exception comes from this line."};
    }
    const std::string fact = "your code should throw for " + focus_.detail;
    // What the solution refuses before it has computed anything is not a matter of a pivot's test.
    const bool is_computed = comparison_ && !comparison_->quantities().empty();
    if (auto clue = test_without_throw(own_, !is_computed)) {
      clue->sentences = fact + ", and " + clue->sentences;
      return clue;
    }
    return Clue{.line = first_line(own_),
                .sentences = fact + ", and nothing from this line on does."};
  }

  const Inquiry& inquiry_;
  const Focus& focus_;
  const Trace& own_;
  const std::optional<Comparison>& comparison_;
  const std::optional<Departure>& departure_;
};

}  // namespace

std::optional<Clue> find_clue(const Inquiry& inquiry) {
  return Inquirer(inquiry, closest_match(inquiry)).clue();
}

Finding as_finding(const Clue& clue, const std::string& file_name, const std::string& source) {
  const std::string step = clue.step.empty() ? no_step : clue.step;
  const std::string place =
      capitalised(clue.iteration > 0 ? text("iteration ", clue.iteration, ", ", step) : step);
  const std::string words =
      (clue.shows_in.empty() ? "" : "this shows in " + clue.shows_in + ", where ") + clue.sentences;
  if (clue.line == 0) return {step, std::nullopt, place + ": " + words};
  return {step, clue.line, text(place, " (", file_name, ':', clue.line, "): ", words),
          source_line(source, clue.line)};
}

}  // namespace krylab::findings
