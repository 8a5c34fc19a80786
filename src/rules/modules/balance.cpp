// `balance`: before the weight comes the least sum of squared loads.
#include "distmatch/error.hpp"
#include "rules/rule.hpp"

namespace distmatch::rules {
namespace {

struct BalanceRule : Rule {
  BalanceRule() : Rule("balance", "load") {}

  [[nodiscard]] bool is_used(const InstanceData& data) const override { return data.balance; }

  void fields(InstanceData& data, Fields& out) const override {
    out.push_back({"balance", Field::Kind::flag, &data.balance});
  }

  void validate(const Instance& /*instance*/, InstanceData& data) const override {
    if (data.balance && !data.perfect) throw Error("balance: needs perfect");
  }

  void check(Review& review) const override {
    if (!review.data.balance) return;
    for (const auto& slots : review.slots_of) review.findings.unevenness += __int128{slots.size()} * slots.size();
  }

  void lower(const Instance& instance, Constraints& constraints) const override {
    if (instance.data().balance) constraints.add({.rule = this, .curve = {.square = 1}});
  }
};

}  // namespace

const Rule& balance() {
  static const BalanceRule rule;
  return rule;
}

}  // namespace distmatch::rules
