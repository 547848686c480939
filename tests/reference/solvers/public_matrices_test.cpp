#include "common/matrix_market.hpp"
#include "common/text.hpp"
#include "tests/reference/solvers/methods.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

System load(const fs::path& folder, const std::string& name) {
  System system{.name = name, .A = read_matrix(folder / (name + ".mtx"))};
  system.b = system.A * Vector(system.A.cols(), 1);
  return system;
}

}  // namespace

TEST_CASE("incomplete Cholesky breaks down on stiffness matrices where ichol does") {
  const auto folder = outside_samples("matrices");
  if (!folder) return;
  for (const auto& entry : {std::pair{"bcsstk03", 25}, {"nos1", 11}, {"LFAT5", 14}}) {
    const System system = load(*folder, entry.first);
    for (const char* name : {"ic0", "ilu0"}) {
      CHECK(contains(refusal([&] {
                       checked_solve(system, {"cg", name});
                     }),
                     text("row ", entry.second, ":")));
    }
    CHECK(checked_solve(system, {"cg", "ssor"}).result.converged());
  }
}

TEST_CASE("incomplete factorisations and amg pay off on public matrices") {
  const auto folder = outside_samples("matrices");
  if (!folder) return;
  const auto check = [&](const char* name, const char* solver, const char* preconditioner) {
    const System system = load(*folder, name);
    INFO(system.name);
    const Result with = checked_solve(system, {solver, preconditioner}).result;
    CHECK(with.converged());
    CHECK(with.iterations < 0.6 * checked_solve(system, {solver}).result.iterations);
  };
  for (const char* name : {"gr_30_30", "1138_bus"}) check(name, "cg", "ic0");
  for (const char* name : {"sherman1", "sherman5", "pores_1"}) check(name, "bicgstab", "ilu0");
  for (const char* name : {"gr_30_30", "1138_bus"}) check(name, "cg", "amg");
  for (const char* name : {"sherman1", "sherman5"}) check(name, "bicgstab", "amg");
}

TEST_CASE("a matrix with missing diagonal entries is refused or solved without them") {
  const auto folder = outside_samples("matrices");
  if (!folder) return;
  const System system = load(*folder, "west0067");
  for (const char* name : {"jacobi", "ssor", "ilu0", "rilu", "amg"}) {
    const std::string why = refusal([&] { checked_solve(system, {"gcr", name}); });
    CHECK(why.starts_with("row 1: the "));
    CHECK(contains(why,
                   is_one_of(name, "jacobi|ssor|amg") ? "diagonal entry is zero" : "pivot is 0,"));
  }
  for (const char* name : {"banded-lu", "cgnr", "craig"}) {
    CHECK(checked_solve(system, {name}).result.converged());
  }
}
