#include "common/foreign_formats.hpp"

#include <stdexcept>

#include "common/text.hpp"

namespace krylab {
namespace {

/// After a title and a line of counts comes a type such as RUA, and then Fortran's formats.
bool is_harwell_boeing(std::string_view bytes) {
  constexpr std::size_t enough = 500;
  const Strings lines = split(bytes.substr(0, enough), '\n');
  if (lines.size() < 4 || !trim(lines[3]).starts_with('(')) return false;
  const std::string type = lower_case(trim(lines[2]));
  const auto has = [&type](std::size_t at, std::string_view letters) {
    return at < type.size() && letters.find(type[at]) != std::string_view::npos;
  };
  return has(0, "rcipq") && has(1, "suhzr") && has(2, "ae") && has(3, " \t");
}

const char* foreign_format(std::string_view bytes) {
  if (bytes.size() > 262 && bytes.substr(257, 5) == "ustar")
    return "a tar archive. Unpack it, and name the .mtx inside.";
  if (is_harwell_boeing(bytes)) {
    return "a Harwell-Boeing or Rutherford-Boeing file, which krylab does not read. The "
           "collections "
           "offer each matrix in Matrix Market format too.";
  }
  if (bytes.starts_with("MATLAB ") || bytes.starts_with("Octave-1-")) {
    return "a binary file of MATLAB or Octave. Save text instead: [i, j, v] = find(A); "
           "dlmwrite('A.txt', [i j v], 'precision', 17)";
  }
  if (bytes.starts_with("\x93NUMPY"))
    return "a binary file of NumPy. Save text instead, with numpy.savetxt.";
  if (bytes.starts_with("PK\x03\x04")) {
    return "a zip archive, as .npz and .xlsx files are. Save text instead: with scipy.io.mmwrite, "
           "or "
           "as CSV.";
  }
  return nullptr;
}

}  // namespace

void refuse_foreign_format(std::string_view bytes, const std::string& name) {
  if (const char* format = foreign_format(bytes))
    throw std::invalid_argument(text(name, ":1: this is ", format));
}

}  // namespace krylab
