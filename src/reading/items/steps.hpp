// The parts of `propose_items`, by the file that describes them. Each is linear in the cells but for the
// look-up of columns.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reading/items/shapes.hpp"

namespace distmatch::table {

// headings.cpp
std::size_t likely_heading(const Draft& draft);
bool could_be_headings(const Draft& draft);
bool has_known_headings(const Draft& draft, const Options& options);
bool is_surely_headed(const Draft& draft);
bool heading_is_like_an_item(const Draft& draft);
bool keeps_titles_apart(const Draft& draft);
std::vector<std::string_view> side_headings(const Draft& plain);

// named.cpp
std::optional<Draft> read_as_named(Draft draft, const std::vector<std::string>& headings, bool headed = true);
std::map<int, int> find_columns(const Draft& draft, const std::string& name);  // with their pools; or throws
Error missing_heading(const Draft& draft, const std::vector<std::string>& headings);
std::string headings_of(const Draft& draft, std::size_t index);

std::optional<Draft> read_as_matrix(const Source& source, Axis along);                      // matrix.cpp
std::optional<Draft> read_as_lists(Draft draft, const Source& source, const Shape& shape);  // lists.cpp
std::optional<Draft> read_as_prose(const Source& source);                                   // prose.cpp

// These finish a draft of any shape, in this order.
void skip_margins(Draft& draft);                              // margins.cpp
void complete_values(Draft& draft);                           // columns.cpp
void choose_name(Draft& draft);                               // naming.cpp
void choose_marks(Draft& draft, const ItemOptions& options);  // marks.cpp
void group_rows(Draft& draft, const ItemOptions& options);    // grouping.cpp

// How the cells of these columns are parted. Adds a doubt if that is not clear.
Splitting propose_splitting(Draft& draft, const std::vector<int>& columns, const ItemOptions& options);

}  // namespace distmatch::table
