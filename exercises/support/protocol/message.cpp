#include "exercises/support/message.hpp"

#include <unistd.h>

#include <bit>
#include <cerrno>
#include <cmath>
#include <cstring>

namespace krylab {
namespace {

static_assert(std::endian::native == std::endian::little);

template <class T>
std::string to_bytes(std::span<const T> items) {
  if (items.empty()) return {};
  return {reinterpret_cast<const char*>(items.data()), items.size_bytes()};
}

template <class T>
std::vector<T> from_bytes(std::string_view bytes) {
  if (bytes.size() % sizeof(T) != 0) throw MalformedMessage("a field has a broken length");
  std::vector<T> items(bytes.size() / sizeof(T));
  if (!bytes.empty()) std::memcpy(items.data(), bytes.data(), bytes.size());
  return items;
}

bool read_exactly(int descriptor, std::string& bytes) {
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t count = read(descriptor, bytes.data() + done, bytes.size() - done);
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) return false;
    done += static_cast<std::size_t>(count);
  }
  return true;
}

}  // namespace

Message& Message::set(const std::string& name, double number) {
  return set(name, Vector{number});
}

Message& Message::set(const std::string& name, const Vector& vector) {
  return set(name, to_bytes(std::span(vector.data(), vector.size())));
}

Message& Message::set(const std::string& name, const CRSMatrix& matrix) {
  return set(name, Message()
                       .set("cols", matrix.cols())
                       .set("row_starts", to_bytes(matrix.row_starts()))
                       .set("columns", to_bytes(matrix.columns()))
                       .set("values", to_bytes(matrix.values())));
}

Message& Message::set(const std::string& name, const std::string& words) {
  fields_[name] = words;
  return *this;
}

Message& Message::set(const std::string& name, const Message& nested) {
  return set(name, nested.encode());
}

std::vector<std::string> Message::names() const {
  std::vector<std::string> all;
  all.reserve(fields_.size());
  for (const auto& field : fields_) all.push_back(field.first);
  return all;
}

double Message::number(const std::string& name) const {
  const Vector values = vector(name);
  if (values.size() != 1) throw MalformedMessage("'" + name + "' is not one number");
  return values[0];
}

double Message::number(const std::string& name, double otherwise) const {
  return has(name) ? number(name) : otherwise;
}

std::size_t Message::count(const std::string& name) const {
  const double value = number(name);
  if (!(value >= 0 && value <= 0x1p53) || value != std::floor(value)) {
    throw MalformedMessage("'" + name + "' is not a count");
  }
  return static_cast<std::size_t>(value);
}

Vector Message::vector(const std::string& name) const {
  return Vector(from_bytes<double>(string(name)));
}

CRSMatrix Message::matrix(const std::string& name) const {
  const Message parts = nested(name);
  try {
    return {parts.count("cols"), from_bytes<Index>(parts.string("row_starts")),
            from_bytes<Index>(parts.string("columns")), from_bytes<double>(parts.string("values"))};
  } catch (const std::invalid_argument& error) {
    throw MalformedMessage("'" + name + "' is not a valid matrix: " + error.what());
  }
}

const std::string& Message::string(const std::string& name) const {
  const auto field = fields_.find(name);
  if (field == fields_.end()) throw MalformedMessage("'" + name + "' is missing");
  return field->second;
}

Message Message::nested(const std::string& name) const {
  return decode(string(name));
}

std::string Message::encode() const {
  std::string bytes;
  for (const auto& [name, value] : fields_) bytes.append(framed(name)).append(framed(value));
  return bytes;
}

Message Message::decode(std::string_view bytes) {
  const auto next = [&bytes] {
    const auto frame = first_frame(bytes);
    if (!frame) throw MalformedMessage("the message is cut short");
    bytes.remove_prefix(sizeof(FrameLength) + frame->size());
    return std::string(*frame);
  };
  Message message;
  while (!bytes.empty()) {
    const std::string name = next();
    message.fields_[name] = next();
  }
  return message;
}

void send(int descriptor, const Message& message) {
  const std::string bytes = framed(message.encode());
  for (std::size_t done = 0; done < bytes.size();) {
    const ssize_t count = write(descriptor, bytes.data() + done, bytes.size() - done);
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) throw std::runtime_error(std::string("cannot send: ") + std::strerror(errno));
    done += static_cast<std::size_t>(count);
  }
}

std::optional<Message> receive(int descriptor) {
  std::string bytes(sizeof(FrameLength), '\0');
  if (!read_exactly(descriptor, bytes)) return std::nullopt;
  bytes.resize(from_bytes<FrameLength>(bytes)[0]);
  if (!read_exactly(descriptor, bytes)) return std::nullopt;
  return Message::decode(bytes);
}

}  // namespace krylab
