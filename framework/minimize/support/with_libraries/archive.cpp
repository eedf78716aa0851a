#include "minimize/support/archive.hpp"

#include <archive.h>
#include <archive_entry.h>

#include <array>
#include <clocale>
#include <memory>
#include <stdexcept>

#include "host/support/text.hpp"

namespace deft {
namespace {

/// libarchive gives no name that the thread's locale cannot spell, and the C locale has only ASCII.
class Utf8Names {
 public:
  Utf8Names() = default;
  Utf8Names(const Utf8Names&) = delete;
  Utf8Names& operator=(const Utf8Names&) = delete;
  ~Utf8Names() {
    uselocale(before_);
    if (utf8_ != nullptr) freelocale(utf8_);
  }

 private:
  locale_t utf8_ = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  locale_t before_ = uselocale(utf8_);  // a null one changes nothing
};

}  // namespace

std::vector<PackedFile> unpack(std::string_view bytes, std::size_t limit, std::string_view only) {
  const Utf8Names names;
  const std::unique_ptr<archive, int (*)(archive*)> handle(archive_read_new(), &archive_read_free);
  archive* reader = handle.get();
  const auto check = [&](la_ssize_t status) {
    if (status >= 0 || status == ARCHIVE_WARN) return status;
    const char* cause = archive_error_string(reader);
    throw std::invalid_argument(cause != nullptr ? cause : "it cannot be unpacked");
  };
  archive_read_support_format_zip(reader);
  archive_read_support_format_tar(reader);
  archive_read_support_filter_gzip(reader);
  archive_read_support_filter_bzip2(reader);
  archive_read_support_filter_xz(reader);
  check(archive_read_open_memory(reader, bytes.data(), bytes.size()));

  std::vector<PackedFile> files;
  std::size_t total = 0;
  std::array<char, 65536> block{};
  for (archive_entry* entry = nullptr;
       (only.empty() || files.empty()) &&
       check(archive_read_next_header(reader, &entry)) != ARCHIVE_EOF;) {
    const char* path = archive_entry_pathname(entry);
    if (path == nullptr || archive_entry_filetype(entry) != AE_IFREG) continue;
    if (!only.empty() && !same_name(path, only)) continue;
    std::string& content = files.emplace_back(PackedFile{path, ""}).content;
    while (const la_ssize_t count = check(archive_read_data(reader, block.data(), block.size()))) {
      if (count < 0) throw std::invalid_argument("a checksum is wrong");
      total += static_cast<std::size_t>(count);
      if (total > limit) throw std::length_error("the archive is too large");
      content.append(block.data(), static_cast<std::size_t>(count));
    }
  }
  return files;
}

}  // namespace deft
