#include "plots/gnuplot/draw.hpp"

#include <fmt/core.h>

#include <cstdio>
#include <stdexcept>

#ifdef KRYLAB_HAS_GNUPLOT_IOSTREAM
#include <gnuplot-iostream.h>
#endif

#include "common/files.hpp"
#include "common/output/escaping.hpp"
#include "common/text.hpp"
#include "plots/gnuplot/script.hpp"

namespace krylab {
namespace {

namespace fs = std::filesystem;

void pipe_into(const std::string& command, const std::string& input) {
#ifdef KRYLAB_HAS_GNUPLOT_IOSTREAM
  gnuplotio::Gnuplot gnuplot(command);
  gnuplot << input;
#else
  std::FILE* pipe = popen(command.c_str(), "w");
  if (pipe == nullptr) throw std::runtime_error("cannot start a shell for gnuplot.");
  std::fputs(input.c_str(), pipe);
  pclose(pipe);
#endif
}

/// What gnuplot prints, and then its exit status. The shell outlives gnuplot and drains the pipe
/// with a built-in, so that a gnuplot that is missing or dies raises no SIGPIPE here.
std::string run_gnuplot(const std::string& input, const fs::path& folder, const fs::path& log) {
  write_file(log, "");
  pipe_into(fmt::format("{{ cd {} && gnuplot --default-settings; echo \"exit status $?\"; "
                        "while read -r line; do :; done; }} >{} 2>&1",
                        shell_word(folder.string()), shell_word(log.string())),
            input);
  std::string said(trim(read_file(log)));
  fs::remove(log);
  return said;
}

}  // namespace

bool is_drawn(const Figure& figure, const fs::path& folder) {
  const script::Files files = script::files_of(figure);
  const auto file = [&](const char* ending) { return folder / (figure.name + ending); };
  for (const char* ending : {".csv", ".gp", ".svg", ".png", ".pdf"}) {
    if (!fs::exists(file(ending)) || fs::is_empty(file(ending))) return false;
  }
  return files.raster.empty() && read_file(file(".csv")) == files.data &&
         read_file(file(".gp")) == files.commands;
}

void draw(const Figure& figure, const fs::path& folder, double size) {
  const script::Files files = script::files_of(figure, size);
  const fs::path place = fs::absolute(folder.empty() ? "." : folder);
  const auto file = [&](const char* ending) { return place / (figure.name + ending); };
  write_file(file(".csv"), files.data);
  if (!files.raster.empty()) write_file(file("-raster.csv"), files.raster);
  write_file(file(".gp"), files.commands);
  const auto pictures = {file(".svg"), file(".png"), file(".pdf")};
  for (const fs::path& picture : pictures) fs::remove(picture);

  // An error can leave gnuplot's status 0, but always skips the rest of the line.
  const std::string done = "krylab: drawn";
  const std::string said = run_gnuplot(
      fmt::format("load {}; print '{}'\n", script::quote("./" + figure.name + ".gp"), done), place,
      file(".gp.log"));
  bool drawn = said.ends_with(done + "\nexit status 0");
  for (const fs::path& picture : pictures) {
    drawn = drawn && fs::exists(picture) && !fs::is_empty(picture);
  }
  if (drawn) return;

  for (const fs::path& picture : pictures) fs::remove(picture);
  const std::string kept = fmt::format(
      "The data and the script are written: run 'gnuplot {}.gp' in {} to draw the figure.",
      figure.name, place.string());
  if (said.ends_with("exit status 127")) {
    throw std::runtime_error(
        "gnuplot is not installed. Install it with 'apt-get install gnuplot-nox' or "
        "'brew install gnuplot'. " +
        kept);
  }
  constexpr std::size_t most = 600;
  throw std::runtime_error(
      fmt::format("gnuplot failed on {}:\n{}\n{}", file(".gp").string(),
                  printable(said.substr(said.size() - std::min(said.size(), most))), kept));
}

}  // namespace krylab
