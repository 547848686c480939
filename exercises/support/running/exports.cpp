#include "exercises/support/exports.hpp"

namespace krylab {
namespace {

std::vector<void (*)(Exports&)>& enrolled() {
  static std::vector<void (*)(Exports&)> functions;
  return functions;
}

}  // namespace

bool enrol_exports(void (*add)(Exports&)) noexcept {
  enrolled().push_back(add);
  return true;
}

Exports linked_exports() {
  Exports exports;
  for (const auto add : enrolled()) add(exports);
  return exports;
}

std::function<Message(const Message&)> classic_call(bool (*member)(const CRSMatrix& A, Vector& x,
                                                                   const Vector& b, double omega,
                                                                   const Options&)) {
  return [member](const Message& in) {
    Vector x = in.vector("x");
    const bool flag =
        member(in.matrix("A"), x, in.vector("b"), in.number("omega"),
               {.tolerance = in.number("tolerance"), .max_iterations = in.count("max_iterations")});
    return Message().set("x", x).set("flag", flag ? 1.0 : 0.0);
  };
}

}  // namespace krylab
