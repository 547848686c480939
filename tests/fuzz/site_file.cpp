// Any bytes must give a site that can be assembled, or std::invalid_argument.

#include "common/toml_files/site_file.hpp"

#include <cstdint>
#include <stdexcept>

#include "common/specks.hpp"
#include "common/system.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    const krylab::Site site = krylab::parse_site({data, data + size}, "fuzz.toml").site;
    const std::size_t n = site.fine_points.empty() ? 4 : 24;
    krylab::specks_of(site, krylab::site_grid(site, n + 1, n));
    krylab::transport_system(site, n + 1, n);
  } catch (const std::invalid_argument&) {
    return 0;
  }
  return 0;
}
