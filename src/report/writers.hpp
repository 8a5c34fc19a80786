// The writers of a rota, with one source file for each format. Each takes time linear in the rota's size, and
// none lets a user's text become markup or a formula. docs/formats.md describes what the files hold.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/sheet/sheet.hpp"
#include "report/roster.hpp"

namespace distmatch::rota {

std::string write_text(const Roster& roster);
std::string write_csv(const Roster& roster);
std::string write_xlsx(const Roster& roster);
std::string write_ics(const Roster& roster, const std::string& title, std::optional<int> only_resource);
std::string write_html(const Roster& roster, const std::string& title);

// Says which slots a calendar shows for the whole day because their times are not clear. All must be dated.
std::optional<std::string> calendar_remark(const Instance& instance);

// Writes a table's rows in their new order. `rows` and `rests` begin with their headings, and no list is
// empty.
std::string write_xlsx(const std::vector<std::vector<table::Cell>>& rows,
                       const std::vector<std::string>& summary,
                       const std::vector<std::vector<std::string>>& rests);

std::string markup_text(std::string_view text);  // escaped for HTML

// The beginning of a web page, up to the end of its heading. The style is added to the one that all pages
// share.
std::string page_opening(const std::string& title, std::string_view style, std::string_view body_class);

// Each throws Error if that format cannot hold a rota for this instance.
void require_fits_xlsx(const Instance& instance);
void require_dates(const Instance& instance);

// A field of a CSV file. It is quoted where needed, and an apostrophe keeps a spreadsheet from running a
// formula.
std::string csv_field(std::string_view text);

}  // namespace distmatch::rota
