#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/dates.hpp"
#include "base/spelling.hpp"
#include "base/text.hpp"
#include "base/vectors.hpp"
#include "formats/json/cursor.hpp"
#include "formats/json/json.hpp"
#include "formats/json/names.hpp"
#include "model/limits.hpp"
#include "paper/double_matching.hpp"
#include "rules/rule.hpp"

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
    std::vector<std::string_view> listed;
    for (int other = 0; other < names_.size(); ++other) {
      if (is_listed(other)) listed.emplace_back(names_.name(other));
    }
    return fmt::format("there is no {} named {}{}", kind_, quote(names_.name(number)),
                       did_you_mean(names_.name(number), listed));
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
    in_.whole_file([this] { outer_object(); });
    if (!slots_.resolved() || !resources_.resolved()) resolve();
    return sets_ ? reduced_double_matching() : std::move(data_);
  }

 private:
  void outer_object() {
    Fields fields;
    std::vector<std::string_view> names = {"slots", "resources", "edges", "version", "double_matching"};
    for (const Field& field : rules::fields_of(data_, fields)) names.push_back(field.name);
    names.insert(names.end(), {"time_zone", "week_start", "point_scale"});
    data_.distance = 0;
    in_.object(names, 3, [&](std::string_view name) {
      if (name == "version") in_.version(file_version);
      if (name == "double_matching") double_matching();
      if (name == "slots") named_list(data_.slots, slots_);
      if (name == "resources") named_list(data_.resources, resources_);
      if (name == "edges") edges();
      if (name == "time_zone") data_.time_zone = in_.string();
      if (name == "week_start") data_.week_start = named_weekday();
      if (name == "point_scale") data_.point_scale = static_cast<int>(in_.integer(1, limits::points));
      if (const auto field = std::ranges::find(fields, name, &Field::name); field != fields.end())
        value(*field);
    });
    if (data_.distance == 0 && !sets_) in_.fail("the field \"distance\" is missing");
  }

  int named_weekday() {
    const std::string_view name = in_.string();
    for (int day = 0; day < 7; ++day) {
      if (name == table::fold(weekday_name(day))) return day;
    }
    in_.fail(quote(name) + R"( is not a weekday in lower case, such as "sunday")");
  }

  template <class Item>
  void named_list(std::vector<Item>& items, Mentions& mentions) {
    Item item;
    Fields fields;
    const auto names = mapped(rules::fields_of(item, fields), &Field::name);
    in_.list([&] {
      in_.object(names, 1, [&](std::string_view name) {
        if (name == "name") item.name = mentions.define(in_);
        if (name != "name") value(*std::ranges::find(fields, name, &Field::name));
      });
      items.push_back(std::exchange(item, {}));
    });
    mentions.complete();
  }

  // NOLINTBEGIN(misc-no-recursion): as fields nest
  void value(const Field& field) {
    using enum Field::Kind;
    if (field.kind == flag) field.set(in_.boolean() ? 1 : 0);
    if (field.kind == whole) field.set(in_.integer(field.range.least, field.range.most));
    if (field.kind == slot) field.set(slots_.mention(in_));
    if (field.kind == resource) field.set(resources_.mention(in_));
    if (field.kind == cost) field.set_cost(in_.number());
    if (field.kind == text && (field.text() = in_.string()).empty()) in_.fail("must not be empty");
    if (field.kind == counts) {
      in_.entries([&](const std::string& name) {
        const auto count = static_cast<int>(in_.integer(0, limits::count));
        if (!field.counts().emplace(name, count).second) in_.fail(quote(name) + " is repeated");
      });
    }
    if (field.kind == record) members(field.members());
    if (field.kind == list) {
      in_.list([&] {
        if (field.grow(1) > limits::edges) in_.fail(fmt::format("there are more than {}", limits::edges));
        value(field.item(field.size() - 1));
      });
      if (field.size() == 0 && field.range.least > 0) in_.fail("must not be empty");
    }
    if (field.kind != tuple) return;
    const bool pair = field.members().size() == 2;
    in_.expect('[', pair ? "[slot, resource]" : "[slot, place, cost]");
    for (const Field& member : field.members()) {
      if (&member != field.members().data()) in_.expect(',', "a comma");
      value(member);
    }
    in_.expect(']', pair ? "] after slot and resource" : "] after slot, place and cost");
  }

  void members(const Fields& fields) {
    in_.object(mapped(fields, &Field::name), std::ranges::count(fields, true, &Field::required),
               [&](std::string_view name) { value(*std::ranges::find(fields, name, &Field::name)); });
  }
  // NOLINTEND(misc-no-recursion)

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

  void edges() {
    // Spares copies as the list grows; pages that stay untouched cost no memory.
    constexpr std::size_t short_edge_bytes = 14;
    data_.edges.reserve(std::min<std::size_t>(bytes_ / short_edge_bytes, 1 << 24));
    in_.list([this] {
      in_.expect('[', "[slot, resource] or [slot, resource, weight]");
      const int slot = slots_.mention(in_);
      in_.expect(',', "a comma and a resource");
      const int resource = resources_.mention(in_);
      const double weight = in_.take(',') ? in_.number() : 1;
      in_.expect(']', "] after slot, resource and weight");
      if (data_.edges.size() == limits::edges) in_.fail(fmt::format("there are more than {}", limits::edges));
      data_.edges.push_back({slot, resource, weight});
    });
  }

  void resolve() {
    for (std::size_t i = 0; i < data_.edges.size(); ++i) {
      slots_.resolve(data_.edges[i].slot, "edges", i);
      resources_.resolve(data_.edges[i].resource, "edges", i);
    }
    rules::for_references(data_, [this](const Field& field, std::string_view list, std::size_t entry) {
      auto number = static_cast<int>(field.number().value_or(0));
      (field.kind == Field::Kind::slot ? slots_ : resources_).resolve(number, list, entry);
      field.set(number);
    });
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
