#include "host/support/files.hpp"

#include <fmt/format.h>
#include <iconv.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <fstream>
#include <memory>
#include <system_error>

#include "host/support/error.hpp"
#include "host/support/text.hpp"

namespace deft {

namespace fs = std::filesystem;

namespace {

/// Recognises a wide encoding by its byte-order mark, or by the zero byte in a first character that
/// is ASCII.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.size() < 2) return nullptr;
  if (bytes.starts_with("\xff\xfe") || (bytes[0] != 0 && bytes[1] == 0)) return "UTF-16LE";
  return bytes.starts_with("\xfe\xff") || (bytes[0] == 0 && bytes[1] != 0) ? "UTF-16BE" : nullptr;
}

std::string to_utf8(std::string bytes, const char* encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding);
  // A minimal system may lack the tables of an encoding.
  if (reinterpret_cast<std::intptr_t>(opened) == -1) return {'\0'};
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, &iconv_close);
  std::string text(3 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter.get(), &in, &in_left, &out, &out_left);
  // A zero where decoding stopped marks the text as unreadable.
  text.resize(text.size() - out_left + (in_left > 0 ? 1 : 0));
  return text;
}

/// What each byte from 128 means in Windows-1252.
std::array<std::string, 128> windows_letters() {
  std::array<std::string, 128> letters;
  for (std::size_t i = 0; i < letters.size(); ++i) {
    letters[i] = to_utf8(std::string(1, static_cast<char>(128 + i)), "WINDOWS-1252");
    if (letters[i].ends_with('\0')) letters[i] = "\ufffd";
  }
  return letters;
}

}  // namespace

std::string read_file(const fs::path& path, std::size_t limit) {
  const auto unreadable = [&] {
    return BadInput(
        fmt::format("cannot read {}: {}", path.string(), std::generic_category().message(errno)));
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"),
                                                             &std::fclose);
  const auto too_large = [&] {
    return BadInput(
        fmt::format("{} is larger than the limit of {} MiB", path.string(), limit / mebibyte));
  };
  if (!file) throw unreadable();
  std::error_code is_stream;
  const std::uintmax_t size = fs::file_size(path, is_stream);
  if (!is_stream && size > limit) throw too_large();
  std::string content;
  content.reserve(is_stream ? 0 : size);
  std::array<char, 16384> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file.get())) {
    content.append(block.data(), count);
    if (content.size() > limit) throw too_large();
  }
  if (std::ferror(file.get()) != 0) throw unreadable();
  return content;
}

std::string as_text(std::string bytes, const fs::path& path) {
  if (const char* encoding = wide_encoding(bytes)) bytes = to_utf8(std::move(bytes), encoding);
  if (bytes.find('\0') != std::string::npos) {
    throw BadInput(fmt::format("{} is not text in UTF-8 or UTF-16", path.string()));
  }
  std::size_t size = 0;
  for (std::size_t i = bytes.starts_with(byte_order_mark) ? byte_order_mark.size() : 0;
       i < bytes.size(); ++i) {
    if (bytes[i] == '\r' && bytes[i + 1] == '\n') continue;
    bytes[size++] = bytes[i] == '\r' ? '\n' : bytes[i];
  }
  bytes.resize(size);
  return bytes;
}

std::string as_utf8(std::string text) {
  std::string valid;
  std::size_t copied = 0;
  for (std::size_t at = 0; at < text.size();) {
    if (const std::size_t size = first_character(std::string_view(text).substr(at)).size;
        size > 0) {
      at += size;
      continue;
    }
    static const std::array<std::string, 128> letters = windows_letters();
    valid.append(text, copied, at - copied) += letters[static_cast<unsigned char>(text[at]) - 128U];
    copied = ++at;
  }
  if (copied > 0) text = valid + text.substr(copied);
  return text;
}

void make_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (!error) return;
  const auto message =
      fmt::format("cannot make the folder '{}': {}", folder.string(), error.message());
  if (error == std::errc::no_space_on_device) throw std::runtime_error(message);
  throw BadInput(message);
}

void write_file(const fs::path& path, std::string_view content) {
  const fs::path folder = fs::absolute(path).parent_path();
  fs::create_directories(folder);
  const fs::path partial = folder / fmt::format(".partial-{}", getpid());
  std::ofstream stream(partial, std::ios::binary);
  stream << content;
  stream.close();
  std::error_code cause(stream ? 0 : errno, std::generic_category());
  if (stream) fs::rename(partial, path, cause);
  if (stream && !cause) return;
  std::error_code ignored;
  fs::remove(partial, ignored);
  throw std::system_error(cause, "cannot write " + path.string());
}

std::vector<fs::path> files_in(const fs::path& folder, std::string_view extension) {
  std::vector<fs::path> files;
  std::error_code no_folder;
  for (const auto& entry : fs::directory_iterator(folder, no_folder)) {
    if (entry.path().extension() == extension && entry.is_regular_file()) {
      files.push_back(entry.path());
    }
  }
  std::sort(files.begin(), files.end(), [](auto& a, auto& b) { return a.stem() < b.stem(); });
  return files;
}

}  // namespace deft
