// --history and --carry. An earlier rota names its slots and no more, so their tags and points are worked
// out: from their names, from the flags, and from what this rota's slots of the same kind all have.

#include <algorithm>
#include <cmath>
#include <map>

#include "formats/file.hpp"
#include "formats/text/words.hpp"
#include "job/amend/finder.hpp"
#include "job/amend/steps.hpp"
#include "model/limits.hpp"
#include "reading/build/slots.hpp"
#include "rules/rule.hpp"

namespace distmatch::table {
namespace {

class EarlierSlots {
 public:
  explicit EarlierSlots(const RotaDraft& draft)
      : draft_(draft), zero_(day_zero(draft.data)), tags_(draft.tags()) {
    for (std::size_t i = 0; i < draft.data.slots.size(); ++i) {
      const Slot& slot = draft.data.slots[i];
      const int points = draft.own_points.empty() ? slot.points : draft.own_points[i];
      for (const Kind& kind : kinds_of(slot)) {
        Common& common = common_.try_emplace(kind, Common{slot.tags, points}).first->second;
        std::erase_if(common.tags, [&](const std::string& tag) { return !rules::has_tag(slot, tag); });
        if (common.points != points) common.points.reset();
        ++common.slots;
      }
    }
  }

  [[nodiscard]] Slot make(const RotaLine& line, std::int64_t position, bool dated) const {
    Slot slot{.name = tidy(unguarded(line.slot)), .position = position};
    std::string shift = slot.name;
    if (const auto found = dated && zero_ ? find_date(slot.name, true) : std::nullopt) {
      shift = found->rest;
      slot = dated_slot(*zero_ + static_cast<Day>(position), *zero_);
      if (!shift.empty()) slot.name += ' ' + shift;
    }
    for (const std::string& tag : tags_) {
      if (has_words(shift, tag)) add_tag(slot, tag);
    }
    inherit(slot);
    for (const auto& [tag, selection] : draft_.tagged) {
      if (selection.has(slot)) add_tag(slot, tag);
    }
    for (const auto& [points, selection] : draft_.pointed) {
      if (selection.has(slot)) slot.points = points;
    }
    slot.points = line.points.value_or(slot.points);
    return slot;
  }

 private:
  using Kind = std::pair<int, std::string>;  // a weekday or -1, and a shift or an undated name
  struct Common {
    std::vector<std::string> tags;
    std::optional<int> points;
    int slots = 0;
  };

  static std::vector<Kind> kinds_of(const Slot& slot) {
    const auto dated = parse_slot_name(slot.name);
    if (!dated) return {{-1, fold(slot.name)}};
    return {{-1, fold(dated->shift)}, {weekday(dated->day), fold(dated->shift)}};
  }

  void inherit(Slot& slot) const {
    const bool dated = parse_slot_name(slot.name).has_value();
    for (const Kind& kind : kinds_of(slot)) {
      const auto found = common_.find(kind);
      // A single Friday may be a holiday, and says nothing of other Fridays.
      if (found == common_.end() || (dated && found->second.slots < 2)) continue;
      slot.points = found->second.points.value_or(slot.points);
      for (const std::string& tag : found->second.tags) {
        const bool is_given =
            std::ranges::any_of(draft_.tagged, [&](auto& given) { return given.first == tag; });
        if (!is_given && !(dated && kind.first < 0 && weekdays_meant(tag) != 0)) add_tag(slot, tag);
      }
    }
  }

  const RotaDraft& draft_;
  std::optional<Day> zero_;
  std::set<std::string> tags_;
  std::map<Kind, Common> common_;
};

std::vector<Duty> duties_of(const RotaDraft& draft, const std::vector<RotaLine>& lines,
                            const Placement& placed) {
  const EarlierSlots slots(draft);
  NameFinder resources(draft.data.resources);
  std::set<std::pair<int, std::string_view>> seen;
  std::vector<Duty> duties;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const auto resource = lines[i].resource.empty() ? std::nullopt : resources.find(lines[i].resource);
    if (resource && seen.emplace(*resource, lines[i].slot).second)
      duties.push_back({slots.make(lines[i], placed.positions[i], placed.dated), *resource});
  }
  return duties;
}

// The same rota may be given to both flags.
void remember(RotaDraft& draft, const std::vector<Duty>& duties, const Placement& placed) {
  std::set<std::pair<int, std::string>> known;
  for (const Duty& duty : draft.past) known.emplace(duty.resource, duty.slot.name);
  for (const Duty& duty : duties) {
    if (!known.contains({duty.resource, duty.slot.name})) draft.past.push_back(duty);
  }
  for (const std::int64_t position : placed.positions)
    draft.past_begins = std::min(draft.past_begins.value_or(position), position);
}

// Whoever has no duty there is credited with what the others have for the same share. Returns their names.
std::vector<std::string> credit(InstanceData& data, const std::vector<Duty>& duties) {
  std::vector<bool> served(data.resources.size());
  for (const Duty& duty : duties) served[duty.resource] = true;
  std::vector<std::string> newcomers;
  double shares = 0;
  for (std::size_t r = 0; r < served.size(); ++r) {
    if (served[r]) shares += data.resources[r].share;
    if (!served[r]) newcomers.push_back(quote(data.resources[r].name));
  }
  if (duties.empty()) return {};
  std::vector<std::string> measures = data.balance_tags;
  measures.emplace_back();
  for (const std::string& tag : measures) {
    std::vector<double> points(served.size());
    double total = 0;
    for (const Duty& duty : duties) {
      if (!rules::has_tag(duty.slot, tag)) continue;
      points[duty.resource] += duty.slot.points;
      total += duty.slot.points;
    }
    for (std::size_t r = 0; r < served.size(); ++r) {
      Resource& resource = data.resources[r];
      const double earned = served[r] ? points[r] : std::round(total * resource.share / shares);
      if (earned == 0) continue;
      int& carried = tag.empty() ? resource.carried : resource.carried_tags[tag];
      if (carried + earned > limits::count) throw Error("the points are too many; use smaller units");
      carried += static_cast<int>(earned);
    }
  }
  return newcomers;
}

void follow_rota(RotaDraft& draft, const std::string& path, bool with_points) {
  InstanceData& data = draft.data;
  const std::vector<RotaLine> lines = draft.files->rota(path, draft.options);
  const std::string name = io::input_name(path);
  naming(name, [&] {
    const Placement placed = place_before(lines, data, draft.options);
    const std::vector<Duty> duties = duties_of(draft, lines, placed);
    std::string understood = counted(duties.size(), "assignment");
    // Of several undated rotas only the last can end just before this one.
    if (!data.cyclic && (placed.dated || draft.is_last)) {
      understood = add_history(data, lines, draft.options);
      remember(draft, duties, placed);
    }
    if (with_points) {
      const std::vector<std::string> newcomers = credit(data, duties);
      understood += "; its points are carried";
      if (!newcomers.empty()) understood += ", and a fair share for " + enumerate(newcomers);
    }
    draft.remarks.push_back(name + ": " + understood);
  });
}

}  // namespace

void follow_history(RotaDraft& draft, std::string_view path) {
  if (draft.data.cyclic) throw Error("--history: a cyclic rota has nothing before it");
  follow_rota(draft, std::string(path), false);
}

void carry_over(RotaDraft& draft, std::string_view path) { follow_rota(draft, std::string(path), true); }

}  // namespace distmatch::table
