#include "cli/completion.hpp"

#include <fmt/format.h>

#include <map>
#include <vector>

#include "cli/papers.hpp"
#include "host/support/error.hpp"
#include "host/support/text.hpp"

namespace deft::cli {
namespace {

// Both shells understand this function. From the words before the cursor and the one at it, it sets
// the array `offers` to the words that fit, and `paths` to `files`, `folders` or nothing.
constexpr const char* shared_function = R"(_deft_offers() {{
  local current=$1 command=deft word previous=
  shift
  for word in "$@"; do
    case "$command $word" in
      'deft help') ;;
      {commands}) command="$command $word" ;;
    esac
    previous=$word
  done
  offers=() paths=
  case "$command $previous" in
{values}  esac
  case "$command $current" in
{words}  esac
}}
)";

constexpr const char* bash_function = R"(
_deft() {
  local current=${COMP_WORDS[COMP_CWORD]} paths word
  local -a offers before
  # bash splits --option=value into three words.
  [[ $current == = ]] && current=
  for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    [[ $word == = ]] || before+=("$word")
  done
  _deft_offers "$current" "${before[@]}"
  COMPREPLY=()
  for word in "${offers[@]}"; do
    [[ $word == "$current"* ]] && COMPREPLY+=("$word")
  done
  compopt -o filenames 2> /dev/null
  case $paths in
    files) mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$current") ;;
    folders) mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -d -- "$current") ;;
  esac
  return 0
}
complete -F _deft deft
)";

constexpr const char* zsh_function = R"(
_deft() {
  local paths
  local -a offers before
  before=("${(@)words[2,CURRENT-1]}")
  compset -P '--*=' && before+=("${IPREFIX%=}")
  _deft_offers "$PREFIX" "${before[@]}"
  compadd -a offers
  case $paths in
    files) _files ;;
    folders) _files -/ ;;
  esac
}
if [[ $zsh_eval_context[-1] == loadautofunc ]]; then
  _deft "$@"
else
  (( $+functions[compdef] )) || { autoload -Uz compinit && compinit -i; }
  compdef _deft deft
fi
)";

struct Completions {
  std::vector<std::string> words{};
  const char* paths = "";
};

/// A third party may give its part any name.
std::string shell_word(const std::string& text) {
  std::string word = "'";
  for (const char letter : text) word += letter == '\'' ? R"('\'')" : std::string(1, letter);
  return word + '\'';
}

std::string assignments(const Completions& completions) {
  std::string words;
  for (const std::string& word : completions.words) words += ' ' + shell_word(word);
  return fmt::format("offers=({} ) paths={}", words, completions.paths);
}

class CompletionCases {
 public:
  CompletionCases(Host& host, const CLI::App& app) {
    for (const char* file : {"FILE", "EXPERIMENT", "PROBLEM", "PATH", "DIR_OR_FILE"}) {
      by_value_[file] = {.paths = "files"};
    }
    by_value_["DIR"] = {.paths = "folders"};
    by_value_["SUITE"] = {host.registry().names(Suite::kind)};
    by_value_["ALGORITHM"] = {host.library().names(), "files"};
    Completions& named = by_value_["ALGORITHM_OR_PART"] = by_value_["ALGORITHM"];
    for (const PartType* type : host.registry().all())
      named.words.push_back(type->description.name);
    for (const BundledPart& part : host.library().parts()) named.words.push_back(part.name);
    Completions& papers = by_value_["PAPER"] = {.paths = "files"};
    for (const auto& paper : bundled_papers(host)) papers.words.push_back(paper.first);
    for (const auto& study : host.library().studies()) papers.words.push_back(study.first);
    add(app, app.get_name());
  }

  std::string function() const {
    return fmt::format(fmt::runtime(shared_function), fmt::arg("commands", commands_.substr(1)),
                       fmt::arg("values", values_), fmt::arg("words", words_));
  }

 private:
  Completions for_value_of(const CLI::Option& option) const {
    const std::string type = option.get_type_name();
    if (type.find('|') != std::string::npos) {
      const auto words = split(type, '|');
      return {{words.begin(), words.end()}};
    }
    const auto found = by_value_.find(option.nonpositional() ? type : option.get_name());
    return found != by_value_.end() ? found->second : Completions();
  }

  void add(const CLI::App& command, const std::string& path) {
    Completions options;
    Completions arguments;
    for (const CLI::Option* option : command.get_options()) {
      if (!option->nonpositional()) arguments = for_value_of(*option);
      for (const std::string& name : option->get_lnames()) {
        options.words.push_back("--" + name);
        if (option->get_expected_min() == 0) continue;
        values_ += fmt::format("    '{} --{}') {}; return ;;\n", path, name,
                               assignments(for_value_of(*option)));
      }
    }
    if (command.get_parent() == nullptr) arguments.words.emplace_back("help");
    for (const CLI::App* inner : command.get_subcommands({})) {
      arguments.words.push_back(inner->get_name());
      commands_ += fmt::format("|'{} {}'", path, inner->get_name());
      add(*inner, path + ' ' + inner->get_name());
    }
    // The inner commands come first, since these patterns would match theirs too.
    words_ += fmt::format("    '{0} -'*) {1} ;;\n    '{0} '*) {2} ;;\n", path, assignments(options),
                          assignments(arguments));
  }

  std::map<std::string, Completions> by_value_;
  std::string commands_;
  std::string values_;
  std::string words_;
};

}  // namespace

void print_completion(Host& host, const CLI::App& app, const std::string& shell) {
  const bool is_zsh = same_name(shell, "zsh");
  if (!is_zsh && !same_name(shell, "bash"))
    throw BadInput(unknown_name("shell", shell, {"bash", "zsh"}));
  fmt::print("{}{}{}", is_zsh ? "#compdef deft\n" : "", CompletionCases(host, app).function(),
             is_zsh ? zsh_function : bash_function);
}

}  // namespace deft::cli
