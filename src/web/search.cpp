// Solving a job, with reports on the way from which the page can keep the best answer so far.
#include <fmt/core.h>

#include "api/instrumented.hpp"
#include "report/running_order.hpp"
#include "report/team.hpp"
#include "rules/checker.hpp"
#include "web/operations.hpp"
#include "web/plain.hpp"
#include "web/views.hpp"

namespace distmatch::web {
namespace {

constexpr double seconds_between_reports = 0.2;

// What a search adds to the state.
struct Account {
  Status status = Status::unknown;
  Json verdict;
  std::string reason;
  Texts duties;
  Texts people;
  List remedies;
  List changes;
  Texts notes;
};

class Search {
 public:
  Search(const Message& message, const Report& report) : message_(message), project_(message.project) {
    options_.time_limit = message.seconds;
    options_.seed = message.seed;
    options_.spread = true;
    if (report) options_.progress = [this, &report](const Progress& now) { return tell(report, now); };
  }

  Json run() {
    const Job job(project_);
    if (!job.obstacle().empty()) throw Error(job.obstacle());
    if (job.order) {
      find_order(job, *job.order);
    } else if (message_.repair_from) {
      find_rota(Job(with_repair(job, *message_.repair_from)));
    } else {
      find_rota(job);
    }
    const Json outcome = object({{"status", to_string(account_.status)},
                                 {"verdict", account_.verdict},
                                 {"reason", null_if_empty(plain(account_.reason))},
                                 {"duties", account_.duties},
                                 {"people", account_.people},
                                 {"remedies", account_.remedies},
                                 {"changes", account_.changes},
                                 {"notes", mapped(account_.notes, plain)}});
    return state_view(Job(project_)).add({{"outcome", outcome}});
  }

 private:
  bool tell(const Report& report, const Progress& now) {
    if (now.seconds < next_report_) return true;
    next_report_ = now.seconds + seconds_between_reports;
    has_answer_ = has_answer_ || is_improved_;
    const char* text = has_answer_
                           ? "Found an answer, and looking for a better one. Stop keeps the best so far."
                           : "Looking for a first answer.";
    Json progress = object({{"seconds", now.seconds}, {"text", text}});
    if (std::exchange(is_improved_, false))
      progress.add(
          {{"best", List{flags_change(message_.project.flags, project_.flags), answer_change(project_)}}});
    return report(progress.text);
  }

  void note_answer(const std::string& distance) {
    is_improved_ = true;
    if (!message_.widest) return;
    drop_flags(project_, "--distance");
    project_.flags.push_back("--distance " + distance);
  }

  void keep_rota(const Instance& instance, const std::vector<Assignment>& pairs, std::int64_t distance) {
    project_.rota = by_names(instance, pairs);
    note_answer(std::to_string(distance));
  }

  static Project with_repair(const Job& job, const std::string& from) {
    List pairs;
    for (const auto& [slot, resource] : job.project.rota) {
      if (job.rota_instance().find_slot(slot)) pairs.emplace_back(List{slot, resource});
    }
    if (pairs.empty()) throw Error("none of these days has a rota yet, so solve it first");
    Project project = job.project;
    const std::string name = "the present rota.json";
    project.files[name] = object({{"assignments", pairs}}).text;
    project.flags.push_back("--repair " + name);
    if (!from.empty()) project.flags.push_back("--from " + from);
    return project;
  }

  void find_rota(const Job& job) {
    if (!job.faults.empty()) throw Error(job.faults.begin()->second);
    const Instance& instance = job.rota_instance();
    if (!instance.data().perfect && (message_.widest || has_flag(job.project, "--minimize")))
      throw Error("with gaps allowed, this would leave nearly everything empty; change the fairness first");
    Instruments seen;
    seen.on_assignment = [&](const Instance& solved, const std::vector<int>& edges) {
      keep_rota(solved, pairs_of(solved, edges), solved.data().distance);
    };
    const auto offer_edges = [&](const std::string& clause, const std::vector<Assignment>& pairs) {
      Texts drop;
      Texts add;
      for (const auto& [slot, resource] : by_names(instance, pairs)) {
        drop.push_back(fmt::format("--away {}={}", resource, slot));
        add.push_back(fmt::format("--available {}={}", resource, slot));
      }
      account_.remedies.push_back(action(clause, {flags_change(drop, add)}));
    };
    options_.max_distance = message_.widest;
    const api::Answer answer = api::solve(instance, options_, &seen);
    const Result& result = answer.result;
    for (const auto& remedy : answer.diagnosis.value_or(explain::Diagnosis()).remedies) {
      if (!remedy.new_edges.empty()) offer_edges(remedy.clause.text(), remedy.new_edges);
    }
    account_.status = result.status;
    account_.notes = result.notes;
    if (result.objective) {
      keep_rota(instance, result.assignments, result.distance);
      list_changes(rota::Roster(instance, result));
    }
    account_.verdict = rota_outcome(result, instance);
    if (result.objective) return;
    project_ = message_.project;
    if (!message_.repair_from && (result.status == Status::infeasible || !job.is_solved()))
      project_.rota = by_names(instance, result.assignments);
    if (result.explanation) explain_failure(job, *result.explanation);
  }

  [[nodiscard]] Json rota_outcome(const Result& result, const Instance& instance) const {
    if (result.status == Status::infeasible) {
      return verdict_view("bad",
                          message_.repair_from
                              ? "No repair can keep all these rules. The rota is as it was."
                              : "No rota can keep all these rules. This one fills as much as it could.");
    }
    if (!result.objective)
      return verdict_view("warning", "The time ran out before a rota was found. One may exist.");
    std::string text =
        message_.widest ? fmt::format("Solved with a distance of {}. ", result.distance) : "Solved. ";
    if (result.changes) {
      text = "Repaired with " + counted(std::ssize(account_.changes), "change") +
             (instance.data().balance ? ", keeping the shares even. " : ". ");
      if (const Job now(project_); !broken_rules(now.rota_instance(), now.rota).empty())
        return verdict_view("warning", text + "The days that were not to change still break a rule.");
    }
    if (!result.unfilled.empty())
      text += so_many(result.unfilled.size(), "duty is short. ", "duties are short. ");
    text += result.status == Status::optimal
                ? "Every rule is kept, and this rota is proven the best possible."
                : "Every rule is kept. The time ran out before this rota was proven the best.";
    return verdict_view(result.unfilled.empty() ? "good" : "warning", text);
  }

  void list_changes(const rota::Roster& roster) {
    if (!message_.repair_from) return;
    for (const auto& [entry, giving_up, taking] : changes_of(roster)) {
      const std::string& duty = roster.name(roster.entries[entry]);
      const std::string text =
          fmt::format("{}: {}{}", duty_in_words(duty), taking.empty() ? "nobody" : roster.names(taking),
                      giving_up.empty() ? "" : " instead of " + roster.names(giving_up));
      account_.changes.push_back(object({{"duty", duty}, {"text", text}}));
    }
  }

  void explain_failure(const Job& job, const Explanation& explanation) {
    const Instance& instance = job.rota_instance();
    account_.duties = slot_names(instance, explanation.slots);
    account_.people = resource_names(instance, explanation.resources);
    for (Json& remedy : remedies(job, message_.project.flags.size()))
      account_.remedies.push_back(std::move(remedy));
    const std::size_t end =
        account_.remedies.empty() ? std::string::npos : explanation.text.find("It works if");
    account_.reason = table::tidy(explanation.text.substr(0, end));
  }

  // The same problem with the items numbered by their places in `sequence`.
  static Separation renumbered(Separation separation, const std::vector<int>& sequence) {
    std::vector<int> place(sequence.size());
    for (int at = 0; at < std::ssize(sequence); ++at) place[sequence[at]] = at;
    const auto reorder = [&](auto& list) {
      if (!list.empty()) list = mapped(sequence, [&](int item) { return list[item]; });
    };
    reorder(separation.items);
    reorder(separation.names);
    reorder(separation.durations);
    const auto move = [&](int& item) { item = place[item]; };
    if (separation.first) move(*separation.first);
    if (separation.last) move(*separation.last);
    for (auto& limit : separation.limits) std::ranges::for_each(limit.items, move);
    for (auto& group : separation.groups) std::ranges::for_each(group.items, move);
    for (auto& fixed : separation.places) move(fixed.item);
    for (auto& pair : separation.before) pair = {place[pair.first], place[pair.second]};
    return separation;
  }

  void find_order(const Job& job, const io::OrderJob& given) {
    const auto start = message_.repair_from ? job.sequence : ascending_indices(job.sequence.size());
    Separation separation = renumbered(given.separation, start);
    if (message_.repair_from) separation.ties = Separation::Ties::keep_order;
    if (message_.widest) separation.distance.reset();
    Instruments seen;
    seen.on_order = [&](const std::vector<int>& order, std::int64_t distance) {
      project_.items = by_names(given.items, mapped(order, [&](int item) { return start[item]; }));
      note_answer(separation.durations.empty() ? std::to_string(distance)
                                               : fmt::format("{}min", distance / 60));
    };
    try {
      const Arrangement found = api::separate(separation, options_, &seen);
      seen.on_order(found.order, found.distance);
      account_.status = found.proven ? Status::optimal : Status::feasible;
      account_.verdict = order_outcome(found);
    } catch (const Error& error) {
      if (!std::string_view(error.what()).starts_with("these rules contradict")) throw;
      project_ = message_.project;
      account_ = {Status::infeasible, verdict_view("bad", "No order can keep all these rules."),
                  error.what()};
      account_.remedies = remedies(job, project_.flags.size());
    }
  }

  [[nodiscard]] Json order_outcome(const Arrangement& found) const {
    const auto faults = static_cast<std::size_t>(found.clash_count + found.excess_count);
    if (faults > 0) {
      return verdict_view("warning",
                          fmt::format("This order has {}. {}", so_many(faults, "clash", "clashes"),
                                      found.proven ? "It is proven that none has fewer."
                                                   : "The time ran out, so one with fewer may exist."));
    }
    const char* widest = found.proven ? " The distance is proven the longest possible."
                                      : " The time ran out, so a longer distance may be possible.";
    return verdict_view("good",
                        std::string("Solved. This order has no clash.") + (message_.widest ? widest : ""));
  }

  const Message& message_;
  Project project_;  // with the best answer so far
  Options options_;
  Account account_;
  double next_report_ = 0;
  bool is_improved_ = false;  // since the last report
  bool has_answer_ = false;
};

}  // namespace

Json search(const Message& message, const Report& report) { return Search(message, report).run(); }

}  // namespace distmatch::web
