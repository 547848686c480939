#include "exercises/support/experiment.hpp"

namespace krylab {
namespace {

std::vector<double> numbers(const Message& message, const std::string& name) {
  const Vector values = message.vector(name);
  return {values.begin(), values.end()};
}

Message message_of(const Axis& axis) {
  Message message = Message().set("label", axis.label).set("logarithmic", axis.logarithmic);
  if (axis.from) message.set("from", *axis.from);
  if (axis.to) message.set("to", *axis.to);
  return message;
}

void take(const Message& message, Axis& axis) {
  axis = {message.string("label"), message.number("logarithmic") != 0};
  if (message.has("from")) axis.from = message.number("from");
  if (message.has("to")) axis.to = message.number("to");
}

Message message_of(const Series& series) {
  Message message;
  message.set("label", series.label).set("note", series.note).set("like", series.like);
  message.set("x", Vector(series.x)).set("y", Vector(series.y));
  message.set("low", Vector(series.low)).set("high", Vector(series.high));
  message.set("dx", Vector(series.dx)).set("dy", Vector(series.dy));
  return message.set("mark", static_cast<double>(series.mark));
}

void take(const Message& message, Series& series) {
  series = {message.string("label"), numbers(message, "x"),
            numbers(message, "y"),   static_cast<Mark>(message.count("mark")),
            message.string("note"),  message.string("like"),
            numbers(message, "low"), numbers(message, "high"),
            numbers(message, "dx"),  numbers(message, "dy")};
}

Message message_of(const Raster& raster) {
  Message message;
  message.set("nx", raster.nx).set("ny", raster.ny).set("values", Vector(raster.values));
  message.set("extent", Vector{raster.x_first, raster.x_last, raster.y_first, raster.y_last});
  return message.set("scale", message_of(raster.scale)).set("is_warm", raster.is_warm);
}

void take(const Message& message, Raster& raster) {
  const std::vector<double> extent = numbers(message, "extent");
  raster = {
      message.count("nx"), message.count("ny"),       extent.at(0), extent.at(1), extent.at(2),
      extent.at(3),        numbers(message, "values")};
  take(message.nested("scale"), raster.scale);
  raster.is_warm = message.number("is_warm") != 0;
}

Message message_of(const Annotation& note) {
  return Message().set("text", note.text).set("x", note.x).set("y", note.y);
}

void take(const Message& message, Annotation& note) {
  note = {message.string("text"), message.number("x"), message.number("y")};
}

Message message_of(const Bar& bar) {
  Message message = Message().set("label", bar.label).set("note", bar.note).set("like", bar.like);
  return message.set("value", bar.value).set("low", bar.low).set("high", bar.high);
}

void take(const Message& message, Bar& bar) {
  bar = {message.string("label"), message.number("value"), message.number("low"),
         message.number("high"),  message.string("note"),  message.string("like")};
}

Message message_of(const ReferenceLine& line) {
  return Message().set("label", line.label).set("value", line.value);
}

void take(const Message& message, ReferenceLine& line) {
  line = {message.string("label"), message.number("value")};
}

template <class Part>
Message message_of(const std::vector<Part>& parts) {
  Message message;
  for (std::size_t k = 0; k < parts.size(); ++k) message.set(text(k), message_of(parts[k]));
  return message;
}

template <class Part>
void take(const Message& message, std::vector<Part>& parts) {
  for (std::size_t k = 0; message.has(text(k)); ++k)
    take(message.nested(text(k)), parts.emplace_back());
}

}  // namespace

Message to_message(const Figure& figure) {
  Message message;
  message.set("name", figure.name).set("title", figure.title);
  message.set("is_spy", figure.is_spy).set("is_sketch", figure.is_sketch);
  message.set("x", message_of(figure.x)).set("y", message_of(figure.y));
  message.set("series", message_of(figure.series)).set("raster", message_of(figure.raster));
  message.set("bars", message_of(figure.bars)).set("landmarks", message_of(figure.landmarks));
  return message.set("annotations", message_of(figure.annotations));
}

Figure figure_from(const Message& message) {
  Figure figure{.name = message.string("name"),
                .title = message.string("title"),
                .is_spy = message.number("is_spy") != 0,
                .is_sketch = message.number("is_sketch") != 0};
  take(message.nested("x"), figure.x);
  take(message.nested("y"), figure.y);
  take(message.nested("series"), figure.series);
  take(message.nested("raster"), figure.raster);
  take(message.nested("bars"), figure.bars);
  take(message.nested("landmarks"), figure.landmarks);
  take(message.nested("annotations"), figure.annotations);
  return figure;
}

}  // namespace krylab
