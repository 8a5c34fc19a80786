// The pieces from which sentences about an instance are made: names, lists, dates and counts. An instance
// whose slots are days is described in days, people and duties. Any other is described with the terms of the
// interface, for which a front may have its own words. Making a Wording costs one pass over the slots, and
// each piece is linear in its text.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "base/message.hpp"
#include "base/text.hpp"
#include "distmatch/instance.hpp"

namespace distmatch {

class Wording {
 public:
  explicit Wording(const Instance& instance);

  // Whether every slot has a date, and the positions count days.
  [[nodiscard]] bool dated() const { return dated_; }
  [[nodiscard]] const InstanceData& data() const { return instance_.data(); }

  [[nodiscard]] Message slot(int slot) const;
  [[nodiscard]] Message resource(int resource) const;

  // "A, B and C", cut short if it is long.
  static std::string list(const std::vector<std::string>& items);
  [[nodiscard]] Message slots(const std::vector<int>& slots) const;
  [[nodiscard]] Message resources(const std::vector<int>& resources) const;

  // Ascending slots, with runs joined and dates spelled out: "16 to 18 January and 2 February".
  [[nodiscard]] Message stretches(const std::vector<int>& slots) const;

  // "12 March", or "position 70".
  [[nodiscard]] Message position(std::int64_t position) const;

  // These two need dates. A month is "March", or "March 2027" in a rota of a year or more, and the second
  // tells whether the month of one slot is named like that of another.
  [[nodiscard]] std::string month(int slot) const;
  [[nodiscard]] bool share_month(int slot, int other) const;

  // With dates these are "3 days", "3 people" and "3 duties". Otherwise they count positions, resources and
  // slots.
  [[nodiscard]] Message span(std::int64_t positions) const;
  [[nodiscard]] Message heads(std::int64_t number) const;
  [[nodiscard]] Message duties(std::int64_t number) const;

  // The bare nouns for one position and for one slot.
  [[nodiscard]] Message day() const { return dated_ ? "day" : as_term("position"); }
  [[nodiscard]] Message duty() const { return dated_ ? "duty" : as_term("slot"); }

  // A number of points as the user gave it: 750 reads "7.5" if the instance's `point_scale` is 100.
  [[nodiscard]] std::string points(std::int64_t points) const;

  // What the distance rule forbids: "twice in 3 days", or "more than 3 times in 5 positions".
  [[nodiscard]] Message too_often(std::int64_t distance) const;

  [[nodiscard]] Message without_pin(Assignment pin) const {
    return say("{} is not pinned to {}", resource(pin.resource), stretches({pin.slot}));
  }

 private:
  [[nodiscard]] Message stretch(int first, int last) const;
  [[nodiscard]] const SlotTime& time(int slot) const;

  const Instance& instance_;
  bool dated_ = false;
  bool names_years_ = false;
};

}  // namespace distmatch
