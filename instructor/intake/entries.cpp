#include "instructor/intake/entries.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <memory>
#include <optional>

#include "common/files.hpp"
#include "common/text.hpp"
#include "grader/system/utf8_locale.hpp"

namespace krylab {
namespace {

constexpr std::size_t block_bytes = 1 << 16;
constexpr std::uint64_t most_input_bytes = 32ULL << 30;
constexpr std::size_t most_input_entries = 2'000'000;
constexpr int deepest_folder = 32;

/// Old zip programs write names in code page 437.
std::string decode_name(std::string name) {
  if (printable(name) == name) return name;
  std::string decoded(3 * name.size(), '\0');
  char* in = name.data();
  char* out = decoded.data();
  std::size_t in_left = name.size(), out_left = decoded.size();
  iconv_t converter = iconv_open("UTF-8", "CP437");
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return printable(name);
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  return printable({decoded.data(), decoded.size() - out_left});
}

/// Nothing for a path that is nobody's work.
std::optional<std::string> tidy(std::string raw) {
  std::replace(raw.begin(), raw.end(), '\\', '/');
  std::vector<std::string> parts;
  for (const std::string& part : split(raw, '/')) {
    if (is_one_of(part, "__MACOSX|.DS_Store|Thumbs.db|.git") || part.starts_with("._")) return {};
    if (!part.empty() && part != ".") parts.push_back(decode_name(part));
  }
  if (parts.empty()) return {};
  return join(parts, "/");
}

[[noreturn]] void too_large(std::size_t most_bytes) {
  throw UnreadableFile(text("is larger than the limit of ", most_bytes >> 10, " KiB"));
}

void visit_folder(const fs::path& folder, const std::string& prefix, const fs::path& left_out,
                  const Visitor& visit, int depth = 0) {
  std::error_code error;
  std::vector<fs::directory_entry> items(fs::directory_iterator(folder, error), {});
  // A folder that we may not read is the instructor's problem, and must not look empty.
  if (error) throw std::invalid_argument(text(folder.string(), ": ", error.message(), '.'));
  std::sort(items.begin(), items.end());
  for (const fs::directory_entry& item : items) {
    const auto name = tidy(item.path().filename());
    if (!name || item.path() == left_out) continue;
    const fs::file_status status = depth == 0 ? item.status(error) : item.symlink_status(error);
    InputEntry entry{prefix + *name, fs::is_directory(status)      ? InputEntry::Kind::folder
                                     : fs::is_regular_file(status) ? InputEntry::Kind::file
                                                                   : InputEntry::Kind::link};
    entry.read = [&](std::size_t most_bytes) { return read_within(item.path(), most_bytes); };
    visit(entry);
    if (entry.kind != InputEntry::Kind::folder || depth == deepest_folder) continue;
    visit_folder(item.path(), entry.path + '/', left_out, visit, depth + 1);
  }
}

class Reader {
 public:
  Reader() {
    // Only these, because libarchive hands some other formats to outside programs.
    for (const auto support : {archive_read_support_format_zip, archive_read_support_format_tar,
                               archive_read_support_format_7zip, archive_read_support_format_rar,
                               archive_read_support_format_rar5, archive_read_support_filter_gzip,
                               archive_read_support_filter_bzip2, archive_read_support_filter_xz}) {
      support(get());
    }
  }

  archive* get() const { return archive_.get(); }

  void require(la_ssize_t status) const {
    if (status >= ARCHIVE_WARN) return;
    const char* cause = archive_error_string(get());
    throw UnreadableFile(text("cannot be unpacked (", printable(cause ? cause : "damaged"), ')'));
  }

  void visit_all(const Visitor& visit, const std::function<void(std::uint64_t)>& on_any) const {
    archive_entry* header = nullptr;
    for (int status = 0; (status = archive_read_next_header(get(), &header)) != ARCHIVE_EOF;) {
      require(status);
      const std::uint64_t size = std::max<la_int64_t>(archive_entry_size(header), 0);
      on_any(size);
      const char* raw = archive_entry_pathname(header);
      const auto path = tidy(raw != nullptr ? raw : "(a name that cannot be read)");
      if (!path) continue;
      const auto type = archive_entry_filetype(header);
      const bool is_file = type == AE_IFREG && archive_entry_hardlink(header) == nullptr;
      visit({*path,
             type == AE_IFDIR ? InputEntry::Kind::folder
             : is_file        ? InputEntry::Kind::file
                              : InputEntry::Kind::link,
             size, [&](std::size_t most_bytes) { return content(size, most_bytes); }});
    }
  }

 private:
  std::string content(std::uint64_t declared, std::size_t most_bytes) const {
    std::string bytes;
    std::array<char, block_bytes> block;
    while (std::max<std::uint64_t>(declared, bytes.size()) <= most_bytes) {
      const la_ssize_t count = archive_read_data(get(), block.data(), block.size());
      if (count == 0) return bytes;
      require(count < 0 ? ARCHIVE_FATAL : ARCHIVE_OK);
      bytes.append(block.data(), static_cast<std::size_t>(count));
    }
    too_large(most_bytes);
  }

  Utf8Locale locale_;
  std::unique_ptr<archive, int (*)(archive*)> archive_{archive_read_new(), archive_read_free};
};

/// libarchive reads a zip that was cut between two files as if it were whole.
void require_end_of_zip(const Reader& reader, const fs::path& input) {
  if ((archive_format(reader.get()) & ARCHIVE_FORMAT_BASE_MASK) != ARCHIVE_FORMAT_ZIP) return;
  const std::size_t size = fs::file_size(input);
  std::string tail(std::min(size, block_bytes + 22), '\0');
  std::ifstream(input, std::ios::binary)
      .seekg(static_cast<std::streamoff>(size - tail.size()))
      .read(tail.data(), static_cast<std::streamsize>(tail.size()));
  if (tail.find("PK\5\6") == std::string::npos) throw UnreadableFile("is cut short");
}

}  // namespace

std::string read_within(const fs::path& file, std::size_t most_bytes) {
  if (fs::file_size(file) > most_bytes) too_large(most_bytes);
  return read_file(file);
}

void visit_input(const fs::path& input, const fs::path& left_out, const Visitor& visit) {
  if (fs::is_directory(input)) {
    return visit_folder(fs::canonical(input), "", fs::weakly_canonical(left_out), visit);
  }
  const Reader reader;
  reader.require(archive_read_open_filename(reader.get(), input.c_str(), block_bytes));
  std::size_t entries = 0;
  std::uint64_t bytes = 0;
  reader.visit_all(visit, [&](std::uint64_t size) {
    if (++entries <= most_input_entries && (bytes += size) <= most_input_bytes) return;
    throw UnreadableFile(
        text("holds more than ", most_input_entries, " files or ", most_input_bytes >> 30, " GiB"));
  });
  require_end_of_zip(reader, input);
}

void visit_archive(const std::string& bytes, const Visitor& visit,
                   const std::function<void(std::uint64_t)>& on_any) {
  const Reader reader;
  reader.require(archive_read_open_memory(reader.get(), bytes.data(), bytes.size()));
  reader.visit_all(visit, on_any);
}

}  // namespace krylab
