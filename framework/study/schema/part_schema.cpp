#include "study/schema/part_schema.hpp"

#include <deft/strategy.hpp>

#include <algorithm>
#include <map>
#include <set>

#include "host/config/part_reader.hpp"
#include "host/config/yaml.hpp"
#include "host/support/text.hpp"

namespace deft::schema {
namespace {

using Types = std::vector<const PartType*>;

std::string definition_of(const PartType& type) { return type.kind + ':' + type.description.name; }

bool has_children(const PartType& type) {
  return std::ranges::count(type.description.parameters, "of", &Parameter::name) > 0;
}

Json all_of(std::vector<Json> shapes) { return {{"allOf", std::move(shapes)}}; }

class PartDefinitions {
 public:
  explicit PartDefinitions(Host& host) : host_(host) {
    for (const PartType* type : host.registry().all()) {
      kinds_[type->kind].push_back(type);
      // A part may ask for a kind of which no plugin offers any.
      for (const Parameter& parameter : type->description.parameters) {
        if (parameter.type == Parameter::Type::part || parameter.type == Parameter::Type::parts ||
            parameter.type == Parameter::Type::named)
          kinds_[parameter.kind];
      }
    }
  }

  Json all() const {
    Json definitions{{"algorithm-name", any_of({one_of_words(algorithms()), yaml_path()})}};
    std::vector<Json> files;
    for (const auto& [kind, types] : kinds_) {
      for (const PartType* type : types) definitions[definition_of(*type)] = values_of(*type);
      definitions[kind + ":"] = values_of_any(types);
      definitions[kind] = part(kind, {});
      files.push_back(mapping(kind, {key::text("description", "What the part does."),
                                     key::text("reference", "The publication of the part.")}));
    }
    definitions["part-file"] = any_of(files);
    definitions[algorithm_type().kind] = part(Strategy::kind, algorithm_form());
    return definitions;
  }

 private:
  std::vector<Offer> algorithms() const {
    std::vector<Offer> offers;
    for (const std::string& name : host_.library().names()) {
      offers.emplace_back(name, description_in(host_.library().file_of(scalar_node("", name))));
    }
    return offers;
  }

  Json type_names(const std::string& kind) const {
    std::vector<Offer> offers;
    for (const PartType* type : kinds_.at(kind)) {
      offers.emplace_back(type->description.name, type->description.summary);
    }
    return one_of_words(offers);
  }

  /// What may follow `use`.
  Json file_names(const std::string& kind) const {
    std::vector<Offer> offers;
    for (const BundledPart& part : host_.library().parts()) {
      if (part.kind == kind) offers.emplace_back(part.name, description_in(read_yaml(part.file)));
    }
    return any_of({one_of_words(offers),
                   kind == Strategy::kind ? reference_to("algorithm-name") : yaml_path()});
  }

  /// A list with an entry for each child may also be a mapping by the children's names.
  Json value_in(const PartType& type, const Parameter& parameter) const {
    Json value = described_value_of(parameter);
    const bool is_for_children = parameter.type == Parameter::Type::reals ||
                                 as_condition(parameter, host_.registry()) != nullptr;
    if (!has_children(type) || !is_for_children) return value;
    const Json by_name =
        parameter.type == Parameter::Type::reals ? mapping_of(value) : any_mapping();
    return described(any_of({value, by_name}), value["description"]);
  }

  /// It checks the values of the type's keys, and allows any other key.
  Json values_of(const PartType& type) const {
    Json values = Json::object();
    for (const Parameter& parameter : type.description.parameters) {
      values[parameter.name] = value_in(type, parameter);
    }
    return {{"properties", values}};
  }

  /// A mapping without `type` changes a part that another file chose, which may be of any type.
  Json values_of_any(const Types& types) const {
    std::map<std::string, std::vector<Json>> alternatives;
    for (const PartType* type : types) {
      for (const Parameter& parameter : type->description.parameters) {
        std::vector<Json>& known = alternatives[parameter.name];
        Json value = value_in(*type, parameter);
        if (std::ranges::find(known, value) == known.end()) known.push_back(std::move(value));
      }
    }
    Json values = Json::object();
    for (const auto& [name, shapes] : alternatives) values[name] = any_of(shapes);
    return {{"properties", values}};
  }

  /// The keys in `further` stand beside the part's own, and win over those of the same name.
  Json mapping(const std::string& kind, const Form& further) const {
    const auto with_keys_of = [&](const Types& types, const std::string& definition) {
      std::set<std::string> keys{"type", "use"};
      if (kind == Strategy::kind) keys.insert("name");
      for (const Key& key : further) keys.insert(key.value.name);
      for (const PartType* type : types) {
        for (const Parameter& parameter : type->description.parameters) keys.insert(parameter.name);
      }
      return all_of({reference_to(definition), only_keys({keys.begin(), keys.end()})});
    };
    const Types& types = kinds_.at(kind);
    std::vector<Json> cases{
        {{"if", {{"required", {"type"}}}}, {"else", with_keys_of(types, kind + ":")}}};
    for (const PartType* type : types) {
      cases.push_back({{"if", having_word("type", type->description.name)},
                       {"then", with_keys_of({type}, definition_of(*type))}});
    }
    Json shared{{"type", described(type_names(kind), "The type of the " + kind + ".")},
                {"use", described(file_names(kind), "A name or a file to start from.")}};
    if (kind == Strategy::kind) shared["name"] = described(any_scalar(), "Its name as a child.");
    for (const Key& key : further) {
      if (key.value.name != "use")
        shared[key.value.name] = described(value_of(key.value), key.value.help);
    }
    return {{"type", "object"}, {"properties", shared}, {"allOf", cases}};
  }

  Json part(const std::string& kind, const Form& further) const {
    const PartType* plain = host_.registry().find(kind, kind);
    const Json short_form = plain != nullptr && is_plain(*plain)
                                ? value_of(plain->description.parameters[0])
                                : type_names(kind);
    return conditional(any_mapping(), mapping(kind, further),
                       any_of({short_form, file_names(kind)}));
  }

  Host& host_;
  std::map<std::string, Types> kinds_;
};

}  // namespace

Json part_definitions(Host& host) { return PartDefinitions(host).all(); }

Form algorithm_form() {
  Form form{key::text("name", "The algorithm's name. The default is that of its file or its use."),
            key::text("description", "What the algorithm is, in one line."),
            key::text("reference", "The publication of the algorithm."),
            key::nested("use", "algorithm-name",
                        "An algorithm to start from. The other keys override it.")};
  for (const Parameter& parameter : algorithm_type().description.parameters)
    form.push_back({parameter});
  return form;
}

}  // namespace deft::schema
