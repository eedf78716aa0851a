// `deft data`, with a suite from the test plugin and a server on the loopback address.
#include <doctest/doctest.h>
#include <fmt/format.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <thread>

#include "host/support/files.hpp"
#include "study/data/sha256.hpp"
#include "support/process.hpp"
#include "support/zip.hpp"

namespace deft::test {
namespace {

/// Serves files by path, and 404 for any other.
class Server {
 public:
  explicit Server(Files files) : files_(std::move(files)) {
    sockaddr_in address{};
    address.sin_family = AF_INET;
    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    socklen_t size = sizeof address;
    auto* generic = reinterpret_cast<sockaddr*>(&address);
    REQUIRE(bind(socket_, generic, size) == 0);
    REQUIRE(listen(socket_, 4) == 0);
    getsockname(socket_, generic, &size);
    url = fmt::format("http://127.0.0.1:{}", ntohs(address.sin_port));
    thread_ = std::thread([this] {
      for (int client = 0; (client = accept(socket_, nullptr, nullptr)) >= 0; close(client))
        answer(client);
    });
  }
  Server(const Server&) = delete;
  Server& operator=(const Server&) = delete;
  ~Server() {
    shutdown(socket_, SHUT_RDWR);
    thread_.join();
    close(socket_);
  }

  std::string url;

 private:
  void answer(int client) const {
    std::string request;
    for (char letter = 0; !request.ends_with("\r\n\r\n") && recv(client, &letter, 1, 0) == 1;)
      request += letter;
    std::string response = "HTTP/1.0 404 Not Found\r\n\r\n";
    for (const auto& [path, body] : files_) {
      if (request.starts_with("GET " + path + " ")) response = "HTTP/1.0 200 OK\r\n\r\n" + body;
    }
    send(client, response.data(), response.size(), MSG_NOSIGNAL);
  }

  Files files_;
  int socket_ = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
  std::thread thread_;
};

struct Homemade {
  Scratch folder;
  std::string archive = zipped({{"code/input/a.txt", "1 2\r\n"},
                                {"code/input/b.txt", "3e-1\n"},
                                {"code/input/readme.txt", "Words"},
                                {"code/main.cpp", "1"}});

  Exit data(std::vector<std::string> arguments) const {
    arguments.insert(arguments.begin(), "data");
    return deft(arguments,
                {.environment = {{"DEFT_DATA", folder / "data"},
                                 {"HOMEMADE_ARCHIVE", sha256(archive)},
                                 {"HOMEMADE_CONTENT", sha256("a.txt\n1 2\nb.txt\n3e-1\n")}}});
  }

  bool installed() const {
    return files_in(folder / "data/homemade", ".txt").size() == 2 &&
           read_file(folder / "data/homemade/b.txt", mebibyte) == "3e-1\n";
  }
};

TEST_CASE("sha256 gives the standard's test vector") {
  CHECK(sha256("abc") == "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
}

TEST_CASE("fetch installs an archive only if its SHA-256 is right") {
  const Homemade suite;
  const Server server(
      {{"/good/homemade.zip", suite.archive}, {"/bad/homemade.zip", suite.archive + " "}});
  const auto fetch = [&](const char* path) {
    return suite.data({"fetch", "homemade", "--mirror", server.url + path});
  };
  for (const auto& [path, message] : {std::pair("/bad", "SHA-256"), {"/absent", "404"}}) {
    const Exit exit = fetch(path);
    CHECK(exit.status == 1);
    CHECK(contains(exit.err, message));
    CHECK_FALSE(fs::exists(suite.folder / "data"));
  }
  CHECK(fetch("/good/").status == 0);
  CHECK(suite.installed());
  CHECK(contains(fetch("/absent").out, "already in"));
  suite.folder.write("data/homemade/b.txt", "3e");
  CHECK(fetch("/good").status == 0);
  CHECK(suite.installed());
}

TEST_CASE("import takes an archive or a folder, under any name") {
  const Homemade from_archive;
  CHECK(from_archive.data({"import", from_archive.folder.write("download", from_archive.archive)})
            .status == 0);
  CHECK(from_archive.installed());

  const Homemade from_folder;
  from_folder.folder.write("in/deep/a.txt", "1 2\n");
  from_folder.folder.write("in/deep/b.txt", "3e-1\n");
  CHECK(from_folder.data({"import", from_folder.folder / "in"}).status == 0);
  CHECK(from_folder.installed());
}

TEST_CASE("import refuses what is changed, incomplete or no archive") {
  const Homemade suite;
  for (const std::string& bytes :
       {zipped({{"homemade/a.txt", "1 2\n"}, {"homemade/b.txt", "3e-2\n"}}),
        zipped({{"homemade/a.txt", "1 2\n"}}), suite.archive.substr(0, 90), std::string("text")}) {
    CHECK(suite.data({"import", suite.folder.write("file", bytes)}).status == 2);
    CHECK_FALSE(fs::exists(suite.folder / "data"));
  }
}

TEST_CASE("import reads an archive whatever its folder is called") {
  for (const std::string name : {"données", "数据", "with a space",
                                 "donn\xE9"
                                 "es"}) {
    CAPTURE(name);
    std::string bytes = zipped({{name + "/a.txt", "1 2\n"}, {name + "/b.txt", "3e-1\n"}});
    // Bit 11 of an entry's flags says that its name is UTF-8. The last name is in a code page.
    for (const auto& [header, place] : {std::pair("PK\3\4", 7U), {"PK\1\2", 9U}}) {
      for (auto at = bytes.find(header); at != std::string::npos; at = bytes.find(header, at + 1)) {
        bytes[at + place] = contains(name, "\xE9") ? '\0' : '\10';
      }
    }
    const Homemade suite;
    CHECK(suite.data({"import", suite.folder.write("file", bytes)}).status == 0);
    CHECK(suite.installed());
  }
}

TEST_CASE("paths in an archive do not decide where files go") {
  const Homemade suite;
  const std::string bytes = zipped({{"../../a.txt", "1 2\n"}, {"../../b.txt", "3e-1\n"}});
  CHECK(suite.data({"import", suite.folder.write("file", bytes)}).status == 0);
  CHECK(suite.installed());
  CHECK_FALSE(fs::exists(suite.folder / "a.txt"));
}

}  // namespace
}  // namespace deft::test
