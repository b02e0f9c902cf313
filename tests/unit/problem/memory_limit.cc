#include "problem/memory_limit.h"

#include "io/files/output_file.h"
#include "support.h"

namespace SphereFlow::Tests
{
  namespace
  {
    double
    limit_with(const std::map<std::string, std::string> &files)
    {
      std::string root = testing::TempDir() + "groups-XXXXXX";
      EXPECT_NE(mkdtemp(root.data()), nullptr);
      for (const auto &[name, text] : files)
        IO::write_file(root + name, text + '\n');
      const double limit = control_group_memory(root);
      std::filesystem::remove_all(root);
      return limit;
    }


    TEST(MemoryLimit, IsTheLowestOfTheJobsOwnGroups)
    {
      EXPECT_EQ(limit_with({{"/proc/self/cgroup", "0::/slurm/job_7/step_0"},
                            {"/sys/fs/cgroup/slurm/memory.max", "9000"},
                            {"/sys/fs/cgroup/slurm/job_7/memory.max", "4000"},
                            {"/sys/fs/cgroup/slurm/job_7/step_0/memory.max", "max"},
                            {"/sys/fs/cgroup/slurm/job_8/memory.max", "10"}}),
                4000);
      EXPECT_EQ(limit_with(
                  {{"/proc/self/cgroup", "5:cpu,cpuacct:/other\n4:memory:/job_7\n0::/"},
                   {"/sys/fs/cgroup/memory/other/memory.limit_in_bytes", "10"},
                   {"/sys/fs/cgroup/memory/job_7/memory.limit_in_bytes", "3000"}}),
                3000);
    }


    TEST(MemoryLimit, IsThatOfAContainerWhichSeesOnlyItsOwnGroup)
    {
      EXPECT_EQ(limit_with({{"/proc/self/cgroup", "4:memory:/docker/abc"},
                            {"/sys/fs/cgroup/memory/memory.limit_in_bytes", "2000"}}),
                2000);
      EXPECT_EQ(limit_with(
                  {{"/proc/self/cgroup", "0::/"}, {"/sys/fs/cgroup/memory.max", "1000"}}),
                1000);
      EXPECT_EQ(limit_with({}), HUGE_VAL);
    }
  } // namespace
} // namespace SphereFlow::Tests
