#include "study/schema/file_schema.hpp"

#include <deft/objective.hpp>

#include <map>

#include "minimize/problem/forms.hpp"
#include "study/schema/forms.hpp"
#include "study/schema/part_schema.hpp"

namespace deft {
namespace schema {
namespace {

Form extended_by(Form form, const Form& further) {
  form.insert(form.end(), further.begin(), further.end());
  return form;
}

Json scalar_or(Json mapping, Json scalar = any_scalar()) {
  return conditional(any_mapping(), std::move(mapping), std::move(scalar));
}

Json definitions_for_problems() {
  const Json objective = conditional(
      having_any_key({"type"}), reference_to(Objective::kind),
      conditional(
          having_any_key({"command"}), mapping_with(forms::command_objective()),
          scalar_or(mapping_with(forms::formula_objective()), reference_to(Objective::kind))));
  return {{"problem-file", mapping_with(forms::problem())},
          {"problem-variable", mapping_with(forms::variable())},
          {"start-point", scalar_or(any_mapping())},
          {"any-objective", objective},
          {"printed-value", scalar_or(mapping_with(forms::printed_value()))},
          {"printed-output", scalar_or(mapping_with(forms::printed_output()))},
          {"printed-table", mapping_with(forms::printed_table())}};
}

Json definitions_for_algorithms() {
  const Key sweep =
      key::nested("sweep", "any-mapping", "Paths into the algorithm, each with the values to try.");
  const Json name = reference_to("algorithm-name");
  return {
      {"algorithm-file", mapping_with(algorithm_form())},
      {"any-algorithm", scalar_or(reference_to("algorithm-file"), name)},
      {"algorithm-entry", scalar_or(mapping_with(extended_by(algorithm_form(), {sweep})), name)}};
}

Json definitions_for_experiments(const Registry& registry) {
  std::vector<Offer> suites;
  for (const PartType* type : registry.all()) {
    if (type->kind == Suite::kind)
      suites.emplace_back(type->description.name, type->description.summary);
  }
  const Key plain_search = key::flag(
      "plain_search", "Whether the algorithm meets the problem as it would a suite's function.");
  const Json problem = conditional(having_any_key({"variables"}),
                                   mapping_with(extended_by(forms::problem(), {plain_search})),
                                   scalar_or(mapping_with(forms::suite_problems())));

  // An experiment in a study may take any of its keys from another file.
  Form in_a_study =
      extended_by(forms::experiment(),
                  {key::text("use", "An experiment's file to start from."),
                   key::flag("on_request", "Whether it runs only if --experiment names it.")});
  for (Key& key : in_a_study) key.is_required = false;

  return {{"experiment-file", mapping_with(forms::experiment())},
          {"tuning-file", mapping_with(forms::tuning())},
          {"study-file", mapping_with(forms::study())},
          {"suite-name", one_of_words(suites)},
          {"problem-entry", problem},
          {"named-experiments", mapping_of(scalar_or(mapping_with(in_a_study)))},
          {"any-mapping", any_mapping()}};
}

Json any_file() {
  using enum FileKind;
  const std::map<FileKind, Json> shapes{
      {algorithm, reference_to("algorithm-file")}, {experiment, reference_to("experiment-file")},
      {problem, reference_to("problem-file")},     {part, reference_to("part-file")},
      {tuning, reference_to("tuning-file")},       {study, reference_to("study-file")}};
  // Until a key tells the kind, an editor offers the keys of all these.
  Json file = any_of({shapes.at(algorithm), shapes.at(experiment), shapes.at(problem)});
  for (auto kind = telling_keys().rbegin(); kind != telling_keys().rend(); ++kind) {
    file = conditional(having_any_key(kind->keys), shapes.at(kind->kind), std::move(file));
  }
  return file;
}

}  // namespace
}  // namespace schema

std::string json_schema(Host& host) {
  using namespace schema;
  schema::Json whole{{"$schema", "http://json-schema.org/draft-07/schema#"},
                     {"title", "A YAML file of deft " DEFT_VERSION}};
  whole.update(any_file());
  for (const schema::Json& definitions :
       {basic_definitions(), part_definitions(host), definitions_for_algorithms(),
        definitions_for_problems(), definitions_for_experiments(host.registry())}) {
    whole["definitions"].update(definitions);
  }
  // A third party's help may be in another encoding.
  return whole.dump(1, ' ', false, schema::Json::error_handler_t::replace) + '\n';
}

}  // namespace deft
