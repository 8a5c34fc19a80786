// A block's roles by place and heading, and which way its slots run. --slots decides that; failing it the
// dates, the roles given, the place of a demand or load line, how the labels sound, and the corner's word,
// in that order.
#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "reading/grid_view.hpp"
#include "reading/propose/grid/frame.hpp"
#include "reading/propose/grid/grid_roles.hpp"

namespace distmatch::table {
namespace {

constexpr const char* reason_heading = "its heading says so";

Axis axis_of(const Side& side) { return side.is_rows ? Axis::row : Axis::column; }

// "Max" and "Min" alone may be people.
bool is_plainly_limit(const Strip& line, Topic topic) {
  return limits_resource(topic) && std::ranges::any_of(line.head(), [&](const Crossing& head) {
           return head.cell->text.size() > 3 && topic_of(head.cell->text) == topic;
         });
}

// The line's topic, unless its cells show it to be a slot or a resource with such a name.
Topic topic_in_body(const Strip& line, const Values& values) {
  const bool counts_offers =
      line.topic < Topic::demand && line.labels > 0 && line.heading()->text.size() < 24 &&
      bare(line.heading()->text).ends_with("available") && !find_date(line.heading()->text);
  if (line.topic < Topic::demand && !counts_offers) return Topic::none;
  const auto words = std::ranges::count_if(line.body(), [&](const Crossing& crossing) {
    return crossing.cell->text != "-" && values.is_word(crossing.cell->text);
  });
  return 2 * words > std::ssize(line.body()) && line.topic != Topic::aside && line.topic != Topic::demand
             ? Topic::none
             : std::max(line.topic, counts_offers ? Topic::total : Topic::none);
}

// The roles, supposing that `slots` is the side of the slots.
class Supposition {
 public:
  Supposition(const Proposal& proposal, const Block& cells, const Side& slots, const Side& resources)
      : block(cells),
        proposal_(proposal),
        values_(proposal.reading.values),
        slots_(slots),
        resources_(resources) {
    block.slot_axis = axis_of(slots);
    set_slot_names();
    set_resource_names();
    for (const Side* side : {&slots, &resources}) {
      for (const Strip& line : std::span(side->lines).subspan(side->depth)) set_in_body(*side, line);
    }
    proposal.apply_given(block);
    for (const Axis axis : {Axis::row, Axis::column}) {
      for (Line& line : block.on(axis)) {
        if (line.role == Role::heading || line.role == Role::record)
          line.role = (line.role == Role::record) == (axis == block.slot_axis) ? Role::slot : Role::resource;
      }
    }
  }

  // For this direction, strongest first.
  [[nodiscard]] std::array<std::size_t, 6> evidence() const {
    LabelReader reader(proposal_.reading.hints.range.has_value(), block.month);
    std::vector<Label> labels = GridView(proposal_.sheet, block).labels(reader);
    std::erase_if(labels, [](const Label& label) { return label.cell == nullptr; });
    const auto like_slots =
        std::ranges::count_if(labels, [](auto& label) { return sounds_like_slot(label.text); });
    const auto weekdays =
        std::ranges::count_if(labels, [](auto& label) { return weekday_in(label.text).has_value(); });
    const auto most = [&](auto count) -> std::size_t { return 2 * count > std::ssize(labels) ? 1 : 0; };
    return {date_evidence(labels), given_evidence(),
            rule_evidence(),       most(like_slots) + most(weekdays),
            corner_evidence(),     resources_.depth == 0 ? 1U : 0U};
  }

  Block block;

 private:
  void set(const Side& side, const Strip& strip, Role role, const char* reason) {
    const Cell* name = strip.heading() != nullptr
                           ? proposal_.sheet.find(strip.heading()->row, strip.heading()->column)
                           : nullptr;
    line_at(block.on(axis_of(side)), strip.number) = {strip.number, role, reason, name, strip.topic};
  }

  void set_slot_names() {
    bool any = false;
    for (const Strip& line : std::span(resources_.lines).first(resources_.depth)) {
      const bool names = line.topic < Topic::demand && !line.body().empty();
      any = any || names;
      if (names) {
        set(resources_, line, line.topic == Topic::shift ? Role::shift : Role::slot, "it names the {slots}");
      } else {
        set(resources_, line, topic_in_body(line, values_) == Topic::demand ? Role::demand : Role::attribute,
            reason_heading);
      }
    }
    if (!any && resources_.depth > 0 && resources_.lines[0].topic != Topic::timestamp)
      set(resources_, resources_.lines[0], Role::slot, "it names the {slots}");
  }

  // Headings decide; otherwise the line with the most different labels, and of equal ones the first.
  void set_resource_names() {
    const auto heads = std::span(slots_.lines).first(slots_.depth);
    std::vector<const Strip*> parts;
    const Strip* best = nullptr;
    std::pair<int, std::size_t> best_rank;
    for (const Strip& line : heads) {
      const bool is_stamp = line.topic == Topic::timestamp;
      const Role role =
          limits_resource(line.topic) ? *rule_of(line.topic) : (is_stamp ? Role::skipped : Role::attribute);
      set(slots_, line, role, role == Role::attribute ? "it describes the {resources}" : reason_heading);
      std::set<std::string_view> names;
      for (const Crossing& crossing : line.body()) names.insert(crossing.cell->text);
      if (names.empty() || role != Role::attribute) continue;
      if (line.topic == Topic::first_name || line.topic == Topic::last_name) parts.push_back(&line);
      const int trust = rank_as_names(line, *names.begin());
      if (std::pair(trust, names.size()) <= best_rank) continue;
      best_rank = {trust, names.size()};
      best = &line;
    }
    const auto& given = proposal_.given.on(block.slot_axis);
    if (std::ranges::any_of(given, [](auto& line) { return line.second == Role::resource; })) return;
    if (best != nullptr && (parts.empty() || (parts.size() == 1 && best->topic == Topic::resource)))
      parts.push_back(best);
    for (const Strip* line : parts) set(slots_, *line, Role::resource, "it names the {resources}");
  }

  [[nodiscard]] int rank_as_names(const Strip& line, std::string_view example) const {
    if (line.topic == Topic::resource) return 8;
    if (example.find('@') != std::string_view::npos) return 3;
    if (labels_slot(line.topic) ||
        (line.heading() != nullptr &&
         (mentions(line.heading()->text, Noun::not_person) || sense_of(line.heading()->text) != Sense::none)))
      return 2;
    return (is_unread(line.topic) ? 2 : 6) - (values_.is_value(example) ? 1 : 0);
  }

  void set_in_body(const Side& side, const Strip& line) {
    const Topic topic = topic_in_body(line, values_);
    const bool is_slot = &side == &slots_;
    if (const auto rule = rule_of(topic);
        rule && (is_slot || !is_limit(*rule) || is_plainly_limit(line, topic))) {
      set(side, line, *rule, reason_heading);
    } else if (topic == Topic::total || topic == Topic::timestamp) {
      set(side, line, Role::skipped, reason_heading);
    } else if (is_unread(topic)) {
      set(side, line, Role::attribute, reason_heading);
    } else {
      set(side, line, is_slot ? Role::slot : Role::resource, "it lies among the answers");
    }
  }

  // How many cells give a day of their own. Serial numbers count for less, as staff numbers look like them.
  static std::size_t date_evidence(const std::vector<Label>& labels) {
    if (!is_calendar(labels)) return 0;
    std::set<const Cell*> cells;
    bool strong = false;
    for (const Label& label : labels) {
      if (label.date) cells.insert(label.cell);
      strong = strong || (label.date && !label.date->weak);
    }
    return strong ? cells.size() + 1 : 1;
  }

  // The roles given that suit their place in this direction.
  [[nodiscard]] std::size_t given_evidence() const {
    std::size_t suited = 0;
    for (const Side* side : {&slots_, &resources_}) {
      for (const auto& [number, role] : proposal_.given.on(axis_of(*side))) {
        const auto heads = std::span(side->lines).first(side->depth);
        const bool is_head = std::ranges::find(heads, number, &Strip::number) != heads.end();
        const bool on_slots = side == &slots_;
        if (role == Role::slot || role == Role::resource)
          suited += ((role == Role::slot) != is_head) == on_slots ? 1 : 0;
        if (describes_slot(role) || describes_resource(role))
          suited += describes_resource(role) == on_slots ? 1 : 0;
      }
    }
    return suited;
  }

  [[nodiscard]] std::size_t rule_evidence() const {
    return std::ranges::any_of(
               slots_.lines,
               [&](auto& line) { return is_plainly_limit(line, topic_in_body(line, values_)); }) ||
                   std::ranges::any_of(
                       resources_.lines,
                       [&](auto& line) { return topic_in_body(line, values_) == Topic::demand; })
               ? 1
               : 0;
  }

  // The corner heads the first column, so "Name" puts the slots across and "Day" puts them down.
  [[nodiscard]] std::size_t corner_evidence() const {
    const Side& columns = slots_.is_rows ? resources_ : slots_;
    for (const Strip& line : std::span(columns.lines).first(columns.depth)) {
      const std::string_view text = line.heading() != nullptr ? line.heading()->text : "";
      const Topic topic = topic_of(text.substr(0, text.find_first_of("/\\")));
      if (slots_.is_rows ? labels_slot(topic) : names_resource(topic)) return 1;
    }
    return 0;
  }

  const Proposal& proposal_;
  const Values& values_;
  const Side& slots_;
  const Side& resources_;
};

// All lines skipped, with the block's title and month.
Block outside_frame(Proposal& proposal, Area area, const Frame& frame) {
  Block block = empty_block(proposal.sheet, area);
  for (Line& row : block.rows) row.reason = "it is the heading again";
  for (const Row& row : frame.titles) line_at(block.rows, row.number).reason = "it is a title";
  for (const Row& row : frame.footnotes) line_at(block.rows, row.number).reason = "it is a footnote";
  block.month = proposal.note_titles(frame.titles);
  for (const Strip& row : std::span(frame.rows.lines).first(frame.rows.depth)) {
    if (block.month || row.labels == 0) continue;
    const std::string_view corner = row.cells[0].cell->text;
    block.month = is_first_of_month(corner) ? parse_month(corner.substr(0, 7)) : month_in_title(corner);
  }
  const Strip& top = frame.rows.lines[0];
  const Cell* title =
      frame.rows.depth > 0 && top.labels > 0 && topic_of(top.cells[0].cell->text) == Topic::none
          ? top.cells[0].cell
          : nullptr;
  if (title == nullptr && !frame.titles.empty()) title = frame.titles.back().cells.data();
  if (title != nullptr) block.title = proposal.sheet.find(title->row, title->column);
  return block;
}

// The numbers at the head of a block may be labels, or the first line of weights.
void doubt_labels(Proposal& proposal, Block& block, const Side& side) {
  const Axis axis = axis_of(side);
  const Line& line = line_at(block.on(axis), side.lines[0].number);
  if (!side.doubtful || line.is_given()) return;
  proposal.ask(*side.lines[0].body()[0].cell, "these numbers may be labels or weights",
               {{proposal.given.flag(axis, {line.number}, Role::heading), "they are labels"},
                {proposal.given.flag(axis, {line.number}, Role::record), "they are weights"}});
}

// A demand runs along the slots, and a limit along the resources.
void doubt_misplaced_rules(Proposal& proposal, Block& block) {
  for (const Axis axis : {Axis::row, Axis::column}) {
    const bool on_slots = axis == block.slot_axis;
    for (Line& line : block.on(axis)) {
      if (on_slots ? !describes_slot(line.role) : !describes_resource(line.role) && line.role != Role::away)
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

Block frame_roles(Proposal& proposal, Area area, const Block* like) {
  const std::string wanted = fold(proposal.options.slots);
  if (!wanted.empty() && !is_one_of(wanted, "down|across"))
    throw bad_setting("slots", say("{} is not down or across", quote(proposal.options.slots)));
  Sheet copy;
  const Sheet& visible = visible_part(
      proposal, area, [](Role r) { return is_unused(r) || r > Role::shift; }, copy);
  Frame frame = find_frame(visible, proposal.reading.values, proposal.given);
  const Block cells = outside_frame(proposal, area, frame);
  Supposition across(proposal, cells, frame.columns, frame.rows);
  Supposition down(proposal, cells, frame.rows, frame.columns);
  bool is_down = like != nullptr ? like->slot_axis == Axis::row : wanted == "down";
  if (like == nullptr && wanted.empty()) {
    const auto for_across = across.evidence();
    const auto for_down = down.evidence();
    is_down = for_down > for_across;
    proposal.reading.direction_assumed = for_across[0] == for_down[0];
  }
  Block block = std::move(is_down ? down.block : across.block);
  // Columns that only titles and footnotes reach are no part of the table.
  std::erase_if(block.columns, [](const Line& line) { return line.reason == reason_outside; });
  for (const Side* side : {&frame.rows, &frame.columns}) doubt_labels(proposal, block, *side);
  doubt_misplaced_rules(proposal, block);
  const Side& slots = is_down ? frame.rows : frame.columns;
  for (const Strip& line : std::span(slots.lines).first(slots.depth)) {
    if (line.topic != Topic::timestamp) continue;
    for (const Crossing& crossing : line.body()) proposal.note_timestamp(*crossing.cell);
  }
  return block;
}

}  // namespace distmatch::table
