#include "report/swaps.hpp"

#include <fmt/core.h>

#include "base/text.hpp"
#include "formats/json/json.hpp"
#include "formats/text/columns.hpp"
#include "report/roster.hpp"

namespace distmatch::rota {
namespace {

constexpr int most_trades_shown = 3;  // of one resource

std::string with_sign(double value) { return (value > 0 ? "+" : "") + rounded(value); }

}  // namespace

std::string swaps_as_text(const Instance& instance, int giver, const Swaps& swaps) {
  const InstanceData& data = instance.data();
  const Wording words(instance);
  TextRows rows = {{"who", "gives in return"}};
  if (data.balance) rows[0].emplace_back("unevenness");
  if (!data.previous.empty()) rows[0].emplace_back("changes");
  rows[0].emplace_back(data.minimize ? "cost" : "weight");
  std::vector<int> trades(data.resources.size());
  for (const Swap& swap : swaps.options) {
    if (!swap.in_return.empty() && ++trades[swap.resource] > most_trades_shown) continue;
    rows.push_back({words.resource(swap.resource).text(),
                    swap.in_return.empty() ? "nothing: takes it over" : words.slots(swap.in_return).text()});
    if (data.balance)
      rows.back().push_back(fmt::format("{}{:.5g}", swap.unevenness > 0 ? "+" : "", swap.unevenness));
    if (!data.previous.empty()) rows.back().push_back(with_sign(static_cast<double>(swap.changes)));
    rows.back().push_back(with_sign(swap.objective));
  }
  std::string out = fmt::format("{} can cover {} for {}{}\n", swaps.options.empty() ? "Nobody" : "Who",
                                words.slots(swaps.slots).text(), words.resource(giver).text(),
                                swaps.options.empty() ? "." : ", best first:\n");
  if (!swaps.options.empty()) write_columns(rows, out);
  if (const auto hidden = std::ssize(swaps.options) + 1 - std::ssize(rows); hidden > 0)
    out += fmt::format("and {}, which --format json lists\n", counted(hidden, "more trade"));
  if (swaps.refusals.empty()) return out;
  rows = {{"who cannot", "if they took it over"}};
  for (const Refusal& refusal : swaps.refusals)
    rows.push_back({words.resource(refusal.resource).text(), refusal.reason});
  out += '\n';
  write_columns(rows, out);
  return out;
}

std::string swaps_as_json(const Instance& instance, int giver, const Swaps& swaps) {
  const InstanceData& data = instance.data();
  const auto slots = [&](const std::vector<int>& indices) {
    return json::list(indices, [&](int slot) { return data.slots[slot].name; });
  };
  json::Json out = json::document(
      {{"version", json::version}, {"resource", data.resources[giver].name}, {"slots", slots(swaps.slots)}});
  out.add_lines("options", swaps.options, [&](const Swap& swap) {
    return json::object({{"resource", data.resources[swap.resource].name},
                         {"in_return", slots(swap.in_return)},
                         {"unevenness", swap.unevenness},
                         {"changes", swap.changes},
                         {"objective", swap.objective}});
  });
  out.add_lines("refusals", swaps.refusals, [&](const Refusal& refusal) {
    return json::object({{"resource", data.resources[refusal.resource].name}, {"reason", refusal.reason}});
  });
  return std::move(out.text);
}

}  // namespace distmatch::rota
