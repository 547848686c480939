#include <CLI/CLI.hpp>

#include <iostream>

#include "cli/solving/verbs.hpp"
#include "cli/student/verbs.hpp"
#include "cli/support/help_text.hpp"
#include "common/errors.hpp"
#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/system/build_info.hpp"

#ifdef KRYLAB_INSTRUCTOR
#include "cli/instructor/requirements.hpp"
#include "cli/instructor/verbs.hpp"
#include "instructor/sandbox/select.hpp"
#endif

namespace krylab {
namespace {

fs::path own_path(const std::string& called_as) {
  if (fs::exists("/proc/self/exe")) return "/proc/self/exe";
  if (called_as.find('/') != std::string::npos) return called_as;
  return find_program(called_as).value_or(called_as);
}

void declare(CLI::App& app, const Verb& verb, const std::string& group, const HelpText& fitted) {
  CLI::App* command = app.add_subcommand(verb.name, verb.summary)->group(group);
  for (const Flag& flag : verb.flags) {
    const std::string help = fitted(flag.help);
    const bool is_switch = flag.value.empty() && flag.name.starts_with('-');
    CLI::Option* option =
        is_switch ? command->add_flag(flag.name, help) : command->add_option(flag.name, help);
    if (help.empty()) option->group("");
    if (!is_switch) option->type_name(flag.value)->required(flag.required);
    if (flag.repeats) option->expected(1, -1)->allow_extra_args()->take_all();
  }
  std::string examples;
  for (const std::string& example : verb.examples) {
    if (!fitted(example).empty()) examples += "\n  krylab " + fitted(example);
  }
  if (!examples.empty()) command->footer("Examples:" + examples);
}

int dispatch(int argc, char** argv) {
  CLI::App app("krylab: a course on iterative solvers for sparse linear systems", "krylab");
  app.set_version_flag("--version", text("krylab ", build_info::version));
  app.require_subcommand(0, 1);
  const ProjectPaths paths = ProjectPaths::around(own_path(argv[0]));
  const HelpText fitted(paths);
  std::vector<Verb> verbs;
  Strings names;
  const auto offer = [&](const std::string& group, const std::vector<Verb>& its_verbs) {
    for (const Verb& verb : its_verbs) {
      declare(app, verb, group, fitted);
      verbs.push_back(verb);
      names.push_back(verb.name);
    }
  };
#ifdef KRYLAB_INSTRUCTOR
  offer("Students", student_verbs(instructor_requirements));
  offer("Instructors", instructor_verbs());
  offer("Solving", solving_verbs(select_sandbox));
#else
  offer("Students", student_verbs());
  offer("Solving", solving_verbs());
#endif
  app.footer("'krylab VERB --help' shows a verb's flags, with examples.");
  if (argc > 1 && argv[1][0] != '-' && std::count(names.begin(), names.end(), argv[1]) == 0) {
    throw std::invalid_argument(unknown_name("verb", argv[1], names));
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? done : bad_input;
  }
  for (const Verb& verb : verbs) {
    const CLI::App* command = app.get_subcommand(verb.name);
    if (!command->parsed()) continue;
    Arguments arguments{paths};
    for (const Flag& flag : verb.flags) {
      const CLI::Option* option = command->get_option(flag.name);
      if (option->count() > 0) arguments.given[flag.name] = option->results();
    }
    return verb.run(arguments);
  }
  std::cerr << app.help();
  return bad_input;
}

int complain(const std::string& message, ExitStatus status) {
  std::cerr << "krylab: " << printable(message) << '\n';
  return status;
}

}  // namespace
}  // namespace krylab

int main(int argc, char** argv) {
  using namespace krylab;
  try {
    const int status = dispatch(argc, argv);
    if (std::fflush(stdout) != 0) return complain("cannot write to standard output.", fault);
    return status;
  } catch (const std::invalid_argument& error) {
    return complain(error.what(), bad_input);
  } catch (const NotImplemented& error) {
    return complain(text(error.what(), ". 'krylab list' shows the next step."), failed);
  } catch (const std::bad_alloc&) {
    return complain("the machine ran out of memory.", fault);
  } catch (const std::exception& error) {
    return complain(error.what(), fault);
  }
}
