// The grid shape: a line for each slot, crossing a line for each resource.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "distmatch/error.hpp"
#include "io/reading/build/slots.hpp"
#include "io/reading/propose/direction.hpp"
#include "io/text/numbers.hpp"
#include "model/text.hpp"

namespace distmatch::table {
namespace {

// Empty cells cost nothing in a file, so the edges that --word makes of them are limited apart.
constexpr std::size_t most_empty_edges = 50'000'000;

class GridReader {
 public:
  explicit GridReader(Context& context)
      : context_(context),
        data_(context.data),
        values_(context.options),
        frame_(find_frame(context, values_)),
        direction_(find_direction(frame_, values_, context)),
        slots_(*direction_.slots),
        resources_(*direction_.resources) {}

  void read() {
    for (const Strip& line : std::span(slots_.lines).first(slots_.depth)) {
      if (line.topic != Topic::timestamp) continue;
      for (const Crossing& crossing : line.body()) context_.note_timestamp(*crossing.cell);
    }
    read_slots();
    read_resources();
    read_rules();
    read_cells();
  }

 private:
  [[nodiscard]] bool has_values(const Strip& line) const {
    return std::ranges::any_of(line.body(), [&](auto& c) { return values_.is_value(c.cell->text); });
  }

  // Whether each of its cells is the sum or the count of the offers before it in the line that it crosses.
  [[nodiscard]] bool is_tally(const Strip& line, const Side& side, const Side& other) const {
    return std::ranges::all_of(line.body(), [&](const Crossing& total) {
      double sum = 0;
      double count = 0;
      for (const auto& [crossing, cell] : other.lines[total.line].body()) {
        if (cell == total.cell) break;
        if (side.lines[crossing].topic >= Topic::demand) continue;
        sum += parse_number(cell->text).value_or(Number{}).value;
        count += values_.assents(cell->text) ? 1 : 0;
      }
      const auto number = parse_number(total.cell->text);
      return number && (number->value == count || std::abs(number->value - sum) < 1e-6);
    });
  }

  // Only a last line of totals can do without a label.
  void refuse_unlabelled(const Side& side, const Strip& line, std::string_view what) const {
    if (&line == &side.lines.back() && is_tally(line, side, &side == &slots_ ? resources_ : slots_)) return;
    fail(*line.cells.back().cell,
         fmt::format("this {} has no {}; give it one, call it \"Total\" or delete it",
                     side.is_rows ? "row" : "column", what));
  }

  void read_slots() {
    const bool dated = is_calendar(direction_.labels);
    std::vector<Label> labels;
    std::vector<std::size_t> lines;
    std::size_t next = 0;
    for (std::size_t i = slots_.depth; i < slots_.lines.size(); ++i) {
      const Strip& line = slots_.lines[i];
      const Topic topic = topic_in_grid(line, values_);
      if (limits_resource(topic)) continue;
      if (topic == Topic::demand)
        fail(*line.heading(), "the demands must run along the slots, not the resources");
      const bool labelled = next < direction_.slot_lines.size() && direction_.slot_lines[next] == i;
      const Label* label = labelled ? &direction_.labels[next++] : nullptr;
      if (!labelled && topic == Topic::none && has_values(line)) refuse_unlabelled(slots_, line, "slot");
      // Among dates, a line of free text under another heading is a remark. With digits it is a bad date.
      if (!labelled ||
          (dated && !label->date && !has_values(line) &&
           (label->text.size() > 24 || label->text.find_first_of("0123456789#") == std::string::npos))) {
        slots_.skip(line, context_);
        continue;
      }
      refuse_inverted(*label->cell);
      labels.push_back(*label);
      lines.push_back(i);
    }
    if (labels.empty()) throw Error("the table has no slots; --layout or --slots tells its shape");
    number_repeats(labels, context_);
    const std::vector<int> slot_of = make_slots(labels, true, context_);
    slot_of_line_.assign(slots_.lines.size(), -1);
    std::vector<const Cell*> first_cell(data_.slots.size());
    for (std::size_t k = 0; k < labels.size(); ++k) {
      const int slot = slot_of_line_[lines[k]] = slot_of[k];
      if (slot < 0) continue;
      const Cell* cell = slots_.lines[lines[k]].heading();
      if (first_cell[slot] != nullptr) {
        fail(*cell,
             fmt::format("the slot {} repeats cell {}; tell them apart with a shift's name, or keep one and "
                         "give it a demand",
                         quote(data_.slots[slot].name), address(*first_cell[slot])));
      }
      first_cell[slot] = cell;
    }
  }

  // Under "When are you away? [11 Jan]", a yes means no.
  void refuse_inverted(const Cell& label) const {
    const std::size_t end = std::min(label.text.find(" ["), label.text.find('?'));
    if (end != std::string_view::npos && context_.options.words.empty() &&
        sense_of(label.text.substr(0, end)) == Sense::absent) {
      fail(label,
           "the question asks for absences; say what its answers mean, as in --word yes=no --word empty=yes");
    }
  }

  // Headings decide; otherwise the line with the most different labels, and of equal ones the first.
  [[nodiscard]] std::vector<std::size_t> name_lines() const {
    std::vector<std::size_t> parts;
    std::size_t best = 0;
    std::pair<int, std::size_t> best_rank;
    for (std::size_t i = 0; i < slots_.depth; ++i) {
      const Strip& line = slots_.lines[i];
      std::set<std::string_view> names;
      for (const Crossing& crossing : line.body()) names.insert(crossing.cell->text);
      if (names.empty() || line.topic == Topic::timestamp || limits_resource(line.topic)) continue;
      if (line.topic == Topic::first_name || line.topic == Topic::last_name) parts.push_back(i);
      const bool numbers = values_.is_value(*names.begin());
      const int trust =
          line.topic == Topic::resource ? 4 : (is_unread(line.topic) ? 1 : 3) - (numbers ? 1 : 0);
      if (std::pair(trust, names.size()) <= best_rank) continue;
      best_rank = {trust, names.size()};
      best = i;
    }
    if (parts.empty() || (parts.size() == 1 && best_rank.first == 4)) parts.push_back(best);
    std::ranges::stable_sort(parts, {}, [&](std::size_t i) {
      return slots_.lines[i].topic == Topic::first_name
                 ? 0
                 : 1 + (slots_.lines[i].topic == Topic::last_name ? 1 : 0);
    });
    return parts;
  }

  void read_resources() {
    const std::vector<std::size_t> names = name_lines();
    bool is_form = false;
    for (std::size_t i = 0; i < slots_.depth; ++i) {
      is_form = is_form || slots_.lines[i].topic == Topic::timestamp;
      if (std::ranges::count(names, i) == 0 && !limits_resource(slots_.lines[i].topic))
        slots_.skip(slots_.lines[i], context_);
    }
    for (std::size_t i = 0; i < resources_.depth; ++i) {
      if (i > 0 && is_unread(resources_.lines[i].topic)) resources_.skip(resources_.lines[i], context_);
    }
    std::unordered_map<std::string, std::size_t> index;
    for (const Strip& line : std::span(resources_.lines).subspan(resources_.depth)) {
      if (!is_resource(line)) continue;
      refuse_second_block(line);
      std::string name;
      for (const std::size_t i : names) {
        if (line.at(i) != nullptr) name.append(name.empty() ? "" : " ").append(name_in(*line.at(i)));
      }
      if (name.empty()) {
        if (has_values(line)) refuse_unlabelled(resources_, line, "name");
        resources_.skip(line, context_);
        continue;
      }
      const auto [found, is_new] = index.try_emplace(fold(name), resource_lines_.size());
      if (is_new) {
        data_.resources.push_back({.name = name});
        resource_lines_.push_back(&line);
        continue;
      }
      const Strip*& earlier = resource_lines_[found->second];
      if (!is_form) {
        fail(*line.heading(), fmt::format("{} repeats cell {}; delete one of the two, or tell them apart",
                                          quote(name), address(*earlier->heading())));
      }
      context_.skipped.push_back(
          fmt::format("the earlier answer of {} at {}", quote(name), address(*earlier->heading())));
      earlier = &line;
    }
    if (resource_lines_.empty() ||
        (resource_lines_.size() == 1 && resource_lines_[0]->topic == Topic::weight))
      throw Error("the table has no resources; --layout or --slots tells its shape");
  }

  void refuse_second_block(const Strip& line) const {
    const auto is_date = [&](const Crossing& c) {
      return !values_.is_value(c.cell->text) && find_date(c.cell->text);
    };
    if (line.body().size() > 1 && std::ranges::all_of(line.body(), is_date)) {
      fail(*line.body()[0].cell,
           "a second block of dates begins here; join the blocks into one, with each name once");
    }
  }

  bool is_resource(const Strip& line) {
    const Topic topic = topic_in_grid(line, values_);
    if (limits_resource(topic) && line.heading()->text.size() > 3) {
      fail(*line.heading(), quote(line.heading()->text) + " must run along the resources, not the slots");
    }
    if (topic == Topic::total || is_unread(topic)) resources_.skip(line, context_);
    return topic == Topic::none || limits_resource(topic);  // Max and Min are people
  }

  void read_rules() {
    std::vector<std::string> found;
    std::set<Topic> seen;
    const auto note = [&](const Strip& line) {
      if (!seen.insert(line.topic).second)
        fail(*line.heading(), quote(line.heading()->text) + " is given twice");
      found.push_back(quote(line.heading()->text));
    };
    for (const Strip& line : resources_.lines) {
      if (topic_in_grid(line, values_) != Topic::demand) continue;
      note(line);
      for (const auto& [crossing, cell] : line.body()) {
        if (slot_of_line_[crossing] >= 0) read_demand(*cell, data_.slots[slot_of_line_[crossing]]);
      }
    }
    for (std::size_t i = 0; i < slots_.lines.size(); ++i) {
      if (!limits_resource(topic_in_grid(slots_.lines[i], values_))) continue;
      note(slots_.lines[i]);
      for (std::size_t r = 0; r < resource_lines_.size(); ++r) {
        if (const Cell* cell = resource_lines_[r]->at(i))
          read_limit(*cell, slots_.lines[i].topic, data_.resources[r]);
      }
    }
    if (!found.empty()) context_.remarks.push_back("with " + enumerate(found));
  }

  void read_cells() {
    std::vector<const Cell*> cells;
    for (const Strip* line : resource_lines_) {
      for (const auto& [crossing, cell] : line->body()) {
        if (slot_of_line_[crossing] >= 0) cells.push_back(cell);
      }
    }
    values_.survey(cells, true, context_);
    const std::size_t size = data_.slots.size() * data_.resources.size();
    const auto of_empty = values_.of_empty();
    if (of_empty && size > most_empty_edges) throw Error("--word: the grid has too many empty cells to fill");
    for (int resource = 0; resource < std::ssize(resource_lines_); ++resource) {
      std::vector<bool> filled(of_empty ? data_.slots.size() : 0);
      for (const auto& [crossing, cell] : resource_lines_[resource]->body()) {
        const int slot = slot_of_line_[crossing];
        if (slot < 0) continue;
        const Value value = values_.read(*cell);
        if (value.weight) data_.edges.push_back({slot, resource, *value.weight});
        if (value.pinned) data_.pinned.push_back({slot, resource});
        if (of_empty) filled[slot] = true;
      }
      for (int slot = 0; of_empty && slot < std::ssize(filled); ++slot) {
        if (!filled[slot]) data_.edges.push_back({slot, resource, *of_empty});
      }
    }
    if (data_.edges.empty() && cells.size() < size) {
      throw Error("no cell says yes; if the empty cells mean yes, give --word empty=yes");
    }
  }

  Context& context_;
  InstanceData& data_;
  Values values_;
  Frame frame_;
  Direction direction_;
  const Side& slots_;
  const Side& resources_;
  std::vector<int> slot_of_line_;
  std::vector<const Strip*> resource_lines_;
};

}  // namespace

void read_grid(Context& context) { GridReader(context).read(); }

}  // namespace distmatch::table
