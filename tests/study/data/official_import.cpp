#include <doctest/doctest.h>

#include "host/support/text.hpp"
#include "support/process.hpp"

namespace deft::test {
namespace {

TEST_CASE("the official data is recognised, and damage to it is reported") {
  const auto data = official_data();
  if (!data) return;
  const Scratch folder;
  const Launch launch{"0 0 0 0 0 0 0 0 0 0", {{"DEFT_DATA", folder / "data"}}};
  const std::string imported = deft({"data", "import", data->string()}, launch).out;
  for (const char* line : {"cec2005: 87 files", "cec2014: 360 files", "cec2017: 328 files",
                           "cec2020: 62 files", "cec2022: 42 files"}) {
    CHECK(contains(imported, line));
  }
  const auto eval = [&](const char* function, const char* dimension = "10") {
    return deft({"eval", function, "--dimension", dimension}, launch);
  };
  CHECK(to_number(trimmed(eval("cec2014/23").out)).value() == doctest::Approx(2500));
  CHECK(contains(eval("cec2017/11", "20").err, "no official data for cec2017 F11 in dimension 20"));
  CHECK(contains(eval("cec2014/17", "2").err, "no official data"));

  // The archives hold more files than are read.
  folder.write("data/cec2022/M_1_D2.txt", "1 0\n0 1\n");
  CHECK(
      contains(deft({"data", "import", folder / "data/cec2022"}, launch).out, "cec2022: 42 files"));

  fs::resize_file(folder / "data/cec2014/M_1_D10.txt", 1000);
  folder.write("data/cec2014/shuffle_data_17_D10.txt", "1 2 3 4 5 6 7 8 9 9");
  folder.write("data/cec2014/shift_data_2.txt", "<html>");
  for (const char* function : {"cec2014/1", "cec2014/2", "cec2014/17"}) {
    CHECK(eval(function).status == 2);
    CHECK(contains(eval(function).err, "is damaged"));
  }
}

}  // namespace
}  // namespace deft::test
