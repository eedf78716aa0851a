// Goes through the rows of a table, past blank lines, comments and repeats of the header.
#pragma once

#include <string_view>

#include "host/config/node.hpp"
#include "minimize/table/layout.hpp"

namespace deft {

class RowCursor {
 public:
  /// The layout must outlive it.
  explicit RowCursor(const TableLayout& layout);

  /// Fills the texts and lines of the row's cells, of which it has one for each heading. Returns
  /// false at the end. Throws BadInput.
  bool next(Node& row);

 private:
  bool is_comment(const Node& row);
  bool is_note(std::string_view line) const;
  bool only_notes_follow() const;
  static void check_quotes(const TextRecord& record, const Node& row);
  void fit_to_header(Fields& fields, const Node& row) const;

  const TableLayout& layout_;
  bool has_header_;
  Lines at_;
  bool has_labels_ = false;
  bool has_warned_ = false;
};

}  // namespace deft
