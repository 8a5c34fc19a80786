#include "job/request.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <map>

#include "base/text.hpp"
#include "formats/file.hpp"
#include "formats/text/numbers.hpp"
#include "formats/text/spelling.hpp"
#include "reading/items/durations.hpp"

namespace distmatch::io {
namespace {

// At the last such mark, since a name may hold one. The second part is empty if there is none.
std::pair<std::string, std::string> cut(const std::string& text, std::string_view mark) {
  const std::size_t at = text.rfind(mark);
  if (at == std::string::npos) return {text, ""};
  return {text.substr(0, at), text.substr(at + mark.size())};
}

std::optional<int> number_in(const std::string& text) { return table::parse_digits(table::fold(text)); }

// Its value is the heading, and it has no items yet.
Separation::Limit parse_limit(const std::string& text) {
  const auto [heading, ratio] = cut(text, "=");
  const auto [most_text, run_text] = cut(ratio, "/");
  const auto most = number_in(most_text);
  const auto run = number_in(run_text);
  if (!most || !run || *most >= *run || heading.empty()) {
    throw Error(fmt::format("--limit: {} is not COLUMN=P/Q, for at most P in any Q in a row, with P below Q",
                            quote(text)));
  }
  return {.value = heading, .most = *most, .run = *run};
}

std::pair<std::string, std::optional<double>> heading_and_unit(const std::string& text) {
  const auto [heading, word] = cut(text, "=");
  const auto unit = seconds_in_unit(table::fold(word));
  return {unit ? heading : text, unit};
}

std::optional<std::int64_t> read_distance(const OrderRequest& request, bool keeps_apart) {
  if (!request.distance) {
    if (keeps_apart)
      throw Error("a table needs --distance: with 4, three items lie between repeats; max finds the largest");
    return request.duration ? 0 : 1;
  }
  const std::string& text = *request.distance;
  if (text == "max") return std::nullopt;
  const std::optional<std::int64_t> time = parse_time_span(text);
  if (time && !request.duration)
    throw Error("--distance: a time needs --duration COLUMN, for the items' lengths");
  if (time) return time;
  if (request.duration)
    throw Error(
        fmt::format("--distance: with --duration it is a time such as 20min, or max; not {}", quote(text)));
  std::int64_t places = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), places);
  if (error == std::errc() && end == text.data() + text.size()) return places;
  throw Error(fmt::format("--distance: {} is no whole number, time or max", quote(text)));
}

// Items of one name take its flags in turn, so that two intervals can have two places.
std::vector<Separation::Place> read_places(const table::Items& items, const std::vector<std::string>& texts) {
  std::vector<Separation::Place> places;
  std::map<int, std::size_t> turns;
  for (const std::string& text : texts) {
    const auto [name, range] = cut(text, "=");
    const auto [from, to] = cut(range, "..");
    const auto earliest = number_in(from);
    const auto latest = from == range ? earliest : number_in(to);
    if (!earliest || !latest) throw Error(quote(text) + " is not ITEM=N or ITEM=A..B");
    if (*earliest < 1 || *earliest > *latest || *latest > items.count())
      throw Error(fmt::format("{}: places go up from 1 to {}", quote(text), items.count()));
    const std::vector<int> named = items.find(name);
    places.push_back({named[std::min(turns[named[0]]++, named.size() - 1)], *earliest - 1, *latest - 1});
  }
  return places;
}

std::vector<std::pair<int, int>> read_precedences(const table::Items& items, const OrderRequest& request) {
  std::vector<std::pair<int, int>> pairs;
  for (const auto& [early_name, late_name] : request.before) {
    const std::vector<int> late_items = items.find(late_name);
    for (const int early : items.find(early_name)) {
      if (std::ranges::count(late_items, early) > 0)
        throw Error(quote(early_name) + " cannot come before itself");
      for (const int late : late_items) pairs.emplace_back(early, late);
    }
  }
  return pairs;
}

std::vector<int> read_breaks(const OrderRequest& request, int count) {
  std::vector<int> breaks;
  for (const std::string& text : request.breaks) {
    const auto place = number_in(text);
    if (!place || *place < 1 || *place >= count)
      throw Error(
          fmt::format("{} is no place from 1 to {}, after which a break could come", quote(text), count - 1));
    if (request.cyclic)
      throw Error("a cycle with a break is a line that begins after it; leave out --cyclic");
    breaks.push_back(*place);
  }
  return breaks;
}

void add_limits(const OrderRequest& request, OrderJob& job) {
  for (const std::string& text : request.limits) {
    const Separation::Limit limit = parse_limit(text);
    bool may_bind = false;
    for (Separation::Group& holders : job.items.holders(limit.value, job.remarks)) {
      if (std::ssize(holders.items) <= limit.most) continue;
      job.separation.limits.push_back(
          {std::move(holders.value), std::move(holders.items), limit.most, limit.run});
      may_bind = true;
    }
    const std::string idle = fmt::format("--limit {} has no effect: ", quote(text));
    if (!may_bind) job.remarks.push_back(idle + "no value has more than " + counted(limit.most, "item"));
    if (may_bind && limit.run > job.items.count())
      job.remarks.push_back(idle + "there are only " + counted(job.items.count(), "item"));
  }
}

void add_groups(const OrderRequest& request, OrderJob& job) {
  for (const std::string& heading : request.groups) {
    std::vector<Separation::Group> groups = job.items.holders(heading, job.remarks);
    std::erase_if(groups, [](const Separation::Group& group) { return group.items.size() < 2; });
    if (groups.empty())
      job.remarks.push_back(fmt::format("--group {} has no effect: no value repeats", quote(heading)));
    job.separation.groups.insert(job.separation.groups.end(), groups.begin(), groups.end());
  }
}

}  // namespace

table::ItemOptions OrderRequest::item_options() const {
  ItemOptions options{separate, split, groups};
  for (const std::string& text : limits) options.ruled.push_back(parse_limit(text).value);
  options.only_rules = !distance && separate.empty() && !options.ruled.empty();
  if (duration) options.durations = heading_and_unit(*duration).first;
  return options;
}

OrderJob::OrderJob(table::Items table_items, const OrderRequest& request) : items(std::move(table_items)) {
  const bool keeps_apart = items.reading().keeps_apart;
  separation.distance = read_distance(request, keeps_apart);
  separation.items = keeps_apart ? items.values() : std::vector<std::vector<std::string>>(items.count());
  separation.cyclic = request.cyclic;
  separation.ties = request.ties;
  for (int item = 0; item < items.count(); ++item) separation.names.push_back(items.name(item));
  if (request.first) separation.first = naming("--first", [&] { return items.find(*request.first).front(); });
  if (request.last) separation.last = naming("--last", [&] { return items.find(*request.last).back(); });
  separation.places = naming("--place", [&] { return read_places(items, request.places); });
  separation.before = naming("--before", [&] { return read_precedences(items, request); });
  separation.breaks = naming("--break", [&] { return read_breaks(request, items.count()); });
  add_limits(request, *this);
  add_groups(request, *this);
  if (!request.duration) return;
  separation.durations = naming("--duration", [&] {
    const auto [heading, unit] = heading_and_unit(*request.duration);
    return read_durations(items, heading, unit, remarks);
  });
}

}  // namespace distmatch::io
