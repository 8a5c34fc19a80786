#include "model/wording.hpp"
#include "web/plain.hpp"
#include "web/views.hpp"

namespace distmatch::web {
namespace {

Json rules_view(const Job& job, const Phrasebook& phrases) {
  const Project& project = job.project;
  Json distance;
  Json second = phrases.show(phrases.read(""));
  List added;
  for (std::size_t index = 0; index < project.flags.size(); ++index) {
    const std::string& flag = project.flags[index];
    const bool is_faulty = job.faults.contains(index);
    if ((is_reading_flag(flag) && !is_faulty) || job.idle.contains(index)) continue;
    if (flag_name(flag) == "--away" && !is_faulty) {  // the calendar shows single days
      const std::string days = flag.substr(flag.rfind('=') + 1);
      if (parse_iso(days) || job.rota_instance().find_slot(days)) continue;
    }
    const Sentence sentence = phrases.read(flag);
    Json shown = phrases.show(sentence, index);
    if (sentence.form->is(Form::basic)) {
      (flag_name(flag) == "--distance" ? distance : second) = std::move(shown);
    } else {
      added.push_back(std::move(shown));
    }
  }
  return object({{"basics", distance.text == "null" ? List{second} : List{distance, second}},
                 {"added", added},
                 {"catalogue", phrases.catalogue(false)},
                 {"notes", mapped(job.notes, plain)}});
}

List exports_view(const Job& job) {
  List exports;
  const auto offer = [&](std::string_view id, std::string_view label) {
    exports.push_back(object({{"id", id}, {"label", label}, {"perPerson", id == "ics"}}));
  };
  if (job.obstacle().empty() && job.is_solved()) {
    offer("xlsx", "Excel workbook");
    offer("csv", "CSV file");
    offer("html", "Web page");
    if (job.instance && Wording(*job.instance).dated()) offer("ics", "Calendar");
  }
  offer("project", "Project file");
  return exports;
}

}  // namespace

Json state_view(const Job& job) {
  const Phrasebook phrases(job);
  return object({{"project", verbatim(project::write(job.project))},
                 {"kind", job.project.is_order ? "order" : "rota"},
                 {"title", job.project.title},
                 {"reading", reading_view(job, phrases)},
                 {"rules", job.is_readable() ? rules_view(job, phrases) : Json()},
                 {"obstacle", null_if_empty(job.obstacle())},
                 {"rota", job.instance ? rota_view(job) : Json()},
                 {"order", job.order ? order_view(job) : Json()},
                 {"exports", exports_view(job)}});
}

}  // namespace distmatch::web
