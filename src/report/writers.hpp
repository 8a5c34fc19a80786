// A rota in each of its formats, one file each, in time linear in its size. Users' names stay text in
// all of them. docs/formats.md describes what they hold.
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

// Which slots the calendar shows for the whole day because their times are not clear. They must be dated.
std::optional<std::string> calendar_remark(const Instance& instance);

// A table's rows in a new order, the heading first. No list may be empty; `rests` opens with its headings.
std::string write_xlsx(const std::vector<std::vector<table::Cell>>& rows,
                       const std::vector<std::string>& summary,
                       const std::vector<std::vector<std::string>>& rests);

std::string markup_text(std::string_view text);  // escaped for HTML

// A page up to and with its heading. The style is added to the common one.
std::string page_opening(const std::string& title, std::string_view style, std::string_view body_class);

// Each throws Error if that format cannot hold a rota for this instance.
void require_fits_xlsx(const Instance& instance);
void require_dates(const Instance& instance);

// Quoted where needed, and with an apostrophe before what a spreadsheet would take for a formula.
std::string csv_field(std::string_view text);

}  // namespace distmatch::rota
