// Chooses the column that names the items. It is the first, unless that holds ids, the values themselves or
// groups of items, and a later one has titles.
#include <algorithm>

#include "reading/items/steps.hpp"

namespace distmatch::table {
namespace {

class Namer {
 public:
  explicit Namer(const Draft& draft)
      : draft_(draft),
        profiles_(profile_columns(draft)),
        keeps_people_apart_(is_people(draft.subject(draft.value_columns()[0]))) {
    for (const auto& [number, column] : draft.columns) {
      const bool is_used = profiles_.at(number).filled > 0 || !draft.title(number).empty();
      if (holds_values(column.role) ||
          (is_used && column.role != Role::skipped && !draft.column_given(number)))
        open_.push_back(number);
    }
  }

  [[nodiscard]] int first() const { return open_[0]; }

  [[nodiscard]] bool is_id(int column) const {
    const Profile& profile = profiles_.at(column);
    if (is_value(column)) return false;
    if (!profile.is_text() || draft_.subject(column) == Subject::id) return true;
    return draft_.subject(column) != Subject::title && is_nearly_all(profile.codes, profile.filled);
  }

  [[nodiscard]] std::optional<int> better_than_first() const {
    const Profile& own = profiles_.at(first());
    const bool is_name = !is_id(first()) && !is_value(first());
    const bool repeats = !is_nearly_all(own.distinct, own.filled);
    std::optional<int> best;
    for (const int column : open_) {
      if (!could_name(column) || !is_titled(column)) continue;
      // Of "Act" and "Song", the finer one; but songs that share a title do not make "Album" the name.
      if (!best || (!is_nearly_all(profiles_.at(*best).distinct, profiles_.at(column).distinct)))
        best = column;
    }
    if (is_name && !best) return std::nullopt;
    if (is_name) {
      const bool is_finer =
          (repeats || own.filled < profiles_.at(*best).filled) && profiles_.at(*best).distinct > own.distinct;
      const bool is_titled_alone =
          draft_.subject(first()) != Subject::title && draft_.subject(*best) == Subject::title;
      const bool heads_pairs =
          is_titled_alone && (repeats || is_people(draft_.subject(first()))) && keeps_people_apart_;
      return is_finer || heads_pairs ? best : std::nullopt;
    }
    if (best) return best;
    // "Game 1" between Home and Away is named well enough.
    if (draft_.subject(first()) == Subject::title) return std::nullopt;
    const auto next = std::ranges::find_if(
        open_, [&](int column) { return could_name(column) && draft_.subject(column) == Subject::unknown; });
    return next == open_.end() ? std::nullopt : std::optional(*next);
  }

 private:
  [[nodiscard]] bool is_value(int column) const { return holds_values(draft_.columns.at(column).role); }

  [[nodiscard]] bool could_name(int column) const {
    const Profile& profile = profiles_.at(column);
    return !is_value(column) && profile.is_text() && profile.ticks < profile.filled && profile.distinct > 1;
  }

  [[nodiscard]] bool is_titled(int column) const {
    return draft_.subject(column) == Subject::title ||
           (bare(draft_.title(column)) == "name" && !keeps_people_apart_);
  }

  const Draft& draft_;
  std::map<int, Profile> profiles_;
  bool keeps_people_apart_;
  std::vector<int> open_;  // the columns that the user has not set aside
};

bool names_end_rows(const Draft& draft, int column) {
  const std::vector<int> values = draft.value_columns();
  const auto is_short = [&](std::size_t i) { return draft.row(i).find(column) == nullptr; };
  return values.size() > 1 && column > values.back() && std::ranges::any_of(draft.body(), is_short);
}

}  // namespace

void choose_name(Draft& draft) {
  const Namer namer(draft);
  if (draft.item_columns().empty()) {
    if (const auto better = namer.better_than_first(); better && *better != namer.first()) {
      draft.set_column(*better, Role::item, "it has the titles");
    } else if (!holds_values(draft.columns.at(namer.first()).role)) {
      draft.set_column(namer.first(), Role::item, "it is the first");
    }
  }
  const std::vector<int> names = draft.item_columns();
  if (names.empty()) return;
  if (namer.first() < names[0] && namer.is_id(namer.first())) draft.id_column = namer.first();
  if (!draft.heading && names_end_rows(draft, names[0])) draft.name_ends_row = true;
}

}  // namespace distmatch::table
