#include "plots/gnuplot/draw.hpp"

#include <fmt/core.h>

#include <algorithm>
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

fs::path ending_in(fs::path stem, const char* ending) {
  return stem += ending;
}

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

/// Throws unless the script runs to its end and leaves all of these pictures.
void run_script(const fs::path& file, const std::vector<fs::path>& pictures) {
  for (const fs::path& picture : pictures) fs::remove(picture);
  // An error can leave gnuplot's status 0, but always skips the rest of the line.
  const std::string done = "krylab: drawn";
  const std::string name = file.filename().string();
  const std::string said =
      run_gnuplot(fmt::format("load {}; print '{}'\n", script::quote("./" + name), done),
                  file.parent_path(), ending_in(file, ".log"));
  bool drawn = said.ends_with(done + "\nexit status 0");
  for (const fs::path& picture : pictures) {
    drawn = drawn && fs::exists(picture) && !fs::is_empty(picture);
  }
  if (drawn) return;

  for (const fs::path& picture : pictures) fs::remove(picture);
  const std::string kept =
      fmt::format("The data and the script are written: run 'gnuplot {}' in {} to draw the figure.",
                  name, file.parent_path().string());
  if (said.ends_with("exit status 127")) {
    throw std::runtime_error(
        "gnuplot is not installed. Install it with 'apt-get install gnuplot-nox' or "
        "'brew install gnuplot'. " +
        kept);
  }
  constexpr std::size_t most = 600;
  throw std::runtime_error(
      fmt::format("gnuplot failed on {}:\n{}\n{}", file.string(),
                  printable(said.substr(said.size() - std::min(said.size(), most))), kept));
}

void write_files(const script::Files& files, const fs::path& stem) {
  write_file(ending_in(stem, ".csv"), files.data);
  if (!files.raster.empty()) write_file(ending_in(stem, "-raster.csv"), files.raster);
  write_file(ending_in(stem, ".gp"), files.commands);
}

/// A PNG file has its width at byte 16 and its height at byte 20, the highest byte first.
std::size_t number_in_png(const std::string& png, std::size_t at) {
  std::size_t number = 0;
  for (const char byte : png.substr(at, 4))
    number = 256 * number + static_cast<unsigned char>(byte);
  return number;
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
  const fs::path stem = fs::absolute(folder.empty() ? "." : folder) / figure.name;
  write_files(script::files_of(figure, size), stem);
  run_script(ending_in(stem, ".gp"),
             {ending_in(stem, ".svg"), ending_in(stem, ".png"), ending_in(stem, ".pdf")});
}

// gnuplot's own GIF terminal draws ragged lines and letters, so it only joins finished pictures.
void draw_animation(const std::string& name, std::vector<Figure> frames, const fs::path& folder) {
  if (frames.empty()) throw std::invalid_argument("the animation '" + name + "' has no frames.");
  const fs::path place = fs::absolute(folder.empty() ? "." : folder) / (name + "-frames");
  const auto stem = [&place](std::size_t k) { return place / fmt::format("frame-{:02}", k); };
  std::size_t width = 0;
  std::size_t height = 0;
  for (std::size_t k = 0; k < frames.size(); ++k) {
    frames[k].name = stem(k).filename().string();
    write_files(script::files_of(frames[k], 1, script::Pictures::png), stem(k));
    run_script(ending_in(stem(k), ".gp"), {ending_in(stem(k), ".png")});
    for (const char* ending : {".csv", "-raster.csv", ".gp"})
      fs::remove(ending_in(stem(k), ending));
    const std::string png = read_file(ending_in(stem(k), ".png"));
    width = std::max(width, number_in_png(png, 16));
    height = std::max(height, number_in_png(png, 20));
  }
  for (std::size_t k = frames.size(); fs::remove(ending_in(stem(k), ".png"));) ++k;  // older ones
  write_file(
      place / "join.gp",
      fmt::format("# Run gnuplot on this file, in its folder, to join the frames again.\n"
                  "set terminal gif truecolor animate delay 25 size {0},{1}\n"
                  "set output {2}\n"
                  "set margins 0,0,0,0; unset tics; unset border; unset key\n"
                  "set xrange [-0.5:{0}-0.5]; set yrange [{1}-0.5:-0.5]\n"
                  "do for [k=0:{3}] {{ plot sprintf('frame-%02d.png', k) binary filetype=png flipy "
                  "with rgbimage }}\n"
                  "unset output\n",
                  width, height, script::quote("../" + name + ".gif"), frames.size() - 1));
  run_script(place / "join.gp", {place.parent_path() / (name + ".gif")});
}

}  // namespace krylab
