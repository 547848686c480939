#include <fcntl.h>
#include <seccomp.h>
#include <sys/mman.h>
#include <unistd.h>

#include <memory>
#include <sstream>

#include "instructor/sandbox/launcher/confine.hpp"

namespace krylab::confine {
namespace {

// execve is how the command starts. Whatever it starts in turn is bound by this same filter.
// The sanitizers test addresses by writing them to a pipe.
constexpr const char* for_computing = R"(
  read readv pread64 write writev lseek close dup dup2 dup3 pipe pipe2 poll ppoll recvfrom sendto
  fstat stat lstat newfstatat statx access faccessat faccessat2 readlink readlinkat getcwd
  brk munmap mremap mprotect madvise futex sched_yield sched_getaffinity getcpu
  rt_sigaction rt_sigprocmask rt_sigreturn rt_sigsuspend sigaltstack restart_syscall pause
  setitimer getitimer alarm nanosleep clock_nanosleep clock_gettime clock_getres gettimeofday time
  times getrusage getrlimit setrlimit sysinfo uname getrandom personality
  getpid gettid getppid getuid geteuid getgid getegid
  arch_prctl set_tid_address set_robust_list rseq execve exit exit_group)";

// The linker makes its output executable with chmod.
constexpr const char* for_spawning = R"(
  fork vfork clone wait4 waitid mmap getdents64 chdir fchdir statfs fstatfs umask chmod fchmod
  fchmodat)";

constexpr const char* for_writing = R"(
  open openat creat pwrite64 ftruncate fallocate fsync unlink unlinkat rename renameat renameat2
  mkdir mkdirat rmdir)";

class Filter {
 public:
  /// Names that this architecture lacks are passed over.
  void add(const std::string& names, std::uint32_t action,
           const std::vector<scmp_arg_cmp>& conditions = {}) {
    std::istringstream list(names);
    for (std::string name; list >> name;) {
      const int call = seccomp_syscall_resolve_name(name.c_str());
      if (call < 0) continue;
      check(
          seccomp_rule_add_array(rules_.get(), action, call, conditions.size(), conditions.data()));
    }
  }

  void load() { check(seccomp_load(rules_.get())); }

 private:
  static void check(int status) {
    if (status < 0) throw std::system_error(-status, std::generic_category(), "seccomp");
  }

  // ENOSYS makes the C library fall back from calls that are newer than these lists. A call
  // through a foreign ABI, such as int 0x80, kills the program.
  std::unique_ptr<void, void (*)(void*)> rules_{seccomp_init(SCMP_ACT_ERRNO(ENOSYS)),
                                                seccomp_release};
};

scmp_arg_cmp equals(unsigned argument, scmp_datum_t value) {
  return {argument, SCMP_CMP_EQ, value, 0};
}

scmp_arg_cmp lacks(unsigned argument, scmp_datum_t bits) {
  return {argument, SCMP_CMP_MASKED_EQ, bits, 0};
}

}  // namespace

void restrict_calls(const Permissions& permissions) {
  Filter filter;
  filter.add(for_computing, SCMP_ACT_ALLOW);
  filter.add("ioctl", SCMP_ACT_ERRNO(ENOTTY));
  filter.add("kill tgkill", SCMP_ACT_ALLOW, {equals(0, getpid())});
  filter.add("prlimit64", SCMP_ACT_ALLOW, {equals(0, 0)});
  // F_SETOWN would send signals to others.
  for (const int request : {F_DUPFD, F_DUPFD_CLOEXEC, F_GETFD, F_SETFD, F_GETFL, F_SETFL}) {
    filter.add("fcntl", SCMP_ACT_ALLOW, {equals(1, request)});
  }
  if (permissions.may_spawn) {
    filter.add(for_spawning, SCMP_ACT_ALLOW);
  } else {
    // Shared pages can be held without counting as resident.
    filter.add("mmap", SCMP_ACT_ALLOW, {lacks(3, MAP_SHARED)});
  }
  if (permissions.writable.empty()) {
    constexpr int changes = O_ACCMODE | O_CREAT | O_TRUNC;
    filter.add("open", SCMP_ACT_ALLOW, {lacks(1, changes)});
    filter.add("openat", SCMP_ACT_ALLOW, {lacks(2, changes)});
  } else {
    filter.add(for_writing, SCMP_ACT_ALLOW);
  }
  filter.load();
}

}  // namespace krylab::confine
