// Remedies in the user's own sentences. Each rule is dropped in turn. Where that gives an answer, a milder
// change is sought: the least step of one of its numbers, or else a wish. Every offer has been solved once.
#include "base/budget.hpp"
#include "explain/probe.hpp"
#include "formats/text/words.hpp"
#include "web/operations.hpp"
#include "web/sentences.hpp"

namespace distmatch::web {
namespace {

constexpr double seconds_for_remedies = 4;
constexpr std::int64_t steps_a_trial = 30'000'000;
constexpr std::size_t most_offers = 4;
constexpr int most_easing_steps = 8;

class Trials {
 public:
  explicit Trials(const Job& job) : job_(job), phrases_(job) {}

  void try_rule(const std::string& flag) {
    const Sentence sentence = phrases_.read(flag);
    if (offers.size() >= most_offers || !sentence.form->is(Form::eased) || !works({flag}, {})) return;
    for (const auto& [id, value] : sentence.values) {
      const Blank& blank = find_blank(id);
      if (blank.easier == 0 || value.text.size() > std::numeric_limits<int>::digits10) continue;
      // The distance cannot be dropped, but at 1 it is as good as gone.
      const int steps = sentence.form->is(Form::basic) ? std::stoi(value.text) : most_easing_steps;
      for (int step = 1; step <= steps && !budget_.expired(); ++step) {
        const int number = std::stoi(value.text) + step * blank.easier;
        if (number < std::max(blank.least, 1)) break;
        if (try_value(sentence, id, std::to_string(number))) return;
      }
    }
    if (sentence.form->is(Form::basic) ||
        (sentence.values.contains("wish") && try_value(sentence, "wish", "@1")))
      return;
    offers.push_back(action("Drop: " + phrases_.text(sentence), {flags_change({flag}, {})}));
  }

  void try_gaps() {
    Texts drop;
    for (const std::string& flag : job_.project.flags) {
      if (table::is_one_of(flag_name(flag), "--balance|--balance-tag")) drop.push_back(flag);
    }
    if (works(drop, {"--partial"}))
      offers.push_back(action("Leave gaps where need be", {flags_change(drop, {"--partial"})}));
  }

  List offers;

 private:
  bool try_value(Sentence sentence, const std::string& blank, const std::string& value) {
    const std::string before = sentence.flag();
    sentence.values[blank].text = value;
    if (!works({before}, {sentence.flag()})) return false;
    const std::string label = sentence.form->is(Form::basic) ? "Lower the distance to " + value
                                                             : "Change to: " + phrases_.text(sentence);
    offers.push_back(action(label, {flags_change({before}, {sentence.flag()})}));
    return true;
  }

  bool works(const Texts& drop, const Texts& add) {
    if (budget_.expired()) return false;
    Project project = job_.project;
    for (const std::string& flag : drop) std::erase(project.flags, flag);
    project.flags.insert(project.flags.end(), add.begin(), add.end());
    const Job job(std::move(project));
    if (!job.obstacle().empty()) return false;
    if (job.instance) return is_valid(explain::probe(*job.instance, budget_, steps_a_trial).status);
    try {
      separate(job.order.value().separation, {.work_limit = 1});
      return true;
    } catch (const Error&) {
      return false;
    }
  }

  const Job& job_;
  Phrasebook phrases_;
  Options options_{.time_limit = seconds_for_remedies};
  Budget budget_{options_};
};

}  // namespace

List remedies(const Job& job, std::size_t own_flags) {
  Trials trials(job);
  for (const std::string& flag : first_few(job.project.flags, own_flags)) trials.try_rule(flag);
  if (job.instance) trials.try_gaps();
  return std::move(trials.offers);
}

}  // namespace distmatch::web
