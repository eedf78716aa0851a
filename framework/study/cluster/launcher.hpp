// Launchers that do something else than their user thinks.
#pragma once

namespace deft {

/// Slurm's srun and MPICH's mpiexec start copies that know nothing of each other.
void warn_of_other_launchers();

/// Unless told not to, mpirun confines each rank to a few cores.
void warn_of_idle_cores();

}  // namespace deft
