// `priority` puts some levels of the objective before the others. It rules out no assignment.
#include "rules/rule.hpp"
#include "rules/validate.hpp"

namespace distmatch::rules {
namespace {

struct PriorityRule : Rule {
  PriorityRule() : Rule("priority") {}

  // An algorithm that does not know a level is refused by the rule that brings that level.
  [[nodiscard]] bool is_used(const InstanceData& /*data*/) const override { return false; }

  void fields(InstanceData& data, Fields& out) const override {
    out.push_back(Field::list("priority", data.priority, [](std::string& level) {
      return Field{"", Field::Kind::text, &level, {}, 0, true};
    }));
  }

  void validate(const Instance& /*instance*/, InstanceData& data) const override {
    for (std::size_t i = 0; i < data.priority.size(); ++i) {
      if (std::ranges::count(level_names, data.priority[i]) == 0)
        refuse(name, i, "",
               R"(must be "shortage", "unevenness" or "changes", not )" + quote(data.priority[i]));
    }
  }

  void check(Review& /*review*/) const override {}

  void lower(const Instance& instance, Constraints& constraints) const override {
    constraints.priority = priority_of(instance.data());
  }
};

}  // namespace

const Rule& priority() { return only_instance<PriorityRule>(); }

}  // namespace distmatch::rules
