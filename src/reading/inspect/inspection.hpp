// What `distmatch inspect` and the page show about a sheet: the role of each row and column, what follows
// from those roles, and what is in doubt. Rotas and running orders share this form.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "formats/text/doubt.hpp"
#include "reading/build/build.hpp"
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
  Message error;  // why nothing follows from the roles, if it is no doubt

  // Under the likeliest answer to each doubt; empty where there is none.
  Understood understood;
  std::vector<std::string> slots;    // or items
  std::vector<Count> resources;      // with the slots that each can take; or values, with their items
  std::optional<InstanceFile> file;  // of a rota

  // The command reports a request for a setting as its error, and each doubt that offers answers as a
  // question.
  [[nodiscard]] std::vector<Doubt> questions() const;
  [[nodiscard]] std::string error_text() const;
};

}  // namespace distmatch::table
