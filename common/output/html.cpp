#include "common/output/html.hpp"

#include "common/output/escaping.hpp"
#include "common/text.hpp"

namespace krylab {
namespace {

constexpr std::string_view style = R"(
body { font: 16px/1.5 system-ui, sans-serif; color: #1c2330; background: #fff;
       max-width: 68rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
h1 { font-size: 1.7rem; line-height: 1.2 }
h2 { font-size: 1.2rem; margin-top: 2rem; border-bottom: 1px solid #d8dde5 }
a { color: #0062a3 }
table { border-collapse: collapse; margin: 1rem 0; overflow-wrap: normal;
        display: block; overflow-x: auto }
th, td { text-align: left; vertical-align: top; padding: .25rem .75rem;
         border-bottom: 1px solid #e4e8ee }
th { border-bottom: 2px solid #aab3c0 }
pre { background: #f3f5f8; padding: .6rem .8rem; white-space: pre-wrap; font-size: .875rem }
img, svg { max-width: 100%; height: auto }
figure { margin: 1rem 0 }
figcaption, .quiet { color: #566070 }
.number { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap }
.good { color: #00704f }
.bad { color: #b23c00 }
.note { background: #fff7e6; border-left: 4px solid #e69f00; padding: .5rem 1rem; margin: 1rem 0 }
.figures { display: grid; gap: 1rem; grid-template-columns: repeat(auto-fit, minmax(min(26rem, 100%), 1fr)) }
)";

}  // namespace

std::string html_page(std::string_view title, std::string_view body) {
  const std::string heading = escape_markup(title);
  return text("<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n",
              "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>",
              heading, "</title>\n<style>", style, "</style>\n<body>\n<h1>", heading, "</h1>\n",
              body, "</body>\n</html>\n");
}

}  // namespace krylab
