#include "operators/archive.hpp"

#include <algorithm>
#include <utility>

namespace deft {

std::vector<Parameter> Archive::parameters(std::string default_size) {
  return {parameter::real("archive", std::move(default_size), {0, 100},
                          "capacity of the archive of extra donors, in populations"),
          parameter::choice("archive_keeps", {"parent", "trial"}, "what a success puts into it"),
          parameter::choice("archive_from", {"all", "own"},
                            "whose successes: every strategy's, or this one's"),
          parameter::choice("archive_full", {"overwrite", "cut"},
                            "a newcomer replaces a random entry, or all enter and random ones go")};
}

Archive::Archive(const Settings& settings, const Run& run)
    : run_(run),
      rate_(settings.real("archive")),
      keeps_trial_(settings.is("archive_keeps", "trial")),
      own_only_(settings.is("archive_from", "own")),
      overwrites_(settings.is("archive_full", "overwrite")),
      points_(0, run.dimension) {
  if (capacity(run.seats) * padded(run.dimension) > 1'000'000'000) {
    settings.refuse("archive", "the archive would have more than 1e9 coordinates");
  }
  points_.resize(capacity(run.seats));
}

std::size_t Archive::capacity(std::size_t population) const {
  return static_cast<std::size_t>(rate_ * static_cast<double>(population));
}

void Archive::observe(const Outcome& outcome) {
  const std::size_t room = capacity(run_.population);
  size_ = std::min(size_, room);
  if (room == 0) return;
  vectorised([&, trials = own_only_ ? outcome.own : outcome.all] {
    std::size_t candidates = room;
    const auto keep = [&](std::size_t k) {
      if (!trials[k].improved()) return;
      // Reservoir sampling leaves what adding all newcomers and cutting at random would leave.
      const std::size_t entry =
          size_ < room ? size_++ : run_.random.below(overwrites_ ? room : ++candidates);
      if (entry < room) assign(points_[entry], keeps_trial_ ? trials[k].x : trials[k].target->x);
    };
    each_that(
        trials.size(), [=](std::size_t k) { return trials[k].accepted(); }, keep);
  });
}

}  // namespace deft
