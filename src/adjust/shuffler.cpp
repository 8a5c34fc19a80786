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
constexpr double far_chance = 0.2;  // that the duty in return is any, and not a neighbour
constexpr int longest_stretch = 8;  // in duties of one resource
constexpr int steps_a_proposal = 25;
constexpr int steps_a_handover = 30;

double strain_of_gap(double gap) { return 1 / ((gap + 1) * (gap + 1)); }

}  // namespace

Shuffler::Shuffler(const Constraints& given, const Gains& gains, const std::vector<int>& edges,
                   std::uint64_t seed)
    : given_(given),
      holdings_(given, edges),
      ledger_(given, gains, holdings_),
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
  }
}

void Shuffler::run(std::int64_t steps, double heat, double usual_gap, Budget& budget) {
  Meter meter(budget);
  const auto spent = [this] { return steps_ + ledger_.steps(); };
  const std::int64_t end = spent() + steps;
  const double first_threshold = heat * strain_of_gap(usual_gap);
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
    holdings_.drop(going[i]);
    holdings_.add(coming[i]);
  }
  record();
}

double Shuffler::strain() const {
  double sum = 0;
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

void Shuffler::attempt(double threshold) {
  steps_ += steps_a_handover * std::ssize(move_);
  double added = 0;
  for (const Handover one : move_) {
    added -= strain_of(one.from);
    holdings_.drop(one.from);
  }
  for (const Handover one : move_) {
    holdings_.add(one.to);
    added += strain_of(one.to);
  }
  const auto crowds = [this](Handover one) { return holdings_.is_crowded(one.to); };
  if (added <= threshold && std::ranges::none_of(move_, crowds) && ledger_.effect_of(move_) == Effect{})
    return record();
  for (const Handover one : move_) holdings_.drop(one.to);
  for (const Handover one : move_) holdings_.add(one.from);
}

// The move has been made in the holdings.
void Shuffler::record() {
  ledger_.apply(move_);
  for (const auto [from, to] : move_) duties_[place_[to] = place_[from]] = to;
}

}  // namespace distmatch::adjust
