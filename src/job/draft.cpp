#include "job/draft.hpp"

#include "job/pattern.hpp"
#include "model/calendar.hpp"
#include "rules/validate.hpp"

namespace distmatch::job {

Draft::Draft(Job& its_job, const TableOptions& its_options, InstanceFile file, bool from_table)
    : job(its_job),
      options{.dates = its_options.dates, .date_order = its_options.date_order},
      is_table(from_table),
      data(std::move(file.data)),
      labels(std::move(file.labels)),
      contracts(std::move(file.contracts)) {}

void Draft::apply(Kind::Stage stage) {
  const Knows known = [this](Blank::Type type, std::string_view name) { return knows(type, name); };
  for (const Kind& kind : all_kinds()) {
    if (stage == Kind::Stage::rule && kind.resume != nullptr) resume(kind);
    if (kind.stage != stage || !kind.is(for_rota)) continue;
    if (kind.begin != nullptr) kind.begin(*this);
    std::vector<const Rule*> applied;
    for (Rule* rule : job.rules_of(kind)) {
      job.attempt(*rule, [&] {
        bind_rule(*rule, for_rota, known);
        if (kind.shape != nullptr) kind.shape(*this, *rule);
        applied.push_back(rule);
        if (kind.resume != nullptr) sound_.insert(rule);
      });
    }
    if (kind.finish != nullptr && !applied.empty())
      job.attempt(*applied.back(), [&] { kind.finish(*this, applied); });
  }
}

void Draft::resume(const Kind& kind) {
  for (const Rule* rule : job.rules_of(kind)) {
    if (kind.stage == Kind::Stage::reading || sound_.contains(rule))
      job.attempt(*rule, [&] { kind.resume(*this, *rule); });
  }
}

void Draft::override_fields() { apply(Kind::Stage::model); }

bool Draft::has_rules() const {
  return !contracts.empty() || std::ranges::any_of(job.rules, [](const Rule& rule) {
    return rule.kind->stage == Kind::Stage::rule || rule.kind->resume != nullptr;
  });
}

void Draft::add_rules() {
  if (has_rules()) {
    // Rules count with positions and shares, so those of a file must be within their limits first.
    const auto validate = [&] { rules::validate_fields(data); };
    job.table.empty() ? validate() : naming(source_name(job.table), validate);
  }
  set_times(data);
  if (!data.slots.empty()) span = {position(0), position(data.slots.size() - 1)};
  apply(Kind::Stage::rule);
  continue_blocks(*this);
  warn_of_idle_rules(*this);
  warn_of_open_roles(*this);
  if (!job.seeks_distance()) warn_of_short_rests(*this);
  join_quotas_to_past(*this);
  join_steps_to_past(*this);
  join_rests_to_past(*this);
}

std::string Draft::role_of(const Slot& slot) const {
  std::string found;
  for (const std::string& role : roles) {
    if (role.size() > found.size() && slot.name.ends_with(' ' + role)) found = role;
  }
  return found;
}

}  // namespace distmatch::job
