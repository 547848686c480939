#include "instructor/intake/handed_in_figures.hpp"

#include <algorithm>
#include <array>

#include "common/files.hpp"
#include "grader/course/answer_figures.hpp"
#include "instructor/intake/file_names.hpp"
#include "instructor/model/strings.hpp"

namespace krylab {

void HandedInFigures::add(const std::string& path, const InputEntry& entry, bool is_foreign) {
  constexpr std::size_t most_pictures = 1000;
  constexpr std::size_t most_spooled_bytes = 64 << 20;
  if (pictures_.size() == most_pictures || bytes_ > most_spooled_bytes) return;
  try {
    const std::string content = entry.read(most_figure_bytes);
    write_file(spool_ / text(pictures_.size()), content);
    bytes_ += content.size();
    pictures_.push_back({path, is_foreign});
  } catch (const UnreadableFile&) {
    bytes_ += most_figure_bytes;  // the marker is told that it is not there
  }
}

std::optional<std::size_t> HandedInFigures::best_for(const std::string& named,
                                                     const std::string& place) const {
  const Strings wanted = split(comparable(named), '/');
  const Strings beside = split(comparable(place), '/');
  std::optional<std::size_t> best;
  std::array<long, 5> best_fit{};
  for (std::size_t k = 0; k < pictures_.size(); ++k) {
    const Strings parts = split(comparable(pictures_[k].path), '/');
    const bool has_letters = letters_of(parts.back()) == letters_of(wanted.back());
    if (!has_letters && letters_of(meant_name(parts.back())) != letters_of(wanted.back())) continue;
    const long same_end =
        std::mismatch(parts.rbegin() + 1, parts.rend(), wanted.rbegin() + 1, wanted.rend()).first -
        parts.rbegin();
    if (pictures_[k].is_foreign && same_end < 2) continue;
    const long same_start =
        std::mismatch(parts.begin(), parts.end(), beside.begin(), beside.end()).first -
        parts.begin();
    const std::array<long, 5> fit{parts.back() == wanted.back(), has_letters, same_end, same_start,
                                  -std::ssize(parts)};
    if (best && fit <= best_fit) continue;
    best = k;
    best_fit = fit;
  }
  return best;
}

AnswerFigures HandedInFigures::for_answers(const std::string& answers,
                                           const std::string& place) const {
  AnswerFigures figures;
  std::size_t total = 0;
  const auto take = [&](const std::string& name, std::size_t picture) {
    std::string content = read_file(spool_ / text(picture));
    if ((total += content.size()) <= most_bytes_of_figures) figures[name] = std::move(content);
  };
  std::map<std::string, std::size_t> unnamed;  // in the order of their paths
  for (std::size_t k = 0; k < pictures_.size(); ++k) {
    if (!pictures_[k].is_foreign) unnamed[pictures_[k].path] = k;
  }
  for (const std::string& named : figures_named_in(answers)) {
    const std::optional<std::size_t> best = best_for(named, place);
    if (!best) continue;
    take(named, *best);
    unnamed.erase(pictures_[*best].path);
  }
  std::size_t number = 0;
  for (const auto& [path, picture] : unnamed) {
    if (number < most_unnamed_figures) take(unnamed_figure(number++), picture);
  }
  return figures;
}

}  // namespace krylab
