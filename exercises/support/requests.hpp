#pragma once

// The larger types, to and from a Message.

#include "common/method.hpp"
#include "common/system.hpp"
#include "exercises/support/message.hpp"

namespace krylab {

/// A request for the function that an exports.cpp has put under `name` in `calls`.
Message request(const std::string& name);

Message to_message(const Method& method);
Method method_from(const Message& message);

Message to_message(const Grid& grid);
Grid grid_from(const Message& message);

Message to_message(const Lattice& lattice);
Lattice lattice_from(const Message& message);

Message to_message(const Equation& equation);
Equation equation_from(const Message& message);

}  // namespace krylab
