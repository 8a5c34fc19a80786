#include "job/order_draft.hpp"

#include "base/vectors.hpp"
#include "job/pattern.hpp"
#include "reading/items/propose.hpp"

namespace distmatch::job {
namespace {

table::Items items_in(Job& job, const table::Sheet& sheet) {
  const Reading reading = job.reading();
  return naming(source_name(job.table), [&] {
    table::ItemReading proposed = table::propose_items(sheet, reading.table, reading.items);
    if (!proposed.doubts.empty()) throw table::DoubtError(proposed.doubts.front());
    return table::Items(std::move(proposed));
  });
}

}  // namespace

OrderDraft::OrderDraft(Job& its_job, const table::Sheet& sheet)
    : OrderDraft(its_job, items_in(its_job, sheet)) {}

std::vector<Message> OrderDraft::account() const {
  std::vector<Message> lines = items.remarks();
  lines.insert(lines.begin(), items.understood());
  lines.insert(lines.end(), remarks.begin(), remarks.end());
  return mapped(lines, [&](const Message& line) { return say("{}: {}", source_name(job.table), line); });
}

OrderDraft::OrderDraft(Job& its_job, table::Items table_items) : job(its_job), items(std::move(table_items)) {
  const bool keeps_apart = items.reading().keeps_apart;
  if (keeps_apart && !job.has("distance") && !job.on_fault) {
    throw Fault(say("a {table} needs {}: with 4, three items lie between repeats; max finds the largest",
                    rule_name("distance")));
  }
  separation.distance = job.has("duration") ? 0 : 1;
  separation.items = keeps_apart ? items.values() : std::vector<Texts>(items.count());
  for (int item = 0; item < items.count(); ++item) separation.names.push_back(items.name(item));

  const Knows is_item = [this](Blank::Type, std::string_view name) {
    return !items.named(std::string(name)).empty();
  };
  for (const Kind& kind : all_kinds()) {
    for (Rule* rule : kind.arrange != nullptr ? job.rules_of(kind) : std::vector<Rule*>()) {
      job.attempt(*rule, [&] {
        bind_rule(*rule, for_order, is_item);
        kind.arrange(*this, *rule);
      });
    }
  }
}

}  // namespace distmatch::job
