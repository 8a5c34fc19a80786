// Small workbooks made from their XML or their records, for what no spreadsheet would save.
#pragma once

#include <zlib.h>

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace distmatch::table {

using Parts = std::vector<std::pair<std::string, std::string>>;

// A number as `size` little-endian bytes.
inline std::string le(std::uint64_t value, int size) {
  std::string bytes;
  for (; size > 0; --size, value >>= 8) bytes += static_cast<char>(value & 0xff);
  return bytes;
}

// A zip archive without compression. A `claimed_size` replaces every part's unpacked size.
inline std::string zip_of(const Parts& parts, std::uint32_t claimed_size = 0) {
  std::string files;
  std::string directory;
  for (const auto& [name, text] : parts) {
    const auto checksum = crc32_z(0, reinterpret_cast<const Bytef*>(text.data()), text.size());
    const std::string shared = le(20, 2) + le(0, 8) + le(checksum, 4) + le(text.size(), 4) +
                               le(claimed_size > 0 ? claimed_size : text.size(), 4) + le(name.size(), 4);
    directory.append("PK\1\2").append(le(20, 2)).append(shared).append(le(0, 10));
    directory.append(le(files.size(), 4)).append(name);
    files.append("PK\3\4").append(shared).append(name).append(text);
  }
  return files + directory + "PK\5\6" + le(0, 4) + le(parts.size(), 2) + le(parts.size(), 2) +
         le(directory.size(), 4) + le(files.size(), 4) + le(0, 2);
}

// The content of each part's root element.
struct WorkbookXml {
  std::string sheet;
  std::string strings;
  std::string styles = R"(<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs>)";
  std::string book = R"(<sheets><sheet name="Rota" r:id="1"/></sheets>)";

  [[nodiscard]] Parts parts() const {
    return {{"_rels/.rels", R"(<r><Relationship Id="1" Type="/officeDocument" Target="xl/book.xml"/></r>)"},
            {"xl/_rels/book.xml.rels", R"(<r><Relationship Id="1" Type="/worksheet" Target="sheet.xml"/>
               <Relationship Id="2" Type="/sharedStrings" Target="/xl/strings.xml"/>
               <Relationship Id="3" Type="/styles" Target="styles.xml"/></r>)"},
            {"xl/book.xml", "<workbook>" + book + "</workbook>"},
            {"xl/strings.xml", "<sst>" + strings + "</sst>"},
            {"xl/styles.xml", "<styleSheet>" + styles + "</styleSheet>"},
            {"xl/sheet.xml", "<worksheet>" + sheet + "</worksheet>"}};
  }
};

// An ODS file with these rows in its one sheet. The reader needs no namespaces.
inline std::string ods_of(const std::string& rows, const std::string& styles = "") {
  return zip_of({{"content.xml", "<document>" + styles + R"(<spreadsheet><table name="Rota">)" + rows +
                                     "</table></spreadsheet></document>"}});
}

inline std::string xls_record(int type, const std::string& body = "") {
  return le(type, 2) + le(body.size(), 2) + body;
}

// The bare records of an .xls workbook whose `sheets` sheets all have the same cells.
inline std::string xls_of(const std::string& globals, const std::string& cells, int sheets = 1,
                          int version = 0x600) {
  const std::string name = version == 0x600 ? le(1, 2) + "S" : le(1, 1) + "S";
  const std::string end = xls_record(0xa);
  std::string bytes = xls_record(0x809, le(version, 2) + le(5, 2)) + globals;
  const std::size_t offset = bytes.size() + sheets * (10 + name.size()) + end.size();
  for (int i = 0; i < sheets; ++i) bytes += xls_record(0x85, le(offset, 6) + name);
  return bytes + end + xls_record(0x809, le(version, 2) + le(0x10, 2)) + cells + end;
}

}  // namespace distmatch::table
