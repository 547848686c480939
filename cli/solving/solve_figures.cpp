#include "cli/solving/solve_figures.hpp"

#include "common/output/progress_line.hpp"
#include "plots/charts/charts.hpp"
#include "plots/charts/maps.hpp"
#include "plots/gnuplot/draw.hpp"

namespace krylab {
namespace {

Figure convergence_figure(const std::string& name, const SolvedStage& stage) {
  const Result& result = stage.outcome.result;
  const bool is_first_step_of_more = stage.record && stage.record->completed > 0;
  const ResidualHistory history{
      .label = describe(stage.method),
      .residuals = result.residuals,
      .rhs_norm = has_plain_history(stage.method) && !stage.record ? norm(stage.system.b) : 0,
      .note = result.converged() || is_first_step_of_more ? "" : to_string(result.status)};
  const char* lead = stage.record ? "Convergence in the first step of " : "Convergence on ";
  return history_figure(name, lead + stage.system.name, {history}, Against::iterations);
}

}  // namespace

void draw_stages(const std::vector<SolvedStage>& stages, const Films& films,
                 const std::filesystem::path& folder) {
  for (const SolvedStage& stage : stages) {
    const std::string prefix = stages.size() == 1     ? ""
                               : stage.is_transport() ? "transport-"
                                                      : "flow-";
    draw(convergence_figure(prefix + "history", stage), folder);
    for (auto map : {field_figure(prefix + "field", stage.system, stage.outcome.x),
                     close_up_figure(prefix + "close-up", stage.system, stage.outcome.x)}) {
      if (!map) continue;
      if (stage.record) map->title += at_time(stage.record->steps.time(stage.record->completed));
      if (!stage.outcome.result.converged()) map->title += " (not converged)";
      draw(*map, folder);
    }
    for (const Figure& figure : time_figures(prefix, stage)) draw(figure, folder);
    if (const auto film = films.find(stage.system.kind); film != films.end()) {
      ProgressLine line("solve");
      line.show("drawing the animation");
      std::vector<Figure> frames = film->second.frames();
      draw_animation(prefix + "animation", frames, folder);
      frames.back().name = prefix + "drawdown-map";
      if (film->second.shows_drawdown()) draw(frames.back(), folder);
    }
  }
  print_status("Figures, data and scripts: " + folder.string());
}

}  // namespace krylab
