// The checked values of one part's parameters.
#pragma once

#include <deft/part.hpp>
#include <deft/run.hpp>

#include <cstddef>
#include <initializer_list>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace deft {

struct Syntax;

/// Every declared parameter has a value of its type and in its range. Asking for one that was not
/// declared throws std::logic_error. Settings outlive the parts made from them.
class Settings {
 public:
  virtual ~Settings() = default;

  virtual double real(std::string_view name) const = 0;
  virtual std::span<const double> reals(std::string_view name) const = 0;
  /// Whether the parameter was set to this word.
  virtual bool is(std::string_view name, std::string_view word) const = 0;
  std::size_t count(std::string_view name) const { return static_cast<std::size_t>(real(name)); }
  bool flag(std::string_view name) const { return is(name, "true"); }

  /// The settings of the parts nested under a parameter.
  virtual std::vector<const Settings*> nested(std::string_view name) const = 0;

  /// Makes the part that these settings describe.
  template <class Interface>
  std::unique_ptr<Interface> create(const Run& run) const {
    return std::unique_ptr<Interface>(
        static_cast<Interface*>(create_part(Interface::kind, run).release()));
  }

  /// Makes the part nested under a parameter.
  template <class Interface>
  std::unique_ptr<Interface> create(std::string_view name, const Run& run) const {
    return nested(name).front()->create<Interface>(run);
  }

  /// The smallest population that this part and all those nested in it can work with.
  virtual std::size_t min_population() const = 0;

  /// Reports values that cannot work together, with the place where `name` was set. Call it from a
  /// constructor: the host makes every part once while it loads a file.
  [[noreturn]] virtual void refuse(std::string_view name, const std::string& reason) const = 0;

 private:
  virtual std::unique_ptr<Part> create_part(std::string_view kind, const Run& run) const = 0;

  // Later additions come last, so that compiled plugins keep working.
 public:
  /// The parsed formulas of a `parameter::formula` or `formulas`, or of a schedule that varies.
  virtual std::vector<const Syntax*> formulas(std::string_view /*name*/) const { return {}; }
  /// A schedule's value when the share t of the budget is spent. Parts read it through Schedule.
  virtual double real_at(std::string_view name, double /*t*/) const { return real(name); }
  /// What the part is called under a `parameter::named`, or among its siblings.
  virtual std::string label() const { return ""; }

  /// For a part whose formulas decide how many individuals it needs. Call it from a constructor.
  virtual void need(std::size_t /*population*/) const {}
  /// As `refuse`, for what is only doubtful. The user hears each text once.
  virtual void warn(std::string_view /*name*/, const std::string& /*text*/) const {}

  /// Whether the user has set the parameter to something other than its default. It is false for a
  /// bundled file's value, and for a name that is not declared. The empty name is the part itself.
  virtual bool is_set(std::string_view /*name*/) const { return false; }
  /// For parameters that the others leave without effect.
  void warn_if_set(std::initializer_list<std::string_view> names, std::string_view reason) const {
    for (const std::string_view name : names) {
      if (is_set(name)) warn(name, "this has no effect, since " + std::string(reason));
    }
  }
  /// Warns of each parameter that fell back to its default because the user replaced a part that
  /// had set it.
  virtual void warn_if_lost(std::initializer_list<std::string_view> /*names*/) const {}
};

}  // namespace deft
