// What a program finds when it starts: its words, and the files in a folder of its own.
#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "host/config/node.hpp"
#include "minimize/program/supervisor.hpp"
#include "minimize/program/template.hpp"

namespace deft {

class Staging {
 public:
  /// From the mapping under `objective`. `results` are the files that the program is to write. The
  /// variables must outlive it. Throws BadInput.
  Staging(const Node& objective, const VariableList& variables,
          std::vector<std::filesystem::path> results);

  bool has_own_folder() const { return has_own_folder_; }
  bool has_templates() const { return !templates_.empty(); }
  bool has_placeholder_for(std::size_t variable) const;
  /// Whether every point gets the same invocation.
  bool is_constant() const;
  /// Of the templates' text; 0 without any.
  std::uint64_t digest() const { return digest_; }

  /// Makes and fills `folder`, if it has its own. Throws BadInput.
  Invocation prepare(std::span<const double> x, const std::filesystem::path& folder) const;

 private:
  struct Item {
    std::filesystem::path source;
    std::filesystem::path place;  // in the folder
  };
  struct FileTemplate {
    Item file;
    Template text;
  };

  std::vector<Item> items_in(const Node& objective, const char* key) const;
  void read_template(const Item& file, const VariableList& variables);
  void check_places(const Node& objective) const;
  bool is_staged(const std::filesystem::path& place) const;
  std::string found_from_home(const std::string& word);
  void check_executable(const Node& command, const VariableList& variables) const;
  std::filesystem::path executable_for(const std::string& word,
                                       const std::filesystem::path& folder) const;
  void fill(std::span<const double> x, const std::filesystem::path& folder) const;

  std::filesystem::path home_;  // the folder of the problem file
  std::vector<std::filesystem::path> results_;
  std::vector<Item> copies_;
  std::vector<Item> links_;
  std::vector<FileTemplate> templates_;
  std::vector<Template> words_;
  std::uint64_t digest_ = 0;
  bool has_own_folder_;
};

}  // namespace deft
