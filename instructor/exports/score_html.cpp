#include "instructor/exports/score_html.hpp"

#include "common/output/numbers.hpp"
#include "common/text.hpp"

namespace krylab {

std::string bar_cell(double share) {
  return text(
      R"(<td class="spare"><div style="width:min(14rem,25vw);margin-top:.3rem;background:#e4e8ee">)",
      R"(<div style="height:.9rem;background:#0072b2;width:)", points_text(100 * share),
      "%\"></div></div></td>");
}

std::string out_of(double score, double max_score) {
  return points_text(score) + " / " + points_text(max_score);
}

}  // namespace krylab
