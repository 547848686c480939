// The entry point of a toolbox that the program loads at run time.

#include "exercises/support/exports.hpp"

extern "C" void krylab_fill_toolbox(krylab::Toolbox* toolbox) {
  *toolbox = krylab::linked_exports();
}
