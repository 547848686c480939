#pragma once

#include "common/toolbox.hpp"
#include "exercises/support/message.hpp"

namespace krylab {

/// What an exercise offers: its methods by name, and any other functions that its checks call.
struct Exports : MethodRegistry {
  std::map<std::string, std::function<Message(const Message& in)>> calls;
};

/// The exports of every exercise that is linked into this program.
Exports linked_exports();

/// Each exports.cpp enrols itself before main starts, so that no list of exercises exists.
bool enrol_exports(void (*add)(Exports&)) noexcept;

/// The operator of a solver entry with `is_splitting`, which is always a matrix.
inline const CRSMatrix& as_matrix(const Operator& A) {
  return dynamic_cast<const CRSMatrix&>(A);
}

/// The entry's `solve` for a function with exactly the contract's arguments.
inline auto by_contract(Result (*solver)(const Operator&, const Preconditioner&, Vector&,
                                         const Vector&, const Options&)) {
  return [solver](const Operator& A, const Preconditioner& M, Vector& x, const Vector& b,
                  const Method& method) { return solver(A, M, x, b, method.options); };
}

/// A call that runs a member such as CRSMatrix::cg_solve: A, x, b and omega in, x and flag out.
std::function<Message(const Message&)> classic_call(bool (*member)(const CRSMatrix& A, Vector& x,
                                                                   const Vector& b, double omega,
                                                                   const Options&));

}  // namespace krylab

/// Opens the function in which an exports.cpp fills in `exports`.
#define KRYLAB_EXPORTS()                                                                        \
  static void add_exports(krylab::Exports& exports);                                            \
  [[maybe_unused]] static const bool exports_are_enrolled = krylab::enrol_exports(add_exports); \
  static void add_exports(krylab::Exports& exports)
