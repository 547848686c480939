#include "common/toml_files/site_file.hpp"

#include <algorithm>

#include "common/problems.hpp"
#include "common/text.hpp"
#include "tests/support/harness.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

// A sample of format 1, which must keep opening. It has eight lines.
const std::string domain = "format = 1\n[domain]\nwidth = 100\nheight = 50.5\nk = 2\n";
const std::string smallest = domain + "[[boundary]]\nside = 'west'\nhead = 10\n";

bool same(const System& one, const System& other) {
  const auto a = one.A.values();
  const auto b = other.A.values();
  return one.name == other.name && one.b == other.b &&
         std::equal(a.begin(), a.end(), b.begin(), b.end());
}

}  // namespace

TEST_CASE("the shipped sites give the systems of the built-in names") {
  const fs::path folder = paths().root / "exercises/09-groundwater/sites";
  const SiteFile aquifer = read_site(folder / "aquifer.toml");
  const SiteFile plume = read_site(folder / "plume.toml");
  CHECK(same(flow_system(aquifer.site, aquifer.nx, aquifer.ny), make_problem("aquifer:50x48")));
  CHECK(same(flow_system(aquifer.site, 59, 29), make_problem("aquifer:59x29")));
  CHECK(same(flow_system(plume.site, plume.nx, plume.ny), make_problem("plume-flow:100x98")));
  CHECK(same(transport_system(plume.site, 59, 29), make_problem("plume:59x29")));
}

TEST_CASE("a site's optional parts have defaults") {
  const SiteFile file =
      parse_site("\xEF\xBB\xBF" + join(split(smallest, '\n'), "\r\n") +
                     "[[zone]]\nname = 'L\xF6ss'\nrectangle = [[9, 9], [1, 1]]\nkx = 3\nky = 4\n"
                     "[[pump]]\nat = [5, 5]\nextraction = 7\n",
                 "folder/field.toml");
  CHECK(file.site.name == "field");
  CHECK(file.nx == 100);
  CHECK(file.site.height == 50.5);
  CHECK(file.site.boundary.at(0).condition.is_dirichlet());
  CHECK(file.site.zones.at(0).name == "Löss");
  CHECK(file.site.zones.at(0).contains({2, 8}));
  CHECK(file.site.zones.at(0).ky == 4);
  CHECK(file.site.pumps.at(0).rate == -7);
  CHECK(!file.site.contaminant);
}

TEST_CASE("a faulty site file is refused with its line") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "s.toml:1: the site lacks 'domain'"},
      {"format = 3\nnovelty = 1\n", "s.toml:1: the file has format 3"},
      {domain, "s.toml:2: the site has no open boundary"},
      {smallest + "transfer = 0\n", "s.toml:6: the site has no open boundary"},
      {smallest + "tranfer = 1\n",
       "s.toml:9: in [[boundary]], unknown key 'tranfer'. Did you mean 'transfer'?"},
      {smallest + "transfer = -1\n", "s.toml:9: 'transfer' must not be negative"},
      {smallest + "transfer = 1,5\n", "decimal point"},
      {smallest + "transfer = nan\n", "s.toml:9: 'transfer' needs a number"},
      {smallest + "transfer = '3 m'\n", "s.toml:9: 'transfer' needs a number"},
      {smallest + "from = 60\n", "s.toml:9: 'from' and 'to' enclose no part"},
      {smallest + "[[pumps]]\n", "s.toml:9: in the site, unknown key 'pumps'"},
      {smallest + "[pump]\n", "s.toml:9: there can be several"},
      {smallest + "[[pump]]\nat = [1, 1]\n", "s.toml:9: [[pump]] lacks 'extraction'"},
      {smallest + "[[pump]]\nat = [101, 1]\n", "s.toml:10: the pump at (101, 1) is outside"},
      {smallest + "[[zone]]\nk = 0\n", "s.toml:10: 'k' must be positive"},
      {smallest + "[[zone]]\nk = 1\npolygon = [[0, 0], [1, 1]]\n",
       "s.toml:11: 'polygon' must list"},
      {smallest + "[[river]]\ninflow = 1\ncourse = [[0, 60], [9, 70]]\n", "s.toml:11: the course"},
      {smallest + "[[boundary]]\nside = 'top'\n", "s.toml:10: unknown side 'top'"},
      {smallest + "[contaminant]\n", "s.toml:9: nothing fixes the level"},
      {domain + "grid = [10.5, 4]\n", "s.toml:6: 'grid' needs two whole numbers"},
      {domain + join(std::vector<std::string>(200'000, "a"), ".") + " = 1", "s.toml:6: over 500"},
      {domain + "kx = 1\n", "s.toml:5: give either"}};
  for (const auto& [bytes, message] : cases) {
    CHECK(contains(refusal([file = bytes] { parse_site(file, "s.toml"); }), message));
  }
}
