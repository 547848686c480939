#pragma once

#include <stdexcept>

namespace krylab {

/// A stored file that makes no sense.
class DamagedRecord : public std::invalid_argument {
  using std::invalid_argument::invalid_argument;
};

}  // namespace krylab
