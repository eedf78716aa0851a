// The reader of tables, on files as people save them.
#include <doctest/doctest.h>

#include "host/config/values.hpp"
#include "host/support/error.hpp"
#include "minimize/table/table.hpp"
#include "support/fixtures.hpp"
#include "support/zip.hpp"

namespace deft::test {
namespace {

using Numbers = std::vector<double>;

/// The cells of these columns, row after row.
Numbers numbers_in(const std::string& content, const WantedColumns& columns = {{"t"}, {"y"}},
                   const TableFormat& format = {}) {
  const Scratch folder;
  Numbers numbers;
  TableFile(folder.write("table", content), format, LetterCase::heeded)
      .read(columns, [&](const TableRow& row) {
        for (const Node* cell : row.cells) numbers.push_back(read_literal(*cell));
      });
  return numbers;
}

const Numbers decay{0, 3, 0.5, 2.11};

TEST_CASE("a table is read with any separator, comments, units and titles") {
  for (const char* content : {
           "   t      y\n 0.0   3.00\n 0.5   2.11\n",
           "# run 12\n# t y\n0 3.00\n0.5 2.11\n",
           "# y against t\n# t y sigma\n0 3 1\n\n0.5 2.11 1 # recalibrated\n",
           "% t y\n0,3\n0.5,2.11\n",
           "Plot of y and t\nt,y\n0,3 # first, of two\n# recalibrated, twice\n#0.2,9\n0.5,2.11\n",
           "t,y\ns,mV\n0,3.0D+00\n5d-1,2.11\n",
           "t (s) y (m / s)\n[s] [-]\n0 3\n0,5 2,11\n",
           "Sample name  t    y\n----------   --   --\n\"a b\"  0   3\nc  0.5  2.11\n",
           "| t | y |\n|---|--:|\n| 0 | 3 |\n| 0.5 | 2.11 |\n",
           "t\t\ty\n0\t3\n0.5\t\t2.11\n",
           "t;y;\n0;3\nt;y;\n0,5;2,11;;\n",
           "t,y\n0,3\n\"0,5\",\"2,11\"\n",
           "t / s,y [\xb5V]\n0,3\n0.5,2.11\n",
           "id,t,y（V）\n,-,-\nA,0,3\nB,0.5,2.11\n",
           "\"t\" \"y\"\n\"1\" 0 3\n\"2\" 0.5 2.11\n",
           "     t     y\n0  0.0  3.00\n1  0.5  2.11\n[End]\n",
           "t,y\n0,3\n0.5,2.11\n\nSource: notebook 7,\n",
           "# t y\n0.0, 3\n0.5, 2.11\n",
           "id,t,y\n#1,0,3\n#2,0.5,2.11\n",
       }) {
    CHECK_MESSAGE(numbers_in(content) == decay, content);
  }
  CHECK(numbers_in("T,B\nK,T\n300,2\n", {{"T"}}) == Numbers{300});
}

TEST_CASE("a heading with spaces is found with underscores, and the closest wins") {
  CHECK(numbers_in("t,Flow rate (l/s)\n1,2\n", {{"Flow_rate"}}) == Numbers{2});
  CHECK(numbers_in("t  Flow rate (l/s)\n1 2\n", {{"Flow_rate"}, {"t"}}) == Numbers{2, 1});
  CHECK(numbers_in("y (V),y (A),τ-max\n1,2,3\n", {{"y_A"}, {"τ_max"}}) == Numbers{2, 3});
  CHECK(numbers_in("T,t (s),t\n1,2,3\n", {{"t"}, {"T"}}) == Numbers{3, 1});
}

TEST_CASE("a table without a header can have its columns named") {
  for (const char* content :
       {"0,3.00\n0.5,2.11\n", "Run 7\n0 3\n0,5 2,11\n", "time;signal\n0;3\n0,5;2,11"}) {
    CHECK_MESSAGE(numbers_in(content, {{"t"}, {"y"}}, {.columns = {"t", "y"}}) == decay, content);
  }
  CHECK_THROWS_WITH(numbers_in("0,3,1\n", {{"t"}}, {.columns = {"t", "y"}}),
                    doctest::Contains("table:1: 2 columns are named, but this row has 3"));
  CHECK_THROWS_WITH(numbers_in("NA,3\n1,2\n2,1\n", {{"t"}}, {.columns = {"t", "y"}}),
                    doctest::Contains("table:1: t: expected a number"));
}

TEST_CASE("a comma before three digits is read by what else the table shows") {
  CHECK(numbers_in("t\ty\n0,5\t1,490\n1\t740\n") == Numbers{0.5, 1.49, 1, 740});
  CHECK(numbers_in("t\ty\n0.5\t1,490\n1\t740\n") == Numbers{0.5, 1490, 1, 740});
  CHECK(numbers_in("t,y\n1,\"1,490\"\n2,\"1,200,000\"\n") == Numbers{1, 1490, 2, 1.2e6});
  CHECK(numbers_in("t;y\n1;1.490\n2;1.200,5\n") == Numbers{1, 1490, 2, 1200.5});
  CHECK(numbers_in("t;y\n1;1\u00a0490,5\n2;1'200\n") == Numbers{1, 1490.5, 2, 1200});
  CHECK(numbers_in("t,y,note\n1,1.490,\"1,2\"\n") == Numbers{1, 1.49});
  const std::string open = "t\ty\n0\t3,000\n2\t740\n";
  CHECK(numbers_in(open, {{"y"}}, {.decimal_mark = '.'}) == Numbers{3000, 740});
  CHECK(numbers_in(open, {{"y"}}, {.decimal_mark = ','}) == Numbers{3, 740});
  CHECK_THROWS_WITH(numbers_in(open), doctest::Contains("table:2: y: '3,000' can mean 3 or 3000"));
  CHECK_THROWS_WITH(numbers_in("t;y\n0,5;1.490\n"), doctest::Contains("can mean 1.49 or 1490"));
  CHECK_THROWS_WITH(numbers_in("t;y\n1;2.5\n2;1,490\n"),
                    doctest::Contains("different decimal marks"));
}

TEST_CASE("a fault is named with its line and with what was found") {
  for (const auto& each : std::vector<std::pair<std::string, const char*>>{
           {"Title\nt,Flow rate (l/s)\n1,2\n",
            "table:2: the header lacks the column y; its headings are 't', 'Flow rate (l/s)' (as "
            "Flow_rate)"},
           {"# time signal\n1 2\n", "lacks the columns t, y; its headings are 'time', 'signal'"},
           {"t,y,y\n1,2,3\n", "repeats the column y"},
           {"0,3\n1,2\n", "2 columns but no header that names the columns t, y"},
           {"t y\n0 3\n1\n", "table:3: expected 2 fields, as in the header, found 1"},
           {"t,y\n0,1,250\n", "table:2: expected 2 fields"},
           {"t,y\n#N/A,3\n1,2\n", "table:2: t: expected a number, found '#N/A'"},
           {"id,t,y\nA,,\nB,1,2\n", "table:2: t: expected a number"},
           {"t,y\n#DIV/0!,inf\n1,2\n", "table:2: t: expected a number"},
           {"id,t,y\nA,lost,\nB,1,2\n", "table:2: t: expected a number"},
           {"t y\n0 3 1\n1 2 1\n", "table:2: expected 2 fields"},
           {"t,y\n0,3\nsecond run\n1,2\n", "table:3: expected 2 fields"},
           {"t,y\n0,3\n1;2\n", "table:3: expected 2 fields"},
           {"t,y\n<0.1,<2\n1,2\n", "table:2: t: expected a number"},
           {"\n", "no header and no rows"},
           {"MATLAB 5.0 MAT-file, Platform", "is a MATLAB file. Save its matrix as text"},
           {"\xd0\xcf\x11\xe0", "Excel's old format"},
           {zipped({{"mimetype", "a"}}), "OpenDocument"},
           {workbook("<worksheet>", "<sst/>"), "damaged workbook"},
           {workbook("<worksheet/>", "<sst/>").substr(0, 200), "table is a "}}) {
    CHECK_THROWS_WITH_AS(numbers_in(each.first), doctest::Contains(each.second), BadInput);
  }
}

TEST_CASE("a workbook gives its first visible sheet, with the rows' own numbers") {
  const auto book = [](const std::string& last_cell) {
    return workbook(R"(<x:worksheet><x:sheetData>
<x:row r="1"><x:c r="A1" t="inlineStr"><x:is><x:t>Decay, "run" 7
of 9</x:t></x:is></x:c></x:row>
<x:row r="3"><x:c r="B3" t="s"><x:v>0</x:v></x:c><x:c r="AA3" t="s"><x:v>1</x:v></x:c></x:row>
<x:row><x:c/><x:c><x:v>0</x:v></x:c><x:c r="AA4"><x:f>1+2</x:f><x:v>3</x:v></x:c></x:row>
<x:row r="7"><x:c r="B7"><x:v>0.5</x:v></x:c><x:c r="AA7">)" +
                        last_cell + "</x:c></x:row></x:sheetData></x:worksheet>",
                    "<sst><si><t>t</t></si><si><r><t>y</t></r><r><t> "
                    "</t></r><r><t>(&#181;V)</t></r></si></sst>");
  };
  CHECK(numbers_in(book("<x:v>2.11</x:v>")) == decay);
  CHECK_THROWS_WITH(numbers_in(book("<x:f>B7*2</x:f>")),
                    doctest::Contains("table:7: y: expected a number, found '=B7*2'"));
}

}  // namespace
}  // namespace deft::test
