#pragma once

// Matrix Market files, and plain tables of numbers; docs/formats.md lists the forms and the limits.
// A fault in a file throws std::invalid_argument with its name and line. A program that uses these
// needs zlib.

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "common/crs_matrix.hpp"

namespace krylab {

/// Any real, integer or pattern file, gzipped or not. Repeated positions are added up.
CRSMatrix read_matrix(const std::filesystem::path& path);

/// A matrix of one column or one row. Throws if `size` is given and the vector has another.
Vector read_vector(const std::filesystem::path& path, std::optional<std::size_t> size = {});

/// The same from a file's bytes. `name` stands for the file in messages.
CRSMatrix parse_matrix(std::string bytes, const std::string& name);
Vector parse_vector(std::string bytes, const std::string& name,
                    std::optional<std::size_t> size = {});

/// Writes every stored entry, with digits that read back exactly. A name ending in .gz is gzipped.
void write_matrix(const std::filesystem::path& path, const CRSMatrix& A,
                  std::string_view comment = "");
void write_vector(const std::filesystem::path& path, const Vector& x,
                  std::string_view comment = "");

}  // namespace krylab
