// The signs of a table's layout, which signs.hpp declares.
#include <algorithm>
#include <utility>

#include "reading/cells/labels.hpp"
#include "reading/measure/signs.hpp"

namespace distmatch::table {
namespace {

constexpr int many_columns = 4;

class LayoutMeasurer {
 public:
  LayoutMeasurer(const Records& records, LayoutHints hints)
      : records_(records), hints_(hints), first_(records.columns[0]) {}

  [[nodiscard]] LayoutSigns measure() const {
    const bool are_pairs = is_headed_as_pairs() || is_shaped_as_pairs();
    const bool has_one_day_a_row = days_ == 1 || !hints_.has_period || answers_ > 0;
    const auto dates = std::ranges::find_if(records_.columns, &Column::holds_dates);
    const bool has_dates = dates != records_.columns.end();
    const bool is_weighted = are_pairs && has_weights();
    // A grid has its days first, unless names follow them.
    const bool are_days_first =
        first_.holds_days() && first_.topic != Topic::timestamp && !names_resource(first_.topic) &&
        !(texts_ > 0 && answers_ == 0 && hints_.has_period && (days_ > 1 || first_.several > 0));
    const bool may_be_listed = (is_named_ || !are_days_first) && !is_weighted;
    LayoutSigns signs;
    signs.slot_heading = slot_headings_ > 1 || (slot_headings_ == 1 && answers_ > 0);
    signs.slot_headings = slot_headings_ > 1;
    signs.answer_columns = answers_ > 1;
    signs.many_answer_columns = answers_ >= many_columns;
    const bool are_days_refused =
        days_ > 0 && count([](auto& c) { return c.holds_days() && is_against(c.sense); }) == days_;
    signs.pairs = are_pairs && (has_one_day_a_row || days_ == 0) && (is_weighted || !are_days_refused);
    signs.dated_pairs = signs.pairs > 0 && (has_dates || (days_ > 0 && hints_.has_period));
    signs.weights = is_weighted;
    signs.periods = is_log();
    signs.two_dates = !records_.unnamed_period().empty() && texts_ > 0 && count(is_ticked) < 2;
    signs.day_lists = may_be_listed && signs.periods == 0 && lists_days();
    signs.days_to_fill =
        signs.dated_pairs == 0 && signs.day_lists == 0 && may_be_listed &&
        (hints_.has_period ? days_ > 0 && (is_named_ || answers_ == 0) : days_ > 1 && answers_ == 0);
    signs.choices = !is_weighted && lists_choices();
    signs.days_free = count([&](auto& c) {
                        return c.sense == Sense::available && c.holds_days() &&
                               !(c.several == 0 && c.holds_dates() && signs.pairs > 0);
                      }) > 0;
    if (signs.dated_pairs == 0) return signs;
    signs.about_absence = has_dates && hints_.is_about_absence;
    const bool fills_period = hints_.has_period && answers_ == 0 && !is_weighted;
    signs.hint_of_absence =
        !is_weighted && (fills_period || hints_.is_named_for_absence || count(gives_reasons) > 0);
    signs.period_to_fill = fills_period && !(has_dates && labels_slot(dates->topic));
    return signs;
  }

 private:
  // Timestamps, remarks and limits do not count.
  template <class Test>
  [[nodiscard]] int count(Test test) const {
    return static_cast<int>(std::ranges::count_if(records_.columns, [&](const Column& column) {
      return column.topic < Topic::demand && test(column);
    }));
  }

  static bool is_ticked(const Column& c) {
    return c.topic == Topic::none && 2 * c.ticks > c.filled && c.ticks > c.wholes;
  }

  static bool gives_reasons(const Column& c) {
    const auto is_errand = [](std::string_view text) {
      return std::min(text.find(" - "), text.find(": ")) != std::string_view::npos &&
             mentions(text, Noun::errand);
    };
    return (c.holds_values() && mentions(c.text(), Noun::length)) ||
           (c.topic == Topic::none && c.kinds_of_leave > 0) || std::ranges::any_of(c.texts, is_errand);
  }

  [[nodiscard]] bool has_names() const {
    return std::ranges::any_of(records_.columns, [](const Column& c) {
      if (c.topic == Topic::none)
        return is_only(c.text(), Noun::person) && c.holds_text() && 2 * std::ssize(c.texts) <= c.filled;
      if (c.topic != Topic::identifier) return names_resource(c.topic);
      // An id that recurs is not that of the row.
      return mentions(c.text(), Noun::person) ||
             ((bare(c.text()).ends_with("id") || bare(c.text()).ends_with("mail")) &&
              std::ssize(c.texts) < c.filled);
    });
  }

  // A column that only refuses or wishes is no weight, since it says nothing of the other days.
  [[nodiscard]] bool has_weights() const {
    const Column* column = records_.with(Topic::weight);
    return column != nullptr && column->holds_values() && column->exceptions < column->filled;
  }

  [[nodiscard]] bool is_headed_as_pairs() const {
    return is_named_ && slots_ > 0 && (answers_ < 2 || has_text_names_);
  }

  [[nodiscard]] std::ptrdiff_t count_labels() const {
    return std::ranges::count_if(records_.columns, [](const Column& c) {
      return c.topic == Topic::identifier || (c.topic < Topic::weight && !c.holds_values());
    });
  }

  // Whatever heads the names: slots and answers beside them, just two columns of labels, or dates that recur
  // beside words that are no shifts.
  [[nodiscard]] bool is_shaped_as_pairs() const {
    if (has_weights() && answers_ <= 1 && slot_headings_ == 0 && slots_ > 0 && count_labels() > 1)
      return true;
    if (answers_ > 1 || slot_headings_ > 0 || records_.with(Topic::shift) != nullptr) return false;
    const bool is_all_headed =
        records_.heading == nullptr || records_.heading->cells.size() == records_.columns.size();
    if (texts_ + days_ == 2 && std::ssize(records_.columns) <= many_columns && is_all_headed) return true;
    const auto is_word = [](std::string_view text) {
      return !sounds_like_slot(text) &&
             std::ranges::any_of(text, [](char c) { return c >= 'a' && c <= 'z'; });
    };
    const int rows = static_cast<int>(records_.sample().size());
    return days_ == 1 && answers_ == 0 &&
           count([&](auto& c) { return c.holds_days() && std::ssize(c.texts) < rows; }) > 0 &&
           count([&](auto& c) {
             return c.holds_text() && c.filled == rows && std::ranges::all_of(c.texts, is_word);
           }) > 0;
  }

  // A name and a period on each row. If the periods recur beside weights, they are slots.
  [[nodiscard]] bool is_log() const {
    const Column* from = records_.with(Topic::from);
    const Column* to = records_.with(Topic::to);
    if (from == nullptr || to == nullptr || !from->holds_dates() || to->dates == 0) return false;
    if (has_weights() && (from->labels > 0 || 2 * std::ssize(from->texts) <= from->filled)) return false;
    return has_names() || (texts_ > 0 && answers_ < 2) ||
           (first_.holds_text() && !labels_slot(first_.topic) && answers_ < 3);
  }

  [[nodiscard]] bool lists_days() const {
    return count([&](const Column& c) {
             if (&c == &first_ || c.heads_slot) return false;
             const bool lists_free_days =
                 c.sense == Sense::available && c.holds_text() && mentions(c.text(), Noun::days);
             const bool has_sense =
                 is_against(c.sense) || lists_free_days || (c.is_given && c.sense != Sense::none);
             return (has_sense && (days_ > 0 || (hints_.has_period && slot_headings_ == 0))) ||
                    (c.several > 0 && c.holds_days());
           }) > 0;
  }

  // Cells that name slots or resources, and not days of a period: ranks, or "Fri 6pm; Sun 5pm".
  [[nodiscard]] bool lists_choices() const {
    const bool names_days = count([](const Column& c) {
                              return c.sense != Sense::none && c.holds_days() && 2 * c.labels <= c.days &&
                                     rank_of_choice(c.text()) == 0;
                            }) > 0;
    if (names_days && hints_.has_period) return false;
    const bool either_side = has_names() ? slots_ == 0 : answers_ == 0;
    return count([&](const Column& c) {
             if (c.holds_values() || c.filled == 0 || c.heads_slot) return false;
             if (rank_of_choice(c.text()) > 0) return true;
             if (c.is_given)
               return c.sense != Sense::none && !names_days && !(hints_.has_period && has_names());
             const bool rules_out = is_against(c.sense) && !hints_.has_period && slots_ + days_ == 0;
             return (c.sense == Sense::available || rules_out) && either_side && !names_days &&
                    records_.lists_entries(c);
           }) > 0;
  }

  const Records& records_;
  const LayoutHints hints_;
  const Column& first_;
  const int slot_headings_ = count([&](const Column& c) {
    return c.heads_slot && &c != &first_ &&
           !(is_against(c.sense) && c.holds_text() && !c.text().ends_with(']') && !find_date(c.text()));
  });
  const int answers_ =
      count([&](auto& c) { return c.topic == Topic::none && c.holds_values() && &c != &first_; });
  const int texts_ = count([](auto& c) { return c.holds_text() && c.topic != Topic::weight; });
  const int days_ =
      count([](auto& c) { return c.holds_days() && !names_resource(c.topic) && !c.heads_slot; });
  // "Day" and "Night" over weights are two slots of a grid.
  const int slots_ = count([&](const Column& c) {
    if (c.topic == Topic::none && c.sense == Sense::none && phrase_of(c.text()).ends_with(" date"))
      return c.holds_dates();
    return labels_slot(c.topic) && (c.topic != Topic::day || !c.holds_values() || &c == &first_);
  });
  const bool has_text_names_ = std::ranges::any_of(records_.columns, [](const Column& c) {
    return c.holds_text() &&
           (names_resource(c.topic) || (c.topic == Topic::identifier && mentions(c.text(), Noun::person)));
  });
  // "Nombre" heads names in one language and a count in another. A list of numbers has three columns.
  const bool is_named_ =
      has_names() && (has_text_names_ || count([](auto& c) { return c.holds_values(); }) <= 3);
};

}  // namespace

LayoutSigns measure_layout(const Records& records, LayoutHints hints) {
  return LayoutMeasurer(records, hints).measure();
}

}  // namespace distmatch::table
