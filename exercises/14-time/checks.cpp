#include "exercises/support/checks.hpp"
