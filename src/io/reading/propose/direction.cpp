#include "io/reading/propose/direction.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "distmatch/error.hpp"
#include "io/reading/build/slots.hpp"
#include "model/text.hpp"

namespace distmatch::table {
namespace {

// The labels of `side`, supposing that it holds the slots. As CSV has no merged cells, a heading holds
// until the next one in its line, or in a line above it; only the last line is not carried on so.
Direction supposing(const Side& side, const Side& other, const Frame& frame, const Values& values,
                    bool weak_too) {
  Direction direction{&side, &other};
  std::vector<std::size_t> label_lines;
  for (std::size_t i = 0; i < other.depth; ++i) {
    const Strip& line = other.lines[i];
    if (line.topic < Topic::demand && !line.body().empty()) label_lines.push_back(i);
  }
  if (label_lines.empty() && other.lines[0].topic != Topic::timestamp) label_lines = {0};
  LabelReader reader(weak_too, frame.month);
  std::vector<const Cell*> carried(label_lines.size());
  for (std::size_t i = side.depth; i < side.lines.size(); ++i) {
    const Strip& line = side.lines[i];
    if (line.labels == 0 || topic_in_grid(line, values) != Topic::none) continue;
    std::vector<LabelPart> parts;
    bool renewed = false;
    for (std::size_t k = 0; k < label_lines.size(); ++k) {
      const Cell* own = line.at(label_lines[k]);
      const bool is_last = k + 1 == label_lines.size();
      if (own != nullptr && (carried[k] == nullptr || carried[k]->text != own->text)) renewed = true;
      if (own != nullptr || renewed || is_last) carried[k] = own;
      if (carried[k] != nullptr) parts.push_back({carried[k], other.lines[label_lines[k]].topic});
    }
    if (parts.empty()) continue;
    direction.slot_lines.push_back(i);
    direction.labels.push_back(reader.read(parts));
  }
  return direction;
}

// How many cells give a day of their own. Serial numbers count for less, as staff numbers look like them.
std::size_t date_evidence(const Direction& direction) {
  if (!is_calendar(direction.labels)) return 0;
  std::set<const Cell*> cells;
  bool strong = false;
  for (const Label& label : direction.labels) {
    if (label.date) cells.insert(label.cell);
    strong = strong || (label.date && !label.date->weak);
  }
  return strong ? cells.size() + 1 : 1;
}

// For the side being the slots: strong evidence first. "Max" and "Min" alone may be people.
std::array<int, 3> plain_evidence(const Direction& direction, const Values& values) {
  std::array<int, 3> evidence{};
  for (const Strip& line : direction.slots->lines) {
    if (limits_resource(topic_in_grid(line, values)) && line.heading()->text.size() > 3) evidence[0] = 1;
  }
  for (const Strip& line : direction.resources->lines) {
    if (topic_in_grid(line, values) == Topic::demand) evidence[0] = 1;
  }
  // The corner heads the first column, so "Name" puts the slots across and "Day" puts them down.
  const Side& columns = direction.slots->is_rows ? *direction.resources : *direction.slots;
  for (const Strip& line : std::span(columns.lines).first(columns.depth)) {
    const std::string_view text = line.heading() != nullptr ? line.heading()->text : "";
    const Topic topic = topic_of(text.substr(0, text.find_first_of("/\\")));
    if (direction.slots->is_rows ? labels_slot(topic) : names_resource(topic)) evidence[2] = 1;
  }
  const auto like_slots =
      std::ranges::count_if(direction.labels, [](auto& l) { return sounds_like_slot(l.text); });
  evidence[1] = 2 * like_slots > std::ssize(direction.labels) ? 1 : 0;
  return evidence;
}

}  // namespace

Topic topic_in_grid(const Strip& line, const Values& values) {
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

Direction find_direction(const Frame& frame, const Values& values, Context& context) {
  const std::string wanted = fold(context.options.slots);
  if (!wanted.empty() && !is_one_of(wanted, "down|across")) {
    throw Error(fmt::format("--slots: {} is not down or across", quote(context.options.slots)));
  }
  const bool weak_too = context.hints.range.has_value();
  Direction across = supposing(frame.columns, frame.rows, frame, values, weak_too);
  Direction down = supposing(frame.rows, frame.columns, frame, values, weak_too);
  const auto for_across = std::pair(date_evidence(across), plain_evidence(across, values));
  const auto for_down = std::pair(date_evidence(down), plain_evidence(down, values));
  const bool is_down = wanted.empty() ? for_down > for_across : wanted == "down";
  const bool sure = !wanted.empty() || for_across.first != for_down.first;
  context.shape = is_down ? "a grid, slots down" : "a grid, slots across";
  if (!sure) context.shape += is_down ? " (else --slots across)" : " (else --slots down)";
  return is_down ? std::move(down) : std::move(across);
}

}  // namespace distmatch::table
