#include "adjust/shuffler.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "base/meter.hpp"

namespace distmatch::adjust {
namespace {

// The chances of the moves; the rest are trades.
constexpr double handover_chance = 0.1;
constexpr double stretch_chance = 0.2;
constexpr double round_chance = 0.25;
constexpr double far_chance = 0.2;          // that the duty in return is any, and not a neighbour
constexpr double other_slot_chance = 0.3;   // if there are gaps; the other chances share the rest
constexpr double repetition_weight = 0.25;  // as a fraction of the strain of one usual gap
constexpr int steps_for_crowding = 100;
constexpr int longest_stretch = 8;  // in duties of one resource
constexpr int steps_a_proposal = 25;
constexpr int steps_a_handover = 30;

double strain_of_gap(double gap) { return 1 / ((gap + 1) * (gap + 1)); }

}  // namespace

Shuffler::Shuffler(const Constraints& given, const Gains& gains, const std::vector<int>& edges,
                   double usual_gap, std::uint64_t seed)
    : given_(given),
      holdings_(given, edges),
      ledger_(given, gains, holdings_),
      staff_(given),
      usual_strain_(strain_of_gap(usual_gap)),
      random_(seed),
      place_(given.edge_count()) {
  for (const Constraints::SlotRow& slot : given.slots) end_.push_back(slot.position);
  for (const auto [edge, leader] : given.ties) {
    std::int64_t& end = end_[given.edges[leader].slot];
    end = std::max(end, given.position(given.edges[edge].slot));
  }
  for (const int edge : edges) {
    if (!holdings_.holds(edge)) continue;
    place_[edge] = static_cast<int>(duties_.size());
    duties_.push_back(edge);
    staff_.add(edge);
  }
  for (int slot = 0; slot < given.slot_count(); ++slot) has_gaps_ = has_gaps_ || staff_.gaps(slot) > 0;
}

void Shuffler::run(std::int64_t steps, double heat, Budget& budget) {
  Meter meter(budget);
  const auto spent = [this] { return steps_ + ledger_.steps() + staff_.steps(); };
  const std::int64_t end = spent() + steps;
  const double first_threshold = heat * usual_strain_;
  for (std::int64_t before = spent(); !duties_.empty() && spent() < end && meter.spend(spent() - before);) {
    before = spent();
    steps_ += steps_a_proposal;
    if (!propose() || !ledger_.may_be_neutral(move_)) continue;
    const double left = static_cast<double>(end - before) / static_cast<double>(steps);
    attempt(first_threshold * left * left * random_.real());
  }
}

void Shuffler::adopt(const std::vector<int>& edges) {
  std::vector<int> wanted = edges;
  std::erase_if(wanted, [this](int edge) { return given_.slots[given_.edges[edge].slot].follows; });
  std::vector<int> held = duties_;
  std::ranges::sort(wanted);
  std::ranges::sort(held);
  std::vector<int> going;
  std::vector<int> coming;
  std::ranges::set_difference(held, wanted, std::back_inserter(going));
  std::ranges::set_difference(wanted, held, std::back_inserter(coming));
  move_.clear();
  for (std::size_t i = 0; i < going.size(); ++i) {
    move_.push_back({going[i], coming.at(i)});
    drop(going[i], false);
    add(coming[i], false);
  }
  record();
}

double Shuffler::strain() const {
  double sum =
      staff_.crowding() + repetition_weight * usual_strain_ * static_cast<double>(staff_.repetition());
  for (int resource = 0; resource < given_.resource_count(); ++resource) {
    const std::vector<int>& mine = holdings_.duties(resource);
    int last = given_.period > 0 && !mine.empty() ? mine.back() : -1;
    for (const int duty : mine) sum += strain_between(std::exchange(last, duty), duty);
  }
  return sum;
}

double Shuffler::strain_between(int duty, int next) const {
  if (next < 0 || duty == next) return 0;
  const auto history = given_.timelines[given_.edges[next].resource].history;
  if (duty < 0 && history.empty()) return 0;
  const std::int64_t from = duty < 0 ? history.back() : end_[given_.edges[duty].slot];
  const std::int64_t gap =
      given_.position(given_.edges[next].slot) + (next < duty ? given_.period : 0) - from;
  return strain_of_gap(static_cast<double>(std::max<std::int64_t>(gap, 0)));
}

double Shuffler::strain_of(int duty) const {
  const std::vector<int>& mine = holdings_.duties(given_.edges[duty].resource);
  const std::ptrdiff_t at = holdings_.rank(duty);
  const bool wraps = given_.period > 0;
  const int last = at > 0 ? mine[at - 1] : (wraps ? mine.back() : -1);
  const int next = at + 1 < std::ssize(mine) ? mine[at + 1] : (wraps ? mine.front() : -1);
  return strain_between(last, duty) + strain_between(duty, next) - strain_between(last, next);
}

int Shuffler::someone_for(int duty) {
  const auto edges = given_.edges_of(given_.edges[duty].slot);
  return edges[random_.below(std::ssize(edges))].resource;
}

// -1 if the resource has none.
int Shuffler::duty_near(int duty, int resource) {
  const std::vector<int>& theirs = holdings_.duties(resource);
  if (theirs.empty()) return -1;
  if (random_.chance(far_chance)) return theirs[random_.below(std::ssize(theirs))];
  const std::ptrdiff_t next = std::ranges::lower_bound(theirs, duty) - theirs.begin();
  return theirs[std::clamp<std::ptrdiff_t>(next - random_.below(2), 0, std::ssize(theirs) - 1)];
}

bool Shuffler::hand(int duty, int resource) {
  const int to = duty < 0 ? -1 : holdings_.offer(duty, resource);
  if (to >= 0) move_.push_back({duty, to});
  return to >= 0;
}

bool Shuffler::propose() {
  move_.clear();
  const int duty = duties_[random_.below(std::ssize(duties_))];
  if (has_gaps_ && random_.chance(other_slot_chance)) return propose_other_slot(duty);
  const int first = given_.edges[duty].resource;
  const int second = someone_for(duty);
  if (!hand(duty, second)) return false;
  const double kind = random_.real();
  if (kind < handover_chance) return true;
  if (kind < handover_chance + stretch_chance) return propose_stretch(duty, second);
  const int theirs = duty_near(duty, second);
  if (theirs < 0 || kind >= handover_chance + stretch_chance + round_chance) return hand(theirs, first);
  const int third = someone_for(theirs);
  return hand(theirs, third) && (third == first || hand(duty_near(theirs, third), first));
}

// As many of each, so that the loads stay. Only the gaps at the two ends are new.
bool Shuffler::propose_stretch(int duty, int other) {
  const int resource = given_.edges[duty].resource;
  const std::vector<int>& mine = holdings_.duties(resource);
  const std::vector<int>& theirs = holdings_.duties(other);
  const int start = duty_near(duty, other);
  if (!hand(start, resource)) return false;
  const int direction = random_.chance(0.5) ? 1 : -1;
  std::ptrdiff_t i = holdings_.rank(duty) + direction;
  std::ptrdiff_t j = holdings_.rank(start) + direction;
  for (int more = random_.between(1, longest_stretch); more > 0; --more, i += direction, j += direction) {
    if (std::min(i, j) < 0 || i == std::ssize(mine) || j == std::ssize(theirs)) break;
    steps_ += steps_a_proposal / 2;
    if (!hand(mine[i], other) || !hand(theirs[j], resource)) return false;
  }
  return true;
}

// The other slot mostly gets the same resource, so that the loads stay.
bool Shuffler::propose_other_slot(int duty) {
  const auto [slot, resource, weight] = given_.edges[duty];
  const auto other = static_cast<int>(random_.below(given_.slot_count()));
  const auto edges = given_.edges_of(other);
  if (other == slot || edges.empty() || holdings_.is_pinned(duty) ||
      staff_.count(slot) <= given_.slots[slot].least || staff_.gaps(other) == 0 ||
      staff_.count(other) >= given_.slots[other].demand)
    return false;
  auto to = std::ranges::lower_bound(edges, resource, {}, &Edge::resource);
  if (to == edges.end() || random_.chance(far_chance)) to = edges.begin() + random_.below(std::ssize(edges));
  if (holdings_.holds(given_.index_of(*to))) return false;
  steps_ += steps_for_crowding;
  move_.push_back({duty, given_.index_of(*to)});
  return true;
}

double Shuffler::drop(int duty, bool leaves_slot) {
  const int slot = given_.edges[duty].slot;
  const int gaps = staff_.gaps(slot);
  const double crowding = leaves_slot ? staff_.crowding_at(slot) : 0;
  const double strain = strain_of(duty);
  holdings_.drop(duty);
  staff_.drop(duty);
  return (staff_.gaps(slot) - gaps) * crowding - strain;
}

double Shuffler::add(int duty, bool joins_slot) {
  const int slot = given_.edges[duty].slot;
  const int gaps = staff_.gaps(slot);
  holdings_.add(duty);
  staff_.add(duty);
  return strain_of(duty) + (joins_slot ? (staff_.gaps(slot) - gaps) * staff_.crowding_at(slot) : 0);
}

void Shuffler::attempt(double threshold) {
  steps_ += steps_a_handover * std::ssize(move_);
  const bool changes_slot = given_.edges[move_[0].from].slot != given_.edges[move_[0].to].slot;
  const std::int64_t repetition = staff_.repetition();
  double added = 0;
  for (const Handover one : move_) added += drop(one.from, changes_slot);
  for (const Handover one : move_) added += add(one.to, changes_slot);
  added += repetition_weight * usual_strain_ * static_cast<double>(staff_.repetition() - repetition);
  const auto crowds = [this](Handover one) { return holdings_.is_crowded(one.to); };
  if (added <= threshold && std::ranges::none_of(move_, crowds) && ledger_.effect_of(move_) == Effect{})
    return record();
  for (const Handover one : move_) {
    holdings_.drop(one.to);
    staff_.drop(one.to);
  }
  for (const Handover one : move_) {
    holdings_.add(one.from);
    staff_.add(one.from);
  }
}

// The move has been made in the holdings.
void Shuffler::record() {
  ledger_.apply(move_);
  for (const auto [from, to] : move_) duties_[place_[to] = place_[from]] = to;
}

}  // namespace distmatch::adjust
