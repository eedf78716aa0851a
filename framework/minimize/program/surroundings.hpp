// What programs need of this process, whatever state its own launcher left it in.
#pragma once

#include <sys/resource.h>

#include <filesystem>
#include <string>
#include <vector>

namespace deft {

/// Fills the place of any closed standard stream, so that no file or pipe takes its number.
void reserve_standard_streams();

/// NAME=value. PWD names the folder that the program runs in. It lacks what would make an MPI
/// program take itself for deft's own rank.
std::vector<std::string> environment_for_programs(const std::filesystem::path& folder);

/// The limit on descriptors as the user had it. The first call raises deft's own.
rlimit users_descriptor_limit();

/// The right to run one program. Making one waits while the descriptors would not suffice.
class ProgramSlot {
 public:
  ProgramSlot();
  ProgramSlot(const ProgramSlot&) = delete;
  ProgramSlot& operator=(const ProgramSlot&) = delete;
  ~ProgramSlot();
};

}  // namespace deft
