// The host's implementation of Settings.
#pragma once

#include <deft/settings.hpp>

#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "host/config/node.hpp"
#include "host/registry/registry.hpp"

namespace deft {

class PartSettings final : public Settings {
 public:
  /// One of `numbers`, `word` and `parts` is set.
  struct Value {
    Node place;  ///< where it was written, or else where the part was
    std::vector<double> numbers{};
    std::string word{};
    std::vector<std::shared_ptr<const PartSettings>> parts{};
  };

  /// There is a value for each of the type's parameters, in their order.
  PartSettings(const PartType& type, std::string label, std::vector<Value> values);

  double real(std::string_view name) const override;
  std::span<const double> reals(std::string_view name) const override;
  bool is(std::string_view name, std::string_view word) const override;
  std::vector<const Settings*> nested(std::string_view name) const override;
  std::size_t min_population() const override;
  [[noreturn]] void refuse(std::string_view name, const std::string& reason) const override;

  const PartType& type() const { return type_; }
  /// What a child of a composition is called among its siblings.
  const std::string& label() const { return label_; }
  /// The strategies under the key `of`.
  std::span<const std::shared_ptr<const PartSettings>> children() const;
  /// This part or the one nested in it that needs the largest population.
  const PartSettings& neediest() const;

  nlohmann::ordered_json to_json() const;

 private:
  std::unique_ptr<Part> create_part(std::string_view kind, const Run& run) const override;
  const Value* find(std::string_view name) const;
  const Value& value(std::string_view name) const;

  const PartType& type_;
  std::string label_;
  std::vector<Value> values_;
};

}  // namespace deft
