#include "common/site_symbols.hpp"

#include "tests/support/harness.hpp"

using namespace krylab;

namespace {

/// The names on a map of a square kilometre.
std::vector<Annotation> names_for(const Site& site) {
  Figure figure;
  figure.raster = {.x_last = 1000, .y_last = 1000};
  add_site(figure, site, false);
  return figure.annotations;
}

}  // namespace

TEST_CASE("an observation's name takes the first free side of its point") {
  Site site{.width = 1000, .height = 1000};
  site.observations = {{"gauge", {500, 500}}};
  CHECK(names_for(site).at(0).y > 500);
  site.pumps = {{{500, 550}, -1}};
  CHECK(names_for(site).at(0).y < 500);
  site.pumps.push_back({{500, 450}, -1});
  CHECK(names_for(site).at(0).x > 500);

  site.observations = {{"at the edge", {1000, 100}}};
  CHECK(names_for(site).at(0).x < 1000);
  site.observations = {{"one", {100, 100}}, {"its twin", {101, 100}}};
  CHECK(names_for(site).empty());
}
