#include "reading/propose/scores.hpp"

namespace distmatch::table {
namespace {

template <class Signs, std::size_t Readings>
struct Worth {
  double Signs::*sign;
  std::array<int, Readings> points;
};

// clang-format off
constexpr auto row_worths = std::to_array<Worth<RowSigns, part_count>>({
    //                     title heading  body  note
    {&RowSigns::marks,      {-4,     -6,    6,   -4}},
    {&RowSigns::alike,      {-4,     -3,    3,   -3}},
    {&RowSigns::unlike,     { 0,      3,   -1,    1}},
    {&RowSigns::calendar,   {-3,      6,   -2,   -1}},
    {&RowSigns::known,      {-2,      6,    0,    0}},
    {&RowSigns::recurs,     { 0,     -4,    0,    0}},
    {&RowSigns::named,      { 0,     -3,    1,    0}},
    {&RowSigns::record,     {-6,      0,    0,   -8}},
    {&RowSigns::describes,  {-6,      0,    0,   -6}},
    {&RowSigns::unnamed,    { 0,      5,   -1,    0}},
    {&RowSigns::numbers,    { 0,      6,    0,    0}},
    {&RowSigns::top,        {-2,      0,    0,    0}},
    {&RowSigns::lone,       { 3,     -3,    0,    0}},
    {&RowSigns::lone_below, {-6,      0,    0,    0}},
    {&RowSigns::narrow,     { 2,     -2,    0,    1}},
    {&RowSigns::sentence,   { 4,     -4,   -2,    4}},
    {&RowSigns::in_key,     { 0,    -20,  -20,    8}},
});

constexpr auto column_worths = std::to_array<Worth<ColumnSigns, 1>>({
    {&ColumnSigns::first,           {  6}},
    {&ColumnSigns::empty_corner,    { 10}},
    {&ColumnSigns::marks,           {-12}},
    {&ColumnSigns::numbers,         { -2}},
    {&ColumnSigns::weights,         { -6}},
    {&ColumnSigns::slot_heading,    { -8}},
    {&ColumnSigns::label_heading,   {  5}},
    {&ColumnSigns::unknown_heading, { -1}},
    {&ColumnSigns::named_numbers,   { -8}},
    {&ColumnSigns::dates,           {  5}},
    {&ColumnSigns::unheaded_labels, {  6}},
    {&ColumnSigns::names,           {  3}},
    {&ColumnSigns::tells_apart,     {  4}},
});

constexpr auto side_worths = std::to_array<Worth<SideSigns, 1>>({
    {&SideSigns::dates,      {32}},
    {&SideSigns::more_dates, {32}},
    {&SideSigns::given,      {16}},
    {&SideSigns::rules,      {12}},
    {&SideSigns::slot_words, { 4}},
    {&SideSigns::weekdays,   { 4}},
    {&SideSigns::corner,     { 2}},
    {&SideSigns::unlabelled, { 1}},
});

constexpr auto layout_worths = std::to_array<Worth<LayoutSigns, 4>>({
    //                                  grid  list  absences  choices
    {&LayoutSigns::any,                 { 2,    0,         0,       0}},
    {&LayoutSigns::slot_heading,        {10,    0,         0,       0}},
    {&LayoutSigns::slot_headings,       { 8,    0,         0,       0}},
    {&LayoutSigns::answer_columns,      { 2,    0,         0,       0}},
    {&LayoutSigns::many_answer_columns, { 4,    0,         0,       0}},
    {&LayoutSigns::pairs,               { 0,    6,         0,       0}},
    {&LayoutSigns::dated_pairs,         { 0,    0,         3,       0}},
    {&LayoutSigns::weights,             { 0,    4,         0,       0}},
    {&LayoutSigns::periods,             { 0,    0,         8,       0}},
    {&LayoutSigns::two_dates,           { 0,    0,         9,       0}},
    {&LayoutSigns::day_lists,           { 0,    0,        10,       0}},
    {&LayoutSigns::days_to_fill,        { 0,    0,         6,       0}},
    {&LayoutSigns::choices,             { 0,    0,         0,      16}},
    {&LayoutSigns::days_free,           { 0,    0,         0,       6}},
    {&LayoutSigns::about_absence,       { 0,    0,         6,       0}},
    {&LayoutSigns::hint_of_absence,     { 0,    0,         3,       0}},
    {&LayoutSigns::period_to_fill,      { 0,    0,         3,       0}},
});
// clang-format on

constexpr double no_heading = -5;
constexpr double further_heading = -2;
constexpr double gap_within_heading = -5;
constexpr double note_without_gap = -3;
constexpr double further_block = -3;
constexpr double no_body = -6;

template <class Signs, std::size_t Readings, std::size_t Count>
std::array<double, Readings> add_up(const Signs& signs,
                                    const std::array<Worth<Signs, Readings>, Count>& worths) {
  std::array<double, Readings> scores{};
  for (const auto& [sign, points] : worths) {
    for (std::size_t i = 0; i < Readings; ++i) scores.at(i) += signs.*sign * points.at(i);
  }
  return scores;
}

}  // namespace

std::array<double, part_count> score_row(const RowSigns& signs) { return add_up(signs, row_worths); }

std::optional<double> score_step(Part before, Part part, const RowSigns& signs) {
  if (part == heading_part && before == heading_part)
    return signs.is_after_gap ? gap_within_heading : further_heading;
  if (part == heading_part && before > heading_part)
    return signs.heads_again ? std::optional(further_block) : std::nullopt;
  if (part == body_part && before == title_part) return no_heading;
  if (part == note_part && before == body_part) return signs.is_after_gap ? 0 : note_without_gap;
  return part == before || part == before + 1 ? std::optional(0.0) : std::nullopt;
}

std::optional<double> score_end(Part last, bool has_body) {
  if (last == heading_part && !has_body) return no_body;
  return last >= body_part ? std::optional(0.0) : std::nullopt;
}

double score_labels(const ColumnSigns& signs) { return add_up(signs, column_worths)[0]; }

double score_side(const SideSigns& signs) { return add_up(signs, side_worths)[0]; }

std::array<double, 4> score_layouts(const LayoutSigns& signs) { return add_up(signs, layout_worths); }

}  // namespace distmatch::table
