// The entry point of a registry that the program loads at run time.

#include "exercises/support/exports.hpp"

extern "C" void krylab_fill_registry(krylab::MethodRegistry* registry) {
  *registry = krylab::linked_exports();
}
