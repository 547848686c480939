#include "common/toml_files/site_file.hpp"

#include <algorithm>
#include <cmath>

#include "common/files.hpp"
#include "common/system.hpp"
#include "common/toml_files/toml_table.hpp"

namespace krylab {
namespace {

using Names = TomlTable::Names;
using Range = TomlTable::Range;

Point read_point(const TomlTable& table, const std::string& key) {
  const auto [x, y] = table.pair(key);
  return {x, y};
}

std::vector<Point> read_points(const TomlTable& table, const std::string& key, std::size_t least) {
  std::vector<Point> points;
  for (const auto& [x, y] : table.pairs(key)) points.push_back({x, y});
  if (points.size() < least) {
    table.fail(key, "'", key, "' must list at least ", least,
               " points, as [[0, 0], [100, 50], …].");
  }
  return points;
}

void read_conductivity(const TomlTable& table, double& kx, double& ky) {
  const bool directed = table.has("kx") || table.has("ky");
  if (directed && table.has("k")) table.fail("k", "give either 'k', or 'kx' and 'ky'.");
  kx = table.number(directed ? "kx" : "k", Range::positive);
  ky = table.number(directed ? "ky" : "k", Range::positive);
}

void read_domain(const TomlTable& domain, SiteFile& file) {
  file.site.width = domain.number("width", Range::positive);
  file.site.height = domain.number("height", Range::positive);
  read_conductivity(domain, file.site.kx, file.site.ky);
  if (!domain.has("grid")) return;
  const Point grid = read_point(domain, "grid");
  if (grid.x < 1 || grid.y < 1 || grid.x != std::floor(grid.x) || grid.y != std::floor(grid.y) ||
      grid.x * grid.y > max_unknowns) {
    domain.fail("grid", "'grid' needs two whole numbers from 1 up, with a product of at most ",
                max_unknowns, ".");
  }
  file.nx = static_cast<std::size_t>(grid.x);
  file.ny = static_cast<std::size_t>(grid.y);
}

std::string outside(const Site& site) {
  return text(" outside the domain, which spans x = 0 to ", site.width, " and y = 0 to ",
              site.height, ".");
}

/// A shape may reach over the edge, but one that is wholly beyond it is a slip.
void require_overlap(const TomlTable& table, const std::string& key,
                     const std::vector<Point>& shape, const Site& site) {
  const auto all = [&](auto test) { return std::all_of(shape.begin(), shape.end(), test); };
  if (all([](Point p) { return p.x < 0; }) || all([&](Point p) { return p.x > site.width; }) ||
      all([](Point p) { return p.y < 0; }) || all([&](Point p) { return p.y > site.height; })) {
    table.fail(key, "the ", key, " lies", outside(site));
  }
}

Point read_place(const TomlTable& table, const char* what, const Site& site) {
  const Point at = read_point(table, "at");
  if (at.x < 0 || at.x > site.width || at.y < 0 || at.y > site.height) {
    table.fail("at", "the ", what, " at (", at.x, ", ", at.y, ") is", outside(site));
  }
  return at;
}

Zone read_zone(const TomlTable& table, const Site& site) {
  Zone zone;
  if (table.has("name")) zone.name = table.string("name");
  if (table.has("includes_edge")) zone.includes_edge = table.flag("includes_edge");
  read_conductivity(table, zone.kx, zone.ky);
  if (table.has("polygon") == table.has("rectangle")) {
    table.fail("polygon", "a zone needs either 'rectangle' or 'polygon'.");
  }
  const std::string key = table.has("polygon") ? "polygon" : "rectangle";
  zone.polygon = read_points(table, key, key == "polygon" ? 3 : 2);
  if (key == "rectangle") {
    const Point a = zone.polygon[0];
    const Point b = zone.polygon[1];
    if (zone.polygon.size() != 2 || a.x == b.x || a.y == b.y) {
      table.fail(key, "a rectangle is two opposite corners, as [[0, 0], [100, 50]].");
    }
    zone.polygon = {a, {b.x, a.y}, b, {a.x, b.y}};
  }
  require_overlap(table, key, zone.polygon, site);
  return zone;
}

/// `level` is the key of the value outside: "head" or "concentration".
Stretch read_stretch(const TomlTable& table, const std::string& level, const Site& site) {
  const Names names{"west", "east", "south", "north"};
  const std::string name = lower_case(trim(table.string("side")));
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) table.fail("side", unknown_name("side", name, names));
  Stretch stretch{.side = sides.at(static_cast<std::size_t>(found - names.begin()))};
  if (table.has_string("name")) stretch.name = table.string("name");
  if (table.has("from")) stretch.from = table.number("from");
  if (table.has("to")) stretch.to = table.number("to");
  const double length = name == "west" || name == "east" ? site.height : site.width;
  if (std::max(stretch.from, 0.0) >= std::min(stretch.to, length)) {
    table.fail(table.has("from") ? "from" : "to", "'from' and 'to' enclose no part of the ", name,
               " side, which runs from 0 to ", length, ".");
  }
  stretch.condition = Condition::dirichlet(0);
  if (table.has("transfer"))
    stretch.condition.gamma = table.number("transfer", Range::not_negative);
  if (stretch.condition.gamma > 0 || table.has(level)) {
    stretch.condition.reference = table.number(level);
  }
  return stretch;
}

std::vector<Stretch> read_boundary(const TomlTable& parent, const std::string& path,
                                   const std::string& level, const Site& site) {
  std::vector<Stretch> boundary;
  for (const TomlTable& table :
       parent.tables(path, {"name", "side", "from", "to", level, "transfer"})) {
    boundary.push_back(read_stretch(table, level, site));
  }
  return boundary;
}

bool is_open(const std::vector<Stretch>& boundary) {
  return std::any_of(boundary.begin(), boundary.end(),
                     [](const Stretch& stretch) { return stretch.condition.gamma > 0; });
}

Contaminant read_contaminant(const TomlTable& table, const Site& site) {
  Contaminant made;
  if (table.has("diffusion")) made.diffusion = table.number("diffusion", Range::positive);
  if (table.has("decay")) made.decay = table.number("decay", Range::not_negative);
  for (const TomlTable& source : table.tables("contaminant.source", {"name", "at", "rate"})) {
    made.sources.push_back({read_place(source, "source", site), source.number("rate")});
  }
  made.boundary = read_boundary(table, "contaminant.boundary", "concentration", site);
  if (made.decay == 0 && !is_open(made.boundary) &&
      std::none_of(site.pumps.begin(), site.pumps.end(), [](auto p) { return p.rate < 0; })) {
    table.fail("", "nothing fixes the level of the concentration. Add a 'decay', or a ",
               "[[contaminant.boundary]] with a 'concentration' where clean water enters.");
  }
  return made;
}

}  // namespace

SiteFile parse_site(std::string bytes, const std::string& name) {
  const TomlTable top = TomlTable::parse(std::move(bytes), name, site_format, "the site");
  top.allow({"format", "name", "domain", "zone", "boundary", "pump", "river", "contaminant"});
  SiteFile file;
  Site& site = file.site;
  site.name = top.has("name") ? top.string("name") : std::filesystem::path(name).stem().string();
  read_domain(top.table("domain", {"width", "height", "k", "kx", "ky", "grid"}), file);
  for (const TomlTable& zone :
       top.tables("zone", {"name", "rectangle", "polygon", "k", "kx", "ky", "includes_edge"})) {
    site.zones.push_back(read_zone(zone, site));
  }
  site.boundary = read_boundary(top, "boundary", "head", site);
  for (const TomlTable& pump : top.tables("pump", {"name", "at", "extraction"})) {
    site.pumps.push_back({read_place(pump, "pump", site), -pump.number("extraction")});
  }
  for (const TomlTable& river : top.tables("river", {"name", "course", "inflow"})) {
    site.rivers.push_back({read_points(river, "course", 2), river.number("inflow")});
    require_overlap(river, "course", site.rivers.back().course, site);
  }
  if (!is_open(site.boundary)) {
    top.fail(top.has("boundary") ? "boundary" : "domain",
             "the site has no open boundary, so nothing fixes the head. Add a [[boundary]] with a "
             "'side' and a 'head'.");
  }
  if (top.has("contaminant")) {
    site.contaminant = read_contaminant(
        top.table("contaminant", {"diffusion", "decay", "source", "boundary"}), site);
  }
  return file;
}

SiteFile read_site(const std::filesystem::path& path) {
  return parse_site(read_file(path), path.string());
}

}  // namespace krylab
