// `previous` holds the pairs of a rota that is being repaired. Keeping as many of them as possible comes
// before the weight.
#include "base/vectors.hpp"
#include "rules/rule.hpp"

namespace distmatch::rules {
namespace {

struct PreviousRule : Rule {
  PreviousRule() : Rule("previous") {}

  [[nodiscard]] bool is_used(const InstanceData& data) const override { return !data.previous.empty(); }

  void fields(InstanceData& data, Fields& out) const override {
    out.push_back(pairs_field("previous", data.previous));
  }

  void validate(const Instance& /*instance*/, InstanceData& data) const override {
    sort_distinct(data.previous);
  }

  void check(Review& review) const override {
    if (review.data.previous.empty()) return;
    review.findings.changes = std::ranges::count_if(review.data.previous, [&](Assignment pair) {
      return !std::ranges::binary_search(review.pairs, pair);
    });
  }

  void lower(const Instance& instance, Constraints& constraints) const override {
    for (const auto [slot, resource] : instance.data().previous) {
      if (const auto edge = instance.find_edge(slot, resource)) constraints.kept.push_back(*edge);
    }
  }
};

}  // namespace

const Rule& previous() { return only_instance<PreviousRule>(); }

}  // namespace distmatch::rules
