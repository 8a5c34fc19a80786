// Inspects a table as a rota or as items, and writes that as text or JSON. Linear in the cells, besides the
// reading itself. Users' text stays text.
#pragma once

#include <string>

#include "reading/inspect/inspection.hpp"
#include "reading/items/reading.hpp"

namespace distmatch::table {

// Never throws for a fault of the table itself. It is taken as items if the options speak of items, or if
// it is a plain table of items and no rota.
Inspection inspect(const Sheet& sheet, const Options& options, const ItemOptions& item_options,
                   std::string_view file_name);

Inspection inspect_rota(const Sheet& sheet, const Options& options, std::string_view file_name);

bool mentions_days(const Sheet& sheet);  // in its first rows

std::string as_text(const Inspection& inspection);
std::string as_json(const Inspection& inspection);

}  // namespace distmatch::table
