// Small XLSX files made from their XML, for what no spreadsheet would save.
#pragma once

#include <zlib.h>

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace distmatch::table {

using Parts = std::vector<std::pair<std::string, std::string>>;

// A zip archive without compression. A `claimed_size` replaces every part's unpacked size.
inline std::string zip_of(const Parts& parts, std::uint32_t claimed_size = 0) {
  const auto field = [](std::uint64_t value, int size) {
    std::string bytes;
    for (; size > 0; --size, value >>= 8) bytes += static_cast<char>(value & 0xff);
    return bytes;
  };
  std::string files;
  std::string directory;
  for (const auto& [name, text] : parts) {
    const auto checksum = crc32_z(0, reinterpret_cast<const Bytef*>(text.data()), text.size());
    const std::string shared = field(20, 2) + field(0, 8) + field(checksum, 4) + field(text.size(), 4) +
                               field(claimed_size > 0 ? claimed_size : text.size(), 4) +
                               field(name.size(), 4);
    directory.append("PK\1\2").append(field(20, 2)).append(shared).append(field(0, 10));
    directory.append(field(files.size(), 4)).append(name);
    files.append("PK\3\4").append(shared).append(name).append(text);
  }
  return files + directory + "PK\5\6" + field(0, 4) + field(parts.size(), 2) + field(parts.size(), 2) +
         field(directory.size(), 4) + field(files.size(), 4) + field(0, 2);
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

}  // namespace distmatch::table
