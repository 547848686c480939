#include "instructor/model/date_words.hpp"

#include <unicode/dtfmtsym.h>

#include <algorithm>
#include <map>
#include <set>

#include "instructor/model/strings.hpp"

namespace krylab {
namespace {

enum class Part { month, weekday, half_of_day };

struct Meaning {
  Part part;
  int value;  ///< From 0.

  auto operator<=>(const Meaning&) const = default;
};

/// By name, with one blank between its words, and then by language.
using Lexicon = std::map<std::string, std::set<std::pair<std::string, Meaning>>>;

void add_names(Lexicon& lexicon, const icu::Locale& locale, Part part,
               const icu::UnicodeString* names, int count) {
  for (int k = 0; k < count; ++k) {
    std::string name;
    Strings words;
    for (const Word& word : words_of(names[k].toUTF8String(name))) words.push_back(word.text);
    if (std::all_of(words.begin(), words.end(), is_digits)) continue;
    lexicon[join(words, " ")].insert({locale.getLanguage(), {part, k}});
  }
}

Lexicon load_lexicon() {
  using Symbols = icu::DateFormatSymbols;
  Lexicon lexicon;
  std::vector<Symbols> known;  // of this language, whose countries mostly have the same
  int locale_count = 0;
  const icu::Locale* locales = icu::Locale::getAvailableLocales(locale_count);
  for (const icu::Locale* locale = locales; locale != locales + locale_count; ++locale) {
    UErrorCode status = U_ZERO_ERROR;
    const Symbols symbols(*locale, status);
    if (*locale->getCountry() == '\0') known.clear();
    if (U_FAILURE(status) != 0 || std::count(known.begin(), known.end(), symbols) > 0) continue;
    known.push_back(symbols);
    int count = 0;
    for (const auto context : {Symbols::FORMAT, Symbols::STANDALONE}) {
      for (const auto width : {Symbols::WIDE, Symbols::ABBREVIATED}) {
        const icu::UnicodeString* months = symbols.getMonths(count, context, width);
        add_names(lexicon, *locale, Part::month, months, count);
        const icu::UnicodeString* weekdays = symbols.getWeekdays(count, context, width);
        add_names(lexicon, *locale, Part::weekday, weekdays, count);
      }
    }
    const icu::UnicodeString* halves = symbols.getAmPmStrings(count);
    add_names(lexicon, *locale, Part::half_of_day, halves, count);
  }
  return lexicon;
}

/// Some words in a row that a language has a meaning for.
struct Phrase {
  std::size_t first;
  std::size_t end;
  std::size_t weight;
  Meaning meaning;
};

/// A month may also be cut short or have another ending, which counts for less.
std::map<std::string, std::vector<Phrase>> phrases_by_language(const Strings& words) {
  static const Lexicon lexicon = load_lexicon();
  constexpr std::size_t most_words = 8, shortest_stem = 3;
  std::map<std::string, std::vector<Phrase>> found;
  for (std::size_t first = 0; first < words.size(); ++first) {
    const auto add = [&](Lexicon::const_iterator entry, std::size_t end, std::size_t weight,
                         bool only_months) {
      if (entry == lexicon.end()) return;
      for (const auto& [language, meaning] : entry->second) {
        if (only_months && meaning.part != Part::month) continue;
        found[language].push_back({first, end, weight, meaning});
      }
    };
    std::string name;
    for (std::size_t end = first; end < std::min(first + most_words, words.size());) {
      name += (name.empty() ? "" : " ") + words[end++];
      add(lexicon.find(name), end, 2 * name.size(), false);
    }
    const std::string& word = words[first];
    if (word.size() < shortest_stem || is_digits(word)) continue;
    for (auto longer = lexicon.upper_bound(word);
         longer != lexicon.end() && longer->first.starts_with(word); ++longer) {
      add(longer, first + 1, word.size(), true);
    }
    for (std::size_t size = 2 * shortest_stem - 1; size < word.size(); ++size) {
      add(lexicon.find(word.substr(0, size)), first + 1, size, true);
    }
  }
  return found;
}

/// Takes the weightiest phrase for each part, and no word twice. Returns their weight too.
std::pair<std::size_t, DateWords> reading_of(std::vector<Phrase> phrases, Strings words) {
  std::stable_sort(phrases.begin(), phrases.end(),
                   [](const Phrase& a, const Phrase& b) { return a.weight > b.weight; });
  std::size_t weight = 0;
  DateWords reading;
  std::set<Part> parts;
  for (const Phrase& phrase : phrases) {
    std::string* first = words.data() + phrase.first;
    std::string* end = words.data() + phrase.end;
    const auto [part, value] = phrase.meaning;
    if (std::count(first, end, "") > 0 || !parts.insert(part).second) continue;
    std::fill(first, end, "");
    weight += phrase.weight;
    if (part == Part::month) reading.month = value + 1;
    if (part == Part::half_of_day) reading.is_afternoon = value == 1;
  }
  std::copy_if(words.begin(), words.end(), std::back_inserter(reading.numbers), is_digits);
  return {weight, reading};
}

}  // namespace

std::optional<DateWords> read_date_words(const Strings& words) {
  if (std::all_of(words.begin(), words.end(), is_digits)) return DateWords{.numbers = words};
  std::vector<DateWords> best{reading_of({}, words).second};
  std::size_t most = 0;
  bool is_english = false;
  for (const auto& [language, phrases] : phrases_by_language(words)) {
    const auto [weight, reading] = reading_of(phrases, words);
    if (weight < most || (weight == most && is_english)) continue;
    is_english = language == "en";
    if (weight > most || is_english) best.clear();
    best.push_back(reading);
    most = weight;
  }
  // One rare language among many does not make a word doubtful.
  for (const DateWords& reading : best) {
    const std::size_t alike = std::count_if(best.begin(), best.end(), [&](const DateWords& other) {
      return other.month == reading.month && other.is_afternoon == reading.is_afternoon;
    });
    if (4 * alike > 3 * best.size()) return reading;
  }
  return std::nullopt;
}

}  // namespace krylab
