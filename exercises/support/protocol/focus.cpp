#include "exercises/support/focus.hpp"

namespace krylab {

Message to_message(const Focus& focus) {
  Message message;
  message.set("property", focus.property).set("request", focus.request);
  message.set("aspect", static_cast<double>(focus.aspect)).set("step", focus.step);
  message.set("detail", focus.detail).set("contrast", focus.contrast);
  return message.set("wrong_and_right", focus.wrong_and_right);
}

Focus focus_from(const Message& message) {
  return {.property = message.string("property"),
          .request = message.nested("request"),
          .aspect = static_cast<Focus::Aspect>(message.count("aspect")),
          .step = message.string("step"),
          .detail = message.string("detail"),
          .contrast = message.nested("contrast"),
          .wrong_and_right = message.vector("wrong_and_right")};
}

}  // namespace krylab
