#include "tests/support/browser.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>

#include "instructor/model/json_record.hpp"
#include "instructor/sheets/pdf.hpp"

namespace krylab::testing {
namespace {

constexpr int patience = 120'000;  // milliseconds

}  // namespace

bool Browser::is_installed() {
  if (!find_program("chromium")) report_skipped("chromium is not installed");
  return find_program("chromium").has_value();
}

Browser::Browser() {
  Strings words = split(
      "chromium --headless --no-sandbox --disable-gpu --disable-quic --no-first-run "
      "--remote-debugging-pipe "
      "--disable-background-networking --disable-component-update --disable-sync --no-proxy-server",
      ' ');
  words.insert(words.end(), {"--host-resolver-rules=MAP * ~NOTFOUND",
                             "--user-data-dir=" + (scratch_ / "profile").string()});
  std::vector<char*> arguments;
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);

  // Chromium reads from descriptor 3 and writes to 4. Its ends pass through higher numbers.
  std::array<int, 2> in{}, out{};
  REQUIRE((pipe2(in.data(), O_CLOEXEC) == 0 && pipe2(out.data(), O_CLOEXEC) == 0));
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (const auto& [from, to] : {std::pair{in[0], 100}, {out[1], 101}, {100, 3}, {101, 4}})
    posix_spawn_file_actions_adddup2(&actions, from, to);
  for (const int noisy : {STDOUT_FILENO, STDERR_FILENO})
    posix_spawn_file_actions_addopen(&actions, noisy, "/dev/null", O_WRONLY, 0);
  posix_spawnattr_t own_group;
  posix_spawnattr_init(&own_group);
  posix_spawnattr_setflags(&own_group, POSIX_SPAWN_SETPGROUP);
  REQUIRE(posix_spawnp(&pid_, arguments[0], &actions, &own_group, arguments.data(), environ) == 0);
  posix_spawn_file_actions_destroy(&actions);
  close(in[0]);
  close(out[1]);
  to_ = in[1];
  from_ = out[0];

  call("Browser.setDownloadBehavior", Json{{"behavior", "allow"},
                                           {"eventsEnabled", true},
                                           {"downloadPath", (scratch_ / "downloads").string()}}
                                          .dump());
  const Json target = Json::parse(call("Target.createTarget", R"({"url": "about:blank"})"));
  const Json attachment{{"targetId", target.at("targetId")}, {"flatten", true}};
  Json::parse(call("Target.attachToTarget", attachment.dump())).at("sessionId").get_to(session_);
  call("Page.enable");
  call("Network.enable");
}

Browser::~Browser() {
  kill(-pid_, SIGKILL);
  waitpid(pid_, nullptr, 0);
  close(to_);
  close(from_);
}

std::string Browser::next_message() {
  while (unread_.find('\0') == std::string::npos) {
    std::array<char, 1 << 16> block{};
    pollfd watched{from_, POLLIN, 0};
    const ssize_t count =
        poll(&watched, 1, patience) > 0 ? read(from_, block.data(), block.size()) : 0;
    if (count <= 0) throw std::runtime_error("the browser does not answer");
    unread_.append(block.data(), count);
  }
  std::string message = unread_.substr(0, unread_.find('\0'));
  unread_.erase(0, message.size() + 1);
  const Json event = Json::parse(message);
  const std::string method = event.value("method", "");
  has_loaded_ = has_loaded_ || method == "Page.loadEventFired";
  has_downloaded_ = has_downloaded_ || (method == "Browser.downloadProgress" &&
                                        event["params"]["state"] == "completed");
  if (method == "Network.requestWillBeSent") {
    const std::string url = event["params"]["request"]["url"];
    if (!is_one_of(url.substr(0, url.find(':')), "data|blob") && !url.ends_with(".html"))
      requests_.push_back(url);
  }
  return message;
}

std::string Browser::call(const std::string& method, const std::string& parameters) {
  Json order{{"id", ++calls_}, {"method", method}, {"params", Json::parse(parameters)}};
  if (!session_.empty()) order["sessionId"] = session_;
  const std::string bytes = order.dump() + '\0';
  REQUIRE(write(to_, bytes.data(), bytes.size()) == std::ssize(bytes));
  while (true) {
    const Json reply = Json::parse(next_message());
    if (reply.value("id", 0) != calls_) continue;
    if (reply.contains("error")) throw std::runtime_error(method + ": " + reply["error"].dump());
    return reply["result"].dump();
  }
}

void Browser::wait_for(bool& event) {
  while (!event) next_message();
  event = false;
}

void Browser::open(const fs::path& file, int width) {
  call("Emulation.setDeviceMetricsOverride",
       Json{{"width", width}, {"height", 800}, {"deviceScaleFactor", 1}, {"mobile", false}}.dump());
  has_loaded_ = false;
  call("Page.navigate", Json{{"url", file_url(file)}}.dump());
  wait_for(has_loaded_);
}

void Browser::press(const std::vector<std::string>& keys) {
  for (const std::string& key : keys) {
    const std::string letter = key == "Enter" ? "\r" : key.size() == 1 ? key : "";
    call("Input.dispatchKeyEvent",
         Json{{"type", "keyDown"}, {"key", key}, {"text", letter}}.dump());
    call("Input.dispatchKeyEvent", Json{{"type", "keyUp"}, {"key", key}}.dump());
  }
}

void Browser::type(const std::string& words) {
  for (const char letter : words) press({std::string(1, letter)});
}

std::string Browser::value_of(const std::string& expression) {
  const Json order{{"expression", "Promise.resolve(" + expression + ").then(String)"},
                   {"awaitPromise", true}};
  const Json outcome = Json::parse(call("Runtime.evaluate", order.dump()));
  if (outcome.contains("exceptionDetails")) throw std::runtime_error(outcome.dump());
  return outcome["result"]["value"];
}

void Browser::take_download(const fs::path& file) {
  wait_for(has_downloaded_);
  fs::rename(fs::directory_iterator(scratch_ / "downloads")->path(), file);
}

}  // namespace krylab::testing
