// Counts, lists and names as they stand in a sentence for the user. Linear in the text produced.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "base/text.hpp"
#include "distmatch/instance.hpp"

namespace distmatch {

class Wording {
 public:
  static constexpr std::size_t longest_list = 12;

  explicit Wording(const Instance& instance);

  // Whether the slots are named by date, as "2027-01-11" or "2027-01-11 Night", a position a day.
  [[nodiscard]] bool dated() const { return dated_; }
  [[nodiscard]] const InstanceData& data() const { return instance_.data(); }

  [[nodiscard]] std::string slot(int slot) const;
  [[nodiscard]] std::string resource(int resource) const;

  // "A, B and C", cut short if long. With a `total`, the items are the first of so many.
  static std::string list(const std::vector<std::string>& items, std::size_t total = 0);
  [[nodiscard]] std::string slots(const std::vector<int>& slots) const;
  [[nodiscard]] std::string resources(const std::vector<int>& resources) const;

  // Ascending slots with runs joined and dates spelled out: "16 to 18 January and 2 February".
  [[nodiscard]] std::string stretches(const std::vector<int>& slots) const;

  // "12 March", or "position 70".
  [[nodiscard]] std::string position(std::int64_t position) const;

  // "March", with the year in a rota that long. Empty without dates.
  [[nodiscard]] std::string month(int slot) const;

  // For a dated instance "3 days", "3 people" and "3 duties"; else positions, resources and slots.
  [[nodiscard]] std::string span(std::int64_t positions) const;
  [[nodiscard]] std::string heads(std::int64_t number) const;
  [[nodiscard]] std::string duties(std::int64_t number) const;

  // What the distance rule forbids: "twice in 3 days", "more than 3 times in 5 positions".
  [[nodiscard]] std::string too_often(std::int64_t distance) const;

  [[nodiscard]] std::string without_pin(Assignment pin) const {
    return resource(pin.resource) + " is not pinned to " + stretches({pin.slot});
  }

 private:
  [[nodiscard]] std::string stretch(int first, int last) const;

  const Instance& instance_;
  bool dated_ = false;
};

}  // namespace distmatch
