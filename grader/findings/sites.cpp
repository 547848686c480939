#include "grader/findings/sites.hpp"

#include "common/text.hpp"

namespace krylab::findings {
namespace {

Vector as_numbers(const std::vector<int>& sites) {
  return Vector(std::vector<double>(sites.begin(), sites.end()));
}

std::vector<int> as_sites(const Vector& numbers) {
  return {numbers.begin(), numbers.end()};
}

}  // namespace

Message stored_sites(const Sites& sites) {
  Message all;
  for (const auto& [number, site] : sites) {
    Message one;
    one.set("kind", static_cast<double>(site.kind)).set("name", site.name);
    one.set("parts", as_numbers(site.parts)).set("indices", as_numbers(site.indices));
    one.set("before", site.before).set("value", site.value).set("sign", site.sign);
    one.set("line", site.line).set("loop_line", site.loop_line);
    one.set("function", site.function).set("step", site.step).set("symbol", site.symbol);
    all.set(text(number), one);
  }
  return all;
}

Sites sites_from(const Message& message) {
  Sites sites;
  for (const std::string& number : message.names()) {
    const Message one = message.nested(number);
    sites[std::stoi(number)] = {.kind = static_cast<Site::Kind>(one.count("kind")),
                                .name = one.string("name"),
                                .parts = as_sites(one.vector("parts")),
                                .indices = as_sites(one.vector("indices")),
                                .before = static_cast<int>(one.number("before")),
                                .value = one.number("value"),
                                .sign = one.string("sign"),
                                .line = static_cast<int>(one.count("line")),
                                .loop_line = static_cast<int>(one.count("loop_line")),
                                .function = one.string("function"),
                                .step = one.string("step"),
                                .symbol = one.string("symbol")};
  }
  return sites;
}

}  // namespace krylab::findings
