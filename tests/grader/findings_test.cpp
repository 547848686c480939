// Synthetic submissions that share no line with the solutions, each with a mistake that is in no
// catalogue. The faulty line is the one marked with @.

#include <algorithm>

#include "common/files.hpp"
#include "grader/course/variants.hpp"
#include "grader/judging/examiner.hpp"
#include "tests/support/course_copy.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

struct Slip {
  std::string from;
  std::string to;
  std::string step;
  std::string words;
};

const TaskReport* task_with_finding(const SubmissionReport& report) {
  const auto found = std::find_if(report.tasks.begin(), report.tasks.end(),
                                  [](const TaskReport& task) { return task.finding.has_value(); });
  return found == report.tasks.end() ? nullptr : &*found;
}

/// The solution with some functions replaced by a student's, as [anchor, body].
std::string in_own_words(const Exercise& exercise, const std::vector<Strings>& bodies) {
  std::string source = read_variants(exercise).solution;
  for (const Strings& body : bodies) source = apply_edit(source, {body[0], "*", body[1]});
  return source;
}

/// The right file gets full marks, and each slip loses points and is led to its step and line.
std::vector<SubmissionReport> expect_findings(const std::string& name,
                                              const std::vector<Strings>& bodies,
                                              const std::vector<Slip>& slips) {
  const Exercise exercise = find_exercise(paths(), name);
  const std::string right = in_own_words(exercise, bodies);
  std::vector<Variant> variants;
  std::vector<int> lines;
  for (const Slip& slip : slips) {
    std::string source = apply_edit(right, {slip.from, slip.to});
    const std::size_t mark = source.find('@');
    lines.push_back(1 + static_cast<int>(std::count(source.data(), source.data() + mark, '\n')));
    variants.push_back({.source = source.erase(mark, 1)});
  }
  variants.push_back({.source = right});

  const Toolchain toolchain(paths());
  const auto plain = build_variants(toolchain, exercise, right, variants);
  const auto probed = build_probed_variants(toolchain, exercise, right, variants);
  const Sandbox unconfined;
  const Examiner examiner(paths(), exercise, unconfined, secret_seed);
  std::vector<SubmissionReport> reports;
  for (std::size_t k = 0; k < variants.size(); ++k) {
    reports.push_back(examiner.examine_variant(variants[k].source, plain[k], probed[k]));
  }
  CHECK(all_pass(reports.back()));
  CHECK(task_with_finding(reports.back()) == nullptr);
  for (std::size_t k = 0; k < slips.size(); ++k) {
    INFO(slips[k].to);
    CHECK(reports[k].score < reports[k].max_score);
    const TaskReport* task = task_with_finding(reports[k]);
    const Finding finding = task != nullptr ? task->finding.value_or(Finding()) : Finding();
    CHECK(contains(finding.text, slips[k].words));
    CHECK(finding.step == slips[k].step);
    CHECK(finding.line.value_or(0) == lines[k]);
  }
  return reports;
}

}  // namespace

TEST_CASE("slips in a CG with loops of its own are led to their step and line" * slow()) {
  const Strings cg{"Result cg(", R"(
  const int n = b.size();
  const auto inner = [n](const Vector& u, const Vector& v) {
    double total = 0;
    for (int i = 0; i < n; i++) total += u[i] * v[i];
    return total;
  };
  Monitor mon(A, x, b, options);
  Vector g(n), Ad(n);
  while (mon.start(g)) {
    Vector d = g;
    double now = inner(g, g), before = now;
    for (int k = 1; mon.proceed(g); k++) {
      A.apply(d, Ad);
      double len = mon.divide_by_positive(now, inner(d, Ad), "dAd");
      for (int i = 0; i < n; i++) x[i] += len * d[i];
      for (int i = 0; i < n; i++) g[i] -= len * Ad[i];
      double next = inner(g, g);
      double mix = next / now;
      for (int i = 0; i < n; i++) d[i] = g[i] + mix * d[i];
      before = now;
      now = next;
    }
  }
  return mon.result();)"};
  const auto reports = expect_findings(
      "cg", {cg},
      {{"mix = next / now;", "mix = now / before;@", "step 6", "one iteration too late"},
       {"mix = next / now;", "mix = __builtin_sqrt(next / now);@", "step 6", "sqrt"},
       {"inner(d, Ad)", "inner(d, g)@", "step 3", "α should be 0.177"},
       {"i < n; i++) x[i]", "i < n - 1; i++) x[i]@", "step 4", "x[63] should be"},
       {"double total = 0;", "float total = 0;@", "step 1", "float"},
       {"now = next;", "double now = next;@ (void)now;", "step 8", "second `now`"},
       {"d[i] = g[i] + mix * d[i];", "d[i] = g[i] + mix * Ad[i];@", "step 7",
        "`Ad`, which holds t, where the step needs"},
       {"Vector d = g;", "Vector d = b;@", "step 1", "gives `d` the value of `b`"},
       {"double next = inner(g, g);\n      double mix = next / now;",
        "const double& old = now;@\nconst double next = now = inner(g, g);\ndouble mix = next / "
        "old;",
        "step 6", "`old` is a reference and no copy"},
       {"Vector g(n), Ad(n);", "static Vector g(n), Ad(n);@", "a static or global variable",
        "set up only once"},
       {"mix = next / now;", "mix = std::min(0.01, next / now);@", "step 6", "`min` makes it 0.01"},
       {"      double next =", "if (len > 0.01) continue;@\ndouble next =", "step 5", "skip ahead"},
       {"      before = now;", "if (k % 70 == 0) d = g;@", "step 7", "iteration 71"},
       {"      before = now;", "if (next < 1e-12) break;@", "the stopping rule", "leaves its loop"},
       {"i = 0; i < n; i++) g[i]", "i = 0; i <= n; i++) g[i]@", "step 4", "`i` is 64"},
       {"mon.divide_by_positive(now, inner(d, Ad), \"dAd\")", "now / inner(d, Ad)@", "step 3",
        "the denominator is -2"}});

  const std::vector<CheckReport>& checks = reports[0].tasks.at(1).checks;
  CHECK(checks.at(0).follows.empty());
  CHECK(checks.back().follows == "cg: " + checks.at(0).name);
}

TEST_CASE("slips in a sweep are led to their term and later tasks are said to follow" * slow()) {
  const auto reports = expect_findings(
      "stationary", {{"void sor_sweep(", R"(
  const int n = x.size();
  const auto relax = [&](int row) {
    double sigma = 0;
    for (auto [col, val] : A.lower(row)) sigma += val * x[col];
    for (auto [col, val] : A.upper(row)) sigma += x[col] * val;
    x[row] = (1 - omega) * x[row] + omega * (b[row] - sigma) / d[row];
  };
  if (order == Sweep::forward) {
    for (int i = 0; i < n; i++) relax(i);
  } else {
    for (int i = n - 1; i >= 0; i--) relax(i);
  })"}},
      {{"sigma += x[col] * val;", "sigma += x[row] * val;@", "equation 4",
        "does not use x[1] and x[8]"},
       {"(b[row] - sigma) / d[row]", "(b[row] - sigma / d[row])@", "equation 4", "x[0] should be"},
       {"/ d[row];", "/ __builtin_fabs(d[row]);@", "equation 4", "fabs"},
       {"i >= 0; i--", "i > 0; i--@", "equation 4", "passes over"},
       {"int i = n - 1; i >= 0", "unsigned i = n - 1; i >= 0@", "your code", "below 0"}});
  for (const TaskReport& task : reports[0].tasks) {
    if (task.id != "sor" && task.id != "ssor") continue;
    CHECK_FALSE(task.finding);
    CHECK(task.checks.at(0).follows == "sweep: forward with ω = 1.3");
  }
}

TEST_CASE("a multiple of SSOR is followed in its own scale" * slow()) {
  expect_findings(
      "cg-ssor", {{"void SsorPreconditioner::apply(", R"(
  const int n = r.size();
  std::vector<double> y(n);
  for (int i = 0; i < n; i++) {
    double s = r[i];
    for (auto e : A_.lower(i)) s -= e.value * y[e.column];
    y[i] = s * omega_ / d_[i];
  }
  for (int i = n - 1; i >= 0; i--) {
    double s = 0;
    for (auto e : A_.upper(i)) s += e.value * z[e.column];
    z[i] = y[i] - s * omega_ / d_[i];
  })"}},
      {{"e.value * z[e.column]", "e.value * y[e.column]@", "equation 5",
        "holds w[62], where the step needs z[62]"},
       {"e.value * z[e.column]", "A_(e.column, i) * z[e.column]@", "equation 5", "`A_(63, 62)`"},
       {"y[i] - s * omega_", "y[i] + s * omega_@", "equation 5", "sign or operator"}});
}

TEST_CASE("stored zeros count and a right apply keeps its points under wrong pivots" * slow()) {
  const auto reports = expect_findings(
      "incomplete", {},
      {{"if (LU.contains(i, j)) LU", "if (A(i, j) != 0)@ LU", "step 4", "should be"},
       {"D[i] -= a_ik / D[k] * sum", "D[i] -= a_ik / D[i] * sum@", "step 13", "D[0]"},
       {"if (!(pivot > 0))", "if (pivot < 0)@", "step 10", "this test does not catch it"}});
  const CheckReport& apply = reports[1].tasks.at(2).checks.at(4);
  CHECK(apply.name == "applying the preconditioner");
  CHECK(apply.passed);
}

TEST_CASE("caps and stray signs and unguarded divisions in the Krylov methods lose points" *
          slow()) {
  expect_findings("gcr", {},
                  {{"store.push_back(std::move(d));",
                    "store.push_back(std::move(d));\nif (store.size() > 100) store.pop_front();@",
                    "step 7", "has not done so far"},
                   {"r -= alpha * d.c;", "r -= __builtin_fabs(alpha) * d.c;@", "step 6", "fabs"}});
  expect_findings(
      "bicgstab", {},
      {{"divide(dot(t, s),", "divide(__builtin_fabs(dot(t, s)),@", "step 12", "ω should be"},
       {"monitor.divide(rho_new, rho, \"r̃·z\")", "rho_new / rho@", "step 3", "denominator is 0"},
       {"while (monitor.proceed(r)) {\n      M.apply(p, p_hat);",
        "for (int k = 1; monitor.proceed(r); ++k) {\nif (k % 50 == 0) p = r_tilde = r, rho = "
        "dot(r, r);@\n"
        "M.apply(p, p_hat);",
        "step 15", "falls behind"}});
}

TEST_CASE("a loop that leaves out a pass is named even where its terms have no variable" * slow()) {
  expect_findings("groundwater", {},
                  {{"m <= grid.length(side); ++m) {\n      outflow",
                    "m < grid.length(side); ++m) {@\n      outflow", "step 9", "passes over"}});
}

TEST_CASE("a product is made from its matrix however it is written" * slow()) {
  for (const std::string product :
       {"Vector q(p.size());\nA.apply(p, q);", "const Vector q = A * p;"}) {
    const Strings rhs{"Vector step_rhs(", product + R"(
  Vector out(p.size());
  for (std::size_t k = 0; k < p.size(); ++k) out[k] = b[k] + m[k] * p[k] / dt - (1 - theta) * q[k];
  return out;)"};
    const auto reports = expect_findings(
        "time", {rhs},
        {{"- (1 - theta) * q[k];", "- theta * q[k];@", "equation 3", "c[0] should be"},
         {"b[k] + m[k] * p[k]", "b[k] + @p[k]", "equation 3", "It does not use m[0]."}});
    CHECK_FALSE(contains(reports[0].tasks.at(1).finding.value_or(Finding()).text, "does not use"));
  }
}

TEST_CASE("a set-up outside the outer loop loses points" * slow()) {
  const Exercise exercise = find_exercise(paths(), "cg");
  const std::string source =
      apply_edit(read_variants(exercise).solution, {"p = r;", "if (norm(p) == 0) p = r;"});
  const Sandbox unconfined;
  const SubmissionReport report =
      Examiner(paths(), exercise, unconfined, std::nullopt).examine(source);
  CHECK(contains(report.tasks.at(1).finding.value_or(Finding()).text,
                 "the second pass of the outer loop"));
}

TEST_CASE("a V-cycle that allocates loses a point and is shown where" * slow()) {
  expect_findings("multigrid", {},
                  {{"residual(A_, z, r, work_);", "work_ = r - A_ * z;@", "section \"The V-cycle\"",
                    "the allocations come from"}});
}

TEST_CASE("a file whose probes do not compile in one line still gets its finding" * slow()) {
  const Exercise exercise = find_exercise(paths(), "cg");
  std::string source = read_variants(exercise).solution;
  source = apply_edit(source, {"p = r;",
                               "constexpr int two = 2;\nint room[1] = {[] { return two * 1; }()};\n"
                               "p = (room[0] / 2.0) * r;"});
  source = apply_edit(source, {"rho_new / rho;", "rho_new / (rho + rho_new);"});
  const Sandbox unconfined;
  const SubmissionReport report =
      Examiner(paths(), exercise, unconfined, std::nullopt).examine(source);
  CHECK(contains(report.tasks.at(1).finding.value_or(Finding()).text,
                 "step 6 (cg.cpp:38): β should be"));
}
