#include "common/files.hpp"
#include "grader/build/cache.hpp"
#include "grader/system/digest.hpp"
#include "grader/system/file_lock.hpp"
#include "tests/support/harness.hpp"

using namespace krylab;
using namespace krylab::testing;

TEST_CASE("a digest is the same on every machine and sees where its parts end") {
  CHECK(digest({}) == "2d06800538d394c2");  // xxHash's own value of XXH3 for no bytes
  CHECK(digest({"ab", "c"}) != digest({"a", "bc"}));
}

TEST_CASE("the digest of a folder covers its subfolders but no backups") {
  const ScratchFolder scratch;
  write_file(scratch / "inner/a.hpp", "1");
  const std::string before = digest_of_files(scratch.path(), {".hpp"});
  write_file(scratch / "inner/.a.hpp", "backup");
  write_file(scratch / "inner/a.hpp~", "backup");
  CHECK(digest_of_files(scratch.path(), {".hpp"}) == before);
  write_file(scratch / "inner/a.hpp", "2");
  CHECK(digest_of_files(scratch.path(), {".hpp"}) != before);
}

TEST_CASE("a lock is shared only among those who share") {
  const ScratchFolder scratch;
  const FileLock first(scratch / "lock");
  const FileLock second(scratch / "lock");
  CHECK(first.try_lock(FileLock::Mode::shared));
  CHECK_FALSE(second.try_lock(FileLock::Mode::exclusive));
  CHECK(second.try_lock(FileLock::Mode::shared));
}

TEST_CASE("a path is within a folder by whole names") {
  CHECK(is_within("/a/b/c", "/a/b"));
  CHECK(is_within("/a/b", "/a/b"));
  CHECK_FALSE(is_within("/a/bc", "/a/b"));
  CHECK_FALSE(is_within("/a", "/a/b"));
}
