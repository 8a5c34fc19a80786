// Where the lines of an earlier rota lie: before position 0. Dated slots keep their distance in days. An
// undated rota is taken to end just before this one, so its unfilled slots count too. Linear in the lines.
#pragma once

#include <string>
#include <vector>

#include "base/message.hpp"
#include "distmatch/io.hpp"
#include "formats/rota_line.hpp"

namespace distmatch::table {

struct Placement {
  std::vector<std::int64_t> positions;  // by line
  bool dated = false;
  std::vector<Message> remarks;
};

Placement place_before(const std::vector<RotaLine>& lines, const InstanceData& data,
                       const TableOptions& options);

}  // namespace distmatch::table
