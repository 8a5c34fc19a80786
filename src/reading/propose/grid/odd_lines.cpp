// Lines of a grid that are neither slot nor resource. Each is judged twice: by its label, such as "Skill"
// among days, and by its cells, such as numbers among yes and no. If both stand out it is an attribute; if
// one does, it is in doubt. A line that adds up the others is a total.

#include <algorithm>
#include <set>
#include <utility>

#include "base/text.hpp"
#include "base/vectors.hpp"
#include "formats/text/numbers.hpp"
#include "model/shift_times.hpp"
#include "reading/cells/day_list.hpp"
#include "reading/measure/profiles.hpp"
#include "reading/propose/grid/grid_roles.hpp"

namespace distmatch::table {
namespace {

// Gathers the lines that raise the same question, so that one answer settles them all.
class Questions {
 public:
  // `rule` is a further alternative, which only one line can take.
  void add(Line& line, const Message& observation, const std::vector<Proposal::Alternative>& alternatives,
           const std::optional<Proposal::Alternative>& rule) {
    auto found = std::ranges::find(questions_, observation, &Question::observation);
    if (found == questions_.end()) found = questions_.insert(found, {observation, alternatives});
    found->lines.push_back(&line);
    if (rule) found->rule = {&line, *rule};
  }

  void ask(Proposal& proposal, Axis axis) const {
    auto& doubts = proposal.reading.doubts;
    for (const auto& [observation, alternatives, lines, rule] : questions_) {
      const std::size_t before = doubts.size();
      const std::string name = lines[0]->name != nullptr ? quote(lines[0]->name->text) : "it";
      proposal.doubt(axis, lines, name + ' ' + observation, alternatives);
      if (!rule || doubts.size() == before) continue;
      const auto& [line, alternative] = *rule;
      Doubt::Answer answer{proposal.given.flag(axis, {line->number}, alternative.role),
                           "it " + alternative.condition};
      if (lines.size() > 1) {  // the later flag overrules the earlier
        answer = {doubts.back().answers[0].settings + answer.settings,
                  line_name(axis, line->number, nullptr) + ' ' + alternative.condition};
      }
      doubts.back().answers.insert(doubts.back().answers.begin() + 1, answer);
    }
  }

 private:
  struct Question {
    Message observation;
    std::vector<Proposal::Alternative> alternatives;
    std::vector<Line*> lines;
    std::optional<std::pair<const Line*, Proposal::Alternative>> rule;
  };
  std::vector<Question> questions_;
};

enum class LabelFit : std::uint8_t { missing, fits, unsure, unnumbered, unlike, stands_out };

std::vector<LabelFit> fit_of_slots(const std::vector<Label>& labels) {
  const auto most = [&](auto test) {
    const auto count = std::ranges::count_if(labels, test);
    return count > 2 && 2 * count >= std::ssize(labels);
  };
  const auto named = [](const Label& label) { return label.cell != nullptr; };
  const auto like_slot = [](const Label& label) { return sounds_like_slot(label.text); };
  std::vector<Label> present;
  std::ranges::copy_if(labels, std::back_inserter(present), named);
  const bool dated = is_calendar(present);
  constexpr int working_week = 5;
  const auto is_weekday = [](const Label& label) { return weekday_in(label.text).has_value(); };
  const bool weekly =
      !dated && (most(is_weekday) || std::ranges::count_if(labels, is_weekday) >= working_week);
  const bool numbered = !dated && most([](const Label& label) { return is_day_of_month(label.text); });
  const auto has_number = [](const Label& label) {
    return label.text.find_first_of("0123456789") != std::string::npos;
  };
  const bool serial = most([&](const Label& label) { return like_slot(label) && has_number(label); });
  const auto alike = std::ranges::count_if(labels, like_slot);
  const bool worded = alike > 1 && 2 * alike >= std::ssize(labels);  // "Morning", "Evening"
  const auto asks = [](const Label& label) { return label.text.ends_with('?'); };
  const bool few_ask = 2 * std::ranges::count_if(labels, asks) < std::ssize(labels);
  const auto is_unlike = [&](const Label& label) {
    const bool may_be_one =
        has_number(label) && (serial || shift_times(label.text).named() || label.text[0] <= '9');
    return !like_slot(label) && ((worded && !may_be_one) || (few_ask && asks(label)));
  };
  std::vector<LabelFit> fits;
  for (const Label& label : labels) {
    const bool is_day = dated ? label.date.has_value()
                              : (weekly && like_slot(label)) ||
                                    (numbered && (is_day_of_month(label.text) || parse_digits(label.text)));
    if (!named(label) && !present.empty()) {
      fits.push_back(LabelFit::missing);
    } else if (weekly && is_day && !weekday_in(label.text) && !numbered) {
      fits.push_back(LabelFit::unsure);  // "Weekend", but also "Day starts"
    } else if (dated || weekly || numbered) {
      fits.push_back(is_day ? LabelFit::fits : LabelFit::stands_out);
    } else if (is_at_edge(fits.size(), labels.size()) && is_unlike(label)) {
      fits.push_back(serial && !has_number(label) ? LabelFit::unnumbered : LabelFit::unlike);
    } else {
      fits.push_back(like_slot(label) ? LabelFit::fits : LabelFit::unsure);
    }
  }
  return fits;
}

LabelFit fit_of_resource(const std::string& name, bool any_named) {
  if (name.empty()) return any_named ? LabelFit::missing : LabelFit::unsure;
  const bool is_surname = is_one_of(fold(name), "day|bank|school|public|is|type|jour");
  return is_only(name, Noun::occasion) && !is_surname ? LabelFit::stands_out : LabelFit::unsure;
}

class Judge {
 public:
  Judge(Proposal& proposal, Block& block)
      : proposal_(proposal),
        block_(block),
        view_(proposal.sheet, block),
        profiles_(view_, proposal.reading.values) {
    LabelReader reader(proposal.reading.hints.range.has_value(), block.month);
    labels_ = view_.labels(reader);
    slot_fits_ = fit_of_slots(labels_);
    names_ = view_.names();
    for (std::size_t i = 0; i < names_.size(); ++i) {
      const bool lacks_shift = !view_.shift_names.empty() && view_.shift_of(*view_.resources[i]).empty();
      resource_fits_.push_back(lacks_shift && view_.resource_names.empty()
                                   ? LabelFit::missing
                                   : fit_of_resource(names_[i], !view_.resource_names.empty()));
    }
    profiles_.compare(mapped(slot_fits_, [](LabelFit fit) { return fit == LabelFit::fits; }));
  }

  void judge() {
    for (const bool is_slot : {true, false}) {
      Questions questions;
      const auto& lines = is_slot ? view_.slots : view_.resources;
      const Axis axis = is_slot ? view_.slot_axis : view_.resource_axis;
      for (std::size_t i = 0; i < lines.size(); ++i) {
        Line& line = line_at(block_.on(axis), lines[i]->number);
        const LabelFit fit = is_slot ? slot_fits_[i] : resource_fits_[i];
        if (line.is_given()) continue;
        if (fit != LabelFit::fits) judge(line, {is_slot, i}, fit, questions);
      }
      questions.ask(proposal_, axis);
    }
  }

 private:
  void judge(Line& line, GridLine where, LabelFit fit, Questions& questions) {
    const LineProfile& profile = profiles_.of(where);
    const Oddity oddity = profiles_.oddity(where);
    const bool stands_out = fit == LabelFit::stands_out;
    const bool is_blank = profile.filled() == profile.texts;
    // Among dates, a label with digits is more likely a mistyped date than a remark.
    const bool may_be_date = where.is_slot && labels_[where.index].text.size() <= longest_date &&
                             labels_[where.index].text.find_first_of("0123456789#") != std::string::npos;
    if (oddity == Oddity::figures ||
        (oddity == Oddity::tally &&
         ((fit != LabelFit::unsure && fit != LabelFit::unnumbered && fit != LabelFit::unlike) ||
          profiles_.are_ticks()))) {
      return line.set(Role::skipped, "it counts the answers");
    }
    if (fit == LabelFit::missing && (is_blank || crosses_no_label(where)))
      return line.set(Role::skipped, "it has no label and no answers");
    if (!where.is_slot && profile.filled() == 0 && judge_unanswered(line, where.index, questions)) return;
    if (where.is_slot && stands_out && line.topic == Topic::resource && names_others(line))
      return questions.add(line, say("has names that are not those of the {resources}"),
                           {{Role::attribute, "it describes them"}, {Role::resource, "it names them"}}, {});
    if (stands_out && is_blank && !may_be_date)
      return line.set(Role::attribute, "it holds no answers, and is named unlike the others");

    std::vector<Proposal::Alternative> alternatives = {
        {Role::attribute,
         where.is_slot ? say("it describes the {resources}") : say("it describes the {slots}")}};
    if (fit == LabelFit::missing || oddity == Oddity::tally)
      alternatives = {{Role::skipped, "it can be left out"}};
    const bool may_be_rule = profile.are_counts() && oddity != Oddity::tally;
    std::optional<Proposal::Alternative> rule;
    if (may_be_rule && where.is_slot) rule = {Role::max_load, "limits their duties"};
    if (may_be_rule && !where.is_slot) rule = {Role::demand, "says how many each needs"};
    if (where.is_slot && profiles_.are_ticks() && profile.yeses + profile.bits > 0 &&
        profile.numbers + profile.texts == 0 && fit != LabelFit::missing)
      alternatives.push_back({Role::label, "it is a label" + command_only(" for --need or --roles")});
    alternatives.push_back({where.is_slot ? Role::slot : Role::resource,
                            where.is_slot ? say("it is a {slot}") : say("it is a {resource}")});

    if (fit == LabelFit::missing) return questions.add(line, "has answers, but no label", alternatives, rule);
    if (stands_out && !where.is_slot) return line.set(Role::attribute, "its heading describes a day");
    const bool is_question = where.is_slot && labels_[where.index].text.ends_with('?');
    if (stands_out && (oddity != Oddity::none || is_question) && !may_be_rule && !may_be_date)
      return line.set(Role::attribute, "it is no day, and its cells are no answers");
    if (stands_out)
      return questions.add(line, say("is no day, unlike the other {slots}"), alternatives, rule);
    if (oddity == Oddity::tally && profile.filled() >= fewest_summed)
      return questions.add(line, "is the sum of the others", alternatives, rule);
    if (oddity == Oddity::numbers)
      return questions.add(line, "has numbers, where the others only say yes or no", alternatives, rule);
    if (oddity == Oddity::texts)
      return questions.add(line, "has text where the others have answers", alternatives, rule);
    if (fit == LabelFit::unnumbered)
      return questions.add(line, say("has no number, unlike the other {slots}"), alternatives, rule);
    if (fit == LabelFit::unlike)
      return questions.add(line, say("is named unlike the other {slots}"), alternatives, rule);
    if (!where.is_slot &&
        mentions(names_[where.index].substr(0, names_[where.index].find('@')), Noun::example))
      return questions.add(line, "may be an example",
                           {{Role::skipped, command_only("it is one")}, alternatives.back()}, {});
    const bool weighs = !where.is_slot && line.topic == Topic::weight && profile.are_numbers();
    if (weighs && names_.size() == 1) return line.set(Role::attribute, "its heading describes a day");
    if (weighs || (!where.is_slot && is_unlike_a_name(where.index)))
      questions.add(line, say("is named like a fact about the {slots}"), alternatives, rule);
  }

  // Whether a resource's line without any answer is something else, or may be.
  bool judge_unanswered(Line& line, std::size_t index, Questions& questions) const {
    const bool set_apart = index > 0 && (view_.resources[index - 1]->number + 1 < line.number ||
                                         resource_fits_[index - 1] == LabelFit::missing);
    if ((reads_like_note(names_[index], false) && index + 1 == names_.size()) ||
        names_[index].starts_with("* ")) {
      line.set(Role::skipped, "it is a footnote");
    } else if (heads_group(index)) {
      line.set(Role::skipped, reason_group);
    } else if (reads_like_note(names_[index], set_apart)) {
      questions.add(line, "has no answers, and may be a remark",
                    {{Role::skipped, command_only("it is one")}, {Role::resource, say("it is a {resource}")}},
                    {});
    } else {
      return false;
    }
    return true;
  }

  // A wide sheet may repeat its names at the far end.
  [[nodiscard]] bool names_others(const Line& line) const {
    for (std::size_t i = 0; i < names_.size(); ++i) {
      const Cell* cell = view_.at(line, *view_.resources[i]);
      if (cell != nullptr && fold(names_[i]).find(fold(cell->text)) == std::string::npos) return true;
    }
    return false;
  }

  // As a figure does that stands off the table's corner.
  [[nodiscard]] bool crosses_no_label(GridLine line) const {
    const auto& fits = line.is_slot ? resource_fits_ : slot_fits_;
    for (std::size_t i = 0; i < fits.size(); ++i) {
      const Cell* cell = view_.at(*view_.slots[line.is_slot ? line.index : i],
                                  *view_.resources[line.is_slot ? i : line.index]);
      if (cell != nullptr && fits[i] != LabelFit::missing) return false;
    }
    return true;
  }

  // "Nurses" or "Team B" above someone who is named otherwise.
  [[nodiscard]] bool heads_group(std::size_t index) const {
    const auto is_group = [](std::string_view name) {
      const std::size_t space = name.rfind(' ');  // but "Sally Ward" is a person
      return (space != std::string_view::npos && name.size() - space <= 3 &&
              is_only(name.substr(0, space), Noun::not_person) && name[space - 1] != ',') ||
             is_only(name, Noun::group) ||
             (name.ends_with('s') && is_only(name.substr(0, name.size() - 1), Noun::person));
    };
    return index + 1 < names_.size() && is_group(names_[index]) && !is_group(names_[index + 1]);
  }

  // "Busy day" or "Open?" at either end of a poll, where the others are named otherwise.
  [[nodiscard]] bool is_unlike_a_name(std::size_t index) const {
    const auto is_fact = [](const std::string& name) {
      const std::size_t last = name.rfind(' ');  // a surname would begin with a capital
      return name.ends_with('?') ||
             (mentions(name, Noun::occasion) && last != std::string::npos && name[last + 1] >= 'a');
    };
    return profiles_.are_ticks() && is_at_edge(index, names_.size()) && is_fact(names_[index]) &&
           3 * std::ranges::count_if(names_, is_fact) <= std::ssize(names_);
  }

  static constexpr std::size_t longest_date = 24;
  static constexpr int fewest_summed = 3;  // cells of a line, for its being a sum to be no chance

  Proposal& proposal_;
  Block& block_;
  GridView view_;
  Profiles profiles_;
  std::vector<Label> labels_;
  std::vector<LabelFit> slot_fits_;
  std::vector<LabelFit> resource_fits_;
  std::vector<std::string> names_;
};

// An unnamed line of small numbers above the dates is no part of them. It may number them, or give demands.
void judge_head_counts(Proposal& proposal, Block& block) {
  const GridView view(proposal.sheet, block);
  if (view.slot_names.size() < 2 || view.slot_names[0]->name != nullptr || view.slot_names[0]->is_given())
    return;
  constexpr int largest = 99;
  std::vector<int> numbers;
  for (const Line* slot : view.slots) {
    const Cell* cell = view.at(*slot, *view.slot_names[0]);
    if (cell != nullptr) numbers.push_back(parse_digits(cell->text).value_or(largest + 1));
  }
  if (numbers.empty() || std::ranges::max(numbers) > largest) return;
  Line& line = line_at(block.on(view.resource_axis), view.slot_names[0]->number);
  const Role before = std::exchange(line.role, Role::skipped);
  LabelReader reader(proposal.reading.hints.range.has_value(), block.month);
  const std::vector<Label> rest = GridView(proposal.sheet, block).labels(reader);
  const bool by_weekday =
      !is_calendar(rest) && numbers.size() == view.slots.size() && !block.month &&
      std::ranges::all_of(rest, [](auto& label) { return weekday_in(label.text).has_value(); });
  const bool counts_up =
      std::ranges::adjacent_find(numbers, [](int a, int b) { return b != a + 1; }) == numbers.end();
  if (is_calendar(rest) && counts_up) {
    line.reason = "it numbers the {slots}";
  } else if (is_calendar(rest) ||
             (by_weekday && std::set(numbers.begin(), numbers.end()).size() < numbers.size() &&
              !std::ranges::is_sorted(numbers))) {
    proposal.doubt(view.resource_axis, {&line}, say("it has numbers above the {slots}, and no label"),
                   {{Role::demand, "they say how many each needs"},
                    {Role::skipped, "they can be left out"},
                    {Role::shift, say("they tell {slots} apart")}});
  } else {
    line.role = before;
  }
}

// A line such as "Dates away" beside the answers counts too, unless the slots are whole weeks.
void find_days_away(const Proposal& proposal, Block& block) {
  const GridView view(proposal.sheet, block);
  const bool are_weeks = std::ranges::any_of(view.slots, [](const Line* slot) {
    return slot->name != nullptr && find_date(slot->name->text) &&
           std::ranges::any_of(Scanner(slot->name->text).tokens,
                               [](auto& word) { return topic_of(word.text) == Topic::week; });
  });
  for (Line& line : block.on(view.slot_axis)) {
    const bool may_list = (line.role == Role::attribute || line.role == Role::slot) && !line.is_given() &&
                          !is_unread(line.topic);
    if (!may_list || line.name == nullptr || sense_of(line.name->text) != Sense::absent ||
        find_date(line.name->text))
      continue;
    const bool lists_days = std::ranges::any_of(view.resources, [&](const Line* resource) {
      const Cell cell = view.cell(line, *resource);
      const DayList list = parse_day_list(cell, {}, proposal.reading.named_days);
      return !proposal.reading.values.is_value(cell.text) && (list.size() > 0 || !list.fault.empty());
    });
    if (lists_days)
      line.set(are_weeks ? Role::attribute : Role::away,
               are_weeks ? "it lists days, and the {slots} are weeks" : "it lists days away");
  }
}

}  // namespace

void judge_lines(Proposal& proposal, Block& block) {
  judge_head_counts(proposal, block);
  find_days_away(proposal, block);
  Judge(proposal, block).judge();
}

}  // namespace distmatch::table
