// A block's roles by place and heading, and which way its slots run. Both ways are laid out on the frame's
// first lines and scored, unless --slots decides.
#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "base/vectors.hpp"
#include "reading/cells/facts.hpp"
#include "reading/grid_view.hpp"
#include "reading/propose/grid/grid_roles.hpp"
#include "reading/propose/scores.hpp"

namespace distmatch::table {
namespace {

constexpr std::size_t sampled_lines = 60;
constexpr std::size_t longest_count_heading = 24;
constexpr const char* reason_heading = "its heading says so";

// The roles, supposing that the slots lie on this axis. Only the first `most` lines of each body get one.
class Placing {
 public:
  Placing(Proposal& proposal, const Frame& frame, Axis slots, std::size_t most)
      : block(frame.block), proposal_(proposal), frame_(frame) {
    block.slot_axis = slots;
    set_slot_names();
    set_resource_names();
    for (const Axis axis : {Axis::row, Axis::column}) {
      for (const int number : first_few(frame.on(axis).body, most)) set_in_body(axis, number);
    }
    proposal.apply_given(block);
    for (const Axis axis : {Axis::row, Axis::column}) {
      for (Line& line : block.on(axis)) {
        if (line.role == Role::heading || line.role == Role::record)
          line.role = (line.role == Role::record) == (axis == block.slot_axis) ? Role::slot : Role::resource;
      }
    }
  }

  // `dates` and `given` are counts, which mean something only beside those of the other way.
  [[nodiscard]] SideSigns measure() const {
    const Axis slots = block.slot_axis;
    LabelReader reader(proposal_.reading.hints.range.has_value(), block.month);
    std::vector<Label> labels = GridView(proposal_.sheet, block).labels(reader);
    std::erase_if(labels, [](const Label& label) { return label.cell == nullptr; });
    const auto most = [&](auto test) { return 2 * std::ranges::count_if(labels, test) > std::ssize(labels); };
    SideSigns signs;
    // Serial numbers count for less, as staff numbers look like them.
    std::set<const Cell*> days;
    for (const Label& label : labels) {
      if (label.date && !label.date->weak) days.insert(label.cell);
    }
    signs.dates = is_calendar(labels);
    signs.more_dates = signs.dates * static_cast<double>(days.size());
    signs.slot_words = most([](const Label& label) { return sounds_like_slot(label.text); });
    signs.weekdays = most([](const Label& label) { return weekday_in(label.text).has_value(); });
    signs.unlabelled = frame_.on(crossing(slots)).labels.empty();
    for (const Axis axis : {Axis::row, Axis::column}) {
      for (const Line& line : block.on(axis)) {
        const bool is_label = std::ranges::count(frame_.on(axis).labels, line.number) > 0;
        const bool suits = line.role == Role::slot || line.role == Role::resource
                               ? ((line.role == Role::slot) != is_label) == (axis == slots)
                               : (axis == slots ? describes_resource(line.role) : describes_slot(line.role));
        const bool is_rule = line.role == Role::demand || (is_limit(line.role) && is_plainly_limit(line));
        signs.given += line.is_given() && suits ? 1 : 0;
        if (is_rule && suits) signs.rules = 1;
        // The corner heads the first column, so "Name" puts the slots across and "Day" puts them down.
        if (!is_label || axis == Axis::row || line.name == nullptr) continue;
        const Topic topic = topic_of(line.name->text.substr(0, line.name->text.find_first_of("/\\")));
        if (slots == Axis::row ? labels_slot(topic) : names_resource(topic)) signs.corner = 1;
      }
    }
    return signs;
  }

  Block block;

 private:
  [[nodiscard]] const Cell* at(Axis axis, int number, int other) const {
    return axis == Axis::row ? proposal_.sheet.find(number, other) : proposal_.sheet.find(other, number);
  }

  [[nodiscard]] Tally body_of(Axis axis, int number) const {
    Tally cells;
    for (const int other : first_few(frame_.on(crossing(axis)).body, sampled_lines)) {
      if (const Cell* cell = at(axis, number, other)) cells.add(*cell, proposal_.measurer.of(*cell));
    }
    return cells;
  }

  // "Max" and "Min" alone may be people.
  static bool is_plainly_limit(const Line& line) {
    return line.name != nullptr && line.name->text.size() > 3;
  }

  // Sets the line's name and topic by its labels. Further in, a word such as "Night" or "Team" is a part of
  // the label, but a word such as "Demand" counts anywhere.
  Line& named_line(Axis axis, int number) {
    Line& line = line_at(block.on(axis), number);
    line.name = nullptr;
    for (const int other : frame_.on(crossing(axis)).labels) {
      const Cell* cell = at(axis, number, other);
      const bool is_aside =
          line.name != nullptr && line_at(block.on(crossing(axis)), other).role == Role::attribute;
      if (cell == nullptr || is_aside || gives_number(line.topic)) continue;
      line.name = cell;
      line.topic = topic_of(cell->text);
    }
    return line;
  }

  // The corner's cells head a row or a column, never both: "Max load" above numbers says nothing of its row.
  Line& label_line(Axis axis, int number, const Tally& cells) {
    Line& line = named_line(axis, number);
    if (axis == Axis::row && line.topic >= Topic::demand) line.topic = Topic::none;
    if (cells.filled == 0) return line;
    if (axis == Axis::column && line.topic == Topic::none && cells.most(Trait::stamp) &&
        frame_.columns.labels.size() > 1)
      line.topic = Topic::timestamp;
    if (line.topic == Topic::timestamp && parse_clock(*cells.texts.begin()))
      line.topic = Topic::shift;  // "Start time"
    const std::vector<int>& labels = frame_.on(axis).labels;
    if (number != labels.back() && std::ranges::all_of(cells.texts, is_first_of_month))
      line.topic = Topic::month;
    return line;
  }

  void set_slot_names() {
    const Axis axis = crossing(block.slot_axis);
    const std::vector<int>& labels = frame_.on(axis).labels;
    for (const int number : labels) {
      const Tally cells = body_of(axis, number);
      Line& line = label_line(axis, number, cells);
      const bool is_only = labels.size() == 1 && line.topic != Topic::timestamp && !gives_number(line.topic);
      if ((line.topic < Topic::demand && cells.filled > 0) || is_only) {
        line.set(line.topic == Topic::shift ? Role::shift : Role::slot, "it names the {slots}");
      } else {
        line.set(line.topic == Topic::demand ? Role::demand : Role::attribute, reason_heading);
      }
    }
  }

  // Headings decide; otherwise the line with the most different labels, and of equal ones the first.
  void set_resource_names() {
    std::vector<Line*> parts;
    Line* best = nullptr;
    std::pair<int, std::size_t> best_rank;
    for (const int number : frame_.on(block.slot_axis).labels) {
      const Tally names = body_of(block.slot_axis, number);
      Line& line = label_line(block.slot_axis, number, names);
      line.set(Role::attribute, "it describes the {resources}");
      if (line.topic == Topic::timestamp) line.set(Role::skipped, reason_heading);
      if (limits_resource(line.topic)) line.set(*rule_of(line.topic), reason_heading);
      if (names.filled == 0 || line.role != Role::attribute) continue;
      if (line.topic == Topic::first_name || line.topic == Topic::last_name) parts.push_back(&line);
      const std::pair rank(rank_as_names(line, names), names.texts.size());
      if (rank <= best_rank) continue;
      best_rank = rank;
      best = &line;
    }
    const auto& given = proposal_.given.on(block.slot_axis);
    if (std::ranges::any_of(given, [](auto& line) { return line.second == Role::resource; })) return;
    if (best != nullptr && (parts.empty() || (parts.size() == 1 && best->topic == Topic::resource)))
      parts.push_back(best);
    for (Line* line : parts) line->set(Role::resource, "it names the {resources}");
  }

  [[nodiscard]] int rank_as_names(const Line& line, const Tally& names) const {
    if (line.topic == Topic::resource) return 8;
    if (names.texts.begin()->find('@') != std::string_view::npos) return 3;
    // "Date" in the corner heads the first column, and says nothing against its row.
    const bool heads_column = block.slot_axis == Axis::row && line.topic == Topic::slot;
    if ((labels_slot(line.topic) && !heads_column) ||
        (line.name != nullptr &&
         (mentions(line.name->text, Noun::not_person) || sense_of(line.name->text) != Sense::none)))
      return 2;
    return (is_unread(line.topic) ? 2 : 6) - (names.most(Trait::value) ? 1 : 0);
  }

  void set_in_body(Axis axis, int number) {
    Line& line = named_line(axis, number);
    const bool is_slot = axis == block.slot_axis;
    const std::string_view name = line.name != nullptr ? line.name->text : "";
    const bool counts_offers = line.topic < Topic::demand && name.size() < longest_count_heading &&
                               (name.ends_with("vailable") || name.ends_with("VAILABLE")) && !find_date(name);
    Topic topic = counts_offers ? Topic::total : line.topic;
    // Its cells may show it to be a slot or a resource with such a name.
    if (topic >= Topic::demand && (topic != Topic::aside || (!is_slot && !fact_of(name)))) {
      const Tally cells = body_of(axis, number);
      if ((topic == Topic::aside || topic == Topic::demand
               ? cells.all(Trait::value) && cells.all(Trait::mark) && !is_slot
               : cells.most(Trait::mark)) &&
          cells.texts != std::set<std::string_view>{"-"})
        topic = Topic::none;
    }
    if (const auto rule = rule_of(topic); rule && (is_slot || !is_limit(*rule) || is_plainly_limit(line))) {
      line.set(*rule, reason_heading);
    } else if (topic == Topic::total || is_unread(topic)) {
      line.set(topic <= Topic::timestamp ? Role::skipped : Role::attribute, reason_heading);
    } else {
      line.set(is_slot ? Role::slot : Role::resource, "it lies among the answers");
    }
  }

  Proposal& proposal_;
  const Frame& frame_;
};

Axis direction_of(Proposal& proposal, const Frame& frame) {
  const std::string wanted = fold(proposal.options.slots);
  if (!wanted.empty() && !is_one_of(wanted, "down|across"))
    throw bad_setting("slots", say("{} is not down or across", quote(proposal.options.slots)));
  if (!wanted.empty()) return wanted == "down" ? Axis::row : Axis::column;
  SideSigns across = Placing(proposal, frame, Axis::column, sampled_lines).measure();
  SideSigns down = Placing(proposal, frame, Axis::row, sampled_lines).measure();
  for (double SideSigns::*count : {&SideSigns::more_dates, &SideSigns::given})
    std::tie(across.*count, down.*count) =
        std::pair(across.*count > down.*count, down.*count > across.*count);
  proposal.reading.direction_assumed = across.dates + across.more_dates == down.dates + down.more_dates;
  const bool is_down = score_side(down) > score_side(across);
  if (std::abs(score_side(down) - score_side(across)) <= close_margin)
    proposal.reading.rivals.push_back(
        {{setting("slots", is_down ? "across" : "down"), say("the {slots} run the other way")}, true});
  return is_down ? Axis::row : Axis::column;
}

// Numbers at the head of a block are labels if they rise evenly, or are larger than any weight. Others may be
// the first line of weights.
void doubt_labels(Proposal& proposal, const Frame& frame, Block& block, Axis axis) {
  if (frame.on(axis).labels.size() != 1) return;
  const Line& line = line_at(block.on(axis), frame.on(axis).labels[0]);
  if (line.is_given() || line.name == nullptr || topic_of(line.name->text) != Topic::none) return;
  const auto cell_at = [&](int own, int other) {
    return axis == Axis::row ? proposal.sheet.find(own)->at(other) : proposal.sheet.find(other)->at(own);
  };
  const std::span others = first_few(frame.on(crossing(axis)).body, sampled_lines);
  std::vector<double> numbers;
  double largest = 0;
  for (const int other : others) {
    const Cell label = cell_at(line.number, other);
    if (label.text.empty()) continue;
    const Traits traits = proposal.measurer.of(label);
    if (!traits.has(Trait::number) || traits.has(Trait::serial) || block.month) return;
    numbers.push_back(proposal.reading.values.classify(label.text).value);
    for (const int own : first_few(frame.on(axis).body, sampled_lines))
      largest = std::max(largest, proposal.reading.values.classify(cell_at(own, other).text).value);
  }
  const auto is_uneven = [&](double a, double b) { return b <= a || b - a != numbers[1] - numbers[0]; };
  const bool rises_evenly = numbers.size() > 1
                                ? std::ranges::adjacent_find(numbers, is_uneven) == numbers.end()
                                : numbers == std::vector{1.0};
  if (numbers.empty() || rises_evenly || std::ranges::max(numbers) > 2 * largest) return;
  proposal.ask(cell_at(line.number, others[0]), "these numbers may be labels or weights",
               {{proposal.given.flag(axis, {line.number}, Role::heading), "they are labels"},
                {proposal.given.flag(axis, {line.number}, Role::record), "they are weights"}});
}

// A demand runs along the slots, and a limit along the resources.
void doubt_misplaced_rules(Proposal& proposal, Block& block) {
  for (const Axis axis : {Axis::row, Axis::column}) {
    const bool on_slots = axis == block.slot_axis;
    for (Line& line : block.on(axis)) {
      if (on_slots ? !describes_slot(line.role)
                   : !describes_resource(line.role) && line.role != Role::away && line.role != Role::to)
        continue;
      const Message fault = say("a line of {} must run along the {}", role_term(line.role),
                                as_term(on_slots ? "slots" : "resources"));
      if (line.is_given())
        throw Fault(say("{}: {}; {} tells which way these run", line_name(axis, line.number, line.name),
                        fault, rule_name("slots")));
      proposal.doubt(axis, {&line}, fault,
                     {{Role::skipped, "it can be left out"},
                      {on_slots ? Role::max_load : Role::demand, "that is what it gives"}});
    }
  }
}

}  // namespace

Block frame_roles(Proposal& proposal, const Frame& frame, const Block* like) {
  const Axis slots = like != nullptr ? like->slot_axis : direction_of(proposal, frame);
  Block block = Placing(proposal, frame, slots, SIZE_MAX).block;
  // Columns that only titles and footnotes reach are no part of the table.
  std::erase_if(block.columns, [](const Line& line) { return line.reason == reason_outside; });
  for (const Axis axis : {Axis::row, Axis::column}) doubt_labels(proposal, frame, block, axis);
  doubt_misplaced_rules(proposal, block);
  const GridView view(proposal.sheet, block);
  for (const Line* line : block.with(slots, Role::skipped)) {
    for (const Line* resource : line->topic == Topic::timestamp ? view.resources : std::vector<const Line*>())
      proposal.note_timestamp(view.cell(*line, *resource));
  }
  return block;
}

}  // namespace distmatch::table
