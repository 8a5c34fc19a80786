// `groups` say how many of some resources serve at a slot or a position, that all or none of them do, or that
// none does without one of some others beside them. The slots that count as one are called a *place*. A
// resource is present at a place if it takes one of the slots there. Where it can take at most one of them,
// its presence is the sum of its edges. Otherwise an extra stands for it.
#include <iterator>
#include <set>

#include "base/vectors.hpp"
#include "rules/rule.hpp"
#include "rules/validate.hpp"

namespace distmatch::rules {
namespace {

// The slots that count as one, for each place at which the group holds. The check finds them for itself.
std::vector<std::vector<int>> places_of(const Instance& instance, const Group& group) {
  const InstanceData& data = instance.data();
  std::vector<std::vector<int>> places;
  for (int slot = 0; slot < std::ssize(data.slots); ++slot) {
    if (data.slots[slot].demand == 0 || !has_tag(data.slots[slot], group.tag)) continue;
    if (places.empty() || group.per != "position" ||
        instance.position(places.back().front()) != instance.position(slot))
      places.emplace_back();
    places.back().push_back(slot);
  }
  return places;
}

// "1 senior", or "1 of Ann and Bob".
Message some_of(const Wording& words, const Group& group, std::int64_t count) {
  if (group.name.empty() && group.resources.empty()) return say("{} of an empty group", count);
  if (group.name.empty()) return say("{} of {}", count, words.resources(group.resources));
  return say("{} {}", count, count == 1 ? printable(group.name) : "with the label " + quote(group.name));
}

Message group_name(const Wording& words, const Group& group) {
  if (!group.beside.empty()) return "having someone beside " + words.resources(group.resources);
  if (group.together) return "keeping " + words.resources(group.resources) + " together";
  if (group.max == 1 && group.min == 0 && group.name.empty())
    return "keeping " + words.resources(group.resources) + " apart";
  return group.min > 0 ? "the need for " + some_of(words, group, group.min)
                       : "the limit of " + some_of(words, group, group.max.value_or(0));
}

// Explains a group that cannot be kept by saying which of its members are free, and where.
class Absences {
 public:
  Absences(const Instance& instance, const Group& group)
      : instance_(instance),
        group_(group),
        words_(instance),
        leader_(leaders_of(instance.data())),
        places_(places_of(instance, group)) {}

  // "No senior is free on 12 March."
  [[nodiscard]] Message too_few(int slot) const {
    const std::vector<int>& place = place_at(slot);
    const std::vector<int> free = free_at(place);
    if (std::ssize(free) >= group_.min) return {};
    if (free.empty() && !group_.name.empty())
      return say("No {} is free {}.", printable(group_.name), at(place));
    return say("At least {} must serve {}, but {} {} free.", some_of(words_, group_, group_.min), at(place),
               free.empty() ? "none" : "only " + words_.resources(free), free.size() > 1 ? "are" : "is");
  }

  // "Ann and Bob must serve together, but share no free day in May."
  [[nodiscard]] Message never_together(const std::vector<int>& slots) const {
    const auto parted_wherever = [&](auto wanted) {
      return std::ranges::none_of(places_, [&](const std::vector<int>& place) {
        return wanted(place.front()) && free_at(place).size() == group_.resources.size();
      });
    };
    if (!parted_wherever([&](int slot) { return std::ranges::binary_search(slots, slot); })) return {};
    const Message rule = words_.resources(group_.resources) + " must serve together, but ";
    if (slots.size() == 1) {
      std::vector<int> away;
      std::ranges::set_difference(group_.resources, free_at(place_at(slots[0])), std::back_inserter(away));
      return say("{}{} {} not free {}.", rule, words_.resources(away), away.size() > 1 ? "are" : "is",
                 at(place_at(slots[0])));
    }
    const std::int64_t first = instance_.position(slots.front());
    const std::int64_t last = instance_.position(slots.back());
    const auto in_first_month = [&](int slot) { return words_.share_month(slot, slots.front()); };
    Message when = " among " + words_.stretches(slots);
    if (parted_wherever([](int) { return true; })) {
      when = "";
    } else if (words_.dated() && in_first_month(slots.back()) && parted_wherever(in_first_month)) {
      when = " in " + words_.month(slots.front());
    } else if (parted_wherever([&](int slot) {
                 return first <= instance_.position(slot) && instance_.position(slot) <= last;
               })) {
      when = say(" from {} to {}", words_.position(first), words_.position(last));
    }
    const auto same_position = [&](const auto& a, const auto& b) {
      return instance_.position(a[0]) == instance_.position(b[0]);
    };
    const bool by_day = words_.dated() && std::ranges::adjacent_find(places_, same_position) == places_.end();
    return say("{}share no free {}{}{}.", rule, by_day ? words_.day() : words_.duty(),
               group_.tag.empty() ? "" : " tagged " + quote(group_.tag), when);
  }

 private:
  [[nodiscard]] const std::vector<int>& place_at(int slot) const {
    return *std::ranges::lower_bound(places_, slot, {},
                                     [](const std::vector<int>& place) { return place.front(); });
  }

  // The slots of the place and the rest of their blocks, which whoever serves there must take too.
  [[nodiscard]] std::vector<int> with_blocks(const std::vector<int>& place) const {
    std::set<int> slots(place.begin(), place.end());
    for (const std::vector<int>& block : instance_.data().blocks) {
      if (std::ranges::any_of(place, [&](int slot) { return leader_[slot] == block.front(); }))
        slots.insert(block.begin(), block.end());
    }
    return {slots.begin(), slots.end()};
  }

  [[nodiscard]] std::vector<int> free_at(const std::vector<int>& place) const {
    std::set<int> free;
    for (const int slot : place) {
      const std::vector<int> whole = with_blocks({slot});
      for (const int resource : group_.resources) {
        if (std::ranges::all_of(whole,
                                [&](int part) { return instance_.find_edge(part, resource).has_value(); }))
          free.insert(resource);
      }
    }
    return {free.begin(), free.end()};
  }

  [[nodiscard]] Message at(const std::vector<int>& place) const {
    const std::vector<int> whole = with_blocks(place);
    if (whole.size() > place.size())
      return (place.size() > 1 ? "for a whole duty among " : "for the whole block ") +
             words_.stretches(whole);
    if (!words_.dated()) return "at " + words_.stretches(place);
    return (place.size() == 1 ? "on " : "for ") + words_.stretches(place);
  }

  const Instance& instance_;
  const Group& group_;
  Wording words_;
  std::vector<int> leader_;
  std::vector<std::vector<int>> places_;
};

// Checks one group at slots that count as one.
void check_place(Review& review, int entry, const std::vector<int>& slots) {
  const Wording& words = review.words;
  const Group& group = review.data.groups[entry];
  std::vector<int> present;
  bool has_company = false;
  for (const int slot : slots) {
    for (const Assignment pair : std::ranges::equal_range(review.pairs, slot, {}, &Assignment::slot)) {
      has_company = has_company || std::ranges::binary_search(group.beside, pair.resource);
      if (std::ranges::binary_search(group.resources, pair.resource)) present.push_back(pair.resource);
    }
  }
  sort_distinct(present);
  const auto count = std::ssize(present);
  const bool over = count > group.max.value_or(count);
  const bool split = group.together && count > 0 && count < std::ssize(group.resources);
  const bool alone = !group.beside.empty() && count > 0 && !has_company;
  if (!over && !(review.minimums && (split || alone || count < group.min))) return;
  const int limit = over ? group.max.value_or(0) : group.min;
  const auto sentence = [&] {
    const Message place =
        slots.size() > 1 && words.dated() ? words.position(review.position(slots[0])) : words.slots(slots);
    const char* const ought = group.cost ? "should" : "must";
    if (alone) {
      return say("{} has {}, but none of {}, one of whom {} be there too.", place, words.resources(present),
                 words.resources(group.beside), ought);
    }
    if (split) {
      return say("{} has only {}, but {} {} serve together.", place, words.resources(present),
                 words.resources(group.resources), ought);
    }
    return say("{} has {}, but {} have at {} {}.", place, some_of(words, group, count), ought,
               over ? "most" : "least", limit);
  };
  review.report({.rule = "groups",
                 .entry = entry,
                 .slots = slots,
                 .amount = count,
                 .team = present,
                 .cost = group.cost,
                 .units = split ? 1 : std::abs(count - limit)},
                sentence);
}

// The limits of one group at one place.
class PlaceLimits {
 public:
  PlaceLimits(const Limit& origin, const Group& group, const Terms& slots, Constraints& constraints)
      : origin_(origin), constraints_(constraints) {
    origin_.slots = constraints.set_of(slots);
    for (const int resource : group.resources) {
      Limit& present = present_.emplace_back(Limit{.team = {{resource}}});
      if (slots.size() == 1 || constraints.per_window == 1) continue;
      const Term extra = {constraints.extras++};
      for (const Term slot : slots) {
        Limit one = origin_;
        one.slots = constraints.set_of({slot});
        one.team = present.team;
        add(one, {{{.extras = {extra}}, -1}}, -Limit::none, 0);
      }
      add(origin_, {{{.extras = {extra}}, 1}, {present, -1}}, -Limit::none, 0);
      present = {.extras = {extra}};
    }
  }

  void count(const Group& group) {
    Sum all;
    for (const Limit& present : present_) all.emplace_back(present, 1);
    if (group.min > 0 || group.max.value_or(Limit::none) < std::ssize(all))
      add(origin_, all, group.min, group.max.value_or(Limit::none), group.cost);
  }

  void accompany(const Group& group) {
    Limit company;
    for (const int resource : group.beside) company.team.push_back({resource});
    const auto slots = origin_.slots == Limit::all_slots ? constraints_.slot_count()
                                                         : std::ssize(constraints_.sets[origin_.slots]);
    const auto lowest =
        static_cast<int>(-std::min<std::int64_t>(slots * std::ssize(group.beside), Limit::none - 1));
    for (std::size_t i = 0; i < present_.size(); ++i) {
      if (!std::ranges::binary_search(group.beside, group.resources[i]))
        add(origin_, {{present_[i], 1}, {company, -1}}, lowest, 0, group.cost);
    }
  }

  void join(const Group& group) {
    if (!group.cost || present_.size() <= 2) {
      for (std::size_t i = 1; i < present_.size(); ++i)
        add(origin_, {{present_[i - 1], 1}, {present_[i], -1}}, 0, 0, group.cost);
      return;
    }
    // A split is one unit, however many are on each side.
    const Limit some_present = {.extras = {{constraints_.extras++}}};
    const Limit some_absent = {.extras = {{constraints_.extras++}}};
    for (const Limit& present : present_) {
      add(origin_, {{present, 1}, {some_present, -1}}, -Limit::none, 0);
      add(origin_, {{present, -1}, {some_absent, -1}}, -Limit::none, -1);
    }
    add(origin_, {{some_present, 1}, {some_absent, 1}}, 0, 1, group.cost);
  }

 private:
  using Sum = std::vector<std::pair<Limit, int>>;  // of teams and extras, with their signs

  void add(Limit limit, const Sum& sum, int least, int most, std::optional<double> cost = {}) {
    for (const auto& [part, sign] : sum) {
      for (const Term term : part.team) limit.team.push_back({term.index, sign});
      for (const Term term : part.extras) limit.extras.push_back({term.index, sign});
    }
    std::tie(limit.least, limit.most, limit.cost) = std::tie(least, most, cost);
    constraints_.add(std::move(limit));
  }

  Limit origin_;
  Constraints& constraints_;
  std::vector<Limit> present_;  // by member
};

struct GroupsRule : Rule {
  GroupsRule() : Rule("groups", "group") {}

  [[nodiscard]] bool is_used(const InstanceData& data) const override { return !data.groups.empty(); }

  void fields(InstanceData& data, Fields& out) const override {
    out.push_back(Field::list("groups", data.groups, [](Group& group) {
      using enum Field::Kind;
      Field members = Field::list("resources", group.resources, [](int& one) {
        return Field{"", resource, &one};
      });
      members.required = true;
      Field beside = Field::list("beside", group.beside, [](int& one) { return Field{"", resource, &one}; });
      beside.range.least = 1;
      return Field{"", record,
                   Fields{members,
                          {"min", whole, &group.min},
                          {"max", whole, &group.max, {group.min}},
                          {"together", flag, &group.together},
                          {"tag", text, &group.tag},
                          {"per", text, &group.per},
                          {"cost", cost, &group.cost},
                          {"name", text, &group.name},
                          beside}};
    }));
  }

  void validate(const Instance& /*instance*/, InstanceData& data) const override {
    for (std::size_t i = 0; i < data.groups.size(); ++i) {
      Group& group = data.groups[i];
      std::ranges::sort(group.resources);
      const auto twin = std::ranges::adjacent_find(group.resources);
      if (twin != group.resources.end())
        refuse(name, i, "resources", quote(data.resources[*twin].name) + " is repeated");
      if (group.together && (group.min > 0 || group.max))
        refuse(name, i, "together", "cannot go with min or max");
      sort_distinct(group.beside);
      if (!group.beside.empty() && (group.together || group.min > 0 || group.max))
        refuse(name, i, "beside", "cannot go with min, max or together");
      if (!group.per.empty() && group.per != "slot" && group.per != "position") {
        refuse(name, i, "per", R"(must be "slot" or "position", not )" + quote(group.per));
      }
    }
  }

  void check(Review& review) const override {
    std::vector<int> slots;
    for (int entry = 0; entry < std::ssize(review.data.groups); ++entry) {
      const Group& group = review.data.groups[entry];
      const bool by_position = group.per == "position";
      for (int slot = 0; slot < review.slot_count(); ++slot) {
        if (review.data.slots[slot].demand > 0 && review.is_tagged(slot, group.tag)) slots.push_back(slot);
        const bool goes_on = by_position && slot + 1 < review.slot_count() &&
                             review.position(slot + 1) == review.position(slot);
        if (goes_on || slots.empty()) continue;
        check_place(review, entry, slots);
        slots.clear();
      }
    }
  }

  void lower(const Instance& instance, Constraints& constraints) const override {
    const InstanceData& data = instance.data();
    const std::vector<int> leader = data.groups.empty() ? std::vector<int>() : leaders_of(data);
    for (int entry = 0; entry < std::ssize(data.groups); ++entry) {
      const Group& group = data.groups[entry];
      for (const auto& place : places_of(instance, group)) {
        std::set<Term> slots;
        for (const int slot : place) slots.insert({leader[slot]});
        PlaceLimits limits({.rule = this, .entry = entry, .resource = Limit::of_team, .slot = place.front()},
                           group, {slots.begin(), slots.end()}, constraints);
        if (!group.beside.empty()) limits.accompany(group);
        group.together ? limits.join(group) : limits.count(group);
      }
    }
  }

  [[nodiscard]] Message phrase(const Wording& words, const Limit& limit, bool upper) const override {
    const Group& group = words.data().groups[limit.entry];
    if (group.together) return words.resources(group.resources) + " must serve together";
    if (!group.beside.empty()) {
      return say("{} may serve only beside {}{}", words.resources(group.resources),
                 group.beside.size() > 1 ? "one of " : "", words.resources(group.beside));
    }
    const Message where = say("{} {}{}", group.per == "position" && words.dated() ? "on each" : "at each",
                              group.per == "position" ? words.day() : words.duty(),
                              group.tag.empty() ? "" : " tagged " + quote(group.tag));
    if (upper && group.max == 1 && group.name.empty() && group.tag.empty() && group.resources.size() == 2) {
      const bool by_day = group.per == "position" && words.dated();
      return words.resources(group.resources) +
             (by_day ? " may not serve on the same day" : " may not serve together");
    }
    return upper ? say("at most {} may serve {}", some_of(words, group, group.max.value_or(0)), where)
                 : say("at least {} must serve {}", some_of(words, group, group.min), where);
  }

  [[nodiscard]] Message absence(const Instance& instance, int entry,
                                const std::vector<int>& slots) const override {
    const Group& group = instance.data().groups[entry];
    const Absences absences(instance, group);
    return group.together ? absences.never_together(slots) : absences.too_few(slots.front());
  }

  [[nodiscard]] std::vector<Easings> easings(const Blame& blame) const override {
    Easings all;
    for (const bool upper : {false, true}) {
      for (const int entry : blame.entries(this, upper)) {
        all.push_back(as_wish(&InstanceData::groups, {entry},
                              group_name(blame.words, blame.instance.data().groups[entry])));
      }
    }
    return {all};
  }
};

}  // namespace

const Rule& groups() { return only_instance<GroupsRule>(); }

}  // namespace distmatch::rules
