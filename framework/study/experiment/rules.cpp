#include "study/experiment/rules.hpp"

#include <deft/suite.hpp>

namespace deft {
namespace {

class EmptyRulebook final : public Rulebook {
 public:
  std::vector<std::size_t> dimensions(std::size_t /*function*/) const override { return {}; }
  Rules rules(std::size_t /*dimension*/) const override { return {}; }
};

}  // namespace

std::shared_ptr<const Rulebook> rulebook_of(const Registry& registry, const std::string& suite) {
  if (const PartType* type = registry.find(Suite::kind, suite)) {
    const std::shared_ptr<const Suite> made = make_suite(*type);
    if (auto rulebook = std::dynamic_pointer_cast<const Rulebook>(made)) return rulebook;
  }
  return std::make_shared<const EmptyRulebook>();
}

}  // namespace deft
