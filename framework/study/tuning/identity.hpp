// A tuning store keeps only a digest of each run's settings, and cannot read them again. So that it
// stays the same when a part gains a parameter, the digest leaves out each that is at its default
// and that configs/first-keys.yaml does not list.
#pragma once

#include <map>
#include <string>
#include <tuple>
#include <utility>

#include "host/config/algorithm_reader.hpp"
#include "host/config/host.hpp"

namespace deft {

class Identities {
 public:
  /// The host must outlive it.
  explicit Identities(Host& host);
  /// With another list than the bundled one.
  Identities(Host& host, Node first_keys) : host_(host), first_keys_(std::move(first_keys)) {}

  const std::string& of_algorithm(const std::string& configuration, const Scale& scale);
  std::string of_problem(const std::string& definition) const;

 private:
  Host& host_;
  Node first_keys_;
  std::map<std::tuple<std::string, std::size_t, std::size_t>, std::string> known_;
};

}  // namespace deft
