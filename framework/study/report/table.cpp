#include "study/report/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "host/support/text.hpp"
#include "study/report/escape.hpp"

namespace deft {
namespace {

constexpr std::size_t gap = 2;
constexpr std::size_t terminal_width = 100;
constexpr std::size_t page_width = 84;  // in \scriptsize, on an article's page

/// The marks in the order of Mark.
using Symbols = std::array<const char*, 4>;

std::string plain(const Cell& cell) {
  return cell.text + (cell.bold ? "*" : "") + (cell.aside.empty() ? "" : " (" + cell.aside + ")") +
         (cell.mark == Mark::untested ? "" : " " + symbol_of(cell.mark));
}

std::vector<std::size_t> widths_of(const std::vector<Row>& rows) {
  std::vector<std::size_t> widths(rows.empty() ? 0 : rows.front().size());
  for (const Row& row : rows) {
    for (std::size_t c = 0; c < row.size(); ++c)
      widths[c] = std::max(widths[c], letters_in(plain(row[c])) + gap);
  }
  return widths;
}

std::vector<Table> pieces_of(const Table& table, std::size_t room) {
  const auto widths = widths_of(table.rows);
  std::vector<Table> pieces;
  for (std::size_t column = 1; column < widths.size();) {
    Table& piece = pieces.emplace_back(Table{{}, table.totals});
    for (const Row& row : table.rows) piece.rows.push_back({row.front()});
    std::size_t width = widths.front();
    do {
      for (std::size_t r = 0; r < piece.rows.size(); ++r)
        piece.rows[r].push_back(table.rows[r][column]);
      width += widths[column++];
    } while (column < widths.size() && width + widths[column] <= room);
  }
  return pieces;
}

/// How a markup language spells a cell.
struct Markup {
  std::string (*escaped)(std::string_view);
  const char* bold;    // a format for the text
  const char* layout;  // a format for the text, the aside and the mark
  Symbols marks;
  const char* name = "";      // a format for a cell's name
  const char* quoted = "{}";  // a format for a whole cell that is a paper's

  std::string row(const Row& cells, const char* separator) const {
    std::vector<std::string> texts;
    for (const Cell& cell : cells) {
      const std::string text =
          fmt::format(fmt::runtime(cell.bold ? bold : "{}"), escaped(cell.text));
      texts.push_back(fmt::format(fmt::runtime(cell.aside.empty() ? "{0}{2}" : layout), text,
                                  escaped(cell.aside),
                                  marks.at(static_cast<std::size_t>(cell.mark))));
      if (!cell.name.empty()) texts.back() += fmt::format(fmt::runtime(name), escaped(cell.name));
      if (cell.is_quoted) texts.back() = fmt::format(fmt::runtime(quoted), texts.back());
    }
    return fmt::format("{}", fmt::join(texts, separator));
  }
};

bool starts_totals(const Table& table, std::size_t row) {
  return row + table.totals == table.rows.size();
}

std::string wrapped(const std::string& text) {
  std::string lines;
  std::size_t width = 0;
  for (const std::string_view word : split(text, ' ')) {
    const bool fits = width + 1 + word.size() <= terminal_width;
    if (width > 0) lines += fits ? ' ' : '\n';
    width = (fits && width > 0 ? width + 1 : 0) + word.size();
    lines += word;
  }
  return lines;
}

}  // namespace

std::string short_number(double value) { return value == 0 ? "0" : fmt::format("{:.2e}", value); }

std::string three_digits(double value) {
  return value < 1000 ? fmt::format("{:.3g}", value) : fmt::format("{:.0f}", value);
}

std::string symbol_of(Mark mark) {
  return Symbols{"", "+", "=", "-"}.at(static_cast<std::size_t>(mark));
}

std::string aligned(const std::vector<Row>& rows, std::size_t indent) {
  const auto widths = widths_of(rows);
  std::string text;
  for (const Row& row : rows) {
    std::string line(indent, ' ');
    for (std::size_t c = 0; c < row.size(); ++c) {
      line.append(plain(row[c])).append(widths[c] - letters_in(plain(row[c])), ' ');
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

std::string to_text(const Table& table) {
  std::string text = fmt::format("\n{}\n", table.title);
  for (const Table& piece : pieces_of(table, terminal_width)) text += '\n' + aligned(piece.rows);
  return table.caption.empty() ? text : fmt::format("{}\n{}\n", text, wrapped(table.caption));
}

std::string to_latex(const Table& table) {
  constexpr Markup latex{
      escape::latex, R"(\textbf{{{}}})", "{0} ({1}){2}", {"", R"(\,$+$)", R"(\,$=$)", R"(\,$-$)"}};
  std::string text;
  std::string label = table.label;
  std::replace(label.begin(), label.end(), '%', ':');
  std::size_t number = 0;
  for (const Table& piece : pieces_of(table, page_width)) {
    const std::string suffix = ++number > 1 ? fmt::format("-{}", number) : "";
    const std::string caption =
        table.title + (text.empty() ? ". " + table.caption : " (continued).");
    text += fmt::format(
        "\\begin{{table}}[htbp]\n\\centering\\scriptsize\\setlength{{\\tabcolsep}}{{4pt}}"
        "\n\\caption{{{}}}\n\\label{{tab:{}}}\n"
        "\\begin{{tabular}}{{{}}}\n\\toprule\n",
        escape::latex(caption), label + suffix, std::string(piece.rows.front().size(), 'l'));
    for (std::size_t r = 0; r < piece.rows.size(); ++r) {
      if (r == 1 || starts_totals(piece, r)) text += "\\midrule\n";
      // Braces, because a rule takes a leading parenthesis for an argument.
      text += "{}" + latex.row(piece.rows[r], " & ") + " \\\\\n";
    }
    text += "\\bottomrule\n\\end{tabular}\n\\end{table}\n\n";
  }
  return text;
}

std::string to_markdown(const Table& table) {
  constexpr Markup markdown{escape::markdown, "**{}**", "{0} ({1}){2}", {"", " +", " =", " −"}};
  std::string text = fmt::format("### {}\n\n", escape::markdown(table.title));
  for (const Row& row : table.rows) {
    text += fmt::format("| {} |\n", markdown.row(row, " | "));
    if (&row == &table.rows.front())
      text += fmt::format("|{}|\n", markdown.row(Row(row.size(), "---"), "|"));
  }
  return fmt::format("{}\n{}\n\n", text, escape::markdown(table.caption));
}

std::string to_html(const Table& table) {
  constexpr Markup html{escape::xml,
                        "<b>{}</b>",
                        "{0}{2}<small>({1})</small>",
                        {"", " <i class=win>+</i>", " <i class=tie>=</i>", " <i class=loss>−</i>"},
                        " <span>{}</span>",
                        "<div class=quoted>{}</div>"};
  std::string text = "<div class=scroll><table>\n<thead><tr><th>" +
                     html.row(table.rows.front(), "<th>") + "<tbody>\n";
  for (std::size_t r = 1; r < table.rows.size(); ++r) {
    text += fmt::format("{}<tr><th>{}\n", starts_totals(table, r) ? "<tfoot>" : "",
                        html.row(table.rows[r], "<td>"));
  }
  return fmt::format("{}</table></div>\n<p class=caption>{}</p>\n", text,
                     escape::xml(table.caption));
}

}  // namespace deft
