#include "common/toml_files/site_file.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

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

/// The storage, recharge and porosity that a table gives, each with the property that it belongs
/// to.
std::vector<std::pair<Property*, double>> read_properties(const TomlTable& table, Site& site) {
  std::vector<std::pair<Property*, double>> given;
  if (table.has("recharge")) given.emplace_back(&site.recharge, table.number("recharge"));
  if (table.has("storage")) {
    given.emplace_back(&site.storage, table.number("storage"));
    if (given.back().second < 0 || given.back().second > 1) {
      table.fail("storage", "'storage' must lie from 0 to 1. Use about 0.0001 for a confined ",
                 "aquifer, and 0.1 for an unconfined one.");
    }
  }
  if (table.has("porosity")) {
    given.emplace_back(&site.porosity, table.number("porosity"));
    if (given.back().second <= 0 || given.back().second > 1)
      table.fail("porosity", "'porosity' must be above 0 and at most 1. Write 30 % as 0.3.");
  }
  return given;
}

void read_domain(const TomlTable& domain, SiteFile& file) {
  file.site.width = domain.number("width", Range::positive);
  file.site.height = domain.number("height", Range::positive);
  read_conductivity(domain, file.site.kx, file.site.ky);
  for (const auto& [property, value] : read_properties(domain, file.site))
    property->elsewhere = value;
  if (domain.has("thickness")) file.site.thickness = domain.number("thickness", Range::positive);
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
    table.fail("at", "the ", what, " at (", at.x, ", ", at.y, ") is", outside(site),
               " Move it inside.");
  }
  return at;
}

/// What a zone does not give is as it would be without that zone.
void read_zone(const TomlTable& table, std::size_t number, Site& site) {
  Zone zone{.number = number};
  if (table.has("name")) zone.name = table.string("name");
  if (table.has("includes_edge")) zone.includes_edge = table.flag("includes_edge");
  const auto properties = read_properties(table, site);
  const bool is_soil = properties.empty() || table.has("k") || table.has("kx") || table.has("ky");
  if (is_soil) read_conductivity(table, zone.kx, zone.ky);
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
  for (const auto& [property, value] : properties)
    property->patches.push_back({zone.name, zone.polygon, value});
  if (is_soil) site.zones.push_back(std::move(zone));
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

Contaminant read_contaminant(const TomlTable& table, const Site& site) {
  Contaminant made;
  if (table.has("diffusion")) made.diffusion = table.number("diffusion", Range::positive);
  if (table.has("decay")) made.decay = table.number("decay", Range::not_negative);
  if (table.has("face_fluxes")) made.has_face_fluxes = table.flag("face_fluxes");
  for (const TomlTable& source : table.tables("contaminant.source", {"name", "at", "rate"})) {
    made.sources.push_back({read_place(source, "source", site), source.number("rate")});
  }
  made.boundary = read_boundary(table, "contaminant.boundary", "concentration", site);
  return made;
}

Timeline read_time(const TomlTable& table, bool names_storage, const Site& site) {
  Timeline time;
  time.steps.end = table.number("end");
  if (time.steps.end <= 0)
    table.fail("end", "'end' must be positive: the run goes from t = 0 to 'end', as in end = 10.");
  constexpr double most_steps = 1e12;
  const double steps = table.number("steps");
  if (steps < 1 || steps != std::floor(steps) || steps > most_steps) {
    table.fail("steps", "'steps' must be a whole number from 1 to ", most_steps,
               ", as in steps = 100. For the steady state, leave [time] out.");
  }
  time.steps.count = static_cast<std::size_t>(steps);
  if (table.has("theta")) time.steps.theta = table.number("theta");
  if (time.steps.theta < 0 || time.steps.theta > 1) {
    table.fail("theta", "'theta' must lie from 0 to 1. Use 1 for backward Euler, or 0.5 for ",
               "Crank-Nicolson.");
  }
  if (table.has("initial_head")) {
    time.initial_head = table.number("initial_head");
  } else if (!has_steady_head(site) && !site.storage.is_zero()) {
    table.fail("", "the site has no open boundary, and so no steady head to start from. Give ",
               "[time] an 'initial_head'.");
  }
  if (table.has("initial_concentration")) {
    if (!site.contaminant)
      table.fail("initial_concentration", "there is nothing to carry. Add a [contaminant].");
    time.initial_concentration = table.number("initial_concentration", Range::not_negative);
  }
  if (!names_storage && !site.contaminant) {
    table.fail("", "without storage or a contaminant, nothing changes in time. Give [domain] a ",
               "positive 'storage', such as 0.0001 for a confined aquifer, or leave [time] out.");
  }
  return time;
}

void read_observations(const TomlTable& top, Site& site) {
  for (const TomlTable& table : top.tables("observation", {"name", "at"})) {
    const std::string name = table.has("name") ? table.spelling("name")
                                               : text("observation ", site.observations.size() + 1);
    if (std::any_of(site.observations.begin(), site.observations.end(),
                    [&name](const ObservationPoint& other) { return other.name == name; })) {
      table.fail("name", "an earlier observation is called '", name, "' too. Rename one of them.");
    }
    site.observations.push_back({name, read_place(table, "observation", site)});
  }
}

/// If the grid cannot be graded, the finest spacing is blamed.
void read_fine_points(const TomlTable& top, SiteFile& file) {
  Site& site = file.site;
  const std::vector<TomlTable> tables = top.tables("refine", {"name", "at", "spacing"});
  std::size_t finest = 0;
  for (const TomlTable& table : tables) {
    const double spacing = table.number("spacing");
    if (spacing <= 0)
      table.fail("spacing", "'spacing' must be positive: it is the distance between nodes there.");
    site.fine_points.push_back({read_place(table, "point to refine", site), spacing});
    if (spacing < site.fine_points[finest].spacing) finest = site.fine_points.size() - 1;
  }
  if (tables.empty()) return;
  require_feasible(text(site.name, ':', file.nx, 'x', file.ny), {file.nx, file.ny});
  tables[finest].at("spacing", [&] { return site_grid(site, file.nx, file.ny); });
}

void require_fixed_levels(const TomlTable& top, const Site& site) {
  if (!has_steady_head(site) && (!site.time || site.storage.is_zero())) {
    top.fail(top.has("boundary") ? "boundary" : "domain",
             "the site has no open boundary, so nothing fixes the head. Add a [[boundary]] with a "
             "'side' and a 'head'.");
  }
  if (site.contaminant && !site.time && !has_steady_concentration(site)) {
    top.fail("contaminant", "nothing fixes the level of the concentration. Add a 'decay', or a ",
             "[[contaminant.boundary]] with a 'concentration' where clean water enters.");
  }
}

SiteFile parse_on_grid(std::string bytes, const std::string& name, std::optional<Node> grid) {
  const TomlTable top = TomlTable::parse(std::move(bytes), name, site_format, "the site");
  top.allow({"format", "name", "domain", "zone", "boundary", "pump", "river", "contaminant", "time",
             "observation", "refine"});
  SiteFile file;
  Site& site = file.site;
  site.name = top.has("name") ? top.string("name") : std::filesystem::path(name).stem().string();
  read_domain(top.table("domain", {"width", "height", "k", "kx", "ky", "grid", "storage",
                                   "recharge", "porosity", "thickness"}),
              file);
  if (grid) std::tie(file.nx, file.ny) = std::tie(grid->i, grid->j);
  std::size_t number = 0;
  for (const TomlTable& zone :
       top.tables("zone", {"name", "rectangle", "polygon", "k", "kx", "ky", "includes_edge",
                           "storage", "recharge", "porosity"})) {
    read_zone(zone, ++number, site);
  }
  site.boundary = read_boundary(top, "boundary", "head", site);
  for (const TomlTable& pump : top.tables("pump", {"name", "at", "extraction"})) {
    site.pumps.push_back({read_place(pump, "pump", site), -pump.number("extraction")});
  }
  for (const TomlTable& river : top.tables("river", {"name", "course", "inflow"})) {
    site.rivers.push_back({read_points(river, "course", 2), river.number("inflow")});
    require_overlap(river, "course", site.rivers.back().course, site);
  }
  if (top.has("contaminant")) {
    site.contaminant = read_contaminant(
        top.table("contaminant", {"diffusion", "decay", "face_fluxes", "source", "boundary"}),
        site);
  }
  if (top.has("time")) {
    site.time = read_time(
        top.table("time", {"end", "steps", "theta", "initial_head", "initial_concentration"}),
        top.table("domain").has("storage") || !site.storage.patches.empty(), site);
  }
  require_fixed_levels(top, site);
  read_observations(top, site);
  read_fine_points(top, file);
  return file;
}

}  // namespace

SiteFile parse_site(std::string bytes, const std::string& name) {
  return parse_on_grid(std::move(bytes), name, {});
}

SiteFile read_site(const std::filesystem::path& path) {
  return parse_site(read_file(path), path.string());
}

SiteFile read_site_on_grid(const std::filesystem::path& path, std::size_t nx, std::size_t ny) {
  return parse_on_grid(read_file(path), path.string(), Node{nx, ny});
}

}  // namespace krylab
