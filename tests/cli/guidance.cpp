// A user who is stuck is told the way on.
#include "host/support/files.hpp"
#include "minimize/models.hpp"

namespace deft::test {
namespace {

TEST_CASE("help is a command") {
  CHECK(contains(deft({"help"}).out, "Optimise your own problem"));
  CHECK(contains(deft({"help", "data", "fetch"}).out, "--mirror"));
  CHECK(contains(deft({"help", "comprae"}).err, "did you mean 'compare'"));
}

TEST_CASE("a folder without results points to those inside it") {
  const Scratch folder;
  folder.write("tuned/validation-1/results.sqlite", "");
  for (const char* command : {"report", "compare"}) {
    CHECK(contains(deft({command, folder / "tuned"}).err, "tuned/validation-1"));
  }
}

TEST_CASE("a search goes on once a damaged line of its history is deleted") {
  const Scratch folder;
  const std::vector<std::string> arguments{"minimize", scripted(folder, "read a b; echo $b"),
                                           "--out", folder / "out"};
  const std::string whole = deft(arguments).out;
  const auto write_with = [&, lines = lines_of(folder / "out/history.jsonl")](const char* damage) {
    std::string text;
    for (std::size_t i = 0; i < lines.size(); ++i) text += i == 9 ? damage : lines[i] + '\n';
    folder.write("out/history.jsonl", text);
  };
  write_with("{\"n\": 9, \"x\n");
  CHECK(contains(deft(arguments).err, "history.jsonl:10: this line is damaged. Delete it"));
  write_with("");
  CHECK(deft(arguments).out == whole);
}

TEST_CASE("a file above the limit is refused before it is read") {
  const Scratch folder;
  fs::resize_file(folder.write("large.csv", ""), 300 * mebibyte);
  const Exit exit = deft({"compare", folder / "large.csv"});
  CHECK(contains(exit.err, "larger than the limit of 256 MiB"));
  // Sanitizers add to both.
  CHECK(exit.peak_megabytes < deft({"compare", folder / "absent.csv"}).peak_megabytes + 100);
}

}  // namespace
}  // namespace deft::test
