#include "adjust/staff.hpp"

#include <algorithm>

namespace distmatch::adjust {
namespace {

constexpr int largest_company = 8;      // in a larger one, nobody minds who else is there
constexpr int nearby_slots = 12;        // on each side; gaps that lie further apart hardly crowd each other
constexpr double same_slot_factor = 4;  // two gaps in one slot are worse than any two in different ones
constexpr int steps_a_partner = 8;

}  // namespace

Staff::Staff(const Constraints& given)
    : given_(given), count_(given.slot_count()), company_of_(given.slot_count(), -1) {
  const auto add_company = [this](const std::vector<int>& slots, int size) {
    if (size < 2 || size > largest_company) return;
    for (const int slot : slots) company_of_[slot] = static_cast<int>(members_.size());
    members_.emplace_back();
  };
  std::vector<int> singles;
  for (int slot = 0; slot < given.slot_count(); ++slot) {
    if (given.slots[slot].demand == 1) singles.push_back(slot);
    add_company({slot}, given.slots[slot].demand);
    if (slot + 1 < given.slot_count() && given.position(slot + 1) == given.position(slot)) continue;
    add_company(singles, static_cast<int>(singles.size()));
    singles.clear();
  }
}

int& Staff::meetings(int resource, int other) {
  steps_ += steps_a_partner;
  return meetings_[std::int64_t{std::min(resource, other)} * given_.resource_count() +
                   std::max(resource, other)];
}

void Staff::add(int duty) {
  const Edge& edge = given_.edges[duty];
  ++count_[edge.slot];
  if (company_of_[edge.slot] < 0) return;
  std::vector<int>& members = members_[company_of_[edge.slot]];
  for (const int other : members) repetition_ += meetings(edge.resource, other)++;
  members.push_back(edge.resource);
}

void Staff::drop(int duty) {
  const Edge& edge = given_.edges[duty];
  --count_[edge.slot];
  if (company_of_[edge.slot] < 0) return;
  std::vector<int>& members = members_[company_of_[edge.slot]];
  members.erase(std::ranges::find(members, edge.resource));
  for (const int other : members) repetition_ -= --meetings(edge.resource, other);
}

int Staff::gaps(int slot) const {
  if (given_.slots[slot].follows) return 0;
  return std::max(given_.instance->data().slots[slot].demand - count_[slot], 0);
}

double Staff::crowding_at(int slot) const {
  double sum = 0;
  const int last = std::min(slot + nearby_slots, given_.slot_count() - 1);
  for (int other = std::max(slot - nearby_slots, 0); other <= last; ++other) {
    const auto apart = static_cast<double>(std::abs(given_.position(other) - given_.position(slot)) + 1);
    sum += gaps(other) * (other == slot ? same_slot_factor : 1 / (apart * apart));
  }
  return sum;
}

double Staff::crowding() const {
  double sum = 0;
  for (int slot = 0; slot < given_.slot_count(); ++slot) {
    if (gaps(slot) > 0) sum += gaps(slot) * (crowding_at(slot) - same_slot_factor);
  }
  return sum / 2;
}

}  // namespace distmatch::adjust
