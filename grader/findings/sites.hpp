#pragma once

#include <map>
#include <string>
#include <vector>

#include "exercises/support/message.hpp"

namespace krylab::findings {

/// A place in a file where a probe notes a value or a visit.
struct Site {
  enum class Kind {
    constant,  ///< A literal. It has no probe.
    read,      ///< Of a variable, a member or an entry.
    operation,
    call,      ///< The value that a function returns.
    entering,  ///< A function of the same file is about to be called.
    // Values that are kept. A call's output is an argument that it has changed.
    assignment,
    update,  ///< Such as +=. Its first part is the old value.
    declaration,
    output,
    result,  ///< What is returned.
    item,    ///< Of a list in braces, or an argument that is computed on the spot.
    // Control
    holds,  ///< A condition. `name` is the keyword, or "proceed" if it starts an iteration.
    fails,
    jump,
  };

  Kind kind = Kind::read;
  std::string name;
  std::vector<int> parts;    ///< The sites that its value is made from.
  std::vector<int> indices;  ///< The sites of i and j in x[i] or F.at(i, j).
  int before = -1;           ///< For an output, the site of the argument before the call.
  double value = 0;          ///< Of a constant.
  std::string sign;          ///< Of an operation or an update: "+" for both + and +=.
  int line = 0;
  int loop_line = 0;  ///< Of the innermost loop around it, or that it is the condition of.
  std::string function;
  // From a comment such as `// step 4` or `// equation 4: w`, which only a solution has.
  std::string step;
  std::string symbol;
  bool is_reference = false;  ///< Of a declaration. It is not stored with a solution's sites.

  bool keeps_value() const { return kind >= Kind::assignment && kind <= Kind::item; }
  bool is_condition() const { return kind == Kind::holds || kind == Kind::fails; }
};

/// By the number that its probe reports.
using Sites = std::map<int, Site>;

Message stored_sites(const Sites& sites);
Sites sites_from(const Message& message);

}  // namespace krylab::findings
