#include "study/report/comparison_json.hpp"

#include <nlohmann/json.hpp>

#include "study/report/table.hpp"

namespace deft {
namespace {

using Json = nlohmann::ordered_json;

template <class Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

/// Adds a key that is known to be new. Looking for it first would take a sweep's square.
void append(Json& object, const std::string& key, Json value) {
  if (object.is_null()) object = Json::object();
  object.get_ref<Json::object_t&>().emplace_back(key, std::move(value));
}

Json json_of(const Test& test) {
  if (test.p) return {{"p", *test.p}, {"statistic", test.statistic}, {"method", test.method}};
  return {{"p", nullptr}, {"note", test.method}};
}

Json json_of(const Record& record) {
  return {{"wins", record.wins}, {"ties", record.ties}, {"losses", record.losses}};
}

void add_scores(Json& json, const std::optional<Scores>& scores) {
  json["u_score"] = scores ? Json(scores->u_score) : Json();
  json["score_2026"] = scores ? Json(scores->speed_accuracy) : Json();
}

Json json_of(const Ranking& ranking) {
  Json standings = Json::array();
  for (const Standing& standing : ranking.standings) {
    Json json{{"algorithm", standing.algorithm}, {"mean_rank", standing.mean_rank}};
    if (standing.algorithm != ranking.baseline) {
      json["holm"] = json_of(standing.holm);
      json["wilcoxon"] = json_of(standing.wilcoxon.test);
      json["wilcoxon"].update(
          {{"r_plus", standing.wilcoxon.less}, {"r_minus", standing.wilcoxon.greater}});
      json.update(json_of(standing.record));
    }
    add_scores(json, standing.scores);
    json["suite_score"] = or_null(standing.suite_score);
    standings.push_back(std::move(json));
  }
  return {{"verdict", ranking.verdict},
          {"baseline", ranking.baseline.empty() ? Json() : Json(ranking.baseline)},
          {"problems", ranking.functions},
          {"friedman", json_of(ranking.friedman)},
          {"critical_difference", ranking.friedman.p ? Json(ranking.critical_difference) : Json()},
          {"standings", standings}};
}

Json json_of(const Performance& result, const Panel& panel) {
  const Moments& moments = result.moments;
  Json json{{"runs", moments.count},
            {"mean", moments.mean},
            {"std", moments.count > 1 ? Json(moments.deviation) : Json()},
            {"median", or_null(result.median)},
            {"best", or_null(result.best)},
            {"worst", or_null(result.worst)}};
  if (result.attainment && panel.constrained)
    json["feasible_rate"] = result.attainment->feasible_rate();
  if (result.attainment && panel.success) {
    json["success_rate"] = result.attainment->success_rate();
    json["ert"] = or_null(result.attainment->ert);
    json["success_performance"] = or_null(result.attainment->success_performance);
  }
  if (result.effect || result.welch)
    json["mark"] = result.mark == Mark::untested ? Json() : Json(symbol_of(result.mark));
  if (result.welch) json["welch"] = json_of(*result.welch);
  if (result.effect) {
    json["rank_sum"] = json_of(result.rank_sum);
    json["signed_rank"] = json_of(result.signed_rank);
    json["vargha_delaney"] = *result.effect;
  }
  add_scores(json, result.scores);
  return json;
}

Json json_of(const Panel& panel) {
  Json functions = Json::array();
  Json classes = Json::object();
  for (const FunctionResults& function : panel.functions) {
    Json results = Json::object();
    const bool is_new_class = !function.category.empty() && !classes.contains(function.category);
    for (const std::string& name : panel.algorithms) {
      if (function.results.contains(name))
        append(results, name, json_of(function.results.at(name), panel));
      if (!is_new_class || name == panel.ranking.baseline) continue;
      append(classes[function.category], name,
             json_of(record_of(panel.functions, name, function.category)));
    }
    functions.push_back({{"function", function.problem.function},
                         {"dimension", function.problem.dimension},
                         {"class", function.category},
                         {"kruskal_wallis", json_of(function.kruskal_wallis)},
                         {"results", results}});
  }
  return {{"suite", panel.suite},
          {"instance", panel.instance},
          {"dimension", panel.dimension == 0 ? Json() : Json(panel.dimension)},
          {"target", or_null(panel.success)},
          {"algorithms", panel.algorithms},
          {"ranking", json_of(panel.ranking)},
          {"classes", classes},
          {"functions", functions}};
}

}  // namespace

std::string to_json(const Comparison& comparison) {
  Json json{{"zero", comparison.zero},
            {"tolerance", comparison.tolerance},
            {"level", significance_level},
            {"marks_by", comparison.paired ? "signed-rank" : "rank-sum"},
            {"warnings", comparison.warnings},
            {"overall", json_of(comparison.overall)},
            {"groups", Json::array()}};
  for (const Panel& panel : comparison.panels) json["groups"].push_back(json_of(panel));
  return json.dump(2, ' ', false, Json::error_handler_t::replace);
}

}  // namespace deft
