// A copy of the built deft whose bundled files a test may change, as a later release would.
#pragma once

#include <string>
#include <vector>

#include "host/support/files.hpp"
#include "support/process.hpp"

namespace deft::test {

class Installation {
 public:
  Installation() {
    for (const char* folder : {"bin", "lib", "share"}) fs::create_directory(root_ / folder);
    // deft finds its bundled files from where the library really is, so a link would not do.
    for (const std::string file : {"bin/deft", "lib/libdeft.so.1"})
      fs::copy_file(build_dir() + "/" + file, root_ / file);
    fs::create_directory_symlink(build_dir() + "/lib/deft", root_ / "lib/deft");
    fs::copy(fs::canonical(library().folder()), bundled(), fs::copy_options::recursive);
  }

  std::string program() const { return root_ / "bin/deft"; }
  /// The folder of its bundled files.
  fs::path bundled() const { return root_ / "share/deft"; }

  /// Replaces the content of a bundled algorithm's file.
  void edit(const std::string& algorithm, const std::string& yaml) const {
    const fs::path& original = *library().file_of(scalar_node("", algorithm)).file;
    write_file(bundled() / original.lexically_relative(library().folder()), yaml);
  }

  Exit call(const std::vector<std::string>& arguments) const {
    return deft(arguments, {.program = program()});
  }

 private:
  Scratch root_;
};

}  // namespace deft::test
