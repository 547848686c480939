#pragma once

#include <string>

namespace krylab {

/// The last part of a path as its author meant it: in lower case, without the counters of
/// "cg-1.cpp", "cg (2).cpp" and "hw.tar-1.gz", and with "cg.cpp.txt" and "cg.cpp.cpp" as "cg.cpp".
std::string meant_name(const std::string& path);

// These take a meant name.
bool is_archive_name(const std::string& name);
bool is_source_name(const std::string& name);

/// The last part of a path, without ".cpp", ".zip" or ".tar.gz".
std::string bare_name(const std::string& path);

/// Whether one of the folders on the way to `path` is in `list`, which has | between names.
bool lies_in(const std::string& path, const std::string& list);

}  // namespace krylab
