#include "instructor/model/strings.hpp"

#include <unicode/normalizer2.h>
#include <unicode/uchar.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <stdexcept>

namespace krylab {
namespace {

icu::UnicodeString folded(std::string_view name) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* folding = icu::Normalizer2::getNFKCCasefoldInstance(status);
  if (folding == nullptr) throw std::runtime_error(text("ICU fails: ", u_errorName(status)));
  const icu::StringPiece bytes(name.data(), static_cast<int>(name.size()));
  return folding->normalize(icu::UnicodeString::fromUTF8(bytes), status);
}

std::string in_utf8(const icu::UnicodeString& characters) {
  std::string bytes;
  return characters.toUTF8String(bytes);
}

}  // namespace

bool is_digits(std::string_view word) {
  return !word.empty() && word.find_first_not_of(digits) == std::string_view::npos;
}

std::string comparable(std::string_view name) {
  return std::string(trim(in_utf8(folded(name))));
}

std::string letters_of(std::string_view name) {
  std::string letters;
  for (const Word& word : words_of(name)) letters += word.text;
  return letters;
}

std::string comparable_name(const std::string& name) {
  const std::size_t comma = name.find(',');
  return letters_of(comma == name.npos ? name : name.substr(comma + 1) + name.substr(0, comma));
}

std::string comparable_id(const std::string& id) {
  const std::size_t point = id.find_first_of(".,");
  if (point != std::string::npos && id.substr(point + 1) == "0" && is_digits(id.substr(0, point))) {
    return comparable_id(id.substr(0, point));
  }
  return is_digits(id) ? id.substr(std::min(id.find_first_not_of('0'), id.size() - 1))
                       : comparable(id);
}

std::string last_part(const std::string& path) {
  return path.substr(path.rfind('/') + 1);
}

bool path_ends_in(const std::string& path, const std::string& end) {
  return ('/' + comparable(path)).ends_with('/' + comparable(end));
}

std::vector<Word> words_of(std::string_view phrase) {
  enum class Kind { gap, digit, letter, ideograph };
  const icu::UnicodeString all = folded(phrase);
  std::vector<Word> words;
  std::string gap;
  Kind last = Kind::gap;
  for (int at = 0; at < all.length(); at = all.moveIndex32(at, 1)) {
    const UChar32 c = all.char32At(at);
    const Kind kind = u_isdigit(c) != 0                                       ? Kind::digit
                      : u_hasBinaryProperty(c, UCHAR_IDEOGRAPHIC) != 0        ? Kind::ideograph
                      : (U_GET_GC_MASK(c) & (U_GC_L_MASK | U_GC_M_MASK)) != 0 ? Kind::letter
                                                                              : Kind::gap;
    if (kind != Kind::gap && (kind != last || kind == Kind::ideograph)) {
      words.push_back({std::move(gap)});
      gap.clear();
    }
    (kind == Kind::gap ? gap : words.back().text) +=
        in_utf8(icu::UnicodeString(kind == Kind::digit ? '0' + u_charDigitValue(c) : c));
    last = kind;
  }
  return words;
}

std::optional<double> read_decimal(std::string_view typed) {
  std::string number = comparable(typed);
  for (const std::string_view mark : {",", "\u066B"}) {  // the second is Arabic
    if (const auto at = number.find(mark); at != number.npos) number.replace(at, mark.size(), ".");
  }
  if (number.starts_with('+')) number.erase(0, 1);
  double value = 0;
  const auto [end, error] = std::from_chars(number.data(), number.data() + number.size(), value);
  if (error != std::errc() || *end != '\0' || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::string first_few(Strings names, std::size_t most) {
  if (names.size() <= most) return join(names, ", ");
  const std::size_t rest = names.size() - most;
  names.resize(most);
  return text(join(names, ", "), " and ", rest, " more");
}

}  // namespace krylab
