// The host's implementation of Settings.
#pragma once

#include <deft/settings.hpp>
#include <deft/syntax.hpp>

#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <vector>

#include "host/config/node.hpp"
#include "host/config/values.hpp"
#include "host/registry/registry.hpp"

namespace deft {

/// A part's settings. At first their numbers are as they were written. Parts are made from a copy
/// that is `worked_out`.
class PartSettings final : public Settings {
 public:
  using Pointer = std::shared_ptr<const PartSettings>;

  struct Value {
    Node place;                   ///< where it was written, or else where the part was
    std::vector<Node> written{};  ///< the numbers or formulas
    std::vector<Syntax> formulas{};
    std::string word{};
    std::vector<Pointer> parts{};
    std::vector<Number> numbers{};  ///< once they are worked out
    bool is_set = false;            ///< by the user, to something other than its default
    std::string lost{};  ///< what a part that the user has replaced had in place of the default
  };

  /// There is a value for each of the type's parameters, in their order.
  /// `own` is where the user has written the part, if it is theirs.
  PartSettings(const PartType& type, std::string label, std::vector<Value> values,
               std::optional<Node> own);

  /// Children that are whole algorithms stay as written, since they have variables of their own.
  Pointer worked_out(const Variables& variables) const;

  double real(std::string_view name) const override;
  std::span<const double> reals(std::string_view name) const override;
  bool is(std::string_view name, std::string_view word) const override;
  std::vector<const Settings*> nested(std::string_view name) const override;
  std::size_t min_population() const override;
  [[noreturn]] void refuse(std::string_view name, const std::string& reason) const override;
  std::vector<const Syntax*> formulas(std::string_view name) const override;
  double real_at(std::string_view name, double t) const override;
  std::string label() const override { return label_; }
  void need(std::size_t population) const override;
  void warn(std::string_view name, const std::string& text) const override;
  bool is_set(std::string_view name) const override;
  void warn_if_lost(std::initializer_list<std::string_view> names) const override;

  const PartType& type() const { return type_; }
  const Value& value(std::string_view name) const { return values_[position_of(name)]; }
  /// The strategies or algorithms under the key `of`.
  std::span<const Pointer> children() const;
  /// This part or the one nested in it that needs the largest population.
  const PartSettings& neediest() const;
  /// Whether this part or one nested in it compiles formulas, and so may `need` more when made.
  bool has_formulas() const;

  /// Whether the user has set any of its parameters.
  bool has_set_values() const;
  /// Whether a formula of this part, or of one nested in it, has this name or function.
  bool mentions(const std::string& word) const;
  /// Whether a parameter of this name is set to the word, here or in any part nested in this one.
  bool says(std::string_view name, std::string_view word) const;
  /// Whether it has this name under a key such as `where`, or a part of the same algorithm has.
  bool declares(const std::string& word) const;

  nlohmann::ordered_json to_json() const;

 private:
  std::unique_ptr<Part> create_part(std::string_view kind, const Run& run) const override;
  std::size_t position_of(std::string_view name) const;

  const PartType& type_;
  std::string label_;
  std::vector<Value> values_;
  std::optional<Node> own_;
  std::vector<std::vector<double>> reals_;  // for each value, at t = 0
  mutable std::size_t needed_;              // it grows only while the file is loaded
};

/// Whether the type's children are whole algorithms.
bool is_conductor(const PartType& type);
/// Whether the type has the name of its kind; see parameter::named.
bool is_plain(const PartType& type);

}  // namespace deft
