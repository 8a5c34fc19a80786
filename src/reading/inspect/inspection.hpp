// What `distmatch inspect` shows: a sheet with the role of each line, what follows from them, and what is
// in doubt. The same for rotas and for running orders.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "formats/text/doubt.hpp"
#include "reading/role.hpp"

namespace distmatch::table {

struct Inspection {
  struct Part {  // one block of the sheet
    std::vector<Line> rows;
    std::vector<Line> columns;
  };
  struct Count {
    std::string name;
    std::size_t count = 0;
  };

  const Sheet* sheet = nullptr;
  std::string layout;  // "grid", "items"
  std::vector<Part> parts;
  std::vector<Doubt> doubts;
  std::string error;  // why nothing follows from the roles, if it is no doubt

  // Under the likeliest answer to each doubt; empty where there is none.
  std::string understood;
  std::vector<std::string> slots;    // or items
  std::vector<Count> resources;      // with the slots that each can take; or values, with their items
  std::optional<InstanceFile> file;  // of a rota
};

}  // namespace distmatch::table
