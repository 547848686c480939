#include "instructor/authoring/survivors.hpp"

#include "common/files.hpp"
#include "common/toml_files/toml_table.hpp"

namespace krylab {

std::vector<Survivors> read_survivors(const Exercise& exercise) {
  constexpr int survivors_format = 1;
  const fs::path file = exercise.reference / "survivors.toml";
  if (!fs::exists(file)) return {};
  const TomlTable top = TomlTable::parse(read_file(file), file, survivors_format);
  top.allow({"format", "equivalent"});
  std::vector<Survivors> all;
  for (const TomlTable& table : top.tables("equivalent", {"reason", "mutants"})) {
    all.push_back({table.string("reason"), table.list("mutants")});
  }
  return all;
}

std::string name_of(const Mutant& mutant) {
  return mutant.function + ": " + mutant.change;
}

}  // namespace krylab
