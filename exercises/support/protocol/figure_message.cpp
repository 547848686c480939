#include "exercises/support/experiment.hpp"

namespace krylab {
namespace {

Message axis_message(const Axis& axis) {
  return Message().set("label", axis.label).set("logarithmic", axis.logarithmic);
}

Axis axis_from(const Message& message) {
  return {message.string("label"), message.number("logarithmic") != 0};
}

std::vector<double> numbers(const Message& message, const std::string& name) {
  const Vector values = message.vector(name);
  return {values.begin(), values.end()};
}

}  // namespace

Message to_message(const Figure& figure) {
  Message message;
  message.set("name", figure.name).set("title", figure.title).set("is_spy", figure.is_spy);
  message.set("x", axis_message(figure.x)).set("y", axis_message(figure.y));
  for (std::size_t k = 0; k < figure.series.size(); ++k) {
    const Series& series = figure.series[k];
    Message part;
    part.set("label", series.label).set("mark", static_cast<double>(series.mark));
    message.set(text("series ", k), part.set("x", Vector(series.x)).set("y", Vector(series.y)));
  }
  const Raster& raster = figure.raster;
  message.set("nx", raster.nx).set("ny", raster.ny).set("values", Vector(raster.values));
  message.set("extent", Vector{raster.x_first, raster.x_last, raster.y_first, raster.y_last});
  return message.set("scale", axis_message(raster.scale));
}

Figure figure_from(const Message& message) {
  Figure figure{message.string("name"), message.string("title"), axis_from(message.nested("x")),
                axis_from(message.nested("y"))};
  figure.is_spy = message.number("is_spy") != 0;
  while (message.has(text("series ", figure.series.size()))) {
    const Message part = message.nested(text("series ", figure.series.size()));
    figure.series.push_back({part.string("label"), numbers(part, "x"), numbers(part, "y"),
                             static_cast<Mark>(part.count("mark"))});
  }
  const std::vector<double> extent = numbers(message, "extent");
  figure.raster = {message.count("nx"),
                   message.count("ny"),
                   extent.at(0),
                   extent.at(1),
                   extent.at(2),
                   extent.at(3),
                   numbers(message, "values"),
                   axis_from(message.nested("scale"))};
  return figure;
}

}  // namespace krylab
