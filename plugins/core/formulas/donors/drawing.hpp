// Draws individuals as a donor's keys say.
#pragma once

#include <array>
#include <vector>

#include "core/formulas/donors/donor_keys.hpp"

namespace deft::formulas {

class Drawing {
 public:
  Drawing(PopulationProgram& program, DonorKeys keys);

  const DonorKeys& keys() const { return keys_; }
  std::size_t capacity() const { return capacity_; }

  /// Call it once before using `all` or `several`, so that those allocate nothing.
  void reserve_lists();

  const Member* one(std::size_t lane) { return one_of(candidates_of(lane), lane); }
  /// Puts an individual for each lane k at `out[k]`.
  void one_each(Lanes lanes, const Member** out);
  /// Sets each coordinate of the point to that of an individual drawn for it.
  void one_for_each_coordinate(std::size_t lane, std::span<double> point);
  /// The candidates that the keys leave: all those in range, or a tournament's.
  MemberSpan all(std::size_t lane);
  /// The same in a random order.
  MemberSpan shuffled(std::size_t lane) {
    all(lane);
    random_.shuffle(std::span(chosen_));
    return chosen_;
  }
  /// Up to `count` distinct individuals.
  MemberSpan several(std::size_t lane, std::size_t count);

 private:
  /// One lane's candidates: a stretch of a shortlist, of a ring, or of the population followed by
  /// the archive.
  struct Candidates {
    std::span<const Member> members{};
    std::span<const Member> archived{};
    const Member* const* listed = nullptr;
    const std::size_t* ranking = nullptr;   // null where the order does not matter
    const double* weights_below = nullptr;  // at i, the sum over the ranks below i
    std::size_t first = 0;
    std::size_t count = 0;
    bool is_ring = false;
    bool is_sorted = false;

    const Member* operator[](std::size_t i) const {
      i += first;
      if (is_ring) return &members[i < members.size() ? i : i - members.size()];
      if (listed != nullptr) return listed[ranking != nullptr ? ranking[i] : i];
      if (ranking != nullptr && i < members.size()) return &members[ranking[i]];
      // Picked by arithmetic: the processor could not predict a branch.
      const auto side = static_cast<std::size_t>(i >= members.size());
      const std::array starts{members.data(), archived.data()};
      return starts[side] + (i - side * members.size());
    }
  };

  Candidates candidates_of(std::size_t k, bool sorted = false);
  void limit(Candidates& found, std::size_t size, std::size_t k) const;
  const double* weigh(Candidates whole, std::size_t size, std::size_t k) const;
  void draw_together(Lanes lanes, const Candidates& shared, const Member** out);
  const Member* one_of(const Candidates& candidates, std::size_t k);
  const Member* drawn_from(const Candidates& candidates, std::size_t k);
  const Member* best_of(const Candidates& candidates, std::size_t k) const;
  const Member* winner_of(const Candidates& candidates, std::size_t k);
  MemberSpan sample_of(const Candidates& candidates, std::size_t k, std::size_t count);
  MemberSpan first_free(const Candidates& candidates, std::size_t k, std::size_t count);
  std::size_t draw_among(const Candidates& candidates) const;
  bool is_free(const Member* member, std::size_t k) const;

  PopulationProgram& program_;
  Random& random_;
  DonorKeys keys_;
  std::size_t capacity_;
  bool is_same_for_all_;           // whether all lanes have the same candidates and chances
  std::vector<std::size_t> lots_;  // a permutation of the candidates' places
  MemberList chosen_;
  MemberList taken_;  // by `several`, so far
};

}  // namespace deft::formulas
