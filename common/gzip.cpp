#include "common/gzip.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <array>
#include <memory>
#include <stdexcept>

#include "common/machine.hpp"

namespace krylab {
namespace {

constexpr std::string_view magic = "\x1F\x8B";
constexpr int gzip_window = MAX_WBITS + 16;

/// Runs one call of zlib on the start of `in`, drops what it took and appends what it gave.
template <class Call>
int advance(z_stream& stream, std::string_view& in, std::string& out, Call call) {
  std::array<char, 1 << 16> block{};
  const std::size_t offered = std::min(in.size(), block.size());
  stream.next_in = reinterpret_cast<const Bytef*>(in.data());
  stream.avail_in = static_cast<uInt>(offered);
  stream.next_out = reinterpret_cast<Bytef*>(block.data());
  stream.avail_out = block.size();
  const int status = call(offered == in.size());
  in.remove_prefix(offered - stream.avail_in);
  out.append(block.data(), block.size() - stream.avail_out);
  return status;
}

}  // namespace

std::string gunzip(std::string bytes, const std::string& name) {
  if (!bytes.starts_with(magic)) return bytes;
  z_stream stream{};
  if (inflateInit2(&stream, gzip_window) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
  std::string_view in = bytes;
  std::string out;
  for (std::size_t checked = 0;;) {
    if (out.size() > checked) {
      checked = 2 * out.size();
      require_memory("unpacking " + name, 2.0 * static_cast<double>(checked));
    }
    const int status = advance(stream, in, out, [&](bool) { return inflate(&stream, Z_NO_FLUSH); });
    if (status == Z_STREAM_END) {
      if (!in.starts_with(magic)) return out;
      inflateReset(&stream);  // pigz, bgzip and cat join several members
    } else if (status != Z_OK) {
      throw std::invalid_argument(name + ": the gzip data are " +
                                  (status == Z_BUF_ERROR ? "cut short" : "damaged") +
                                  ". Fetch or pack the file again.");
    }
  }
}

std::string gzip(std::string_view content) {
  constexpr int memory_level = 8;
  z_stream stream{};
  if (deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, gzip_window, memory_level,
                   Z_DEFAULT_STRATEGY) != Z_OK) {
    throw std::bad_alloc();
  }
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, deflateEnd);
  const auto call = [&](bool last) { return deflate(&stream, last ? Z_FINISH : Z_NO_FLUSH); };
  std::string out;
  int status = Z_OK;
  while (status == Z_OK) status = advance(stream, content, out, call);
  if (status != Z_STREAM_END) throw std::runtime_error("zlib could not compress the file.");
  return out;
}

}  // namespace krylab
