#include "study/cluster/launcher.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <string_view>

#include "host/platform/platform.hpp"
#include "host/support/warning.hpp"

namespace deft {
namespace {

/// 0 if the variable is not set.
long number_in(const char* variable) {
  const char* text = std::getenv(variable);
  return text == nullptr ? 0 : std::atol(text);
}

}  // namespace

void warn_of_other_launchers() {
  if (number_in("OMPI_COMM_WORLD_SIZE") > 0) return;
  // A batch script has SLURM_NTASKS too, but it runs once, as task 0.
  const long slurm_tasks = number_in("SLURM_PROCID") > 0 ? number_in("SLURM_NTASKS") : 0;
  const long tasks =
      std::max({slurm_tasks, number_in("SLURM_STEP_NUM_TASKS"), number_in("PMI_SIZE")});
  if (tasks < 2) return;
  warn(
      fmt::format("this is one of {} tasks that srun or another launcher has started, and each "
                  "will do all the runs. Only Open MPI's mpirun and --shard divide the work",
                  tasks));
}

void warn_of_idle_cores() {
  const long ranks_here = number_in("OMPI_COMM_WORLD_LOCAL_SIZE");
  if (ranks_here == 0 || number_in("OMPI_COMM_WORLD_RANK") > 0) return;
  const char* binding = std::getenv("OMPI_MCA_hwloc_base_binding_policy");
  if (binding != nullptr && std::string_view(binding) == "none") return;
  const auto allowed = static_cast<long>(platform::allowed_cores());
  const long cores = sysconf(_SC_NPROCESSORS_ONLN);
  if (allowed * ranks_here >= cores) return;
  warn(
      fmt::format("this rank may use only {} of the machine's {} cores; give mpirun --bind-to none",
                  allowed, cores));
}

}  // namespace deft
