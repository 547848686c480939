#include "grader/judging/sheet_replays.hpp"

#include "common/files.hpp"
#include "grader/build/exercise_objects.hpp"
#include "grader/findings/probed_source.hpp"
#include "grader/syntax/step_comments.hpp"
#include "grader/system/digest.hpp"

namespace krylab {
namespace {

constexpr int replays_format = 1;

std::string request_key(Message request) {
  return digest({request.set("cpu_seconds", 0).encode()});
}

}  // namespace

const std::vector<SheetReplays::Form>& SheetReplays::forms() const {
  const std::lock_guard lock(preparing_);
  if (forms_) return *forms_;
  std::vector<Form> all;
  if (!toolchain_.paths().is_handout()) {
    Strings sources{read_text(exercise_.reference / exercise_.file)};
    for (const Variant& other : read_variants(exercise_).alternatives)
      sources.push_back(other.source);
    for (const std::string& source : sources) {
      if (syntax::step_comments(source).empty()) continue;
      findings::ProbedSource probed = findings::with_probes(source);
      all.push_back({{{build_trusted_worker(toolchain_, exercise_, probed.code)},
                      std::make_shared<findings::Sites>(std::move(probed.sites))}});
    }
  } else if (fs::exists(exercise_.internal / replays_file)) {
    const Message whole = Message::decode(read_file(exercise_.internal / replays_file));
    for (std::size_t k = 0; whole.number("format") == replays_format && whole.has(text(k)); ++k) {
      const Message form = whole.nested(text(k));
      all.push_back(
          {{.sites = std::make_shared<findings::Sites>(findings::sites_from(form.nested("sites")))},
           form.nested("logs")});
    }
  }
  return forms_.emplace(std::move(all));
}

std::optional<Message> SheetReplays::log_of(const Form& form, const Message& request) const {
  if (toolchain_.paths().is_handout()) {
    const std::string key = request_key(request);
    return form.logs.has(key) ? std::optional(form.logs.nested(key)) : std::nullopt;
  }
  const Sandbox unconfined;
  const auto reply = Replayer(form.probed, exercise_.file, unconfined).logged(request, {});
  return reply ? std::optional(reply->nested("log").set("visits", Vector())) : std::nullopt;
}

std::vector<findings::Trace> SheetReplays::of(const Message& request) const {
  std::vector<findings::Trace> traces;
  for (const Form& form : forms()) {
    if (const auto log = log_of(form, request)) traces.emplace_back(form.probed.sites, *log);
  }
  return traces;
}

std::string SheetReplays::recorded_for(const std::vector<Message>& requests) const {
  Message whole = Message().set("format", replays_format);
  for (std::size_t k = 0; k < forms().size(); ++k) {
    const Form& form = forms()[k];
    Message logs;
    for (const Message& request : requests) {
      if (logs.has(request_key(request))) continue;
      if (const auto log = log_of(form, request)) logs.set(request_key(request), *log);
    }
    whole.set(text(k),
              Message().set("sites", findings::stored_sites(*form.probed.sites)).set("logs", logs));
  }
  return whole.encode();
}

}  // namespace krylab
