#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "common/banded_lu.hpp"
#include "common/files.hpp"
#include "common/problems.hpp"
#include "common/text.hpp"
#include "plots/charts/charts.hpp"
#include "plots/charts/maps.hpp"
#include "plots/gnuplot/draw.hpp"
#include "plots/gnuplot/line_styles.hpp"
#include "tests/support/harness.hpp"

namespace krylab::testing {
namespace {

Figure two_lines() {
  return {"lines",
          "Title",
          {"step"},
          {"size", true},
          {{"cg", {1, 2, 3}, {1, 0.1, 0.0125}}, {"gcr", {1, 2}, {3, 4}}}};
}

std::string svg_of(const Figure& figure) {
  const ScratchFolder folder;
  draw(figure, folder.path());
  return read_file(folder / (figure.name + ".svg"));
}

/// `krylab solve --figures` with nothing on PATH but a gnuplot that is this shell script, if any.
Output solve_with_gnuplot(const ScratchFolder& folder, const std::string& script) {
  fs::create_directory(folder / "bin");
  if (!script.empty()) {
    write_file(folder / "bin/gnuplot", "#!/bin/sh\n" + script + '\n');
    fs::permissions(folder / "bin/gnuplot", fs::perms::owner_all);
  }
  return run_program({"env", "PATH=" + (folder / "bin").string(), paths().program, "solve",
                      "--problem", "disc:10", "--solver", "cg", "--figures", "out"},
                     folder.path());
}

TEST_CASE("a logarithmic map gives negative cells a colour unless they are rounding errors") {
  const auto map_with = [](double value) {
    return svg_of(
        {.name = "map", .raster = {2, 2, 0, 1, 0, 1, {1, 0.1, 0.01, value}, {"c", true}}});
  };
  CHECK(contains(map_with(-1e-4), ">negative<"));
  CHECK(contains(map_with(-1e-4), "rgb( 51,  34, 136)"));
  CHECK_FALSE(contains(map_with(-1e-15), ">negative<"));
}

TEST_CASE("a coarse map shows its cells and a fine one is an image") {
  const auto map_of = [](std::size_t n) {
    std::vector<double> values(n * n);
    std::iota(values.begin(), values.end(), 0);
    return svg_of({.name = "map", .raster = {n, n, 0, 1, 0, 1, values, {"c"}}});
  };
  CHECK_FALSE(contains(map_of(20), "<image"));
  CHECK(contains(map_of(60), "<image"));
}

TEST_CASE("a figure comes in three formats and its script redraws it from its CSV") {
  const ScratchFolder folder;
  draw(two_lines(), folder.path());
  CHECK(read_file(folder / "lines.png").starts_with("\x89PNG"));
  CHECK(read_file(folder / "lines.pdf").starts_with("%PDF"));
  const std::string csv = read_file(folder / "lines.csv");
  CHECK(csv ==
        "series,step,size,label\n1,1,1,cg\n1,2,0.1,cg\n1,3,0.0125,cg\n2,1,3,gcr\n2,2,4,gcr\n");

  const std::string first = read_file(folder / "lines.svg");
  fs::remove(folder / "lines.svg");
  // In a shell without a locale, gnuplot warns of any script in UTF-8.
  const Output again =
      run_program({"gnuplot", "--default-settings", "lines.gp"}, folder.path(), {"LC_ALL=C.UTF-8"});
  CHECK(again.err == "");
  CHECK(read_file(folder / "lines.svg") == first);
  write_file(folder / "lines.csv", csv + "2,3,0.5,gcr\n");
  run_program({"gnuplot", "--default-settings", "lines.gp"}, folder.path());
  CHECK(read_file(folder / "lines.svg") != first);
}

TEST_CASE("the text of users stays text in labels and in the names of files and folders") {
  const std::string odd = "`touch ran` $(touch ran) \"1\" 'b' @c x_1^2 5%d #\\n";
  const ScratchFolder scratch;
  const fs::path folder = scratch / ("- " + odd + "\nmore");
  Figure lines = two_lines();
  lines.name = "<" + odd;
  lines.title = lines.x.label = lines.y.label = lines.series[0].label = odd;
  lines.series[1].label = "=one\n!touch ran\n<b>&amp;\xff";
  lines.annotations = {{odd, 2, 1}};
  Figure bars = bar_figure("|touch ran", odd, odd,
                           {{"`id` \"1\" @c x_1 5%d\\", 1}, {"b", NAN, 0, 0, odd}}, {{odd, 2}});
  draw(lines, folder);
  draw(bars, folder);
  for (const auto& entry : fs::recursive_directory_iterator(scratch.path())) {
    CHECK(entry.path().filename() != "ran");
  }
  CHECK(!fs::exists("ran"));
  const auto times_in = [&](const std::string& svg) {
    int count = 0;
    for (auto at = svg.find(">" + odd + "</t"); at != std::string::npos;
         at = svg.find(">" + odd + "</t", at + 1))
      ++count;
    return count;
  };
  const std::string svg = read_file(folder / (lines.name + ".svg"));
  CHECK(times_in(svg) >= 5);
  CHECK(contains(svg, "=one !touch ran &lt;b>&amp;amp;\uFFFD"));
  CHECK(!contains(svg, "<b>"));
  CHECK(contains(read_file(folder / (lines.name + ".csv")), "'=one !touch ran"));
  CHECK(times_in(read_file(folder / "|touch ran.svg")) >= 4);
  CHECK(contains(read_file(folder / "|touch ran.svg"), "`id` \"1\" @c x_1 5%d\\"));
}

TEST_CASE("a missing or failing gnuplot is a fault that leaves the data and the script") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "gnuplot is not installed"},
      {"echo 'unknown terminal' >&2; exit 1", "unknown terminal"},
      {"exit 0", "gnuplot failed"},
      {"echo 'krylab: drawn'", "gnuplot failed"}};
  for (const auto& broken : cases) {
    const ScratchFolder folder;
    write_file(folder / "out/history.svg", "of an earlier run");
    const Output run = solve_with_gnuplot(folder, broken.first);
    CHECK(run.status == 3);
    CHECK(contains(run.err, broken.second));
    CHECK(contains(run.out, "converged"));
    CHECK(fs::exists(folder / "out/history.csv"));
    CHECK(fs::exists(folder / "out/history.gp"));
    CHECK(!fs::exists(folder / "out/history.svg"));
  }
}

TEST_CASE("figures with little or nothing to show are still drawn") {
  const std::vector<std::vector<double>> ys{{},     {NAN, NAN},      {0, -1},
                                            {5, 5}, {1e-280, 1e280}, {HUGE_VAL, 1}};
  for (const std::vector<double>& y : ys) {
    Figure figure{"odd", "", {"x"}, {"y", true}, {{"only", std::vector<double>(y.size(), 1), y}}};
    CHECK(contains(svg_of(figure), "only"));
  }
  CHECK(contains(svg_of({.name = "empty"}), "nothing to draw"));
  CHECK(contains(svg_of(bar_figure("none", "", "", {})), "nothing to draw"));
  CHECK(contains(svg_of(bar_figure("blank", "", "", {{"a", NAN, 0, 0, "crashed"}})), "crashed"));
  for (const double value : {0.0, 2.0, std::nan("")}) {
    CHECK(contains(svg_of({.name = "flat", .title = "Flat", .raster = {1, 1, 0, 1, 0, 1, {value}}}),
                   "Flat"));
  }
}

TEST_CASE("a malformed figure is refused by name") {
  const ScratchFolder folder;
  Figure figure = two_lines();
  figure.series[1].y.pop_back();
  CHECK(contains(refusal([&] { draw(figure, folder.path()); }), "series 'gcr' differ in length"));
  CHECK(contains(refusal([&] { draw({.name = "../up"}, folder.path()); }), "must be a file name"));
  CHECK(contains(refusal([&] { draw({.name = "r", .raster = {2, 2}}, folder.path()); }), "nx·ny"));
  CHECK(fs::is_empty(folder.path()));
}

TEST_CASE("three hundred bars each keep a line of their own") {
  std::vector<Bar> bars;
  for (int k = 1; k <= 300; ++k) bars.push_back({text("student-", k), 1.0 * k});
  const std::string svg = svg_of(bar_figure("class", "", "", bars, {{"reference", 7}}));
  for (const Bar& bar : bars) CHECK(contains(svg, bar.label + ' '));
  const std::size_t registry = svg.find("viewBox=\"0 0 ");
  CHECK(std::stod(split(svg.substr(registry, 40), ' ').at(3)) > 300 * 18);
}

TEST_CASE("a method keeps its pen in any company") {
  const LineStyle alone = line_styles_for({"cg + ssor"})[0];
  CHECK(line_styles_for({"student-01", "gcr", "cg + ssor(1.8)", "theory"})[2] == alone);
  const std::vector<LineStyle> omegas =
      line_styles_for({"cg + ssor(1.2)", "cg + ssor(1.8)", "cg + ssor(1.2)"});
  CHECK(omegas[0].colour != omegas[1].colour);
  CHECK(omegas[0] == omegas[2]);

  std::vector<std::string> labels{"cg"};
  for (const char* name : {"jacobi", "ssor", "ic0", "ilu0", "milu", "rilu", "multigrid", "amg"})
    labels.push_back(text("cg + ", name));
  std::set<std::string> colours;
  for (const LineStyle& style : line_styles_for(labels)) colours.insert(style.colour);
  CHECK(colours.size() == labels.size());
}

TEST_CASE("the map of the aquifer labels its contours and its water runs into the pump") {
  const System system = make_problem("aquifer:50x48");
  const Figure figure = field_figure("head", system, solve_directly(system.A, system.b)).value();
  const std::string svg = svg_of(figure);
  for (const char* word : {">clay<", ">river<", ">pump<", "<image"}) CHECK(contains(svg, word));
  CHECK(svg.find(">300<") != svg.rfind(">300<"));  // on the colour bar and on its contour
  const Series& arrows = figure.series.at(0);
  int near_the_pump = 0;
  for (std::size_t k = 0; k < arrows.x.size(); ++k) {
    const Point to_pump{2400 - arrows.x[k], 1800 - arrows.y[k]};
    if (std::hypot(to_pump.x, to_pump.y) > 180) continue;
    ++near_the_pump;
    CHECK(to_pump.x * arrows.dx[k] + to_pump.y * arrows.dy[k] > 0);
  }
  CHECK(near_the_pump > 0);
  CHECK(!field_figure("none", {.A = system.A, .b = system.b}, system.b));
}

TEST_CASE("a long history is thinned but keeps its ends and its peak") {
  ResidualHistory history{"bicgstab", std::vector<double>(100'001, 1), 4, 2};
  history.residuals[12'345] = 400;
  history.residuals.back() = 2;
  const Series line = history_figure("h", "", {history}, Against::products).series.at(0);
  CHECK(line.x.size() < 1000);
  CHECK(*std::max_element(line.y.begin(), line.y.end()) == 100);
  CHECK(line.x.back() == 200'000);
  CHECK(line.y.back() == 0.5);
}

TEST_CASE("solve draws both stages of a site") {
  const ScratchFolder folder;
  const Output run =
      run_krylab({"solve", "--site", paths().root / "exercises/09-groundwater/sites/plume.toml",
                  "--grid", "40x38", "--solver", "gcr", "--precond", "ilu0", "--figures", "."},
                 folder.path());
  CHECK(run.status == 0);
  CHECK(contains(read_file(folder / "flow-field.svg"), "Head and flow"));
  CHECK(contains(read_file(folder / "transport-field.svg"), "10⁻³"));
  CHECK(contains(read_file(folder / "transport-history.csv"), "gcr + ilu0"));
}

}  // namespace
}  // namespace krylab::testing
