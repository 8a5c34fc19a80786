// The guesses that make up `propose_items`, in the order in which it takes them. Each is described where it
// is defined, and is linear in the cells but for the look-up of columns.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reading/items/draft.hpp"

namespace distmatch::table {

// Where the items and their values are. Each gives a draft with its heading and value columns, or nothing if
// the sheet is not of that shape. `plain` is a new draft with one item a row.
std::optional<Draft> read_as_matrix(const Sheet& sheet, const GivenRoles& given,
                                    const ItemOptions& options);                            // matrix.cpp
std::optional<Draft> read_as_lists(const Sheet& sheet, const GivenRoles& given);            // lists.cpp
std::optional<Draft> read_as_named(Draft draft, const std::vector<std::string>& separate);  // named.cpp

// The same, in headings.cpp.
std::size_t likely_heading(const Draft& draft);
Draft read_as_given(Draft draft, const Options& options);
Draft read_as_separated(const Draft& plain, const Sheet& sheet, const std::vector<std::string>& separate);
std::optional<Draft> read_as_labelled(const Draft& plain, const Sheet& sheet);
Draft find_repeating_column(Draft draft);

// For a column that --separate names though it seems to name the items. `values` marks their values.
Doubt doubt_titles(const Draft& draft, int column, const Settings& values);  // named.cpp

// The first name after --separate that the row lacks, for a message.
std::map<int, int> find_columns(const Draft& draft,
                                const std::string& name);  // with their pools; or throws Error
std::string headings_of(const Draft& draft, std::size_t index);
std::string missing_heading(const Row& row, const std::vector<std::string>& separate);

void skip_margins(Draft& draft);                              // margins.cpp
void complete_values(Draft& draft);                           // columns.cpp
void choose_name(Draft& draft);                               // naming.cpp
void choose_marks(Draft& draft, const ItemOptions& options);  // marks.cpp
void group_rows(Draft& draft, const ItemOptions& options);    // grouping.cpp

// How the cells of these columns are parted. Adds a doubt if that is not clear.
Splitting propose_splitting(Draft& draft, const std::vector<int>& columns, const ItemOptions& options);

}  // namespace distmatch::table
