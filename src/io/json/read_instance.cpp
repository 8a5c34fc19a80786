#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "io/json/cursor.hpp"
#include "io/json/json.hpp"
#include "io/json/names.hpp"
#include "io/json/version.hpp"
#include "model/limits.hpp"
#include "paper/double_matching.hpp"

namespace distmatch::json {
namespace {

// The slots or the resources: names as they are mentioned, and which entry of the list has each.
class Mentions {
 public:
  Mentions(std::string_view kind, int limit) : kind_(kind), limit_(limit) {}

  int mention(Cursor& in) {
    const int known = names_.size();
    const int number = names_.number(in.string());
    if (number == known) admit(in, number);
    return number;
  }

  const std::string& define(Cursor& in) {
    const int number = mention(in);
    if (is_listed(number)) {
      in.fail(fmt::format("{} repeats {}s[{}]", quote(names_.name(number)), kind_, index_[number]));
    }
    index_.resize(names_.size(), -1);
    in_order_ = in_order_ && number == listed_;
    index_[number] = listed_++;
    return names_.name(number);
  }

  void complete() { complete_ = true; }

  // Whether each number is already the index, as when the list comes before all else.
  [[nodiscard]] bool resolved() const { return in_order_ && listed_ == names_.size(); }

  // Turns the number of a mention in `list[entry]` into an index.
  void resolve(int& number, std::string_view list, std::size_t entry) const {
    if (!is_listed(number)) throw Error(fmt::format("{}[{}]: {}", list, entry, unknown(number)));
    number = index_[number];
  }

 private:
  [[gnu::noinline]] void admit(const Cursor& in, int number) const {
    if (names_.name(number).size() > limits::name_bytes)
      in.fail(fmt::format("a name is over {} bytes", limits::name_bytes));
    if (number >= limit_) in.fail(fmt::format("there are more than {} {}s", limit_, kind_));
    if (complete_) in.fail(unknown(number));
  }

  [[nodiscard]] bool is_listed(int number) const {
    return number < std::ssize(index_) && index_[number] >= 0;
  }

  [[nodiscard]] std::string unknown(int number) const {
    return fmt::format("there is no {} named {}", kind_, quote(names_.name(number)));
  }

  std::string_view kind_;
  int limit_;
  Names names_;
  std::vector<int> index_;
  int listed_ = 0;
  bool in_order_ = true;
  bool complete_ = false;
};

class InstanceReader {
 public:
  explicit InstanceReader(io::Source& source) : in_(source), bytes_(source.size_hint()) {}

  InstanceData read() {
    static constexpr auto fields = std::to_array<std::string_view>(
        {"slots", "resources", "edges", "distance", "version", "cyclic", "period", "perfect", "minimize",
         "per_window", "pinned", "quotas", "balance", "double_matching"});
    data_.distance = 0;
    in_.object(fields, 3, [this](std::string_view name) { field(name); });
    if (data_.distance == 0 && !sets_) in_.fail("the field \"distance\" is missing");
    in_.end();
    resolve(data_.edges, "edges");
    resolve(data_.pinned, "pinned");
    for (std::size_t i = 0; i < data_.quotas.size(); ++i) {
      if (auto& resource = data_.quotas[i].resource) resources_.resolve(*resource, "quotas", i);
    }
    return sets_ ? reduced_double_matching() : std::move(data_);
  }

 private:
  void field(std::string_view name) {
    if (name == "version") read_version(in_);
    if (name == "distance") data_.distance = in_.integer(1, limits::position);
    if (name == "cyclic") data_.cyclic = in_.boolean();
    if (name == "period") data_.period = in_.integer(1, limits::position + 1);
    if (name == "perfect") data_.perfect = in_.boolean();
    if (name == "minimize") data_.minimize = in_.boolean();
    if (name == "balance") data_.balance = in_.boolean();
    if (name == "per_window") data_.per_window = count(1);
    if (name == "pinned") in_.list([this] { pin(); });
    if (name == "quotas") in_.list([this] { quota(); });
    if (name == "double_matching") double_matching();
    if (name == "slots") {
      in_.list([this] { slot(); });
      slots_.complete();
    }
    if (name == "resources") {
      in_.list([this] { resource(); });
      resources_.complete();
    }
    if (name == "edges") {
      // Spares copies as the list grows; pages that stay untouched cost no memory.
      constexpr std::size_t short_edge_bytes = 14;
      data_.edges.reserve(std::min<std::size_t>(bytes_ / short_edge_bytes, 1 << 24));
      in_.list([this] { edge(); });
    }
  }

  int count(int least = 0) { return static_cast<int>(in_.integer(least, limits::count)); }

  void slot() {
    static constexpr auto fields = std::to_array<std::string_view>({"name", "demand", "position", "tags"});
    Slot& slot = data_.slots.emplace_back();
    in_.object(fields, 1, [&](std::string_view name) {
      if (name == "name") slot.name = slots_.define(in_);
      if (name == "demand") slot.demand = count();
      if (name == "position") slot.position = in_.integer(0, limits::position);
      if (name == "tags") in_.list([&] { slot.tags.emplace_back(in_.string()); });
    });
  }

  void resource() {
    static constexpr auto fields =
        std::to_array<std::string_view>({"name", "min_load", "max_load", "distance", "history"});
    Resource& resource = data_.resources.emplace_back();
    in_.object(fields, 1, [&](std::string_view name) {
      if (name == "name") resource.name = resources_.define(in_);
      if (name == "min_load") resource.min_load = count();
      if (name == "max_load") resource.max_load = count();
      if (name == "distance") resource.distance = in_.integer(1, limits::position);
      if (name == "history")
        in_.list([&] { resource.history.push_back(in_.integer(-limits::position, -1)); });
    });
  }

  void quota() {
    static constexpr auto fields = std::to_array<std::string_view>({"tag", "min", "max", "resource"});
    Quota& quota = data_.quotas.emplace_back();
    in_.object(fields, 1, [&](std::string_view name) {
      if (name == "tag") quota.tag = in_.string();
      if (name == "min") quota.min = count();
      if (name == "max") quota.max = count();
      if (name == "resource") quota.resource = resources_.mention(in_);
    });
  }

  void double_matching() {
    static constexpr auto fields = std::to_array<std::string_view>({"first", "second"});
    Sets& sets = sets_.emplace();
    in_.object(fields, 2, [&](std::string_view name) {
      std::vector<int>& set = name == "first" ? sets.first : sets.second;
      in_.list([&] {
        set.push_back(slots_.mention(in_));
        if (set.size() > limits::slots) in_.fail(fmt::format("there are more than {}", limits::slots));
      });
    });
  }

  InstanceData reduced_double_matching() {
    if (data_.distance != 0) throw Error("distance: has no meaning in a double matching");
    auto& [first, second] = sets_.value();
    for (std::size_t i = 0; i < first.size(); ++i) slots_.resolve(first[i], "double_matching.first", i);
    for (std::size_t i = 0; i < second.size(); ++i) slots_.resolve(second[i], "double_matching.second", i);
    return paper::to_distance_matching(paper::make_double_matching(std::move(data_), first, second));
  }

  Assignment open_pair(std::string_view shape) {
    in_.expect('[', shape);
    const int slot = slots_.mention(in_);
    in_.expect(',', "a comma and a resource");
    return {slot, resources_.mention(in_)};
  }

  void edge() {
    const auto [slot, resource] = open_pair("[slot, resource] or [slot, resource, weight]");
    const double weight = in_.take(',') ? in_.number() : 1;
    in_.expect(']', "] after slot, resource and weight");
    if (data_.edges.size() == limits::edges) in_.fail(fmt::format("there are more than {}", limits::edges));
    data_.edges.push_back({slot, resource, weight});
  }

  void pin() {
    data_.pinned.push_back(open_pair("[slot, resource]"));
    in_.expect(']', "] after slot and resource");
    if (data_.pinned.size() > limits::edges) in_.fail(fmt::format("there are more than {}", limits::edges));
  }

  template <class Pair>
  void resolve(std::vector<Pair>& pairs, std::string_view list) const {
    if (slots_.resolved() && resources_.resolved()) return;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      slots_.resolve(pairs[i].slot, list, i);
      resources_.resolve(pairs[i].resource, list, i);
    }
  }

  using Sets = std::pair<std::vector<int>, std::vector<int>>;

  Cursor in_;
  std::size_t bytes_;
  InstanceData data_;
  std::optional<Sets> sets_;  // of a double matching
  Mentions slots_{"slot", limits::slots};
  Mentions resources_{"resource", limits::resources};
};

}  // namespace

InstanceData read_instance(io::Source& source) { return InstanceReader(source).read(); }

}  // namespace distmatch::json
