// From a project to the instance and the rota that it stands for, by the same steps as the command takes.
#include "job/draft.hpp"
#include "job/project/project.hpp"

namespace distmatch::job {

InstanceFile instance_of(Project& project) {
  if (project.is_order()) throw Error("is a running order, which `distmatch order` opens");
  Job& job = project.job;
  const TableOptions options = job.reading().table;
  InstanceFile file = job.team ? instance_of(*job.team)
                               : instance_of(job.sources.sheet(job.table, options), job.table, options);
  Draft draft(job, options, std::move(file), true);
  draft.override_fields();
  draft.add_rules();
  return {std::move(draft.data), std::nullopt, std::move(draft.labels)};
}

std::vector<Assignment> assignments_of(const Project& project, const Instance& instance) {
  std::vector<Assignment> pairs;
  for (const auto& [duty, person] : project.rota) {
    const auto slot = instance.find_slot(duty);
    const auto resource = instance.find_resource(person);
    if (slot && resource) pairs.push_back({*slot, *resource});
  }
  sort_distinct(pairs);
  return pairs;
}

WrittenRota rota_of(Project& project) {
  if (project.rota.empty()) throw Error("this project has no rota yet");
  WrittenRota rota;
  for (const auto& [slot, resource] : project.rota)
    rota.lines.push_back({slot, resource, fmt::format("rota[{}]", rota.lines.size())});
  try {
    const Instance instance(instance_of(project).data);
    rota.standings = written_rota(instance.data(), assignments_of(project, instance)).standings;
  } catch (const Error&) {  // NOLINT(bugprone-empty-catch)
    // A rule that has a fault now does not undo the rota.
  }
  return rota;
}

}  // namespace distmatch::job
