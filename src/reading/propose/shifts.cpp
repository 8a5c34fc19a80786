// Cells that list the shifts which someone can take that day: "EL", "Early, Late". They are taken so if some
// cell lists several, each of which stands alone or in other company elsewhere. Single codes may as well be
// answers or kinds of leave, so they raise a doubt. So do hours, since only the user knows the shifts.
#include <algorithm>
#include <map>
#include <set>

#include "base/dates.hpp"
#include "base/text.hpp"
#include "base/vectors.hpp"
#include "reading/cells/lists.hpp"
#include "reading/propose/steps.hpp"

namespace distmatch::table {
namespace {

constexpr std::size_t most_listed_shifts = 48;
constexpr std::size_t most_spellings = 2000;
constexpr int seconds_a_minute = 60;

// What a cell would list: its parts, or its letters if it is a short code in capitals.
std::vector<std::string> listed_in(std::string_view text, const std::set<std::string>& alone) {
  const Request request = parse_request(text);
  if (request.parts.size() > 1 || request.sense != Sense::none) return request.parts;
  const auto is_known = [&](const std::string& part) { return alone.contains(fold(part)); };
  std::vector<std::string> parts = parts_of(text, " ");
  if (parts.size() > 1 && std::ranges::all_of(parts, is_known)) return parts;
  parts.clear();
  for (const char letter : text) parts.emplace_back(1, letter);
  const auto known = std::ranges::count_if(parts, is_known);
  const bool is_code = std::ranges::all_of(text, [](char c) { return c >= 'A' && c <= 'Z'; });
  const bool is_leave = is_one_of(text, "AL|SL|PH|BH|NA") ||
                        (is_one_of(text, "AM|PM") && alone.contains("am") && alone.contains("pm"));
  const bool distinct = std::set(parts.begin(), parts.end()).size() == parts.size();
  return distinct && !is_leave &&
                 (known == std::ssize(parts) || (is_code && known > 0 && known + 1 == std::ssize(parts)))
             ? parts
             : std::vector{std::string(text)};
}

struct ListedShifts {
  std::vector<std::string> names;
  std::vector<Hours> hours;      // of those that are hours
  const Cell* unsure = nullptr;  // a cell that may as well be an answer

  // "9-12" and "9-17" say when someone is free, and are no shifts.
  [[nodiscard]] bool are_own_hours() const {
    const auto meets_another = [&](const Hours& one) {
      return std::ranges::any_of(hours, [&](const Hours& other) {
        return one != other && (one.start == other.start || one.end == other.end);
      });
    };
    return hours.size() == names.size() && (unsure != nullptr || std::ranges::any_of(hours, meets_another));
  }
};

ListedShifts list_shifts(const std::vector<const Cell*>& cells) {
  std::set<std::string> alone;
  for (const Cell* cell : cells) alone.insert(fold(cell->text));
  auto lists = mapped(cells, [&](const Cell* cell) { return std::pair(listed_in(cell->text, alone), cell); });
  // The longest shows their order.
  std::ranges::stable_sort(lists, std::greater{}, [](const auto& list) { return list.first.size(); });
  ListedShifts listed;
  std::map<std::string, std::vector<const Cell*>> uses;
  std::set<std::string> in_company;
  for (const auto& [list, cell] : lists) {
    for (const std::string& shift : list) {
      if (list.size() > 1) in_company.insert(fold(shift));
      if (fold(shift) == "n" && !in_company.contains("n")) continue;  // It is a no, and not a night.
      if (uses[fold(shift)].empty()) listed.names.push_back(shift);
      uses[fold(shift)].push_back(cell);
    }
  }
  for (const std::string& shift : listed.names) {
    const auto hours = parse_hours(shift);
    if (hours) listed.hours.push_back(*hours);
    const bool is_time = hours || sounds_like_slot(shift);
    const bool is_sure =
        is_time ? !in_company.empty() : in_company.contains(fold(shift)) && uses[fold(shift)].size() > 1;
    if (!is_sure && listed.unsure == nullptr) listed.unsure = uses[fold(shift)].back();
  }
  return listed;
}

std::string spell_hours(Hours hours) {
  const auto clock = [](int seconds) {
    return fmt::format("{:02}:{:02}", seconds % seconds_a_day / seconds_an_hour,
                       seconds % seconds_an_hour / seconds_a_minute);
  };
  return clock(hours.start) + '-' + clock(hours.end);
}

}  // namespace

std::vector<Doubt::Answer> ways_to_cut(std::vector<Hours> hours) {
  std::vector<int> changes;
  for (const Hours& range : hours) changes.insert(changes.end(), {range.start, range.end});
  sort_distinct(changes);
  std::vector<int> every_hour;
  for (int hour = changes.front() / seconds_an_hour; hour * seconds_an_hour <= changes.back(); ++hour)
    every_hour.push_back(hour * seconds_an_hour);
  std::vector<Doubt::Answer> answers;
  for (const auto& [cuts, condition] :
       {std::pair{changes, "a shift ends wherever someone's hours begin or end"},
        {every_hour, "each hour is a shift"}}) {
    std::string shifts;
    for (std::size_t i = 1; i < cuts.size(); ++i) {
      const auto is_offered = [&](const Hours& range) {
        return range.start <= cuts[i - 1] && cuts[i] <= range.end;
      };
      if (std::ranges::any_of(hours, is_offered)) add_part(shifts, ",", spell_hours({cuts[i - 1], cuts[i]}));
    }
    const bool is_new = answers.empty() || answers[0].settings != setting("shifts", shifts);
    if (!shifts.empty() && is_new && cuts.size() <= most_listed_shifts)
      answers.push_back({setting("shifts", shifts), condition});
  }
  answers.push_back({.settings = setting("shifts"), .is_implied = true});
  return answers;
}

void find_listed_shifts(Proposal& proposal, Spellings& answers) {
  Values& values = proposal.reading.values;
  answers.classify(values);
  std::vector<const Cell*> cells;
  for (const auto& [cell, count, answer] : first_few(answers.all, most_spellings)) {
    if ((answer.kind == Answer::text && !means_every_shift(cell->text)) || fold(cell->text) == "n")
      cells.push_back(cell);
  }
  const std::size_t texts = answers.count([](auto& answer) { return answer.kind == Answer::text; });
  const std::size_t plain =
      answers.count([](auto& answer) { return answer.kind != Answer::no && answer.kind != Answer::text; });
  if (values.shifts().empty() && texts > plain) {
    const ListedShifts listed = list_shifts(cells);
    const bool could_be_listed = listed.names.size() > 1 && listed.names.size() <= most_listed_shifts;
    Doubt::Answer as_listed{setting("shifts", joined(listed.names, ",")), "the cells list shifts"};
    if (listed.are_own_hours()) {
      Doubt& doubt = proposal.ask(*cells[0],
                                  say("{} gives hours, and only {} can say which shifts they must cover",
                                      quote(cells[0]->text), rule_name("shifts")),
                                  ways_to_cut(listed.hours));
      doubt.answers.push_back({word_means("other", "yes"), "any hours stand for the whole day"});
      if (could_be_listed) doubt.answers.push_back({as_listed.settings, "each range is a shift"});
    } else if (listed.unsure != nullptr && could_be_listed) {
      const auto word = [&](const char* meaning) { return word_means(fold(listed.unsure->text), meaning); };
      proposal.ask(*listed.unsure, quote(listed.unsure->text) + " may name shifts, or be an answer",
                   {as_listed,
                    {word("yes"), "it is a yes"},
                    {word("no"), "it is a no"},
                    {word_means("other", "yes"), "all such text is a yes"},
                    {word_means("other", "no"), "all such text is a no"}});
    }
    if (could_be_listed) values.set_shifts(listed.names);
  }
  if (values.shifts().empty()) return;
  proposal.reading.remarks.emplace_back("the cells list the shifts " +
                                        enumerate(mapped(values.shifts(), &Shift::name)));
}

}  // namespace distmatch::table
