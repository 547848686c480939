#include "common/site_file/site_file.hpp"

#include <toml++/toml.h>

#include <algorithm>
#include <cmath>

#include "common/files.hpp"
#include "common/system.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

using Names = std::vector<std::string>;

enum class Range { any, positive, not_negative };

/// A table of the file whose keys are all known, with getters that name the line of a fault.
class Table {
 public:
  Table(const std::string& file, const toml::table& table, std::string title)
      : file_(&file), table_(&table), title_(std::move(title)) {}

  /// Blames the line of `key`, or the table's first line if it has no such key.
  template <class... Words>
  [[noreturn]] void fail(const std::string& key, const Words&... words) const {
    fail_at(has(key) ? *table_->get(key) : *table_, words...);
  }

  void allow(const Names& keys) const {
    for (const auto& [key, value] : *table_) {
      if (std::find(keys.begin(), keys.end(), key.str()) != keys.end()) continue;
      fail_at(value, "in ", title_, ", ", unknown_name("key", key.str(), keys));
    }
  }

  bool has(const std::string& key) const { return table_->contains(key); }

  double number(const std::string& key, Range range = Range::any) const {
    const double value = as_number(get(key), key);
    if (range == Range::positive && value <= 0) fail(key, "'", key, "' must be positive.");
    if (range == Range::not_negative && value < 0) fail(key, "'", key, "' must not be negative.");
    return value;
  }

  std::string word(const std::string& key) const {
    if (!get(key).is_string()) fail(key, "'", key, "' must be text in quotes.");
    return printable(get(key).as_string()->get());
  }

  bool flag(const std::string& key) const {
    if (!get(key).is_boolean()) fail(key, "'", key, "' must be true or false, without quotes.");
    return get(key).as_boolean()->get();
  }

  Point pair(const std::string& key) const { return as_pair(get(key), key); }

  std::vector<Point> points(const std::string& key, std::size_t least) const {
    const toml::array* list = get(key).as_array();
    if (list == nullptr || list->size() < least || !list->front().is_array()) {
      fail(key, "'", key, "' must list at least ", least, " points, as [[0, 0], [100, 50], …].");
    }
    std::vector<Point> found;
    for (const toml::node& point : *list) found.push_back(as_pair(point, key));
    return found;
  }

  Table table(const std::string& key, const Names& keys) const {
    if (!get(key).is_table()) fail(key, "'", key, "' must be one table. Write [", key, "].");
    Table inner(*file_, *get(key).as_table(), text('[', key, ']'));
    inner.allow(keys);
    return inner;
  }

  /// The tables [[path]], of which there may be none. The last word of `path` is the key.
  std::vector<Table> tables(const std::string& path, const Names& keys) const {
    const std::string key = split(path, '.').back();
    std::vector<Table> found;
    if (!has(key)) return found;
    const toml::array* list = get(key).as_array();
    if (list == nullptr || !(list->empty() || list->is_array_of_tables())) {
      fail(key, "there can be several of these, so begin each with [[", path, "]].");
    }
    for (const toml::node& item : *list) {
      found.emplace_back(*file_, *item.as_table(), text("[[", path, "]]"));
      found.back().allow(keys);
    }
    return found;
  }

 private:
  template <class... Words>
  [[noreturn]] void fail_at(const toml::node& node, const Words&... words) const {
    const auto line = std::max<toml::source_index>(node.source().begin.line, 1);
    throw std::invalid_argument(text(*file_, ':', line, ": ", words...));
  }

  const toml::node& get(const std::string& key) const {
    if (!has(key)) fail(key, title_, " lacks '", key, "'. Add it.");
    return *table_->get(key);
  }

  double as_number(const toml::node& node, const std::string& key) const {
    constexpr double largest = 1e30;  // products of several stay finite
    const std::optional<double> value = node.is_number() ? node.value<double>() : std::nullopt;
    if (!value || !(std::abs(*value) <= largest)) {
      fail_at(node, "'", key, "' needs a number within ±1e30, without quotes or a unit.");
    }
    return *value;
  }

  Point as_pair(const toml::node& node, const std::string& key) const {
    const toml::array* two = node.as_array();
    if (two == nullptr || two->size() != 2) {
      fail_at(node, "'", key, "' needs a pair of numbers, such as [100, 50.5].");
    }
    return {as_number((*two)[0], key), as_number((*two)[1], key)};
  }

  const std::string* file_;
  const toml::table* table_;
  std::string title_;
};

void read_conductivity(const Table& table, double& kx, double& ky) {
  const bool directed = table.has("kx") || table.has("ky");
  if (directed && table.has("k")) table.fail("k", "give either 'k', or 'kx' and 'ky'.");
  kx = table.number(directed ? "kx" : "k", Range::positive);
  ky = table.number(directed ? "ky" : "k", Range::positive);
}

void read_domain(const Table& domain, SiteFile& file) {
  file.site.width = domain.number("width", Range::positive);
  file.site.height = domain.number("height", Range::positive);
  read_conductivity(domain, file.site.kx, file.site.ky);
  if (!domain.has("grid")) return;
  const Point grid = domain.pair("grid");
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
void require_overlap(const Table& table, const std::string& key, const std::vector<Point>& shape,
                     const Site& site) {
  const auto all = [&](auto test) { return std::all_of(shape.begin(), shape.end(), test); };
  if (all([](Point p) { return p.x < 0; }) || all([&](Point p) { return p.x > site.width; }) ||
      all([](Point p) { return p.y < 0; }) || all([&](Point p) { return p.y > site.height; })) {
    table.fail(key, "the ", key, " lies", outside(site));
  }
}

Point read_place(const Table& table, const char* what, const Site& site) {
  const Point at = table.pair("at");
  if (at.x < 0 || at.x > site.width || at.y < 0 || at.y > site.height) {
    table.fail("at", "the ", what, " at (", at.x, ", ", at.y, ") is", outside(site));
  }
  return at;
}

Zone read_zone(const Table& table, const Site& site) {
  Zone zone;
  if (table.has("name")) zone.name = table.word("name");
  if (table.has("includes_edge")) zone.includes_edge = table.flag("includes_edge");
  read_conductivity(table, zone.kx, zone.ky);
  if (table.has("polygon") == table.has("rectangle")) {
    table.fail("polygon", "a zone needs either 'rectangle' or 'polygon'.");
  }
  const std::string key = table.has("polygon") ? "polygon" : "rectangle";
  zone.polygon = table.points(key, key == "polygon" ? 3 : 2);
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
Stretch read_stretch(const Table& table, const std::string& level, const Site& site) {
  const Names names{"west", "east", "south", "north"};
  const std::string name = table.word("side");
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) table.fail("side", unknown_name("side", name, names));
  Stretch stretch{.side = sides.at(static_cast<std::size_t>(found - names.begin()))};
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

std::vector<Stretch> read_boundary(const Table& parent, const std::string& path,
                                   const std::string& level, const Site& site) {
  std::vector<Stretch> boundary;
  for (const Table& table :
       parent.tables(path, {"name", "side", "from", "to", level, "transfer"})) {
    boundary.push_back(read_stretch(table, level, site));
  }
  return boundary;
}

bool is_open(const std::vector<Stretch>& boundary) {
  return std::any_of(boundary.begin(), boundary.end(),
                     [](const Stretch& stretch) { return stretch.condition.gamma > 0; });
}

Contaminant read_contaminant(const Table& table, const Site& site) {
  Contaminant made;
  if (table.has("diffusion")) made.diffusion = table.number("diffusion", Range::positive);
  if (table.has("decay")) made.decay = table.number("decay", Range::not_negative);
  for (const Table& source : table.tables("contaminant.source", {"name", "at", "rate"})) {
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

/// toml++ recurses once for each dot of a key, without a limit.
void require_shallow(const std::string& content, const std::string& name) {
  constexpr std::size_t most_dots = 500;
  std::size_t line = 1;
  std::size_t dots = 0;
  for (const char c : content) {
    line += c == '\n' ? 1 : 0;
    dots = c == '\n' || c == ',' ? 0 : dots + (c == '.' ? 1 : 0);
    if (dots <= most_dots) continue;
    throw std::invalid_argument(text(name, ':', line, ": over ", most_dots, " dots make no key."));
  }
}

toml::table parse_toml(std::string bytes, const std::string& name) {
  const std::string content = decode_text(std::move(bytes));
  require_shallow(content, name);
  try {
    return toml::parse(content);
  } catch (const toml::parse_error& error) {
    const std::size_t line = error.source().begin.line;
    const Names lines = split(content, '\n');
    const std::string_view culprit = line - 1 < lines.size() ? trim(lines[line - 1]) : "";
    const bool comma = culprit.find(',') < culprit.find_first_of("[#\"");
    throw std::invalid_argument(text(name, ':', line, ": this is not valid TOML. ",
                                     printable(error.description()), ".",
                                     comma ? " Write numbers with a decimal point." : ""));
  }
}

}  // namespace

SiteFile parse_site(std::string bytes, const std::string& name) {
  const toml::table root = parse_toml(std::move(bytes), name);
  const Table top(name, root, "the site");
  if (top.has("format") && top.number("format", Range::positive) > site_format) {
    top.fail("format", "the file has format ", top.number("format"),
             ", and this krylab reads up to ", site_format, ". Use a newer krylab.");
  }
  top.allow({"format", "name", "domain", "zone", "boundary", "pump", "river", "contaminant"});
  SiteFile file;
  Site& site = file.site;
  site.name = top.has("name") ? top.word("name") : std::filesystem::path(name).stem().string();
  read_domain(top.table("domain", {"width", "height", "k", "kx", "ky", "grid"}), file);
  for (const Table& zone :
       top.tables("zone", {"name", "rectangle", "polygon", "k", "kx", "ky", "includes_edge"})) {
    site.zones.push_back(read_zone(zone, site));
  }
  site.boundary = read_boundary(top, "boundary", "head", site);
  for (const Table& pump : top.tables("pump", {"name", "at", "extraction"})) {
    site.pumps.push_back({read_place(pump, "pump", site), -pump.number("extraction")});
  }
  for (const Table& river : top.tables("river", {"name", "course", "inflow"})) {
    site.rivers.push_back({river.points("course", 2), river.number("inflow")});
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
