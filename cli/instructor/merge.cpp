#include "instructor/grading/merge.hpp"

#include "cli/instructor/grading_flags.hpp"
#include "cli/instructor/verbs.hpp"

namespace krylab {
namespace {

int merge_command(const Arguments& arguments) {
  const GradeRequest request = request_of(arguments, "merge");
  const std::vector<std::string> folders = arguments.strings("FOLDERS");
  return print_grading_summary(
      request, merge_shards(arguments.paths, request, {folders.begin(), folders.end()}));
}

}  // namespace

Verb merge_verb() {
  return with_grading_flags(
      {"merge",
       "Put the shards of a grading run together, and report gaps",
       {{"FOLDERS", "DIR", "The --out folders of shards that ran elsewhere", false, true},
        {"--exercise", "EX", "Only this exercise"}},
       {"merge --out grades", "merge from-machine-1 from-machine-2 --out grades"},
       merge_command});
}

}  // namespace krylab
