// Makes ZIP archives, and so workbooks, in memory.
#pragma once

#include <archive.h>
#include <archive_entry.h>

#include <map>
#include <string>

namespace deft::test {

using Files = std::map<std::string, std::string>;

inline std::string zipped(const Files& files) {
  std::size_t room = 32768;
  for (const auto& [name, content] : files) room += 2 * (name.size() + content.size()) + 512;
  std::string bytes(room, '\0');
  std::size_t used = 0;
  archive* writer = archive_write_new();
  archive_write_set_format_zip(writer);
  archive_write_open_memory(writer, bytes.data(), bytes.size(), &used);
  for (const auto& [name, content] : files) {
    archive_entry* entry = archive_entry_new();
    archive_entry_set_pathname(entry, name.c_str());
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_entry_set_size(entry, static_cast<la_int64_t>(content.size()));
    archive_write_header(writer, entry);
    archive_write_data(writer, content.data(), content.size());
    archive_entry_free(entry);
  }
  archive_write_free(writer);
  return bytes.substr(0, used);
}

/// A workbook whose second sheet has this XML, and whose first is hidden.
inline std::string workbook(const std::string& sheet, const std::string& strings) {
  return zipped(
      {{"xl/workbook.xml",
        R"(<workbook><sheets><sheet state="hidden" r:id="a"/><sheet r:id="b"/></sheets></workbook>)"},
       {"xl/_rels/workbook.xml.rels",
        R"(<Relationships><Relationship Id="a" Type="/worksheet" Target="worksheets/sheet1.xml"/>)"
        R"(<Relationship Id="b" Type="/worksheet" Target="/xl/worksheets/sheet2.xml"/>)"
        R"(<Relationship Id="c" Type="/sharedStrings" Target="strings.xml"/></Relationships>)"},
       {"xl/worksheets/sheet1.xml", "<worksheet/>"},
       {"xl/worksheets/sheet2.xml", sheet},
       {"xl/strings.xml", strings}});
}

}  // namespace deft::test
