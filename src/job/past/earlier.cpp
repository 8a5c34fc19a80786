// Earlier rotas. Their duties join the past, and if they are carried, their points count towards balance.
//
// A rota names its slots and no more, so their tags and points are worked out: from their names, from the
// job's rules, and from what this rota's slots of the same weekday and shift all have.
#include <algorithm>
#include <cmath>
#include <map>

#include "formats/text/words.hpp"
#include "job/draft.hpp"
#include "job/past/placement.hpp"
#include "model/calendar.hpp"
#include "model/limits.hpp"
#include "model/points.hpp"
#include "reading/build/slots.hpp"
#include "rules/rule.hpp"

namespace distmatch::job {
namespace {

class EarlierSlots {
 public:
  explicit EarlierSlots(const Draft& draft)
      : draft_(draft), zero_(day_zero(draft.data)), tags_(draft.tags()) {
    const std::vector<double>& own = draft.past.own_points;
    for (std::size_t i = 0; i < draft.data.slots.size(); ++i) {
      const Slot& slot = draft.data.slots[i];
      const int points = own.empty() ? slot.points : in_units(own[i]);
      for (const Sort& sort : sorts_of(slot)) {
        Common& common = common_.try_emplace(sort, Common{slot.tags, points}).first->second;
        std::erase_if(common.tags, [&](const std::string& tag) { return !rules::has_tag(slot, tag); });
        if (common.points != points) common.points.reset();
        ++common.slots;
      }
    }
  }

  [[nodiscard]] Slot make(const table::RotaLine& line, std::int64_t position, bool dated) const {
    Slot slot{.name = table::tidy(table::unguarded(line.slot)), .position = position};
    std::string shift = slot.name;
    if (const auto found = dated && zero_ ? table::find_date(slot.name, true) : std::nullopt) {
      shift = found->rest;
      slot = table::dated_slot(*zero_ + static_cast<Day>(position), *zero_);
      if (!shift.empty()) slot.name += ' ' + shift;
    }
    slot.points = in_units(1);
    set_time(slot);
    for (const std::string& tag : tags_) {
      if (has_words(shift, tag)) add_tag(slot, tag);
    }
    inherit(slot);
    set_time(slot);  // again, as a date's only shift has its times in a tag
    for (const auto& [tag, selection] : draft_.past.tagged) {
      if (selection.has(slot)) add_tag(slot, tag);
    }
    for (const auto& [points, selection] : draft_.past.pointed) {
      if (selection.has(slot)) slot.points = in_units(points);
    }
    if (line.points) slot.points = in_units(*line.points);
    return slot;
  }

 private:
  using Sort = std::pair<int, std::string>;  // a weekday or -1, and a shift or an undated name
  struct Common {
    std::vector<std::string> tags;
    std::optional<int> points;
    int slots = 0;
  };

  [[nodiscard]] int in_units(double points) const {
    return static_cast<int>(std::lround(points * draft_.data.point_scale));
  }

  static std::vector<Sort> sorts_of(const Slot& slot) {
    if (!slot.time) return {{-1, table::fold(slot.name)}};
    return {{-1, table::fold(slot.time->shift)}, {weekday(slot.time->date), table::fold(slot.time->shift)}};
  }

  void inherit(Slot& slot) const {
    const bool dated = slot.time != nullptr;
    for (const Sort& sort : sorts_of(slot)) {
      const auto found = common_.find(sort);
      // A single Friday may be a holiday, and says nothing of other Fridays.
      if (found == common_.end() || (dated && found->second.slots < 2)) continue;
      slot.points = found->second.points.value_or(slot.points);
      for (const std::string& tag : found->second.tags) {
        const bool is_given =
            std::ranges::any_of(draft_.past.tagged, [&](auto& given) { return given.first == tag; });
        if (!is_given && !(dated && sort.first < 0 && weekdays_meant(tag) != 0)) add_tag(slot, tag);
      }
    }
  }

  const Draft& draft_;
  std::optional<Day> zero_;
  std::set<std::string> tags_;
  std::map<Sort, Common> common_;
};

struct EarlierRota {
  Message name;
  WrittenRota written;
  table::Placement placed;
  std::vector<Duty> duties;
  std::set<std::string> strangers;  // in quotes
};

EarlierRota open_earlier(Draft& draft, const std::string& source) {
  EarlierRota rota{source_name(source),
                   draft.job.sources.rota(source, {.date_order = draft.options.date_order})};
  naming(rota.name, [&] {
    rota.placed = table::place_before(rota.written.lines, draft.data, draft.options);
    // The scale of the points must be final before any duty is counted in it.
    for (const table::RotaLine& line : rota.written.lines) to_points(draft.data, line.points.value_or(0));
    for (const Standing& standing : rota.written.standings) {
      for (const auto& carried : standing.carried)
        to_points(draft.data, carried.second - std::floor(carried.second));
    }
  });
  return rota;
}

void find_duties(Draft& draft, EarlierRota& rota) {
  const EarlierSlots slots(draft);
  const std::vector<table::RotaLine>& lines = rota.written.lines;
  std::set<std::pair<int, std::string_view>> seen;
  for (std::size_t index = 0; index < lines.size(); ++index) {
    const table::RotaLine& line = lines[index];
    if (line.resource.empty()) continue;
    const auto resource = draft.find_person(line.resource);
    if (!resource) rota.strangers.insert(quote(line.resource));
    if (resource && seen.emplace(*resource, line.slot).second)
      rota.duties.push_back({slots.make(line, rota.placed.positions[index], rota.placed.dated), *resource});
  }
}

// The same duty may come from several rotas, or be in the instance's own `history`. Returns what was
// understood.
Message remember(Draft& draft, const EarlierRota& rota) {
  if (rota.written.lines.empty()) return say("history: no {assignments}");
  Past& past = draft.past;
  std::set<std::pair<int, std::string>> known;
  for (const Duty& duty : past.duties) known.emplace(duty.resource, duty.slot.name);
  const auto histories = mapped(draft.data.resources, &Resource::history);
  for (const Duty& duty : rota.duties) {
    if (!known.contains({duty.resource, duty.slot.name})) past.duties.push_back(duty);
    const std::int64_t position = duty.slot.position.value_or(0);
    if (std::ranges::count(histories[duty.resource], position) == 0)
      draft.data.resources[duty.resource].history.push_back(position);
  }
  const std::int64_t first = std::ranges::min(rota.placed.positions);
  past.begins = std::min(past.begins.value_or(first), first);

  Message line = "history: " + counted_term(std::ssize(rota.duties), "assignment");
  for (const Message& remark : rota.placed.remarks) line += ", " + remark;
  if (!rota.strangers.empty())
    line += "; not in this rota: " + table::enumerate({rota.strangers.begin(), rota.strangers.end()});
  return line;
}

// What each resource gains from a rota, among the slots with a tag. The points that the rota itself carried
// count only where they exceed what is carried so far, so each duty counts once, whichever earlier rotas are
// given.
std::vector<double> gains_from(Draft& draft, const EarlierRota& rota, const std::string& tag) {
  const InstanceData& data = draft.data;
  std::vector<double> gains(data.resources.size());
  for (const Duty& duty : rota.duties)
    gains[duty.resource] += rules::has_tag(duty.slot, tag) ? duty.slot.points : 0;
  const std::vector<double> own = gains;
  for (const Standing& standing : rota.written.standings) {
    const auto resource = draft.find_person(standing.resource);
    if (!resource || standing.carried.empty()) continue;
    const Resource& person = data.resources[*resource];
    double brought = 0;
    if (standing.total.contains(tag)) brought = standing.total.at(tag) * data.point_scale - own[*resource];
    if (standing.carried.contains(tag)) brought = standing.carried.at(tag) * data.point_scale;
    const int so_far = tag.empty()                         ? person.carried
                       : person.carried_tags.contains(tag) ? person.carried_tags.at(tag)
                                                           : 0;
    gains[*resource] = own[*resource] + std::max(std::round(brought) - so_far, 0.0);
  }
  return gains;
}

// A job that prorates takes the earlier rota to have done so too. Someone on leave then had a target below
// their usual share. They are credited with the difference, which comes from the others, so that the leave
// does not become a debt now.
void credit_leave(Draft& draft, const EarlierRota& rota, const std::string& tag, std::vector<double>& gains) {
  std::map<int, double> targets;
  double total = 0;
  double shares = 0;
  for (const Standing& standing : rota.written.standings) {
    const auto resource = draft.find_person(standing.resource);
    if (!resource || !standing.target.contains(tag)) continue;
    total += targets[*resource] = standing.target.at(tag) * draft.data.point_scale;
    shares += draft.data.resources[*resource].share;
  }
  for (const auto& [resource, target] : targets) {
    const double usual = total * draft.data.resources[resource].share / shares;
    gains[resource] = std::max(gains[resource] + std::round(usual - target), 0.0);
  }
}

// Whoever took no part there is credited with what the others gain for the same share. Returns their names.
Texts credit(Draft& draft, const EarlierRota& rota) {
  std::vector<Resource>& resources = draft.data.resources;
  std::vector<bool> took_part(resources.size());
  for (const Duty& duty : rota.duties) took_part[duty.resource] = true;
  for (const Standing& standing : rota.written.standings) {
    const auto resource = draft.find_person(standing.resource);
    if (resource && (!standing.carried.empty() || draft.job.has("prorate"))) took_part[*resource] = true;
  }
  Texts newcomers;
  double shares = 0;
  for (std::size_t r = 0; r < resources.size(); ++r) {
    if (took_part[r]) shares += resources[r].share;
    if (!took_part[r]) newcomers.push_back(quote(resources[r].name));
  }
  if (shares == 0) return {};
  Texts measures = draft.data.balance_tags;
  measures.emplace_back();
  for (const std::string& tag : measures) {
    std::vector<double> gains = gains_from(draft, rota, tag);
    if (draft.job.has("prorate")) credit_leave(draft, rota, tag, gains);
    const double total = std::accumulate(gains.begin(), gains.end(), 0.0);
    for (std::size_t r = 0; r < resources.size(); ++r) {
      const double earned = took_part[r] ? gains[r] : std::round(total * resources[r].share / shares);
      if (earned == 0) continue;
      int& carried = tag.empty() ? resources[r].carried : resources[r].carried_tags[tag];
      if (carried + earned > limits::count) throw Error("the points are too many; use smaller units");
      carried += static_cast<int>(earned);
    }
  }
  return newcomers;
}

}  // namespace

void follow_rotas(Draft& draft, std::span<const Rule* const> rules, bool carries) {
  std::vector<EarlierRota> rotas;
  const int scale = draft.data.point_scale;
  for (const Rule* rule : rules) rotas.push_back(open_earlier(draft, rule->text("file")));
  for (Duty& duty : draft.past.duties) duty.slot.points *= draft.data.point_scale / scale;
  if (std::ranges::all_of(rotas, [](const EarlierRota& rota) { return rota.placed.dated; })) {
    std::ranges::stable_sort(rotas, {},
                             [](const EarlierRota& rota) { return std::ranges::max(rota.placed.positions); });
  }
  for (EarlierRota& rota : rotas) {
    find_duties(draft, rota);
    // Of several undated rotas, only the last can end just before this one.
    const bool is_next_to_it = !draft.data.cyclic && (rota.placed.dated || &rota == &rotas.back());
    Message understood =
        is_next_to_it ? remember(draft, rota) : counted_term(std::ssize(rota.duties), "assignment");
    if (carries) {
      const Texts newcomers = naming(rota.name, [&] { return credit(draft, rota); });
      understood += "; its points are carried";
      const auto has_carried = [](const Standing& standing) { return !standing.carried.empty(); };
      if (std::ranges::any_of(rota.written.standings, has_carried))
        understood += " with those that it carried itself";
      if (!newcomers.empty()) understood += ", and a fair share for " + table::enumerate(newcomers);
    }
    draft.remarks.push_back(say("{}: {}", rota.name, understood));
  }
}

}  // namespace distmatch::job
