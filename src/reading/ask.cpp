#include "reading/ask.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "base/vectors.hpp"
#include "reading/propose/propose.hpp"

namespace distmatch::table {
namespace {

constexpr std::size_t most_cells_read_again = 20'000;
constexpr int most_rounds = 6;
constexpr std::size_t most_doubts = 5;
constexpr std::size_t most_doubts_of_a_rival = 1;
constexpr std::size_t most_doubts_explained = 4;
constexpr std::size_t most_compared = 100;  // resources, and slots

Findings read_once(const Sheet& sheet, const Options& options, std::string_view file_name,
                   bool builds_in_doubt) {
  Findings found;
  try {
    found.doubts = found.reading.emplace(propose(sheet, options, file_name)).doubts;
    if (found.doubts.empty() || builds_in_doubt) found.built = build(sheet, *found.reading);
  } catch (const DoubtError& error) {
    if (found.doubts.empty()) found.doubts = {error.doubt};
  } catch (const Error& error) {
    found.error = message_of(error);
  }
  return found;
}

Settings likeliest_answers(std::span<const Doubt> doubts) {
  Settings all;
  for (const Doubt& doubt : doubts) {
    const std::vector<Doubt::Answer> listed = doubt.listed_answers();
    if (!listed.empty()) all = std::move(all) + listed[0].settings;
  }
  return all;
}

// Takes the likeliest answers until the sheet gives an instance, and gathers the doubts on the way.
void follow(const Sheet& sheet, Options options, std::string_view file_name, Findings& found) {
  for (std::size_t answered = 0, round = 0; answered < found.doubts.size() && round < most_rounds; ++round) {
    const Settings answers = likeliest_answers(std::span(found.doubts).subspan(answered));
    if (answers.empty()) return;
    answered = found.doubts.size();
    options = with_settings(std::move(options), answers);
    Findings next = read_once(sheet, options, file_name, false);
    found.built = std::move(next.built);
    found.error = next.error;
    for (Doubt& doubt : next.doubts) {
      if (std::ranges::count(found.doubts, doubt.text(), &Doubt::text) == 0)
        found.doubts.push_back(std::move(doubt));
    }
  }
}

Findings outcome(const Sheet& sheet, const Options& options, std::string_view file_name) {
  Findings found = read_once(sheet, options, file_name, false);
  follow(sheet, options, file_name, found);
  return found;
}

// What an instance says about its first resources and slots, by the resource and slot that each sentence is
// about. Those on who can take what come first, since they matter most.
using Sentences = std::map<std::tuple<int, std::string, std::string>, Message>;

Sentences sentences_of(const InstanceFile& file) {
  const InstanceData& data = file.data;
  const auto slots = first_few(data.slots, most_compared);
  const auto resources = first_few(data.resources, most_compared);
  const auto day = [](const Slot& slot) {
    return parse_slot_name(slot.name) ? slot_name(slot.name) : Message(quote(slot.name));
  };
  Sentences all;
  for (const Slot& slot : slots) {
    if (slot.demand != 1) all[{1, "", slot.name}] = say("{} needs {}", day(slot), slot.demand);
    for (const Resource& one : resources)
      all[{0, one.name, slot.name}] = say("{} cannot take {}", quote(one.name), day(slot));
  }
  for (const auto [slot, resource, weight] : data.edges) {
    if (slot >= std::ssize(slots) || resource >= std::ssize(resources)) continue;
    const std::string& name = resources[resource].name;
    const Message can = all[{0, name, slots[slot].name}] =
        say("{} can take {}", quote(name), day(slots[slot]));
    all[{2, name, slots[slot].name}] = say("{}, with {} {}", can, data.minimize ? "cost" : "weight", weight);
  }
  for (std::size_t r = 0; r < resources.size(); ++r) {
    const Resource& one = resources[r];
    if (one.max_load) all[{1, one.name, ""}] = say("{} takes {} at most", quote(one.name), *one.max_load);
    if (r < file.labels.size() && !file.labels[r].empty())
      all[{1, one.name, "label"}] = say("{} counts as {}", quote(one.name), quote(file.labels[r].back()));
  }
  return all;
}

// The sentence that the fewest of the other readings share. Names `near` the doubt go first. One that they
// contradict goes before one on which they are silent. If all its sentences are shared, a reading is told by
// what it lacks.
Message meaning_of(const Sentences& own, const std::vector<Sentences>& all,
                   const std::set<std::string>& near) {
  std::array<std::ptrdiff_t, 3> best{std::ssize(all) + 1, 0, 0};
  Message meaning;
  for (const auto& [subject, sentence] : own) {
    const auto sharing = std::ranges::count_if(
        all, [&](auto& other) { return other.contains(subject) && other.at(subject) == sentence; });
    const auto silent =
        std::ranges::count_if(all, [&](auto& other) { return !other.empty() && !other.contains(subject); });
    const auto& [kind, resource, slot] = subject;
    const std::array rank{sharing, -static_cast<std::ptrdiff_t>(near.count(resource) + near.count(slot)),
                          silent};
    if (rank >= best) continue;
    best = rank;
    meaning = sentence;
  }
  if (best[0] <= 1) return meaning;
  const auto takes_part = [&](const std::string& name) {
    return std::ranges::any_of(own, [&](auto& entry) { return std::get<1>(entry.first) == name; });
  };
  for (const Sentences& other : all) {
    const auto lacking = std::ranges::find_if(
        other, [&](auto& entry) { return std::get<0>(entry.first) == 0 && !own.contains(entry.first); });
    if (lacking == other.end()) continue;
    const auto& [kind, resource, slot] = lacking->first;
    return takes_part(resource) ? say("nobody takes {}", quote(slot))
                                : say("{} takes no part", quote(resource));
  }
  return meaning;
}

class Asker {
 public:
  Asker(const Sheet& sheet, const Options& options, std::string_view file_name)
      : sheet_(sheet), options_(options), file_name_(file_name) {}

  void complete(Findings& found) const {
    const Message first_error = found.error;
    // Another layout would only pass over a cell such as #REF!.
    const bool is_fault_of_a_cell = first_error.text().starts_with("cell ") && !names_remedy(first_error);
    follow(sheet_, options_, file_name_, found);
    const Settings likeliest = likeliest_answers(found.doubts);
    if (found.doubts.size() > most_doubts) found.doubts.resize(most_doubts);
    if (found.doubts.empty()) found.doubts.push_back({{}, first_error});
    std::vector<Doubt::Answer>& answers = found.doubts[0].answers;
    for (const auto& [answer, is_close] : found.reading ? found.reading->rivals : std::vector<Rival>()) {
      if ((found.built || is_fault_of_a_cell) && !is_close) continue;
      if (std::ranges::count(answers, answer.settings, &Doubt::Answer::settings) > 0) continue;
      // With enough answers, any layout can be forced on a sheet.
      const Findings other = outcome(sheet_, with_settings(options_, answer.settings), file_name_);
      if (other.built && other.doubts.size() <= most_doubts_of_a_rival) answers.push_back(answer);
    }
    if (answers.empty() && !first_error.empty()) return found.doubts.clear();
    if (!first_error.empty()) found.error = {};
    for (std::size_t i = 0; i < std::min(found.doubts.size(), most_doubts_explained); ++i)
      explain(found.doubts, i);
    if (found.doubts.size() > 2 && found.built)
      answers.push_back({likeliest, "the first answer to each question is right"});
  }

 private:
  void explain(std::vector<Doubt>& doubts, std::size_t index) const {
    const Options before = with_settings(options_, likeliest_answers(std::span(doubts).first(index)));
    std::vector<Doubt::Answer>& answers = doubts[index].answers;
    if (doubts[index].listed_answers().size() < 2) return;
    const auto readings = mapped(answers, [&](const Doubt::Answer& answer) {
      if (answer.is_implied) return Sentences();
      const Findings found = outcome(sheet_, with_settings(before, answer.settings), file_name_);
      return found.built ? sentences_of(found.built->file) : Sentences();
    });
    const Location& place = doubts[index].place;
    std::set<std::string> near;
    for (const Row& row : sheet_.rows) {
      for (const Cell& cell : row.cells) {
        if (cell.row == place.row || cell.column == place.column) near.emplace(cell.text);
      }
    }
    for (std::size_t i = 0; i < answers.size(); ++i) {
      if (!readings[i].empty()) answers[i].meaning = meaning_of(readings[i], readings, near);
    }
  }

  const Sheet& sheet_;
  const Options& options_;
  std::string_view file_name_;
};

}  // namespace

bool names_remedy(const Message& message) {
  return std::ranges::any_of(message.parts(), [](const Message::Part& part) {
    return part.kind == Message::Kind::rule || part.kind == Message::Kind::command_only;
  });
}

Options with_settings(Options options, const Settings& settings) {
  const std::map<std::string_view, std::string*> single = {{"layout", &options.layout},
                                                           {"dates", &options.dates},
                                                           {"date-order", &options.date_order},
                                                           {"slots", &options.slots},
                                                           {"shifts", &options.shifts}};
  const std::map<std::string_view, std::vector<std::string>*> several = {
      {"row", &options.rows}, {"column", &options.columns}, {"word", &options.words}};
  for (const Setting& one : settings) {
    if (one.value.empty()) continue;
    if (single.contains(one.name)) *single.at(one.name) = one.argument();
    if (several.contains(one.name)) several.at(one.name)->push_back(one.argument());
  }
  return options;
}

Findings read_or_ask(const Sheet& sheet, const Options& options, std::string_view file_name) {
  std::size_t cells = 0;
  for (const Row& row : sheet.rows) cells += row.cells.size();
  const bool is_large = cells > most_cells_read_again;
  Findings found = read_once(sheet, options, file_name, is_large);
  if (!is_large && !found.built) Asker(sheet, options, file_name).complete(found);
  return found;
}

}  // namespace distmatch::table
