#include "grader/judging/recording.hpp"

#include "common/files.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

Message message_for(const Behaviours& behaviours) {
  Message all;
  for (const auto& [task, behaviour] : behaviours) {
    Message failures = Message().set("checks", behaviour.size());
    for (std::size_t k = 0; k < behaviour.size(); ++k) {
      if (behaviour[k]) failures.set(text(k), *behaviour[k]);
    }
    all.set(task, failures);
  }
  return all;
}

Behaviours behaviours_from(const Message& all) {
  Behaviours behaviours;
  for (const std::string& task : all.names()) {
    const Message failures = all.nested(task);
    for (std::size_t k = 0; k < failures.count("checks"); ++k) {
      behaviours[task].push_back(failures.has(text(k)) ? std::optional(failures.nested(text(k)))
                                                       : std::nullopt);
    }
  }
  return behaviours;
}

}  // namespace

std::optional<Message> Recording::reply(const std::string& key) const {
  return replies.has(key) ? std::optional(replies.nested(key)) : std::nullopt;
}

std::string Recording::encode() const {
  Message known;
  for (const KnownMistake& mistake : mistakes) {
    Message entry;
    entry.set("task", mistake.task).set("explanation", mistake.diagnosis.explanation);
    entry.set("hint", mistake.diagnosis.hint).set("behaviours", message_for(mistake.behaviours));
    known.set(mistake.diagnosis.name, entry);
  }
  return Message()
      .set("format", recording_format)
      .set("replies", replies)
      .set("mistakes", known)
      .encode();
}

Recording Recording::read(const fs::path& file) {
  try {
    const Message whole = Message::decode(read_file(file));
    if (whole.number("format") != recording_format) throw MalformedMessage("its format is unknown");
    Recording recording{whole.nested("replies")};
    const Message known = whole.nested("mistakes");
    for (const std::string& name : known.names()) {
      const Message entry = known.nested(name);
      recording.mistakes.push_back({{name, entry.string("explanation"), entry.string("hint")},
                                    entry.string("task"),
                                    behaviours_from(entry.nested("behaviours"))});
    }
    return recording;
  } catch (const MalformedMessage& error) {
    throw std::invalid_argument(
        text(file.string(), " is damaged: ", error.what(), ". Copy it from the handout again."));
  }
}

}  // namespace krylab
