// Any bytes, as Matrix Market or as a plain table, must give a matrix or std::invalid_argument,
// quickly and in little memory. Likewise a vector, of any length or of a given one.

#include "common/matrix_market.hpp"

#include <cstdint>
#include <cstdlib>
#include <stdexcept>

namespace {

template <class Read>
void refused_or_right(Read is_right) {
  try {
    if (!is_right()) std::abort();
  } catch (const std::invalid_argument&) {
    return;
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace krylab;
  const std::string bytes(data, data + size);
  refused_or_right([&] { return parse_matrix(bytes, "fuzz.mtx").rows() > 0; });
  refused_or_right([&] { return is_finite(parse_vector(bytes, "fuzz.mtx")); });
  refused_or_right([&] {
    const Vector x = parse_vector(bytes, "fuzz.mtx", 3);
    return x.size() == 3 && is_finite(x);
  });
  return 0;
}
