#include "grader/findings/probed_source.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/text.hpp"
#include "grader/syntax/step_comments.hpp"
#include "grader/syntax/tree.hpp"

namespace krylab::findings {
namespace {

using syntax::Tree;
using Shape = Tree::Kind;

/// An expression with its probes, and the site that has its value, if any.
struct Probed {
  std::string code;
  int site = -1;
};

/// An expression that names a variable or a part of one. The probes are only inside it.
struct Place {
  std::string code;
  std::string name;
  std::vector<int> indices;
};

/// An argument that a call may change: its code without probes, and what to note afterwards.
struct Output {
  std::string code;
  Site site;
};

struct Call {
  std::string code;
  Site site;
  std::vector<Output> outputs;
};

std::string probe(const char* function, int site, const std::string& value = "") {
  return text("::krylab::probes::", function, '(', site, value.empty() ? "" : ", ", value, ')');
}

bool is_constant(const Tree& tree) {
  const bool is_arithmetic =
      tree.kind == Shape::unary || tree.kind == Shape::binary || tree.kind == Shape::brackets;
  return tree.kind == Shape::literal ||
         (is_arithmetic && std::all_of(tree.parts.begin(), tree.parts.end(), is_constant));
}

/// Whether it is a place that can be evaluated a second time without any effect.
bool is_plain_place(const Tree& tree) {
  if (tree.kind == Shape::member) return is_plain_place(tree.parts[0]);
  if (tree.kind == Shape::name) return tree.end == tree.first + 1 && tree.word != "this";
  return tree.kind == Shape::subscript && is_plain_place(tree.parts[0]) &&
         (is_plain_place(tree.parts[1]) || is_constant(tree.parts[1]));
}

class Prober {
 public:
  Prober(const std::string& source, const std::set<int>& left_alone)
      : file_(source), left_alone_(left_alone), steps_(syntax::step_comments(source)) {
    for_each_part(file_.tree, [this](const Tree& tree) {
      const bool names_lambda = tree.kind == Shape::variable && !tree.parts.empty() &&
                                tree.parts[0].kind == Shape::function;
      if (tree.kind == Shape::function || names_lambda) own_functions_.insert(tree.word);
    });
  }

  ProbedSource result() {
    std::string code = "#include \"exercises/support/probes.hpp\"\n#line 1\n";
    std::size_t done = 0;
    for (const Tree& tree : file_.tree.parts) {
      if (tree.kind != Shape::function || file_.has_token(tree, "consteval")) continue;
      code += file_.source.substr(done, file_.begin_of(tree) - done) + function(tree, tree.word);
      done = file_.end_of(tree);
    }
    return {code + file_.source.substr(done), sites_};
  }

 private:
  /// What surrounds the code at hand.
  struct Context {
    std::string function;
    bool returns_nothing = false;
    bool is_lambda = false;
    int loop_line = 0;
    syntax::StepComment step;
  };

  int add(Site site, const Tree& tree);
  std::string rebuilt(const Tree& tree, const std::function<std::string(const Tree&)>& part) const;

  std::string function(const Tree& tree, const std::string& name);
  std::string statement(const Tree& tree);
  std::string control(const Tree& tree);
  std::string declaration(const Tree& tree, bool notes_variables);
  std::string jump(const Tree& tree);
  std::string discarded(const Tree& tree);
  std::string condition(const Tree& tree, const std::string& keyword);

  Probed value(const Tree& tree);
  Probed passed(const std::string& code, Site site, const Tree& tree);
  Probed kept(const Tree& tree, Site site);
  Probed operation(const Tree& tree);
  Probed assignment(const Tree& tree);
  std::string list(const Tree& tree);
  Place place(const Tree& tree);
  Call call(const Tree& tree, bool is_statement);
  std::string unnoted(const Tree& tree) const;

  const syntax::File file_;
  const std::set<int>& left_alone_;
  const std::map<int, syntax::StepComment> steps_;
  std::set<std::string> own_functions_;
  Context context_;
  Sites sites_;
};

/// Numbers start afresh on each line, so that an edit leaves those of other functions alone.
int Prober::add(Site site, const Tree& tree) {
  constexpr int room_per_line = 64;
  site.line = file_.line_of(tree);
  site.loop_line = context_.loop_line;
  site.function = context_.function;
  site.step = context_.step.step;
  site.symbol = context_.step.symbol;
  std::erase(site.parts, -1);
  std::erase(site.indices, -1);
  const int next = sites_.empty() ? 0 : sites_.rbegin()->first + 1;
  return sites_.emplace(std::max(next, site.line * room_per_line), std::move(site)).first->first;
}

/// The tree's source, with each part replaced.
std::string Prober::rebuilt(const Tree& tree,
                            const std::function<std::string(const Tree&)>& part) const {
  std::string code;
  std::size_t done = file_.begin_of(tree);
  for (const Tree& inner : tree.parts) {
    code += file_.source.substr(done, file_.begin_of(inner) - done);
    code += part(inner);
    done = file_.end_of(inner);
  }
  return code + file_.source.substr(done, file_.end_of(tree) - done);
}

/// On one line, so that a copy of it moves no other.
std::string Prober::unnoted(const Tree& tree) const {
  std::string code;
  for (std::size_t k = tree.first; k < tree.end; ++k) code += file_.tokens[k].text;
  return code;
}

// ---- Statements

std::string Prober::function(const Tree& tree, const std::string& name) {
  const Tree head{tree.kind, tree.first, std::max(tree.first, tree.word_at)};
  if (file_.has_token(head, "constexpr")) return file_.text_of(tree);
  const Context outer =
      std::exchange(context_, {name, file_.has_token(head, "void"), tree.word.empty()});
  std::string code = rebuilt(tree, [this](const Tree& part) {
    return part.kind == Shape::block ? statement(part) : file_.text_of(part);
  });
  context_ = outer;
  return code;
}

std::string Prober::statement(const Tree& tree) {
  const auto inner = [this](const Tree& part) { return statement(part); };
  if (tree.kind == Shape::block || tree.kind == Shape::unread) return rebuilt(tree, inner);
  const int line = file_.line_of(tree);
  const bool is_control = tree.kind == Shape::branch || tree.kind == Shape::loop;
  const int last_line = is_control ? line : file_.tokens[tree.end - 1].line;
  const auto step = steps_.lower_bound(line);
  context_.step =
      step != steps_.end() && step->first <= last_line ? step->second : syntax::StepComment();
  if (is_control) return control(tree);
  const auto faulty = left_alone_.lower_bound(line);
  if (faulty != left_alone_.end() && *faulty <= last_line) return file_.text_of(tree);
  if (tree.kind == Shape::declaration) return declaration(tree, true);
  if (tree.kind == Shape::jump) return jump(tree);
  return rebuilt(tree, [this](const Tree& part) { return discarded(part); });
}

std::string Prober::control(const Tree& tree) {
  const int outer_loop = context_.loop_line;
  if (tree.kind == Shape::loop) context_.loop_line = file_.line_of(tree);
  std::string code = rebuilt(tree, [&](const Tree& part) {
    const bool is_in_head = part.kind == Shape::declaration && &part == &tree.parts.front() &&
                            &part != &tree.parts.back();
    if (part.kind == Shape::block) return statement(part);
    if ((part.is_statement() || part.kind == Shape::unread) && !is_in_head) {
      return '{' + statement(part) + '}';
    }
    if (left_alone_.contains(file_.line_of(part))) return file_.text_of(part);
    if (is_in_head) return declaration(part, false);
    if (part.kind == Shape::condition) return condition(part, tree.word);
    return part.kind == Shape::range ? value(part.parts[0]).code : discarded(part);
  });
  context_.loop_line = outer_loop;
  return code;
}

std::string Prober::declaration(const Tree& tree, bool notes_variables) {
  std::string notes;
  const std::string code = rebuilt(tree, [&](const Tree& variable) {
    Site site{Site::Kind::declaration, variable.word};
    site.is_reference = file_.tokens[variable.first - 1].text == "&";
    std::string own = rebuilt(variable, [&](const Tree& part) {
      if (part.kind == Shape::function) return function(part, variable.word);
      const Probed initial = value(part);
      site.parts.push_back(initial.site);
      return initial.code;
    });
    if (notes_variables && !variable.parts.empty() && variable.word != "[") {
      notes += probe("note", add(site, variable), variable.word) + ';';
    }
    return own;
  });
  return code + notes;
}

std::string Prober::jump(const Tree& tree) {
  const std::string mark = probe("note_visit", add({Site::Kind::jump, tree.word}, tree)) + ';';
  const std::string code = rebuilt(tree, [&](const Tree& part) {
    if (tree.word != "return") return file_.text_of(part);
    if (context_.returns_nothing) return discarded(part);
    // A lambda may return what a function without a value returns.
    if (context_.is_lambda && part.kind == Shape::call) return call(part, false).code;
    if (part.kind != Shape::name) return kept(part, {Site::Kind::result}).code;
    // A local variable is moved out only if it is named plainly.
    return file_.text_of(part);
  });
  return '{' + mark + code + '}';
}

/// An expression whose value is not used, and may be void.
std::string Prober::discarded(const Tree& tree) {
  if (tree.kind == Shape::assignment) return assignment(tree).code;
  if (tree.kind == Shape::sequence || tree.kind == Shape::choice) {
    return rebuilt(tree, [this](const Tree& part) {
      return part.kind == Shape::condition ? condition(part, "?") : discarded(part);
    });
  }
  if (tree.kind != Shape::call) return file_.text_of(tree);
  const Call made = call(tree, true);
  std::string code = made.code;
  for (const Output& output : made.outputs) {
    code += ", " + probe("note", add(output.site, tree), output.code);
  }
  return '(' + code + ')';
}

std::string Prober::condition(const Tree& tree, const std::string& keyword) {
  const Tree& test = tree.parts[0];
  if (is_constant(test) && keyword == "?") return file_.text_of(tree);
  Site site{Site::Kind::holds, keyword};
  std::string code;
  if (test.kind == Shape::call) {
    const Call made = call(test, false);
    site.parts = made.site.parts;
    code = "static_cast<bool>(" + made.code + ')';
    for (const Output& output : made.outputs) {
      code = text("::krylab::probes::then(", code, ", ", add(output.site, test), ", ", output.code,
                  ')');
    }
    if (made.site.name.starts_with("proceed")) site.name = "proceed";
  } else {
    const Probed tested = value(test);
    site.parts = {tested.site};
    code = "static_cast<bool>((" + tested.code + "))";
  }
  const int holds = add(site, tree);
  site.kind = Site::Kind::fails;
  add(site, tree);
  return probe("branch", holds, code);
}

// ---- Expressions

Probed Prober::value(const Tree& tree) {
  const std::string& first = file_.tokens[tree.first].text;
  if (is_constant(tree)) {
    // A probe would make `0` no pointer, and `{1}` a narrowing conversion.
    const bool is_simple = tree.end - tree.first <= (first == "-" ? 2 : 1);
    const double number = is_simple ? std::strtod(unnoted(tree).c_str(), nullptr) : NAN;
    return {file_.text_of(tree), add({.kind = Site::Kind::constant, .value = number}, tree)};
  }
  switch (tree.kind) {
    case Shape::name:
      if (!is_plain_place(tree)) return {file_.text_of(tree)};
      [[fallthrough]];
    case Shape::member:
    case Shape::subscript: {
      const Place read = place(tree);
      return passed(read.code, {.name = read.name, .indices = read.indices}, tree);
    }
    case Shape::call: {
      const Call made = call(tree, false);
      return passed(made.code, made.site, tree);
    }
    case Shape::brackets: {
      Probed inner;
      std::string code =
          rebuilt(tree, [&](const Tree& part) { return (inner = value(part)).code; });
      return {std::move(code), inner.site};
    }
    case Shape::unary:
    case Shape::binary:
    case Shape::choice: return operation(tree);
    case Shape::assignment: return assignment(tree);
    case Shape::list: return {list(tree)};
    case Shape::function: return {function(tree, context_.function)};
    default: return {file_.text_of(tree)};
  }
}

Probed Prober::passed(const std::string& code, Site site, const Tree& tree) {
  const int number = add(std::move(site), tree);
  return {probe("pass", number, code), number};
}

/// A value that is worth keeping although no variable holds it.
Probed Prober::kept(const Tree& tree, Site site) {
  Probed inner = value(tree);
  if (inner.site < 0 || is_constant(tree)) return inner;
  site.parts = {inner.site};
  return passed(inner.code, std::move(site), tree);
}

Probed Prober::operation(const Tree& tree) {
  const bool is_unary = tree.kind == Shape::unary;
  if ((is_unary && tree.word == "&") || tree.word == "<<") return {file_.text_of(tree)};
  if (is_unary && is_one_of(tree.word, "*|++|--")) {
    const Place read = place(tree);
    return passed(read.code, {.name = read.name}, tree);
  }
  Site site{.kind = Site::Kind::operation, .sign = tree.word};
  const std::string code = rebuilt(tree, [&](const Tree& part) {
    if (part.kind == Shape::condition) return condition(part, "?");
    const Probed operand = value(part);
    site.parts.push_back(operand.site);
    return operand.code;
  });
  return passed(code, site, tree);
}

Probed Prober::assignment(const Tree& tree) {
  const Place target = place(tree.parts[0]);
  Site site{Site::Kind::assignment, target.name, {}, target.indices};
  std::string left = target.code;
  if (tree.word != "=") {
    const Probed old = passed(left, {.name = target.name, .indices = target.indices}, tree);
    site.kind = Site::Kind::update;
    site.parts = {old.site};
    site.sign = tree.word.substr(0, 1);
    left = old.code;
  }
  const Probed right = value(tree.parts[1]);
  site.parts.push_back(right.site);
  const auto side = [&](const Tree& part) { return &part == &tree.parts[0] ? left : right.code; };
  return passed(rebuilt(tree, side), site, tree);
}

/// The last of three items has the others for its indices, as in a Triplet.
std::string Prober::list(const Tree& tree) {
  std::vector<int> earlier;
  return rebuilt(tree, [&](const Tree& part) {
    if (part.kind == Shape::designated) {
      return rebuilt(part, [&](const Tree& item) {
        return kept(item, {Site::Kind::item, part.word}).code;
      });
    }
    const bool is_entry = tree.parts.size() == 3 && earlier.size() == 2;
    const Probed item =
        kept(part, {Site::Kind::item, "", {}, is_entry ? earlier : std::vector<int>()});
    earlier.push_back(item.site);
    return item.code;
  });
}

Place Prober::place(const Tree& tree) {
  if (tree.kind == Shape::name) return {file_.text_of(tree), tree.word};
  if (tree.kind == Shape::call) {
    const Call made = call(tree, false);
    return {made.code, made.site.name, made.site.parts};
  }
  if (tree.kind != Shape::member && tree.kind != Shape::subscript && tree.kind != Shape::unary) {
    return {value(tree).code};
  }
  Place whole = place(tree.parts[0]);
  if (tree.kind == Shape::member) whole = {whole.code, tree.word};
  whole.code = rebuilt(tree, [&](const Tree& part) {
    if (&part == &tree.parts[0]) return whole.code;
    const Probed index = value(part);
    whole.indices.push_back(index.site);
    return index.code;
  });
  return whole;
}

/// Only a call that is a statement may change its object, or be a step of the sheet by itself.
Call Prober::call(const Tree& tree, bool is_statement) {
  const Tree& callee = tree.parts[0];
  const bool is_method = callee.kind == Shape::member;
  Call made{.site = {Site::Kind::call, callee.word}};
  const auto argument = [&](const Tree& part) {
    Probed probed = part.kind == Shape::binary ? kept(part, {Site::Kind::item}) : value(part);
    if (is_plain_place(part)) {
      const Site& read = sites_.at(probed.site);
      made.outputs.push_back(
          {unnoted(part), {Site::Kind::output, read.name, {}, read.indices, probed.site}});
    }
    return probed;
  };
  int object_read = -1;
  const auto object = [&](const Tree& part) {
    if (is_statement && is_plain_place(part)) {
      const Probed probed = argument(part);
      object_read = probed.site;
      return probed.code;
    }
    const Place inner = place(part);
    if (callee.word == "at") made.site.name = inner.name;
    return inner.code;
  };
  made.code = rebuilt(tree, [&](const Tree& part) {
    if (&part == &callee) return is_method ? rebuilt(callee, object) : place(callee).code;
    const Probed probed = argument(part);
    made.site.parts.push_back(probed.site);
    return probed.code;
  });
  for (Output& output : made.outputs) {
    output.site.parts = made.site.parts;
    output.site.parts.push_back(object_read);  // A.apply(x, y) makes y from A, as A * x does
    std::erase(output.site.parts, output.site.before);
  }
  // The mark also gives a call without arguments a site to charge its cost to.
  if (own_functions_.contains(callee.word) || callee.word.starts_with("proceed")) {
    const int entering = add({Site::Kind::entering, callee.word}, tree);
    if (!is_statement) sites_.at(entering).step.clear();
    made.code = text('(', probe("note_visit", entering), ", ", made.code, ')');
  }
  return made;
}

}  // namespace

ProbedSource with_probes(const std::string& source, const std::set<int>& left_alone) {
  return Prober(source, left_alone).result();
}

}  // namespace krylab::findings
