#include "common/matrix_market.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "common/files.hpp"
#include "common/gzip.hpp"
#include "common/problems.hpp"
#include "common/random.hpp"
#include "common/text.hpp"
#include "tests/support/harness.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

using Dense = std::vector<std::vector<double>>;

const std::string banner = "%%MatrixMarket matrix ";
const std::string general = banner + "coordinate real general\n";
const std::string sample = general + "% Müller\n2 2 3\n1 1 4\n2 1 -0.5\n2 2 3e2\n";
const Dense sample_entries{{4, 0}, {-0.5, 300}};

Dense dense(const CRSMatrix& A) {
  Dense table(A.rows(), std::vector<double>(A.cols()));
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto [j, a] : A.row(i)) table[i][j] = a;
  }
  return table;
}

Dense parsed(const std::string& bytes) {
  return dense(parse_matrix(bytes, "A.mtx"));
}

std::string complaint(const std::string& bytes) {
  return refusal([&] { parsed(bytes); });
}

std::string replaced(const std::string& whole, char old, const std::string& with) {
  return join(split(whole, old), with);
}

}  // namespace

TEST_CASE("every layout and symmetry is read") {
  CHECK(parsed(sample) == sample_entries);
  CHECK(parsed(general + "1 2 3\n1 2 1\n1 1 5\n1 2 2") == Dense{{5, 3}});
  for (const std::string entry : {"2 1 7", "1 2 7"}) {
    CHECK(parsed(text(banner, "coordinate integer symmetric\n2 2 2\n1 1 1\n", entry)) ==
          Dense{{1, 7}, {7, 0}});
  }
  CHECK(parsed(banner + "coordinate real skew-symmetric\n2 2 1\n2 1 7") == Dense{{0, -7}, {7, 0}});
  CHECK(parsed(banner + "coordinate pattern symmetric\n2 2 1\n2 1\n") == Dense{{0, 1}, {1, 0}});
  CHECK(parsed(banner + "array real general\n2 2\n1\n2\n3\n4\n") == Dense{{1, 3}, {2, 4}});
  CHECK(parsed(banner + "array real symmetric\n2 2\n1\n2\n3\n") == Dense{{1, 2}, {2, 3}});
  CHECK(parsed(banner + "array real skew-symmetric\n3 3\n1\n2\n3\n") ==
        Dense{{0, -1, -2}, {1, 0, -3}, {2, 3, 0}});
}

TEST_CASE("encodings and line ends and compression make no difference") {
  std::string utf16 = "\xFF\xFE";
  for (const char c : sample) utf16 += std::string{c, '\0'};
  for (const std::string& bytes : {"\xEF\xBB\xBF" + sample, utf16, replaced(sample, '\n', "\r\n"),
                                   replaced(sample, '\n', "\r"), replaced(sample, ' ', "\t"),
                                   replaced(sample, '\n', " \n\n% note\n "), gzip(utf16),
                                   gzip(sample.substr(0, 60)) + gzip(sample.substr(60))}) {
    CHECK(parsed(bytes) == sample_entries);
  }
}

TEST_CASE("numbers may be spelt as Fortran and C spell them") {
  const Vector x = parse_vector(
      banner + "array real general\n7 1\n1.5D+03\n-.25\n+12.\n2d-1\n1.5-103\n1e-400\n7 % end\n",
      "b");
  CHECK(x == Vector{1500, -0.25, 12, 0.2, 1.5e-103, 0, 7});
}

TEST_CASE("a faulty matrix file is refused with its line") {
  const std::string symmetric = banner + "coordinate real symmetric\n";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "A.mtx:1: the file is empty"},
      {"2 2 1\n1 1 1\n", "A.mtx:1: the Matrix Market banner is missing"},
      {banner + "coordinate complex general\n", "A.mtx:1: the matrix is complex"},
      {banner + "coordinate real symetric\n", "Did you mean 'symmetric'"},
      {general + "% only\n", "A.mtx:2: the file ends before its size line"},
      {general + "2 2 3\n1 1 1\n2 2 1\n", "A.mtx:4: the file ends after 2 of 3"},
      {general + "2 2 2\n1 1 1\n2 2", "A.mtx:4: the value is missing"},
      {general + "2 2 2\n1 1\n2 2 1\n", "A.mtx:3: the value is missing"},
      {general + "2 2 1\n1 1 1\n2 2 1\n", "A.mtx:4: there is more than the 1 entries"},
      {general + "2 2 1\n3 1 1\n", "A.mtx:3: the row is 3, outside 1 to 2"},
      {general + "2 2 1\n1 0 1\n", "Indices count from 1"},
      {general + "2 2 1\n1 1.5 1\n", "A.mtx:3: the column is '1.5'"},
      {general + "2 2 1\n1 1 nan\n", "A.mtx:3: 'nan' is not a finite number"},
      {general + "2 2 1\n1 1 1e999\n", "A.mtx:3: '1e999' is not a finite number"},
      {general + "2 2 1\n1 1 1-2\n", "A.mtx:3: '1-2' is not a finite number"},
      {general + "2 2 1\n1 1 1,5\n", "A.mtx:3: '1,5' has a comma"},
      {general + "2 2 1\n1 1 1 0\n", "A.mtx:3: '0' is one word too many"},
      {general + "1 1 2\n1 1 1e308\n1 1 1e308\n", "A.mtx: row 1"},
      {general + "-2 2 1\n1 1 1\n", "A.mtx:2: the number of rows is '-2'"},
      {general + "0 0 0\n", "A.mtx:2: the size is 0×0"},
      {general + "99999999999999999999999 2 1\n", "A.mtx:2: the number of rows is absurd"},
      {general + "2 2 4000000000\n1 1 1\n", "A.mtx:2: the size line promises"},
      {general + "400000000 400000000 1\n1 1 1\n", "A.mtx:2: a 400000000×400000000 matrix"},
      {banner + "array real general\n400000 400000\n1\n", "A.mtx:2: the size line promises"},
      {symmetric + "2 3 1\n1 1 1\n", "A.mtx:2: a 2×3 matrix cannot be symmetric"},
      {symmetric + "2 2 2\n2 1 1\n1 2 1\n", "A.mtx:4: a symmetric file holds one triangle"},
      {gzip(sample).substr(0, 30), "A.mtx: the gzip data are cut short"},
      {gzip(sample).replace(20, 4, "????"), "A.mtx: the gzip data are"}};
  for (const auto& [bytes, message] : cases) CHECK(contains(complaint(bytes), message));
}

TEST_CASE("a vector is one column or row of the expected length") {
  CHECK(parse_vector(general + "3 1 1\n2 1 5\n", "b") == Vector{0, 5, 0});
  CHECK(parse_vector(general + "1 3 1\n1 3 5\n", "b", 3) == Vector{0, 0, 5});
  CHECK(parse_vector(general + "2000000 1 1\n9 1 5\n", "b", 2'000'000)[8] == 5);
  CHECK(contains(refusal([] { parse_vector(sample, "b"); }), "b:3: this is a 2×2 matrix"));
  CHECK(contains(refusal([] { parse_vector(general + "3 1 0\n", "b", 4); }),
                 "b:2: the vector has 3 entries, but the system has 4"));
}

TEST_CASE("what is written reads back bit for bit") {
  const ScratchFolder scratch;
  const CRSMatrix A = make_problem("plume:40x38").A;
  Random random(5);
  Vector x(20000);
  for (double& value : x) value = random.uniform(-1, 1) * std::pow(10, random.uniform(-320, 308));
  for (const char* name : {"file.mtx", "file.mtx.gz"}) {
    write_matrix(scratch / name, A, "two\nlines");
    const CRSMatrix B = read_matrix(scratch / name);
    CHECK(std::equal(A.values().begin(), A.values().end(), B.values().begin(), B.values().end()));
    CHECK(std::equal(A.columns().begin(), A.columns().end(), B.columns().begin()));
    write_vector(scratch / name, x);
    CHECK(read_vector(scratch / name) == x);
  }
  CHECK(read_file(scratch / "file.mtx.gz").starts_with("\x1F\x8B"));
}

TEST_CASE("the public matrices give the values of their index") {
  const auto folder = outside_samples("matrices");
  if (!folder) return;
  const std::vector<std::string> lines = split(trim(read_text(*folder / "index.tsv")), '\n');
  REQUIRE(lines.size() > 1);
  for (std::size_t k = 1; k < lines.size(); ++k) {
    const std::vector<std::string> field = split(lines[k], '\t');
    INFO(field[0]);
    const fs::path path = *folder / field[0];
    const bool is_complex = contains(field[0], "complex").operator bool();
    if (is_complex || contains(field[0], "no_banner")) {
      CHECK(contains(refusal([&] { read_matrix(path); }), is_complex ? "is complex" : "banner is"));
      continue;
    }
    const CRSMatrix A = read_matrix(path);
    const Vector values(std::vector<double>(A.values().begin(), A.values().end()));
    CHECK(A.rows() == std::stoul(field[1]));
    CHECK(A.cols() == std::stoul(field[2]));
    CHECK(values.size() - std::count(values.begin(), values.end(), 0.0) == std::stoul(field[3]));
    CHECK(A.is_symmetric() == (field[4] == "yes"));
    const double sum = std::accumulate(values.begin(), values.end(), 0.0);
    CHECK(std::abs(sum - std::stod(field[7])) <= 1e-12 * norm(values));
    CHECK(norm(values) == doctest::Approx(std::stod(field[8])).epsilon(1e-12));
  }
}
