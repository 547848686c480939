// Any bytes must give a matrix or std::invalid_argument, quickly and in little memory.

#include "common/matrix_market.hpp"

#include <cstdint>
#include <cstdlib>
#include <stdexcept>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  try {
    const krylab::CRSMatrix A = krylab::parse_matrix(bytes, "fuzz.mtx");
    const krylab::Vector x = krylab::parse_vector(bytes, "fuzz.mtx");
    if (x.size() != A.rows() * A.cols() || !krylab::is_finite(x)) std::abort();
  } catch (const std::invalid_argument&) {
    return 0;
  }
  return 0;
}
