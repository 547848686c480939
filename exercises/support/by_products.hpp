#pragma once

// The older name of this header.
#include "exercises/support/compare_methods.hpp"
