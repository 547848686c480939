// Any bytes must give a site that can be assembled, or std::invalid_argument.

#include "common/toml_files/site_file.hpp"

#include <cstdint>
#include <stdexcept>

#include "common/specks.hpp"
#include "common/system.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    const krylab::Site site = krylab::parse_site({data, data + size}, "fuzz.toml").site;
    krylab::specks_of(site, {site.width, site.height, 5, 4});
    krylab::transport_system(site, 5, 4);
  } catch (const std::invalid_argument&) {
    return 0;
  }
  return 0;
}
