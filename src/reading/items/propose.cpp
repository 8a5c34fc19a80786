#include "reading/items/propose.hpp"

#include <algorithm>

#include "reading/items/steps.hpp"

namespace distmatch::table {
namespace {

bool fits_items(Role role) {
  return role <= Role::attribute || role == Role::resource || role == Role::item || role == Role::value;
}

bool gives(const GivenRoles& given, Axis axis, bool (*fits)(Role)) {
  return std::ranges::any_of(given.on(axis), [&](const auto& entry) { return fits(entry.second); });
}

Draft find_values(const Sheet& sheet, const GivenRoles& given, const Options& options,
                  const ItemOptions& wish) {
  if (wish.only_rules && !gives(given, Axis::row, holds_values) &&
      !gives(given, Axis::column, holds_values)) {
    Draft plain(sheet, given, Axis::row);
    plain.keeps_apart = false;
    return read_as_separated(plain, sheet, wish.ruled);
  }
  if (auto matrix = read_as_matrix(sheet, given, wish)) return std::move(*matrix);
  if (gives(given, Axis::row, holds_values)) {
    Draft draft(sheet, given, Axis::column);
    auto named = wish.separate.empty() ? std::nullopt : read_as_named(draft, wish.separate);
    const bool is_labelled = named && named->heading && reads_like_headings(named->row(*named->heading));
    return is_labelled ? std::move(*named) : read_as_given(std::move(draft), options);
  }
  Draft plain(sheet, given, Axis::row);
  if (!wish.separate.empty()) return read_as_separated(plain, sheet, wish.separate);
  if (gives(given, Axis::column, holds_values)) return read_as_given(std::move(plain), options);
  const std::size_t top = likely_heading(plain);
  if (auto labelled = read_as_labelled(plain, sheet)) return std::move(*labelled);
  const std::string_view corner = plain.row(top).cells[0].text;
  const bool opens_headings = subject_of(corner) == Subject::title && stem_of(corner) == bare(corner) &&
                              corner.find(' ') == std::string_view::npos;
  if (!(opens_headings || reads_like_headings(plain.row(top))) ||
      (plain.row_given(top) && holds_item(plain.rows[top].role))) {
    if (auto lists = read_as_lists(sheet, given)) return std::move(*lists);
  }
  return find_repeating_column(std::move(plain));
}

}  // namespace

ItemReading propose_items(const Sheet& sheet, const Options& options, const ItemOptions& item_options) {
  const GivenRoles given(sheet, options);
  for (const Axis axis : {Axis::row, Axis::column})
    given.require(axis, fits_items, say("a {table} of items"));
  Draft draft = find_values(sheet, given, options, item_options);
  if (!draft.columns_of(holds_values).empty()) {
    skip_margins(draft);
    if (!draft.body(1).empty()) {
      complete_values(draft);
      for (const std::string& name : item_options.ruled) draft.ruled[name] = find_columns(draft, name);
      choose_name(draft);
      choose_marks(draft, item_options);
      if (const auto& name = item_options.durations) draft.ruled[*name] = find_columns(draft, *name);
      group_rows(draft, item_options);
    }
  }
  return draft;
}

}  // namespace distmatch::table
