// Reading files and folders, with failures that name the path and the cause.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace deft {

inline constexpr std::size_t mebibyte = std::size_t{1} << 20U;
inline constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";  ///< in UTF-8

/// Throws BadInput if the file cannot be read or has more than `limit` bytes.
std::string read_file(const std::filesystem::path& path, std::size_t limit);

/// A file's bytes, decoded from UTF-16 if they are that, with no byte-order mark, and with every
/// line ending in a line feed alone. Throws BadInput if they are no text.
std::string as_text(std::string bytes, const std::filesystem::path& path);

inline std::string read_text(const std::filesystem::path& path, std::size_t limit) {
  return as_text(read_file(path, limit), path);
}

/// Bytes that are not UTF-8 are taken for Windows-1252, which Excel and many older programs write.
std::string as_utf8(std::string text);

/// Makes the folder and its parents, if they are missing. Throws BadInput, unless the disk is full.
void make_folder(const std::filesystem::path& folder);

/// Writes a file, and makes its folder if that is missing. The file appears whole or not at all.
void write_file(const std::filesystem::path& path, std::string_view content);

/// The folder's files with this extension, in order of name; none if there is no such folder.
std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder,
                                            std::string_view extension);

}  // namespace deft
