// The tree is built from yaml-cpp's events, because its own tree keeps duplicate keys silently,
// ignores merge keys and lets aliases grow without limit.
#include "host/config/yaml.hpp"

#include <fmt/format.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <set>
#include <sstream>
#include <utility>

#include "host/config/limits.hpp"
#include "host/config/yaml_faults.hpp"
#include "host/support/text.hpp"

namespace deft {
namespace {

using File = std::shared_ptr<const std::filesystem::path>;

Node node_at(const File& file, const YAML::Mark& mark, Node::Type type = Node::Type::empty) {
  return {.type = type, .file = file, .line = static_cast<std::size_t>(std::max(mark.line, 0)) + 1};
}

void set_key(Node& node, const std::string& key) {
  node.key = key;
  if (node.type != Node::Type::list) return;
  for (Node& item : node.items) set_key(item, key);
}

bool is_cut_short(const std::string& text) {
  return std::count(text.begin(), text.end(), '(') > std::count(text.begin(), text.end(), ')');
}

/// Turns alternating keys and values into values that carry their keys. Two keys may differ in
/// letter case alone, since names in formulas do; Node::find refuses that for any other key.
std::vector<Node> pair_up(std::vector<Node> flat) {
  Node map{.type = Node::Type::map};
  std::map<std::string, std::size_t> lines;
  std::vector<Node> merged;
  for (std::size_t i = 0; i + 1 < flat.size(); i += 2) {
    const std::string key(trimmed(flat[i].scalar("a plain key")));
    Node value = std::move(flat[i + 1]);
    set_key(value, key);
    value.line = flat[i].line;
    if (value.type == Node::Type::empty && !map.items.empty() &&
        is_cut_short(map.items.back().text)) {
      map.items.back().fail("inside {} or [], put a formula that has a comma in quotes");
    }
    if (value.type == Node::Type::empty && to_number(key) && !map.items.empty()) {
      map.items.back().fail(
          fmt::format("{},{} has a decimal comma; write a point", map.items.back().text, key));
    }
    if (const auto [first, is_new] = lines.emplace(key, value.line); !is_new) {
      value.fail(fmt::format("this key is given twice; the first is on line {}", first->second));
    }
    (key == "<<" ? merged : map.items).push_back(std::move(value));
  }
  for (const Node& merge : merged) {
    for (const Node& source : merge.one_or_more()) {
      if (!source.is_map()) source.expected("a mapping to merge");
      std::set<std::string> overriding;
      for (const Node& item : map.items) overriding.insert(lowercase(item.key));
      std::copy_if(source.items.begin(), source.items.end(), std::back_inserter(map.items),
                   [&](const Node& item) { return !overriding.contains(lowercase(item.key)); });
    }
  }
  return std::move(map.items);
}

class TreeBuilder final : public YAML::EventHandler {
 public:
  TreeBuilder(std::string_view text, File file)
      : text_(text), file_(std::move(file)), root_{.file = file_, .line = 1} {}

  Node take_root() { return std::move(root_); }

  void OnDocumentStart(const YAML::Mark& mark) override {
    // At a stray comma the parser would start an empty document for ever.
    if (std::exchange(document_start_, mark.pos) == mark.pos) {
      throw YAML::ParserException(mark, "unexpected character");
    }
  }
  void OnDocumentEnd() override {}

  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    open(mark, Node::Type::empty, anchor);
    close();
  }

  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    open(mark, Node::Type::scalar, anchor);
    Node& node = open_.back().node;
    node.text = trimmed(value);
    const auto position = std::min(static_cast<std::size_t>(mark.pos), text_.size());
    const std::string_view written = text_.substr(position);
    if ((written.starts_with('!') || tag.size() > 1) && !tag.starts_with("tag:yaml.org")) {
      node.fail(
          "YAML takes a word that starts with ! for a tag, and drops it; put the text in quotes");
    }
    if (written.starts_with('"') || written.starts_with('\'')) {
      if (value != node.text) node.spaced = value;
      warn_of_swallowed_keys(node, written);
    }
    weight_ += value.size() / bytes_a_node;
    close();
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) node_at(file_, mark).fail("an alias refers to itself");
    grow(mark, found->second.weight);
    attach(found->second.node);
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open(mark, Node::Type::list, anchor);
  }
  void OnSequenceEnd() override { close(); }

  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open(mark, Node::Type::map, anchor);
  }
  void OnMapEnd() override {
    Node& map = open_.back().node;
    map.items = pair_up(std::move(map.items));
    close();
  }

 private:
  static constexpr std::size_t bytes_a_node = 128;

  struct Pending {
    Node node;
    YAML::anchor_t anchor;
    std::size_t weight;  // the document's weight before this node; once closed, the node's own
  };

  void grow(const YAML::Mark& mark, std::size_t weight) {
    weight_ += weight;
    if (weight_ > limits::yaml_nodes) {
      node_at(file_, mark)
          .fail(fmt::format("with its aliases expanded, the file has more than {} values",
                            limits::yaml_nodes));
    }
  }

  void open(const YAML::Mark& mark, Node::Type type, YAML::anchor_t anchor) {
    if (open_.size() == limits::yaml_depth) {
      node_at(file_, mark).fail(fmt::format("nested more than {} deep", limits::yaml_depth));
    }
    open_.push_back({node_at(file_, mark, type), anchor, weight_});
    grow(mark, 1);
  }

  void close() {
    Pending done = std::move(open_.back());
    open_.pop_back();
    done.weight = weight_ - done.weight;
    if (done.anchor != YAML::NullAnchor) {
      anchors_.insert_or_assign(done.anchor, done);
      weight_ += done.weight;
    }
    attach(std::move(done.node));
  }

  void attach(Node node) {
    if (!open_.empty()) {
      open_.back().node.items.push_back(std::move(node));
    } else if (root_.type == Node::Type::empty) {
      root_ = std::move(node);
    } else if (node.type != Node::Type::empty) {
      node.fail("a second document starts here; a file holds one");
    }
  }

  std::string_view text_;
  File file_;
  Node root_;
  std::vector<Pending> open_;
  std::map<YAML::anchor_t, Pending> anchors_;
  std::size_t weight_ = 0;
  int document_start_ = -1;
};

}  // namespace

Node read_yaml(const std::filesystem::path& file) {
  return parse_yaml(read_text(file, limits::file_size), file);
}

Node parse_yaml(const std::string& text, const std::filesystem::path& file) {
  const File shared = file.empty() ? nullptr : std::make_shared<const std::filesystem::path>(file);
  // yaml-cpp misses a quote that is still open if a line ends there.
  const std::string content = text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
  TreeBuilder builder(content, shared);
  std::istringstream stream(content);
  try {
    YAML::Parser parser(stream);
    while (parser.HandleNextDocument(builder)) {
    }
  } catch (const YAML::Exception& error) {
    refuse_yaml(content, node_at(shared, error.mark), error.msg);
  }
  return builder.take_root();
}

}  // namespace deft
