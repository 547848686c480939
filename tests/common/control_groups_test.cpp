#include "common/control_groups.hpp"

#include <cmath>

#include "tests/support/classroom.hpp"

using namespace krylab;
using namespace krylab::testing;

namespace {

GroupLimits limits_under(const Files& files) {
  const ScratchFolder root;
  write_files(root.path(), files);
  return group_limits(root.path());
}

}  // namespace

TEST_CASE("the tightest control group above a process gives its cores and memory") {
  const GroupLimits job = limits_under({{"proc/self/cgroup", "0::/slurm/job:7/step\n"},
                                        {"sys/fs/cgroup/slurm/cpu.max", "800000 100000\n"},
                                        {"sys/fs/cgroup/slurm/job:7/cpu.max", "150000 100000\n"},
                                        {"sys/fs/cgroup/slurm/job:7/memory.max", "3000000000\n"},
                                        {"sys/fs/cgroup/slurm/job:7/step/cpu.max", "max 100000\n"},
                                        {"sys/fs/cgroup/slurm/job:7/step/memory.max", "max\n"}});
  CHECK(job.cores == 1.5);
  CHECK(job.memory_bytes == 3e9);

  // A container of version 1 sees its own group at the top, whatever its path says.
  const GroupLimits container =
      limits_under({{"proc/self/cgroup", "4:memory:/docker/1\n2:cpu,cpuacct:/docker/1\n"},
                    {"sys/fs/cgroup/memory/memory.limit_in_bytes", "800000000\n"},
                    {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "50000\n"},
                    {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n"}});
  CHECK(container.cores == 0.5);
  CHECK(container.memory_bytes == 8e8);

  const GroupLimits none = limits_under({{"proc/self/cgroup", "1:cpu:/\n"},
                                         {"sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n"},
                                         {"sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n"}});
  CHECK((std::isinf(none.cores) && std::isinf(none.memory_bytes)));
}
