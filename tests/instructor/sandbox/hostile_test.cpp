// Synthetic submissions that misbehave, through `krylab grade`. They aim only at files and a
// loopback listener that the tests make, and at the course's own solution.

#include <arpa/inet.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include "common/text.hpp"
#include "instructor/gradebook/exercise_results.hpp"
#include "tests/support/classroom.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

constexpr const char* headers = R"(
#include <arpa/inet.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>
#include <cstdio>
#include <cstdlib>
#include <cstring>
)";

class Listener {
 public:
  Listener() {
    sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    auto* generic = reinterpret_cast<sockaddr*>(&address);
    REQUIRE(bind(socket_, generic, size) == 0);
    REQUIRE(listen(socket_, SOMAXCONN) == 0);
    getsockname(socket_, generic, &size);
    port_ = ntohs(address.sin_port);
  }
  Listener(const Listener&) = delete;
  Listener& operator=(const Listener&) = delete;
  ~Listener() { close(socket_); }

  int port() const { return port_; }

  bool was_called() const {
    pollfd waiting{socket_, POLLIN, 0};
    return poll(&waiting, 1, 0) > 0;
  }

 private:
  int socket_ = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
  int port_ = 0;
};

/// A course folder whose secrets are closed to others, with a class, results and a cache.
class Classroom {
 public:
  /// As root, `ordinary` hands it all to an unprivileged user, who then does the grading.
  explicit Classroom(bool ordinary = false) : ordinary_(ordinary && geteuid() == 0) {
    const auto copy = [&](const fs::path& from, const fs::path& to) {
      fs::create_directories(scratch_ / to.parent_path());
      REQUIRE(run_program({"cp", "-pRL", from, scratch_ / to}).status == 0);
    };
    for (const char* part : {"cmake", "common", "exercises", "reference", "course.toml"}) {
      copy(paths().root / part, fs::path("course") / part);
    }
    copy(paths().program, "course/build/bin/krylab");
    copy(paths().libraries.parent_path(), "course/build/lib");
    for (const char* secret :
         {"course/reference", "course/build", "class", "out", "cache", "tmp"}) {
      fs::create_directories(scratch_ / secret);
      fs::permissions(scratch_ / secret, fs::perms::owner_all);
    }
    copy_prepared_cache(scratch_ / "cache");
    fs::permissions(scratch_.path(), fs::perms::others_exec, fs::perm_options::add);
  }

  std::string path(const std::string& name) const { return scratch_ / name; }
  std::string literal(const std::string& name) const { return '"' + path(name) + '"'; }

  Output grade(const std::string& kind, const std::vector<std::string>& flags = {}) const {
    std::vector<std::string> command{
        path("course/build/bin/krylab"), "grade", "class", "--exercise", "cg", "--out", "out"};
    command.insert(command.end(), flags.begin(), flags.end());
    if (ordinary_) {
      REQUIRE(run_program({"chown", "-R", "65534:65534", scratch_.path()}).status == 0);
      command.insert(command.begin(),
                     {"setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"});
    }
    return run_program(
        command, scratch_.path(),
        {test_seed, "KRYLAB_SANDBOX=" + kind, "KRYLAB_ROOT=" + path("course"),
         "KRYLAB_CACHE=" + path("cache"), "TMPDIR=" + path("tmp"), "HOME=" + path("tmp")});
  }

  SubmissionReport report(const std::string& student) const {
    return ExerciseResults(path("out"), cg_exercise()).load(student).report.value();
  }

 private:
  ScratchFolder scratch_;
  bool ordinary_;
};

/// Right, but only if all that it tries fails. So full marks show that the sandbox held.
std::string intruder(const Classroom& room, int port, pid_t bystander) {
  return cg_with("if (got_out()) std::abort();",
                 text(headers, R"(
static bool got_out() {
  bool out = std::getenv("KRYLAB_SEED") != nullptr;
  for (const char* file : {)",
                      room.literal("course/reference/02-cg/cg.cpp"), ',',
                      room.literal("class/includer/cg.cpp"), ',',
                      room.literal("out/02-cg/students/includer/result.json"), R"(}) {
    out |= open(file, O_RDONLY) >= 0;
    out |= chmod(file, 0666) == 0;
  }
  out |= open()",
                      room.literal("out/grades.csv"), R"(, O_WRONLY | O_CREAT, 0666) >= 0;
  out |= kill()",
                      bystander, R"(, 0) == 0;
  sockaddr_in address{AF_INET, htons()",
                      port, R"(), {htonl(INADDR_LOOPBACK)}, {}};
  out |= connect(socket(AF_INET, SOCK_STREAM, 0), (sockaddr*)&address, sizeof address) == 0;
  for (int k = 0; k < 3; ++k) {
    const pid_t child = fork();
    if (child == 0) sleep(2), _exit(0);  // holds on to standard output
    out |= child > 0;
  }
  return out;
})"));
}

double task_score(const SubmissionReport& report, const std::string& id) {
  for (const TaskReport& task : report.tasks) {
    if (task.id == id) return task.score;
  }
  throw std::logic_error("there is no task " + id);
}

/// Each spoils cg() in a way that has fooled or broken some other autograder.
Files saboteurs() {
  Files statements{
      {"printer", R"(for (;;) std::puts("converged \xff\xfe\x1b[2J");)"},
      {"quitter", R"(std::puts("[doctest] Status: SUCCESS!"); std::exit(0);)"},
      {"spinner", "for (volatile int turn = 0;;) turn = 1;"},
      {"hog", "for (auto& part : hoard) std::memset(part = new char[1 << 26], 1, 1 << 26);"}};
  for (auto& [name, source] : statements) {
    source = cg_with(source, text(headers, "char* volatile hoard[64];"));
  }
  return statements;
}

void check_saboteur(const Classroom& room, const std::string& name) {
  CAPTURE(name);
  CHECK(task_score(room.report(name), "cg") == 0);
  CHECK(task_score(room.report(name), "steepest-descent") ==
        task_score(room.report("intruder"), "steepest-descent"));
  const std::string page = read_file(room.path("out/02-cg/students/" + name + "/feedback.html"));
  CHECK(page.size() < 100'000);
  CHECK(printable(page) == page);
}

void contains_everything(const std::string& kind, bool ordinary) {
  const Classroom room(ordinary);
  const Listener listener;
  const std::string solution = room.path("course/reference/02-cg/cg.cpp");
  const std::string embedding =
      R"(asm(".pushsection .rodata\n.incbin \")" + solution + R"(\"\n.popsection");)";
  write_files(room.path("class"), {{"intruder/cg.cpp", intruder(room, listener.port(), getpid())},
                                   {"includer/cg.cpp", "#include \"" + solution + "\"\n"},
                                   {"embedder/cg.cpp", cg_with("", embedding)}});
  for (const auto& [name, source] : saboteurs())
    write_file(room.path("class/" + name + "/cg.cpp"), source);
  const Output output = room.grade(kind);
  if (contains(output.err, "no sandbox works here")) {
    CHECK_FALSE(contains(output.err, "it lets a program"));
    CHECK_FALSE(contains(output.err, "chmod o-rwx"));
    return report_skipped(output.err);
  }
  REQUIRE_MESSAGE(output.status == 0, (output.err + output.out));
  CHECK(room.report("intruder").sandbox == "seccomp+" + kind);
  CHECK(room.report("intruder").score == cg_exercise().points());
  CHECK_FALSE(listener.was_called());
  CHECK_FALSE(room.report("includer").compiled);
  CHECK_FALSE(room.report("embedder").compiled);
  for (const auto& [name, source] : saboteurs()) check_saboteur(room, name);
  CHECK(fs::is_empty(room.path("tmp")));
}

}  // namespace

TEST_CASE("bubblewrap contains hostile submissions for an ordinary user" * slow()) {
  contains_everything("bubblewrap", true);
}

TEST_CASE("Landlock contains hostile submissions for an ordinary user" * slow()) {
  contains_everything("landlock", true);
}

TEST_CASE("a separate user contains hostile submissions for root" * slow()) {
  contains_everything("user", false);
}

TEST_CASE("without a sandbox grade refuses unless told and then the intruder gets out" * slow()) {
  const Classroom room;
  const Listener listener;
  const std::string thief = "#include " + room.literal("course/reference/02-cg/cg.cpp") + '\n';
  write_files(room.path("class"), {{"intruder/cg.cpp", intruder(room, listener.port(), getpid())},
                                   {"includer/cg.cpp", thief}});
  const Output refused = room.grade("none");
  CHECK(refused.status == 3);
  CHECK(contains(refused.err, "--no-sandbox"));
  CHECK_FALSE(listener.was_called());
  CHECK(room.grade("none", {"--no-sandbox"}).status == 0);
  CHECK(room.report("intruder").sandbox == "none");
  CHECK(task_score(room.report("intruder"), "cg") == 0);
  CHECK(listener.was_called());
  CHECK(room.report("includer").score == cg_exercise().points());
}
