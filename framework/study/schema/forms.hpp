// The keys of the files of experiments, tunings and studies, and how their kinds are told apart.
#pragma once

#include <string>
#include <vector>

#include "host/config/form.hpp"
#include "host/config/node.hpp"

namespace deft {

enum class FileKind { study, tuning, problem, part, experiment, algorithm };

struct TellingKeys {
  FileKind kind;
  std::vector<std::string> keys;
};

/// A file is of the first of these kinds of which it has a key.
const std::vector<TellingKeys>& telling_keys();
FileKind kind_of_file(const Node& file);

namespace forms {

const Form& experiment();
/// An entry of an experiment's `problems` that names a suite.
const Form& suite_problems();
const Form& tuning();
const Form& study();

}  // namespace forms
}  // namespace deft
