#include "grader/build/merged_source.hpp"

#include <algorithm>

#include "grader/syntax/source_text.hpp"

namespace krylab {
namespace {

struct Body {
  std::string code;  ///< With its braces.
  std::size_t line;
};

/// The source is around[0], bodies[0], around[1], and so on.
struct SplitSource {
  Strings around;
  std::vector<Body> bodies;
};

bool ends_with_parameters(std::string_view code) {
  code = trim(code);
  for (const std::string_view word : {"final", "override", "noexcept", "const"}) {
    if (code.ends_with(word)) code = trim(code.substr(0, code.size() - word.size()));
  }
  return code.ends_with(')');
}

std::size_t end_of_block(const std::string& source, std::size_t at) {
  for (int depth = 0; at < source.size(); at = piece_at(source, at).end) {
    if (source[at] == '{') ++depth;
    if (source[at] == '}' && --depth == 0) return at + 1;
  }
  return source.size();
}

/// A body that this overlooks stays in `around`, which only keeps its variants from being merged.
SplitSource split_at_bodies(const std::string& source) {
  SplitSource parts{.around = {""}};
  for (std::size_t at = 0, end = 0; at < source.size(); at = end) {
    if (source[at] == '{' && ends_with_parameters(parts.around.back())) {
      end = end_of_block(source, at);
      const std::size_t line = 1 + std::count(source.data(), source.data() + at, '\n');
      parts.bodies.push_back({source.substr(at, end - at), line});
      parts.around.emplace_back();
    } else {
      end = piece_at(source, at).end;
      parts.around.back().append(source, at, end - at);
    }
  }
  return parts;
}

/// So that a crash is reported at the line that the code has in its own file.
std::string at_its_line(const Body& body, const std::string& file) {
  return text("\n#line ", body.line, " \"", file, "\"\n", body.code);
}

}  // namespace

std::string variant_file(std::size_t variant, const std::string& file) {
  return text("variant-", variant, '/', file);
}

bool can_merge(const std::string& solution, const std::string& variant) {
  const SplitSource own = split_at_bodies(variant);
  // A macro that one branch defines would reach the branches after it.
  const auto has_directive = [](const Body& body) {
    const Strings lines = split(body.code, '\n');
    return std::any_of(lines.begin(), lines.end(),
                       [](const std::string& line) { return trim(line).starts_with('#'); });
  };
  return own.around == split_at_bodies(solution).around &&
         std::none_of(own.bodies.begin(), own.bodies.end(), has_directive);
}

std::string merged_source(const std::string& solution, const Strings& variants,
                          const std::string& file) {
  const SplitSource base = split_at_bodies(solution);
  Strings branches(base.bodies.size());
  for (std::size_t variant = 0; variant < variants.size(); ++variant) {
    const std::vector<Body> bodies = split_at_bodies(variants[variant]).bodies;
    for (std::size_t k = 0; k < bodies.size(); ++k) {
      if (bodies[k].code == base.bodies.at(k).code) continue;
      branches[k] += text("if (krylab_variant() == ", variant, ")",
                          at_its_line(bodies[k], variant_file(variant, file)), " else ");
    }
  }

  std::string merged = "[[maybe_unused]] static int krylab_variant();\n#line 1\n";
  for (std::size_t k = 0; k < base.bodies.size(); ++k) {
    const Body& body = base.bodies[k];
    merged += base.around[k] +
              (branches[k].empty() ? body.code : '{' + branches[k] + at_its_line(body, file) + '}');
  }
  // The header comes last, where it cannot change what a name such as abs means to a variant.
  return text(merged, base.around.back(), "\n#include <cstdlib>\nstatic int krylab_variant() {\n",
              "  static const int chosen = std::atoi(std::getenv(\"", variant_variable, "\"));\n",
              "  return chosen;\n}\n");
}

}  // namespace krylab
