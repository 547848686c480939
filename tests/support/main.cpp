#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include <iostream>

#include "tests/support/harness.hpp"

namespace {

constexpr int skipped_status = 77;
bool any_skipped = false;

/// Fails a run whose filter matched no test, which would otherwise pass without testing anything.
struct Counter final : doctest::ConsoleReporter {
  using ConsoleReporter::ConsoleReporter;

  void test_run_end(const doctest::TestRunStats& stats) override {
    ConsoleReporter::test_run_end(stats);
    if (stats.numTestCasesPassingFilters == 0) std::exit(1);
  }
};

}  // namespace

DOCTEST_REGISTER_REPORTER("counting", -1, Counter);

void krylab::testing::report_skipped(const std::string& reason) {
  std::cout << "skipped: " << reason << '\n';
  any_skipped = true;
}

int main(int argc, char** argv) {
  doctest::Context context;
  context.addFilter("reporters", "counting");
  context.applyCommandLine(argc, argv);
  const int status = context.run();
  return status == 0 && any_skipped ? skipped_status : status;
}
