#define DOCTEST_CONFIG_IMPLEMENT
#include "common/text.hpp"
#include "exercises/support/exam.hpp"

namespace krylab::checks {
namespace {

/// Reports how each test case ended, so that doctest's own assertions count as well as `fail`.
class Listener final : public doctest::IReporter {
 public:
  explicit Listener(const doctest::ContextOptions& /*options*/) {}

  void test_case_start(const doctest::TestCaseData& /*test*/) override { lines_.clear(); }

  void log_message(const doctest::MessageData& message) override {
    lines_.emplace_back(message.m_string.c_str());
  }

  void log_assert(const doctest::AssertData& assertion) override {
    if (!assertion.m_failed) return;
    lines_.push_back(
        text("Expected ", assertion.m_expr, ", but it reads ", assertion.m_decomp.c_str(), "."));
  }

  void test_case_exception(const doctest::TestCaseException& exception) override {
    lines_.push_back(text("The result could not be used: ", exception.error_string.c_str()));
  }

  void test_case_end(const doctest::CurrentTestCaseStats& stats) override {
    Message end;
    end.set("kind", std::string("end")).set("passed", stats.failure_flags == 0);
    consult(end.set("feedback", join(lines_, "\n")));
  }

  void report_query(const doctest::QueryData& /*query*/) override {}
  void test_run_start() override {}
  void test_run_end(const doctest::TestRunStats& /*stats*/) override {}
  void test_case_reenter(const doctest::TestCaseData& /*test*/) override {}
  void subcase_start(const doctest::SubcaseSignature& /*subcase*/) override {}
  void subcase_end() override {}
  void test_case_skipped(const doctest::TestCaseData& /*test*/) override {}

 private:
  std::vector<std::string> lines_;
};

}  // namespace

int run_checks(int argc, char** argv) {
  doctest::registerReporter<Listener>("krylab", 1, false);
  doctest::Context context(argc, argv);
  context.setOption("no-breaks", true);  // a debugger would stop in our code, at each failed check
  return context.run();
}

}  // namespace krylab::checks
