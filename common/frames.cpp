#include "common/frames.hpp"

#include <cstring>

namespace krylab {

std::string framed(std::string_view bytes) {
  const FrameLength length = bytes.size();
  return std::string(reinterpret_cast<const char*>(&length), sizeof length).append(bytes);
}

std::optional<std::string_view> first_frame(std::string_view bytes) {
  FrameLength length = 0;
  if (bytes.size() < sizeof length) return std::nullopt;
  std::memcpy(&length, bytes.data(), sizeof length);
  if (length > bytes.size() - sizeof length) return std::nullopt;
  return bytes.substr(sizeof length, length);
}

std::optional<std::string> take_frame(std::string& buffer) {
  const auto frame = first_frame(buffer);
  if (!frame) return std::nullopt;
  std::string content(*frame);
  buffer.erase(0, sizeof(FrameLength) + content.size());
  return content;
}

}  // namespace krylab
