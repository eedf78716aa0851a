// An external program as an objective.
#pragma once

#include <deft/objective.hpp>

#include <filesystem>
#include <memory>

#include "host/config/node.hpp"
#include "minimize/program/program.hpp"
#include "minimize/program/results.hpp"
#include "minimize/program/staging.hpp"

namespace deft {

class Command : public Objective {
 public:
  Command(const Node& objective, const VariableList& variables);

  std::vector<std::string> outputs() const final { return results_.outputs(); }
  bool concurrent() const final { return concurrent_; }
  const Staging& staging() const { return staging_; }

  void evaluate(std::span<const double> x, std::span<double> results) final { run({}, x, results); }
  /// Returns the text of its table, if it has one. If it needs a folder of its own, it makes this
  /// one and leaves its two streams there as files. For an empty path it uses a temporary one.
  std::string run(const std::filesystem::path& folder, std::span<const double> x,
                  std::span<double> results);

 protected:
  virtual std::string run_in(const std::filesystem::path& folder, std::span<const double> x,
                             std::span<double> results) = 0;
  const Results& where() const { return results_; }
  std::string line_of(std::span<const double> x) const;
  void await(Program& program, const std::function<bool()>& enough, const char* advice) const;
  std::string read(const Program& program, const std::filesystem::path& folder,
                   std::span<double> results) const;

 private:
  const VariableList& variables_;
  Results results_;
  Staging staging_;
  bool concurrent_;
  Program::Seconds timeout_;
};

/// From the mapping under `objective`. The variables must outlive it. Throws BadInput.
std::unique_ptr<Command> read_command(const Node& objective, const VariableList& variables);

}  // namespace deft
