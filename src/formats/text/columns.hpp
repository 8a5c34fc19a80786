// Text in columns for a terminal, by the width that it shows at. Linear in the text.
#pragma once

#include <limits>
#include <string>
#include <string_view>
#include <vector>

namespace distmatch::rota {

inline constexpr int gutter = 2;

// The spaces that bring the text to that width.
std::string padding(std::string_view text, int width);

// Drops the spaces at the end first.
void end_line(std::string& out);

using TextRows = std::vector<std::vector<std::string>>;

// Printable cells, flush left. Writes nothing and returns false past `widest`.
bool write_columns(const TextRows& rows, std::string& out, int widest = std::numeric_limits<int>::max());

}  // namespace distmatch::rota
