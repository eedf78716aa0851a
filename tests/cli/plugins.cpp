// Loading plugins, and the conformance kit.
#include <doctest/doctest.h>

#include "host/support/files.hpp"
#include "support/process.hpp"

namespace deft::test {
namespace {

const std::string built = build_dir() + "/tests/libraries/";

void refuses_plugin(const std::string& library, const std::string& message) {
  const Scratch folder;
  const std::string file = folder.write("a.yaml", "plugins: [" + library + "]\nalgorithms: [de]");
  for (const std::string& checked : {library, file}) {
    const Exit exit = deft({"check", checked});
    CHECK(exit.status == 2);
    CHECK_MESSAGE(contains(exit.err, message), exit.err);
    CHECK(contains(exit.err, library));
  }
}

TEST_CASE("a library that cannot serve as a plugin is named, with the cause") {
  const Scratch folder;
  fs::copy(build_dir() + "/lib/deft/shade.so", folder / "twice.so");
  refuses_plugin(built + "future/libfuture.so",
                 "built for interface version 999, and this deft accepts versions 1 to ");
  refuses_plugin(built + "dependent/dependent.so", "libfuture.so");
  refuses_plugin(build_dir() + "/lib/libdeft.so", "it is no deft plugin");
  refuses_plugin(folder / "twice.so", "is already offered by");
  refuses_plugin(folder / "absent.so", "there is no such file");
  refuses_plugin(folder.write("notes.so", "text"), "cannot load");
  CHECK(deft({"list"}, {.environment = {{"DEFT_PLUGIN_PATH", folder / ""}}}).status == 2);
}

TEST_CASE("an experiment names its plugins, and nothing beside it is loaded unasked") {
  const Scratch folder;
  fs::copy(built + "good/away.so", folder / "away.so");
  const std::string rest =
      "algorithms: [{name: a, strategy: {mutation: away-from-worst}}]\n"
      "problems: [{suite: classic, functions: 1, dimensions: 2}]\nruns: 1\n";
  const auto status = [&](const std::string& yaml) {
    folder.write("a.yaml", yaml);
    const std::string command = R"(cd "$0" && exec "$1" run a.yaml --out out)";
    return Process({"-c", command, folder / "", Launch().program},
                   {.environment = {{"DEFT_PLUGIN_PATH", ":"}}, .program = "/bin/sh"})
        .wait()
        .status;
  };
  CHECK(status(rest) == 2);
  CHECK(status(rest + "plugins: away.so") == 0);
}

TEST_CASE("the conformance kit catches each broken rule") {
  const Exit exit = deft({"check", built + "faulty/faulty.so"});
  CHECK(exit.status == 1);
  for (const char* line : {"unseeded (adaptation): FAILED: one seed gave two different runs",
                           "careless (repair): FAILED: a point is outside the bounds",
                           "needy (crossover): FAILED: it had no trials",
                           "rigid (mutation): FAILED: it threw something"}) {
    CHECK_MESSAGE(contains(exit.out, line), exit.out);
  }
}

TEST_CASE("it passes the example, and bundled parts of the other kinds") {
  const std::string bundled = build_dir() + "/lib/deft/";
  for (const std::string& library :
       {built + "good/away.so", bundled + "phases.so", bundled + "suites.so",
        bundled + "objectives.so", bundled + "refine.so"}) {
    const Exit exit = deft({"check", library});
    CHECK_MESSAGE(exit.status == 0, exit.out);
    CHECK_FALSE(contains(exit.out, "not checked"));
  }
}

TEST_CASE("new-plugin names the part after its folder, and overwrites nothing") {
  const Scratch folder;
  CHECK(deft({"new-plugin", folder / "Odd \"name\"/", "--kind", "Crossover"}).status == 0);
  CHECK(contains(read_file(folder / "Odd \"name\"/odd--name-.cpp", mebibyte), "public Crossover"));
  CHECK(contains(deft({"new-plugin", folder / "jade"}).out, "'my-jade'"));
  CHECK(contains(deft({"new-plugin", folder / "jade"}).err, "is not empty"));
  CHECK(contains(deft({"new-plugin", folder / "new", "--kind", "mutaton"}).err, "did you mean"));
}

}  // namespace
}  // namespace deft::test
