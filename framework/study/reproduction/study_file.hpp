// A study file: the experiments of a paper, its tables and figures, and its claims.
#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "study/analysis/source.hpp"
#include "study/reproduction/measures.hpp"

namespace deft {

struct NamedExperiment {
  std::string name;
  Node keys;  ///< as an experiment file would have them
  Experiment experiment;
  bool is_on_request = false;
  /// Where its store is, below the study's folder. It is empty for the store that all experiments
  /// share whose seed, target and budgets agree.
  std::filesystem::path folder{};
};

/// The runs of one algorithm on one problem that a scope asks for.
struct PlannedRuns {
  std::string algorithm;
  ProblemKey problem;
  std::filesystem::path folder;
  std::size_t runs;
  std::size_t budget;
};

/// The results that a table, a figure or a claim is about.
struct Scope {
  /// The functions of one suite, instance and dimension, or of several if they are pooled.
  struct Group {
    std::string title;
    std::vector<PlannedRuns> planned;
  };

  std::vector<std::string> algorithms;  ///< the others are compared with the first
  std::vector<Group> groups;
  const Measure* measure = nullptr;
  std::string child;      ///< that the measure is about
  std::string recording;  ///< that the runs need, if any
  bool is_paired = false;

  bool is_of_errors() const { return measure == measures().data(); }
};

/// A table or a kind of plot.
struct View {
  /// A column of figures from the paper: its heading, and its text for each algorithm.
  using Column = std::pair<std::string, std::map<std::string, std::string>>;

  std::string kind;
  Scope scope;
  std::vector<Column> printed{};
};

struct Claim {
  enum class Kind { untested, lower, higher, similar, place, matches, within, growth };
  enum class Method { usual, wilcoxon, kruskal_wallis };

  std::string text;
  Kind kind = Kind::untested;
  Method method = Method::usual;
  Scope scope{};
  std::optional<std::size_t> functions{};  ///< on how many it must be true
  std::optional<double> least{};
  std::optional<double> most{};
  bool at_any_budget = false;  ///< whether a table may be matched at any point of the runs
};

struct Section {
  std::string title;
  std::string about;
  std::string left_out;  ///< if it is not empty, why the study does not cover the section
  std::vector<View> views{};
  std::vector<Claim> claims{};
};

struct StudyFile {
  std::string description;
  std::string reference;
  std::vector<NamedExperiment> experiments;
  std::vector<Reported> published;
  /// For an algorithm whose column in the published tables has another name: that name.
  std::map<std::string, std::string> columns;
  Scope overview;  ///< for the plots at the top of the report
  std::vector<Section> sections;

  /// Returns null if the paper printed nothing for them.
  const Reported* printed(const std::string& algorithm, const ProblemKey& problem) const;
};

inline bool holds_study(const Node& root) { return root.find("experiments") != nullptr; }

/// The host must outlive the result. Throws BadInput.
StudyFile read_study(Host& host, const Node& root);

}  // namespace deft
