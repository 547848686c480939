#include "common/matrix_market.hpp"
#include "common/text.hpp"
#include "tests/support/harness.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

std::vector<double> all_entries(const std::string& content) {
  const CRSMatrix A = parse_matrix(content, "A.txt");
  std::vector<double> entries;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (std::size_t j = 0; j < A.cols(); ++j) entries.push_back(A(i, j));
  }
  return entries;
}

std::string table_refusal(const std::string& content) {
  return refusal([&] { parse_matrix(content, "A.txt"); });
}

/// The first line that the refusal quotes, put in front of the content.
std::string as_advised(const std::string& content) {
  return split(table_refusal(content), '\'').at(1) + '\n' + content;
}

}  // namespace

TEST_CASE("a matrix is read as MATLAB and Octave and NumPy and spreadsheets write it") {
  for (const char* content :
       {"1 1 4\n2 1 -1\n1 2 2.5\n2 2 3\n",
        "   1.0000000e+00   1.0000000e+00   4\n 2.0e+00 1.0e+00 -1\n1 2 2.5\n2 2 3",
        "0 0 4\n1 0 -1\n0 1 2.5\n1 1 3\n",
        "\xEF\xBB\xBFrow,col,value\r\n1,1,4\r\n2,1,-1\r\n1,2,2.5\r\n2,2,3\r\n",
        "1, 1, 4\n2, 1, -1\n1, 2, 2.5\n2, 2, 3\n",
        "sep=;\nStiffness matrix\ni;j;a\n1;1;4\n2;1;-1\n1;2;2,5\n2;2;3\n",
        "1\t1\t4\n2\t1\t-1\n1\t2\t2,5\n2\t2\t3\n",
        "# name: A\n# type: sparse matrix\n# nnz: 4\n1 1 4\n2 1 -1\n1 2 2.5\n2 2 3\n\n\n",
        "   (1,1)  4\n   (2,1) -1\n   (1,2) 2.5\n   (2,2) 3\n",
        "  (0, 0)\t4.0\n  (1, 0)\t-1.0\n  (0, 1)\t2.5\n  (1, 1)\t3.0\n",
        "1 1 1\n1 1 3\n2 1 -1\n1 2 2.5\n2 2 3\n2 2 0\n", "0 1 0 1\n0 0 1 1\n4 -1 2.5 3\n",
        "value,j,i\n4,1,1\n-1,1,2\n2.5,2,1\n3,2,2\n",
        "col,row,value\n1,1,4\n1,2,-1\n2,1,2.5\n2,2,3\n",
        ",0,1,2\n0,0,0,4\n1,1,0,-1\n2,0,1,2.5\n3,1,1,3\n",
        "\"\",\"V1\",\"V2\"\n\"1\",4,2.5\n\"2\",−1,3\n", "4 2.5\n-1 3\n"}) {
    INFO(content);
    CHECK(all_entries(content) == std::vector<double>{4, 2.5, -1, 3});
  }
  CHECK(all_entries("4 1 0\n1 4 1\n0 1 4\n") == std::vector<double>{4, 1, 0, 1, 4, 1, 0, 1, 4});
  CHECK(all_entries("1 1 5\n") == std::vector<double>{5});
}

TEST_CASE("where two readings of a table fit the advice settles it") {
  const std::vector<double> whole{4, -1, -1, 3};
  CHECK(all_entries(as_advised("2 2 3\n1 1 4\n2 1 -1\n2 2 3\n")) == whole);
  CHECK(all_entries(as_advised("2 2 4\n1 1 4\n2 1 -1\n1 2 -1\n2 2 3\n")) == whole);
  CHECK(all_entries(as_advised("0,0,2\n0,0,2\n0,1,-1\n1,1,3\n")) == whole);
  CHECK(all_entries(as_advised("4 0\n-1 3\n")) == whole);
  CHECK_FALSE(contains(table_refusal("2 2 3\n1 1 4\n2 1 -1\n2 2 3\n"), "general"));
  CHECK(all_entries("% triangular\n1 1 2\n1 1 2\n1 2 -1\n2 2 3\n") ==
        std::vector<double>{4, -1, 0, 3});

  const std::string backwards = "2 1 -1\n1 2 -1\n1 1 4\n";
  CHECK(contains(table_refusal("2 2 3\n" + backwards), "move it to the end"));
  CHECK(all_entries(backwards + "2 2 3\n") == whole);

  const std::string three = "1 1 7\n2 2 8\n3 3 9\n";
  CHECK(all_entries(as_advised(three)) == std::vector<double>{1, 1, 7, 2, 2, 8, 3, 3, 9});
  CHECK(all_entries("% triplets\n" + three) == std::vector<double>{7, 0, 0, 0, 8, 0, 0, 0, 9});
}

TEST_CASE("a vector is a plain column or row or the triplets of a column") {
  for (const char* content : {"3\n0\n2.5\n", "3 0 2.5", "b\r\n3\r\n0\r\n2.5e0\r\n", "3;0;2,5\n",
                              "# type: sparse matrix\n1 1 3\n3 1 2.5\n", "[3, 0, 2.5]",
                              ",0\n0,3\n1,0\n2,2.5\n", "\"x\"\n\"1\" 3\n\"2\" 0\n\"3\" 2.5\n"}) {
    INFO(content);
    CHECK(parse_vector(content, "b.txt", 3) == Vector{3, 0, 2.5});
  }
  CHECK(contains(refusal([] { parse_vector("1\n2\n", "b.txt", 3); }), "b.txt:1: the vector has 2"));
  CHECK(contains(refusal([] { parse_vector("1,5\n2,5\n", "b.txt", 2); }), "write points"));
}

TEST_CASE("a faulty table or a foreign format is refused by name") {
  const std::string harwell_boeing =
      "A small matrix                                                          SMALL\n"
      "             3             1             1             1\n"
      "RSA                        2             2             3             0\n"
      "(16I5)          (16I5)          (4E20.12)\n    1    3    4\n";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"1 1 4\n2 1\n", "A.txt:2: this line has 2 numbers, and line 1 has 3"},
      {"1 1 4\n\n2 2 nan\n", "A.txt:3: 'nan' is not a finite real number"},
      {"1 1 4\n2.5 2 1\n", "A.txt:2: the row is 2.5"},
      {"1 1 4\n2 -2 1\n", "A.txt:2: the column is -2"},
      {"1 1 4 0\n2 2 1 1\n", "a table of 2×4"},
      {"1 1 4\n400000000 400000000 1\n", "the indices reach 400000000"},
      {"1\t1\t4,000\n2\t2\t1\n", "A.txt:1: a comma here may be a decimal mark"},
      {"1,1,4\n#REF!,2,1\n2,2,1\n", "A.txt:2: '#REF!' is not"},
      {"1 1 (4)\n2 2 1\n", "'(4)' is not"},
      {"1 1 10%\n2 2 1\n", "'10%' is not"},
      {"0,1,2\n0,0,4\n1,0,1\n1,1,3\n", "or the titles of the columns"},
      {"# name: A\n1 1 4\n2 2 1\n# name: b\n1 1 2\n2 1 3\n", "several variables"},
      {"# nnz: 3\n1 1 4\n2 2 1\n", "its comment 'nnz'"},
      {"# rows: 2\n# columns: 3\n1 1 4\n2 2 1\n", "not square"},
      {"just words\n", "holds no numbers"},
      {"% by hand\n%%MatrixMarket matrix coordinate real symmetric\n1 1 1\n1 1 1\n",
       "must come first"},
      {harwell_boeing, "Harwell-Boeing"},
      {"MATLAB 5.0 MAT-file", "a binary file of MATLAB"},
      {"\x93NUMPY", "numpy.savetxt"}};
  for (const auto& [content, message] : cases) CHECK(contains(table_refusal(content), message));
}
