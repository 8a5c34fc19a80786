// A running order as one HTML file without a script, in the style of a rota's page.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "report/running_order.hpp"
#include "report/writers.hpp"

namespace distmatch::io {
namespace {

constexpr std::size_t most_shown_faults = 200;

constexpr std::string_view order_style = R"css(
body { max-width: 56rem }
#order th, #order td { text-align: left; white-space: normal; vertical-align: baseline }
#order .figure { text-align: right; white-space: nowrap; width: 1%; color: #566070 }
#order tbody th { font-weight: 600 }
#order .break td { text-align: center; background: #f4f6f9; letter-spacing: .1em }
#order .missing { display: inline; margin: 0 }
#rests table { width: auto }
)css";

std::string isolated(std::string_view text) { return "<bdi>" + rota::markup_text(text) + "</bdi>"; }

std::string order_table(const RunningOrder& order) {
  const table::Items& items = order.job.items;
  const Separation& separation = order.job.separation;
  const std::vector<std::string> starts = order.start_times();
  std::set<std::pair<int, std::string_view>> clashing;
  for (const auto& [first, second, value] : order.found.clashes)
    clashing.insert({{first, value}, {second, value}});
  std::vector<std::vector<std::string>> limited(items.count());
  for (const Separation::Limit& limit : separation.limits) {
    for (const int item : limit.items) limited[item].push_back(isolated(limit.value));
  }
  std::string out = fmt::format(
      R"(<table id="order"><thead><tr><th class="figure">place</th>{}<th>item</th><th>with</th></tr></thead><tbody>)",
      starts.empty() ? "" : R"(<th class="figure">start</th>)");
  for (int place = 0; place < items.count(); ++place) {
    const int item = order.found.order[place];
    if (order.has_break_before(place))
      out += fmt::format(R"(<tr class="break"><td colspan="{}">Break</td></tr>)", starts.empty() ? 3 : 4);
    std::vector<std::string> values;
    std::set<std::string> shown;
    for (const std::string& value : separation.items[item]) {
      const std::string name = isolated(items.spelling(value));
      shown.insert(name);
      values.push_back(clashing.contains({item, value}) ? R"(<b class="missing">)" + name + "</b>" : name);
    }
    std::ranges::copy_if(limited[item], std::back_inserter(values),
                         [&](const std::string& name) { return shown.insert(name).second; });
    out += fmt::format("\n<tr><td class=\"figure\">{}</td>{}<th scope=\"row\">{}</th><td>{}</td></tr>",
                       place + 1, starts.empty() ? "" : R"(<td class="figure">)" + starts[place] + "</td>",
                       rota::markup_text(items.name(item)), joined(values, "; "));
  }
  return out + "</tbody></table>\n";
}

std::string rest_table(const std::vector<std::vector<std::string>>& rests) {
  if (rests.size() < 2) return "";
  std::string out =
      fmt::format(R"(<section id="rests"><h2>Rests</h2><table><thead><tr><th>{}</th></tr></thead><tbody>)",
                  joined(rests[0], "</th><th>", rota::markup_text));
  for (const auto& row : std::span(rests).subspan(1)) {
    out += fmt::format("\n<tr><th scope=\"row\">{}</th><td>{}</td><td>{}</td></tr>", isolated(row[0]), row[1],
                       row[2]);
  }
  return out + "</tbody></table></section>\n";
}

}  // namespace

std::string write_page(const RunningOrder& order) {
  const bool is_clean = order.found.proven && order.found.clash_count + order.found.excess_count == 0;
  std::string out = rota::page_opening(order.title.empty() ? "Running order" : order.title, order_style, "");
  out += fmt::format(R"(<div id="status" class="{}">)", is_clean ? "optimal" : "feasible");
  for (const std::string& line : order.summary(most_shown_faults))
    out += "<p>" + rota::markup_text(line) + "</p>";
  return out + "</div>\n<h2>Order</h2>\n" + order_table(order) + rest_table(order.rests()) +
         "</body></html>\n";
}

}  // namespace distmatch::io
