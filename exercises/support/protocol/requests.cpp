#include "exercises/support/requests.hpp"

namespace krylab {
namespace {

constexpr std::array<std::pair<const char*, Field Equation::*>, 6> fields{{{"kx", &Equation::kx},
                                                                           {"ky", &Equation::ky},
                                                                           {"u", &Equation::u},
                                                                           {"v", &Equation::v},
                                                                           {"c", &Equation::c},
                                                                           {"f", &Equation::f}}};

}  // namespace

Message request(const std::string& name) {
  return Message().set("call", name);
}

Message to_message(const Method& method) {
  Message message;
  message.set("solver", method.solver).set("preconditioner", method.preconditioner);
  message.set("side", method.side).set("start", method.start);
  message.set("restart", method.restart).set("truncate", method.truncate).set("nest", method.nest);
  message.set("coarsening", method.coarsening).set("seed", std::to_string(method.seed));
  message.set("tolerance", method.options.tolerance);
  message.set("max_iterations", method.options.max_iterations);
  message.set("stop", static_cast<double>(method.options.stop));
  if (method.omega) message.set("omega", *method.omega);
  if (method.shift != 0) message.set("shift", method.shift);
  if (method.scale) message.set("scale", 1.0);
  return message;
}

Method method_from(const Message& message) {
  Method method{.solver = message.string("solver"),
                .preconditioner = message.string("preconditioner"),
                .side = message.string("side"),
                .start = message.string("start"),
                .restart = message.count("restart"),
                .truncate = message.count("truncate"),
                .nest = message.count("nest"),
                .coarsening = message.number("coarsening"),
                .seed = std::stoull(message.string("seed")),
                .options = {.tolerance = message.number("tolerance"),
                            .max_iterations = message.count("max_iterations"),
                            .stop = static_cast<StopRule>(message.count("stop"))}};
  if (message.has("omega")) method.omega = message.number("omega");
  if (message.has("shift")) method.shift = message.number("shift");
  method.scale = message.has("scale");
  return method;
}

Message to_message(const Grid& grid) {
  Message message;
  message.set("width", grid.width).set("height", grid.height);
  return message.set("nx", grid.nx).set("ny", grid.ny);
}

Grid grid_from(const Message& message) {
  return {message.number("width"), message.number("height"), message.count("nx"),
          message.count("ny")};
}

Message to_message(const Lattice& lattice) {
  Message message;
  message.set("nx", lattice.nx).set("ny", lattice.ny).set("nz", lattice.nz);
  return message.set("points",
                     Vector(std::vector<double>(lattice.points.begin(), lattice.points.end())));
}

Lattice lattice_from(const Message& message) {
  Lattice lattice{message.count("nx"), message.count("ny"), message.count("nz")};
  for (const double point : message.vector("points"))
    lattice.points.push_back(static_cast<Index>(point));
  return lattice;
}

Message to_message(const Equation& equation) {
  Message message = to_message(equation.grid);
  for (const auto& [name, field] : fields) message.set(name, (equation.*field).values());
  std::vector<double> conditions;
  for (const auto& side : equation.boundary) {
    for (const Condition& c : side) conditions.insert(conditions.end(), {c.gamma, c.reference});
  }
  return message.set("boundary", Vector(conditions));
}

Equation equation_from(const Message& message) {
  Equation equation(grid_from(message));
  for (const auto& [name, field] : fields) {
    const Vector values = message.vector(name);
    equation.*field = values.empty() ? Field() : Field(equation.grid);
    (equation.*field).values() = values;
  }
  const Vector conditions = message.vector("boundary");
  std::size_t k = 0;
  for (auto& side : equation.boundary) {
    for (Condition& condition : side) {
      condition = {conditions[k], conditions[k + 1]};
      k += 2;
    }
  }
  return equation;
}

}  // namespace krylab
