#include "grader/system/archive.hpp"

#include <archive.h>
#include <archive_entry.h>

#include <ctime>
#include <memory>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/system/utf8_locale.hpp"

namespace krylab {
namespace {

la_ssize_t append(archive* /*zip*/, void* bytes, const void* block, std::size_t size) {
  static_cast<std::string*>(bytes)->append(static_cast<const char*>(block), size);
  return static_cast<la_ssize_t>(size);
}

}  // namespace

void write_zip(const fs::path& path, const FileSet& files) {
  const Utf8Locale locale;
  std::string bytes;
  const std::unique_ptr<archive, int (*)(archive*)> zip(archive_write_new(), archive_write_free);
  const auto require = [&](la_ssize_t status) {
    if (status >= ARCHIVE_WARN) return;
    throw std::runtime_error(text(path.string(), ": ", archive_error_string(zip.get())));
  };
  require(archive_write_set_format_zip(zip.get()));
  require(archive_write_set_bytes_in_last_block(zip.get(), 1));
  require(archive_write_open(zip.get(), &bytes, nullptr, append, nullptr));
  for (const auto& [name, file] : files) {
    const std::unique_ptr<archive_entry, void (*)(archive_entry*)> entry(archive_entry_new(),
                                                                         archive_entry_free);
    archive_entry_set_pathname(entry.get(), name.c_str());
    archive_entry_set_size(entry.get(), static_cast<la_int64_t>(file.content.size()));
    archive_entry_set_mode(entry.get(), AE_IFREG | (file.executable ? 0755 : 0644));
    archive_entry_set_mtime(entry.get(), std::time(nullptr), 0);
    require(archive_write_header(zip.get(), entry.get()));
    require(archive_write_data(zip.get(), file.content.data(), file.content.size()));
  }
  require(archive_write_close(zip.get()));
  write_file(path, bytes);
}

}  // namespace krylab
