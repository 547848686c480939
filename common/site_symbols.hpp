#pragma once

#include "common/figure.hpp"
#include "common/site.hpp"

namespace krylab {

/// Adds to a map the zones, rivers, openings, pumps, sources and observation points, with the names
/// that have room within its raster.
void add_site(Figure& figure, const Site& site, bool is_transport);

}  // namespace krylab
