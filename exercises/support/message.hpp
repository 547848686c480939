#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "common/crs_matrix.hpp"
#include "common/frames.hpp"

namespace krylab {

/// Named numbers, vectors, matrices and texts: all that passes between a check and the code that
/// it examines. A reply may be forged, so every getter checks, and throws MalformedMessage.
class Message {
 public:
  Message& set(const std::string& name, double number);
  Message& set(const std::string& name, const Vector& vector);
  Message& set(const std::string& name, const CRSMatrix& matrix);
  Message& set(const std::string& name, const std::string& words);
  Message& set(const std::string& name, const Message& nested);

  bool has(const std::string& name) const { return fields_.contains(name); }
  std::vector<std::string> names() const;

  double number(const std::string& name) const;
  double number(const std::string& name, double otherwise) const;
  /// A number that is whole and not negative.
  std::size_t count(const std::string& name) const;
  Vector vector(const std::string& name) const;
  CRSMatrix matrix(const std::string& name) const;
  const std::string& string(const std::string& name) const;
  /// An older name for `string`.
  const std::string& words(const std::string& name) const { return string(name); }
  Message nested(const std::string& name) const;

  /// Little-endian bytes. Both ends of a pipe, and recordings, use this form.
  std::string encode() const;
  static Message decode(std::string_view bytes);

  bool operator==(const Message&) const = default;

 private:
  std::map<std::string, std::string> fields_;
};

class MalformedMessage : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Blocking transfer over a file descriptor. `receive` returns nothing at the end of the stream.
void send(int descriptor, const Message& message);
std::optional<Message> receive(int descriptor);

}  // namespace krylab
