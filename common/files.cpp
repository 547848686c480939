#include "common/files.hpp"

#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>
#include <random>

#include "common/text.hpp"

namespace krylab {
namespace {

struct Closer {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, Closer>;

[[noreturn]] void cannot_write(const std::filesystem::path& path, int error) {
  const std::string message = text(path.string(), ": cannot write: ", std::strerror(error), ".");
  if (error == ENOSPC || error == EIO || error == EDQUOT) throw std::runtime_error(message);
  throw std::invalid_argument(message + " Choose another place.");
}

int write_bytes(const std::filesystem::path& path, std::string_view content) {
  const File file(std::fopen(path.c_str(), "wbe"));
  const bool written =
      file &&
      (content.empty() || std::fwrite(content.data(), content.size(), 1, file.get()) == 1) &&
      std::fflush(file.get()) == 0;
  return written ? 0 : errno;
}

}  // namespace

std::string read_file(const std::filesystem::path& path) {
  const File file(std::fopen(path.c_str(), "rbe"));
  std::string bytes;
  std::error_code unknown;
  const auto size = std::filesystem::file_size(path, unknown);
  if (!unknown) bytes.reserve(size);
  std::array<char, 1 << 16> block{};
  while (file && std::feof(file.get()) == 0 && std::ferror(file.get()) == 0) {
    bytes.append(block.data(), std::fread(block.data(), 1, block.size(), file.get()));
  }
  if (!file || std::ferror(file.get()) != 0) {
    throw std::invalid_argument(text(path.string(), ": cannot read: ", std::strerror(errno), "."));
  }
  return bytes;
}

void write_file(const std::filesystem::path& path, std::string_view content) {
  namespace fs = std::filesystem;
  std::error_code error;
  if (path.has_parent_path()) fs::create_directories(path.parent_path(), error);
  if (error) cannot_write(path, error.value());
  // Renaming over a link, a pipe or a device such as /dev/stdout would destroy it.
  const fs::file_status status = fs::symlink_status(path, error);
  if (fs::exists(status) && !fs::is_regular_file(status)) {
    if (const int failure = write_bytes(path, content)) cannot_write(path, failure);
    return;
  }
  const fs::path draft =
      path.parent_path() / text(".draft-", getpid(), '-', std::random_device()());
  int failure = write_bytes(draft, content);
  if (failure == 0 && std::rename(draft.c_str(), path.c_str()) != 0) failure = errno;
  if (failure == 0) return;
  fs::remove(draft, error);
  cannot_write(path, failure);
}

}  // namespace krylab
