// The keys that choose individuals: for a donor, a rival, the targets or the newcomers.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "common/archive.hpp"
#include "core/formulas/donors/shortlist.hpp"
#include "core/formulas/donors/weights.hpp"

namespace deft::formulas {

/// A null value sets no limit.
struct DonorKeys {
  /// Without a shortlist, the candidates are the members, a ring of them, or they and the archive.
  std::shared_ptr<Shortlist> shortlist{};
  const Archive* const* archive = nullptr;
  bool is_archive_alone = false;  ///< then the shortlist serves once the archive has an entry
  const Value* ring = nullptr;
  const Value* target = nullptr;  ///< the centre of the ring

  const Value* top = nullptr;
  const Value* first = nullptr;
  const Value* last = nullptr;
  std::shared_ptr<Weights> weights{};
  const Value* sample = nullptr;
  bool takes_best = false;
  std::vector<Value*> others{};     ///< the donor differs from these members, if it can
  const Value* fallback = nullptr;  ///< the donor if there is no candidate

  /// Whether the candidates or their chances depend on the trial.
  bool use_trial() const;
};

enum class Use { donor, rival, targets, newcomers };

/// `own`, followed by the keys that this use has.
std::vector<Parameter> donor_parameters(Use use, std::vector<Parameter> own = {});

/// Compiles the keys, and warns of those that have no effect. `members` takes the place of the
/// population, if it is given.
DonorKeys read_donor_keys(PopulationProgram& program, const Settings& settings, Use use,
                          const std::optional<MemberSet>& members = std::nullopt);

/// The places within `radius` of a position on a ring: where they begin, and how many there are.
inline std::pair<std::size_t, std::size_t> ring_around(std::size_t position, double radius,
                                                       std::size_t size) {
  const std::size_t reach = whole_within(radius, 1, size);
  return {position >= reach ? position - reach : position + size - reach,
          std::min(2 * reach + 1, size)};
}

}  // namespace deft::formulas
