#pragma once

#include <sys/types.h>

#include "tests/support/harness.hpp"

namespace krylab::testing {

/// A headless Chromium with a new profile and no network, steered through a pipe.
class Browser {
 public:
  /// If there is none, the test counts as skipped, and should return.
  static bool is_installed();

  Browser();
  Browser(const Browser&) = delete;
  Browser& operator=(const Browser&) = delete;
  ~Browser();

  /// Returns once the page has loaded.
  void open(const fs::path& file, int width = 1300);

  /// Presses keys as a person would. Each is a letter, a digit or a name such as "Enter".
  void press(const std::vector<std::string>& keys);
  void type(const std::string& words);

  /// A JavaScript expression's value, as text. Throws if it does.
  std::string value_of(const std::string& expression);

  /// Waits for the page's next download, and moves it to `file`.
  void take_download(const fs::path& file);

  /// The addresses that pages have asked for, other than pages and data: or blob: URLs.
  const std::vector<std::string>& requests() const { return requests_; }

 private:
  /// Both take and return JSON.
  std::string call(const std::string& method, const std::string& parameters = "{}");
  std::string next_message();
  void wait_for(bool& event);

  ScratchFolder scratch_;
  pid_t pid_ = -1;
  int to_ = -1;
  int from_ = -1;
  int calls_ = 0;
  std::string session_;
  std::string unread_;
  std::vector<std::string> requests_;
  bool has_loaded_ = false;
  bool has_downloaded_ = false;
};

}  // namespace krylab::testing
