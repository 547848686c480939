#include "tests/support/classroom.hpp"

#include "grader/judging/examiner.hpp"
#include "instructor/gradebook/csv_table.hpp"
#include "instructor/intake/entries.hpp"
#include "instructor/model/strings.hpp"

namespace krylab::testing {

const Exercise& cg_exercise() {
  static const Exercise exercise = find_exercise(paths(), "cg");
  return exercise;
}

std::string cg_solution() {
  return read_text(cg_exercise().reference / "cg.cpp");
}

std::string cg_skeleton() {
  return read_text(cg_exercise().folder / "cg.cpp");
}

std::string edited(std::string whole, const std::string& part, const std::string& by) {
  const std::size_t at = whole.find(part);
  if (at == std::string::npos) throw std::logic_error("there is no '" + part + "' to replace");
  return whole.replace(at, part.size(), by);
}

std::string cg_with(const std::string& statements, const std::string& declarations) {
  std::string source = cg_solution();
  return declarations + '\n' +
         source.insert(source.find('{', source.find("Result cg(")) + 1, statements);
}

std::string cg_forgetful() {
  return edited(cg_solution(), "r + beta * p", "r + 0 * beta * p");
}

void copy_prepared_cache(const fs::path& cache) {
  Examiner(paths(), cg_exercise(), Sandbox(), test_seed.substr(test_seed.find('=') + 1)).prepare();
  fs::create_directories(cache);
  for (const auto& entry : fs::directory_iterator(paths().cache)) {
    const fs::path name = entry.path().filename();
    const bool is_finished = name.extension().empty() || name.extension() == ".o";
    if (name.string().starts_with("02-cg") && is_finished)
      fs::copy_file(entry.path(), cache / name);
  }
  for (const fs::path& header : Toolchain(paths()).headers(cg_exercise(), BuildProfile::checked)) {
    fs::copy(header, cache / header.filename(), fs::copy_options::recursive);
  }
}

void write_files(const fs::path& folder, const Files& files) {
  for (const auto& [name, content] : files) write_file(folder / name, content);
}

std::string zipped(const Files& files) {
  FileSet packed;
  for (const auto& [name, content] : files) packed[name] = {content};
  const ScratchFolder scratch;
  write_zip(scratch / "a.zip", packed);
  return read_file(scratch / "a.zip");
}

Files unzipped(const fs::path& zip) {
  Files files;
  visit_input(zip, "", [&](const InputEntry& entry) { files[entry.path] = entry.read(1 << 24); });
  return files;
}

Output grade_cg(const fs::path& input, const fs::path& out, std::vector<std::string> flags,
                std::vector<std::string> environment) {
  flags.insert(flags.begin(), {"grade", input, "--exercise", "cg", "--out", out});
  environment.insert(environment.begin(), test_seed);
  return run_krylab(flags, {}, environment);
}

StrictMap<Record> rows_of(const fs::path& file, const std::string& key) {
  const CsvTable table = read_table(file, key);
  StrictMap<Record> rows;
  for (const CsvTable::Row& row : table.rows) {
    Record record;
    for (std::size_t k = 0; k < row.cells.size(); ++k)
      record.emplace(comparable(table.header.cells[k]), row.cells[k]);
    rows.insert_or_assign(row.at(table.column(key)), record);
  }
  return rows;
}

}  // namespace krylab::testing
