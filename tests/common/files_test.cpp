#include "common/files.hpp"

#include "grader/system/process.hpp"
#include "tests/support/harness.hpp"

using namespace krylab;
using namespace krylab::testing;
using namespace std::string_literals;

TEST_CASE("text in every usual encoding becomes plain UTF-8") {
  for (const std::string& bytes :
       {"aé\n"s, "\xEF\xBB\xBF"s + "aé\r\n", "a\xE9\r"s, "\xFF\xFE"s + "a\0\xE9\0\r\0\n\0"s,
        "\xFE\xFF\0a\0\xE9\0\n"s, "a\0\xE9\0\n\0"s, "\0a\0\xE9\0\n"s,
        "\xFF\xFE\0\0a\0\0\0\xE9\0\0\0\n\0\0\0"s}) {
    CHECK(decode_text(bytes) == "aé\n");
  }
  CHECK(decode_text("\x80") == "€");
  CHECK(decode_text("\xFF\xFE\x35\xD8\x65\xDC") == "𝑥");
  CHECK(decode_text("").empty());
}

TEST_CASE("printable text has no control characters and no broken bytes") {
  CHECK(printable("α\t𝑥\n") == "α\t𝑥\n");
  CHECK(printable("a\x1B[2J\0\xFF"s) == "a\uFFFD[2J\uFFFD\uFFFD");
  CHECK(printable("\xED\xA0\x80") == "\uFFFD\uFFFD\uFFFD");
}

TEST_CASE("writing makes folders and replaces content and leaves no draft") {
  const ScratchFolder scratch;
  const fs::path path = scratch / "new folder/file";
  write_file(path, "a long first version");
  write_file(path, "a\0b"s);
  CHECK(read_file(path) == "a\0b"s);
  CHECK(std::distance(fs::directory_iterator(path.parent_path()), {}) == 1);
}

TEST_CASE("writing through a link keeps the link") {
  const ScratchFolder scratch;
  write_file(scratch / "target", "old");
  fs::create_symlink("target", scratch / "link");
  write_file(scratch / "link", "new");
  CHECK(fs::is_symlink(scratch / "link"));
  CHECK(read_file(scratch / "target") == "new");
}

TEST_CASE("an unusable path is named") {
  const ScratchFolder scratch;
  write_file(scratch / "folder/file", "kept");
  CHECK(contains(refusal([&] { read_file(scratch / "missing"); }), "missing: cannot read"));
  CHECK(contains(refusal([&] { read_file(scratch / "folder"); }), "folder: cannot read"));
  CHECK(contains(refusal([&] { write_file(scratch / "folder", ""); }), "folder: cannot write"));
  CHECK(contains(refusal([&] { write_file(scratch / "folder/file/x", ""); }), "cannot write"));
  CHECK(read_file(scratch / "folder/file") == "kept");
}
