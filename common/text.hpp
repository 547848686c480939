#pragma once

#include <locale>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

namespace krylab {

using Strings = std::vector<std::string>;

/// The parts, written one after another with a decimal point whatever the locale.
template <class... Parts>
std::string text(const Parts&... parts) {
  std::ostringstream out;
  out.imbue(std::locale::classic());
  (out << ... << parts);
  return out.str();
}

/// "3.1e-2": two digits, for sizes of errors.
std::string roughly(double value);

std::string join(const std::vector<std::string>& parts, std::string_view separator);
std::vector<std::string> split(std::string_view whole, char separator);
std::string_view trim(std::string_view whole);

/// Whether `word` is among the words of `list`, which has | between them.
bool is_one_of(std::string_view word, std::string_view list);

/// ASCII letters in lower case.
std::string lower_case(std::string_view word);

/// "unknown solver 'gc'. Did you mean 'cg'? Choose from: ...".
std::string unknown_name(std::string_view kind, std::string_view name,
                         const std::vector<std::string>& choices);

}  // namespace krylab
