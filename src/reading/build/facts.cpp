#include "reading/build/facts.hpp"

#include <algorithm>
#include <cmath>

#include "base/message.hpp"
#include "base/text.hpp"
#include "distmatch/error.hpp"
#include "formats/text/numbers.hpp"
#include "model/limits.hpp"
#include "model/points.hpp"
#include "reading/cells/labels.hpp"
#include "reading/cells/values.hpp"

namespace distmatch::table {
namespace {

void add_words(std::vector<std::string>& words, const Line& line, const Cell& cell) {
  for (std::string& word : words_in(cell, line.name, line.role)) {
    if (std::ranges::count(words, word) == 0) words.push_back(std::move(word));
  }
}

int points_in(const Cell& cell, int most, InstanceData& data) {
  const auto number = parse_number(fold(name_in(cell)));
  // "7,500" may be read in two ways, and neither has at most two decimals for certain.
  if (!number || (number->if_grouped && !cell.is_number) || !has_two_decimals(number->value))
    fail(cell, "points must be a number with at most two decimals, not " + quote(cell.text));
  return naming(place_of(cell).name, [&] { return to_points(data, number->value, most); });
}

}  // namespace

void Facts::read(const Line& line, const Cell& cell, int owner, InstanceData& data) {
  if (line.role == Role::demand) return read_demand(cell, data.slots[owner]);
  if (is_limit(line.role)) return read_limit(cell, line.role, data.resources[owner]);
  if (is_placeholder(cell.text)) return;
  if (line.role == Role::tag) return add_words(data.slots[owner].tags, line, cell);
  if (line.role == Role::label) {
    if (std::ssize(labels) <= owner) labels.resize(owner + 1);
    add_words(labels[owner], line, cell);
  } else if (line.role == Role::points) {
    data.slots[owner].points = points_in(cell, limits::points, data);
  } else if (line.role == Role::contract) {
    constexpr double hours_a_week = 168;
    const auto hours = parse_number(fold(name_in(cell)));
    if (!hours || hours->value < 0 || hours->value > hours_a_week || !has_two_decimals(hours->value))
      fail(cell, "hours a week must be from 0 to 168 with at most two decimals, not " + quote(cell.text));
    if (std::ssize(contracts) <= owner) contracts.resize(owner + 1);
    contracts[owner] = hours->value;
  } else if (line.role == Role::carried) {
    data.resources[owner].carried = points_in(cell, limits::count, data);
  } else if (const auto share = parse_share(cell.text)) {
    shares.push_back({owner, *share, cell});
  } else {
    fail(cell, "a share must be like 50% or 0.5, not " + quote(cell.text));
  }
}

void Facts::set_shares(InstanceData& data) const {
  if (shares.empty() && !contracts.empty() && std::ranges::max(contracts) > 0) {
    shares_to_percent(data);
    const double full = std::ranges::max(contracts);
    for (std::size_t r = 0; r < contracts.size(); ++r) {
      if (contracts[r] > 0) data.resources[r].share = static_cast<int>(std::ceil(100 * contracts[r] / full));
    }
  }
  if (shares.empty()) return;
  const bool are_factors = std::ranges::all_of(
      shares, [](const OwnShare& own) { return own.share.has_percent_sign || own.share.may_be_factor(); });
  shares_to_percent(data);
  for (const auto& [resource, share, cell] : shares) {
    try {
      data.resources[resource].share = share.percent(are_factors);
    } catch (const Error& error) {
      fail(cell, error.what());
    }
  }
}

void shares_to_percent(InstanceData& data) {
  const auto is_factor = [](const Resource& r) {
    return Share{static_cast<double>(r.share)}.may_be_factor();
  };
  if (!std::ranges::all_of(data.resources, is_factor)) return;
  for (Resource& resource : data.resources) resource.share *= 100;
}

}  // namespace distmatch::table
