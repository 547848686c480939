#include "instructor/sheets/pdf.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "common/files.hpp"
#include "grader/course/answer_figures.hpp"
#include "grader/system/process.hpp"
#include "grader/system/scratch_folder.hpp"

namespace krylab {
namespace {

// The page is krylab's own and may reach no host, so the browser's sandbox would guard nothing.
// It also fails for root and in most containers.
constexpr const char* browser_flags =
    "--headless --no-sandbox --disable-gpu --disable-dev-shm-usage --disable-quic --no-first-run "
    "--no-proxy-server --disable-background-networking --disable-component-update --disable-sync "
    "--no-pdf-header-footer --generate-pdf-document-outline --dump-dom";

/// sheet.js leaves them in an attribute.
Strings faults_in(const std::string& document) {
  const std::string sign = R"(<span class="fault" data-cause=")";
  Strings faults;
  for (std::size_t at = 0; (at = document.find(sign, at)) != std::string::npos;) {
    at += sign.size();
    faults.push_back("KaTeX cannot typeset " +
                     percent_decoded(document.substr(at, document.find('"', at) - at)));
  }
  return faults;
}

}  // namespace

std::string file_url(const fs::path& file) {
  constexpr std::string_view plain_signs = "/-._~";
  std::string url = "file://";
  for (const char c : fs::absolute(file).string()) {
    const auto code = static_cast<unsigned char>(c);
    const bool is_plain = std::isalnum(code) != 0 || plain_signs.find(c) != plain_signs.npos;
    url += is_plain ? std::string(1, c) : fmt::format("%{:02X}", code);
  }
  return url;
}

fs::path find_browser() {
  for (const char* name : {"chromium", "chromium-browser", "google-chrome"}) {
    if (const auto program = find_program(name)) return *program;
  }
  throw std::runtime_error(
      "the PDFs are printed by Chromium, which is not installed. Run 'sudo apt-get install "
      "chromium fonts-cmu', or put google-chrome on the PATH. --no-pdf writes the pages alone.");
}

Strings print_to_pdf(const fs::path& browser, const fs::path& page) {
  const ScratchFolder profile;
  const fs::path pdf = fs::absolute(page).replace_extension(".pdf");
  Command command{
      split(browser_flags, ' '), inherited_environment(), profile.path(), {.wall_seconds = 300}};
  command.arguments.insert(command.arguments.begin(), browser);
  command.arguments.insert(
      command.arguments.end(),
      {"--host-resolver-rules=MAP * ~NOTFOUND", "--user-data-dir=" + profile.path().string(),
       "--print-to-pdf=" + pdf.string(), file_url(page)});
  const ProcessResult outcome = run(command);
  if (outcome.succeeded() && fs::exists(pdf) && read_file(pdf).starts_with("%PDF"))
    return faults_in(outcome.output);
  const std::size_t shown = std::min<std::size_t>(outcome.output.size(), 600);
  throw std::runtime_error(text(browser.string(), " could not print ", page.filename().string(),
                                ". --no-pdf writes the pages alone. It said:\n",
                                outcome.output.substr(outcome.output.size() - shown)));
}

}  // namespace krylab
