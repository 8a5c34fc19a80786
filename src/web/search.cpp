// Solving a project, with reports on the way from which the page can keep the best answer so far.
#include <fmt/core.h>

#include "api/instrumented.hpp"
#include "order/assess.hpp"
#include "report/running_order.hpp"
#include "report/team.hpp"
#include "rules/checker.hpp"
#include "web/operations.hpp"
#include "web/plain.hpp"
#include "web/views.hpp"

namespace distmatch::web {
namespace {

constexpr double seconds_between_reports = 0.2;

class Search {
 public:
  Search(const Request& request, const Report& report) : request_(request), project_(request.project) {
    options_.time_limit = request.seconds;
    options_.seed = request.seed;
    options_.spread = true;
    if (report) options_.progress = [this, &report](const Progress& now) { return tell(report, now); };
  }

  Json run() {
    const Work work(project_);
    if (!work.obstacle().empty()) throw Error(work.obstacle());
    if (work.order) {
      find_order(work, *work.order);
    } else if (request_.repair_from) {
      find_rota(Work(with_repair(work, *request_.repair_from)));
    } else {
      find_rota(work);
    }
    Work solved(project_);
    const Json outcome = outcome_view(outcome_, remedies_, changes_, notes_);
    // A repair is best only among repairs, and one that fails leaves the rota as it was.
    if (!request_.repair_from && outcome_.status != Status::unknown) {
      outcome_.digest = solved.digest();
      solved.project.outcome = outcome_;
    }
    return state_view(solved).add({{"outcome", outcome}});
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
    if (std::exchange(is_improved_, false)) {
      const Json distance = rules_change(distances_of(request_.project), distances_of(project_));
      progress.add({{"best", List{distance, answer_change(project_)}}});
    }
    return report(progress.text);
  }

  static RuleList distances_of(const Project& project) {
    RuleList rules = project.job.rules;
    std::erase_if(rules, [](const Rule& rule) { return !rule.is("distance"); });
    return rules;
  }

  void note_answer(std::int64_t distance) {
    is_improved_ = true;
    if (!request_.widest) return;
    project_.job.drop("distance");
    project_.job.rules.push_back(distance_rule(project_, distance));
  }

  void keep_rota(const Instance& instance, const std::vector<Assignment>& pairs, std::int64_t distance) {
    project_.rota = by_names(instance, pairs);
    note_answer(distance);
  }

  void judge_as(std::string_view tone, std::string verdict) {
    outcome_.tone = tone;
    outcome_.verdict = std::move(verdict);
  }

  static Project with_repair(const Work& work, const std::string& from) {
    job::WrittenRota present;
    for (const auto& [slot, resource] : work.project.rota) {
      if (work.rota_instance().find_slot(slot)) present.lines.push_back({slot, resource});
    }
    if (present.lines.empty()) throw Error("none of these days has a rota yet, so solve it first");
    Project project = work.project;
    const std::string name = "the present rota";
    project.job.sources.held[name] = std::move(present);
    project.job.rules.push_back(job::make_rule("repair", {{"file", name}}));
    // People have made their plans, so a change is worth it only to fill a gap, and not to even out shares.
    if (project.job.has("partial")) {
      project.job.drop("partial");
      project.job.rules.push_back(job::make_rule("gaps"));
    }
    if (!project.job.has("priority"))
      project.job.rules.push_back(job::make_rule("priority", {{"levels", Texts{"shortage", "changes"}}}));
    if (!from.empty()) project.job.rules.push_back(job::make_rule("from", {{"duty", from}}));
    return project;
  }

  void find_rota(const Work& work) {
    if (!work.faults.empty()) throw Fault(work.faults.begin()->second);
    const Instance& instance = work.rota_instance();
    if (!instance.data().perfect && (request_.widest || work.project.job.has("minimize")))
      throw Error("with gaps allowed, this would leave nearly everything empty; change the fairness first");
    Instruments seen;
    seen.on_assignment = [&](const Instance& solved, const std::vector<int>& edges) {
      keep_rota(solved, pairs_of(solved, edges), solved.data().distance);
    };
    options_.max_distance = request_.widest;
    const auto [result, diagnosis, notes] = api::solve(instance, options_, &seen);
    outcome_.status = result.status;
    outcome_.bound = result.bound;
    notes_ = mapped(work.warnings, plain);
    for (const Message& note : notes) notes_.push_back(plain(note));
    if (result.objective) {
      keep_rota(instance, result.assignments, result.distance);
      list_changes(rota::Roster(instance, result));
    }
    judge_rota(result, !work.warnings.empty());
    if (result.objective) return;
    project_ = request_.project;
    if (!request_.repair_from && (result.status == Status::infeasible || !work.is_solved()))
      project_.rota = by_names(instance, result.assignments);
    if (diagnosis) explain_failure(work, *diagnosis);
  }

  void judge_rota(const Result& result, bool has_warnings) {
    if (result.status == Status::infeasible) {
      return judge_as("bad", request_.repair_from
                                 ? "No repair can keep all these rules. The rota is as it was."
                                 : "No rota can keep all these rules. This one fills as much as it could.");
    }
    if (!result.objective)
      return judge_as("warning", "The time ran out before a rota was found. One may exist.");
    std::string text =
        request_.widest ? fmt::format("Solved with a distance of {}. ", result.distance) : "Solved. ";
    std::size_t short_duties = result.unfilled.size();
    if (result.changes) {
      text = "Repaired with " + counted(std::ssize(changes_), "change") + ". ";
      const Work now(project_);  // with the gaps of the settled days, which the repair has not seen
      if (!faults_of(now.rota_instance(), now.rota).empty())
        return judge_as("warning", text + "The days that were not to change still break a rule.");
      short_duties = unfilled_by(now.rota_instance(), edges_for(now.rota_instance(), now.rota)).size();
    }
    if (short_duties > 0) text += so_many(short_duties, "duty is short. ", "duties are short. ");
    text += result.status == Status::optimal
                ? "Every rule is kept, and this rota is proven the best possible."
                : "Every rule is kept. The time ran out before this rota was proven the best.";
    judge_as(short_duties == 0 && !has_warnings ? "good" : "warning", text);
  }

  void list_changes(const rota::Roster& roster) {
    if (!request_.repair_from) return;
    for (const auto& [entry, giving_up, taking] : changes_of(roster)) {
      const std::string& duty = roster.name(roster.entries[entry]);
      const std::string text =
          fmt::format("{}: {}{}", duty_in_words(duty), taking.empty() ? "nobody" : roster.names(taking),
                      giving_up.empty() ? "" : " instead of " + roster.names(giving_up));
      changes_.push_back(object({{"duty", duty}, {"text", text}}));
    }
  }

  void explain_failure(const Work& work, const explain::Diagnosis& diagnosis) {
    const Instance& instance = work.rota_instance();
    outcome_.slots = slot_names(instance, diagnosis.slots);
    outcome_.resources = resource_names(instance, diagnosis.resources);
    for (const explain::Remedy& remedy : diagnosis.remedies) {
      RuleList drop;
      RuleList add;
      for (const auto& [slot, resource] : by_names(instance, remedy.new_edges)) {
        drop.push_back(mark_of("away", resource, slot));
        add.push_back(mark_of("available", resource, slot));
      }
      if (!add.empty()) remedies_.push_back(action(phrase(remedy.clause), {rules_change(drop, add)}));
    }
    for (Json& remedy : remedies(work)) remedies_.push_back(std::move(remedy));
    // Where no button can be offered, the library's own remedies are told in words.
    outcome_.reason = plain(remedies_.empty() ? diagnosis.with_remedies() : diagnosis.reason);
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

  void find_order(const Work& work, const job::OrderDraft& given) {
    const auto start = request_.repair_from ? work.sequence : ascending_indices(work.sequence.size());
    Separation separation = renumbered(given.separation, start);
    if (request_.repair_from) separation.ties = Separation::Ties::keep_order;
    if (request_.widest) separation.distance.reset();
    Instruments seen;
    seen.on_order = [&](const std::vector<int>& order, std::int64_t distance) {
      project_.items = by_names(given.items, mapped(order, [&](int item) { return start[item]; }));
      note_answer(distance);
    };
    try {
      const Arrangement found = api::separate(separation, options_, &seen);
      seen.on_order(found.order, found.distance);
      outcome_.status = found.proven ? Status::optimal : Status::feasible;
      outcome_.bound = request_.widest ? 0 : found.bound;  // of the clashes at the distance that is kept
      judge_order(found);
    } catch (const ordering::Contradiction& contradiction) {
      project_ = request_.project;
      outcome_ = {.status = Status::infeasible, .reason = plain(contradiction.message())};
      judge_as("bad", "No order can keep all these rules.");
      remedies_ = remedies(work);
    }
  }

  void judge_order(const Arrangement& found) {
    const auto faults = static_cast<std::size_t>(found.clash_count + found.excess_count);
    if (faults > 0) {
      return judge_as("warning",
                      fmt::format("This order has {}. {}", so_many(faults, "clash", "clashes"),
                                  found.proven ? "It is proven that none has fewer."
                                               : "The time ran out, so one with fewer may exist."));
    }
    const char* widest = found.proven ? " The distance is proven the longest possible."
                                      : " The time ran out, so a longer distance may be possible.";
    judge_as("good", std::string("Solved. This order has no clash.") + (request_.widest ? widest : ""));
  }

  const Request& request_;
  Project project_;  // with the best answer so far
  Options options_;
  Project::Outcome outcome_;
  List remedies_;
  List changes_;
  Texts notes_;
  double next_report_ = 0;
  bool is_improved_ = false;  // since the last report
  bool has_answer_ = false;
};

}  // namespace

Json search(const Request& request, const Report& report) { return Search(request, report).run(); }

}  // namespace distmatch::web
