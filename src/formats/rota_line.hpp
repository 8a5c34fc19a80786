// A rota as a file has it: by names, which need not be those of any instance.
#pragma once

#include <optional>
#include <string>

namespace distmatch::table {

struct RotaLine {
  std::string slot;
  std::string resource;  // empty for an unfilled place
  std::string place;     // for messages: "row 7", "assignments[6]"
  std::optional<double> points;
};

}  // namespace distmatch::table
