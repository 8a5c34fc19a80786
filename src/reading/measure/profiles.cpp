#include "reading/measure/profiles.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace distmatch::table {
namespace {

// "2:0:1", "3 (+1)" or "4/6", but no time of day or span of hours.
bool is_figures(std::string_view text) {
  const bool has_marks =
      std::ranges::count(text, ':') == 2 || text.find_first_of("/(") != std::string_view::npos;
  return has_marks && text.find_first_not_of("0123456789:/(+) ") == std::string_view::npos &&
         !parse_clock(text);
}

}  // namespace

Profiles::Profiles(const GridView& view, const Values& values) : view_(view), values_(values) {
  oddities_ = {std::vector(view.slots.size(), Oddity::none),
               std::vector(view.resources.size(), Oddity::none)};
  count();
}

// A cell that lies in an odd line says nothing of the line that crosses it.
void Profiles::count() {
  profiles_ = {std::vector<LineProfile>(view_.slots.size()),
               std::vector<LineProfile>(view_.resources.size())};
  view_.for_each_answer([&](std::size_t slot, std::size_t resource, const Cell& cell) {
    const Answer answer = values_.classify(cell.text);
    for (const int side : {0, 1}) {
      if (oddities_.at(1 - side)[side == 0 ? resource : slot] != Oddity::none) continue;
      LineProfile& profile = profiles_.at(side)[side == 0 ? slot : resource];
      const std::array counters = {&profile.yeses, &profile.noes, &profile.bits, &profile.numbers,
                                   &profile.texts};
      ++*counters.at(answer.kind);
      if (answer.kind == Answer::number && (answer.value < 0 || answer.value != std::floor(answer.value)))
        ++profile.fractions;
      if (answer.kind == Answer::text && is_figures(cell.text)) ++profile.figures;
    }
  });
}

template <class Visit>
void Profiles::for_each_suspect(Visit visit) {
  for (const int side : {1, 0}) {
    for (std::size_t i = 0; i < profiles_.at(side).size(); ++i) {
      if (oddities_.at(side)[i] == Oddity::none && (side == 1 || !certain_[i]))
        visit(GridLine{side == 0, i}, profiles_.at(side)[i], oddities_.at(side)[i]);
    }
  }
}

// The sums that people put beside a table, of the lines before this one or after it. One must fit throughout.
bool Profiles::is_tally(GridLine line) const {
  const auto& own = line.is_slot ? view_.slots : view_.resources;
  const auto& crossed = line.is_slot ? view_.resources : view_.slots;
  const auto answer = [&](std::size_t i, const Line* other) {
    const Cell* cell = line.is_slot ? view_.at(*own[i], *other) : view_.at(*other, *own[i]);
    return cell != nullptr ? values_.classify(cell->text) : Answer{Answer::no};
  };
  enum Sum { total, offers, assents, yeses, refusals, kinds };
  // The outermost or innermost of those lines may be another addition.
  const std::size_t at = line.index;
  for (const auto& [first, end] : {std::pair<std::size_t, std::size_t>{0, at},
                                   {at + 1, own.size()},
                                   {1, at},
                                   {0, std::max<std::size_t>(at, 1) - 1}}) {
    std::array<bool, kinds> fits{};
    fits.fill(end > first + 1);
    double most_offers = 0;
    double fewest_offers = std::numeric_limits<double>::max();
    for (std::size_t c = 0; c < crossed.size() && std::ranges::count(fits, true) > 0; ++c) {
      const Answer stated = answer(line.index, crossed[c]);
      // The corner of two totals is often left empty, and may be either's.
      const bool may_be_corner =
          is_at_edge(c, crossed.size()) && stated.kind == Answer::no && of({!line.is_slot, c}).are_numbers();
      if (oddities_.at(line.is_slot ? 1 : 0)[c] != Oddity::none || may_be_corner) continue;
      std::array<double, kinds> sums{};
      for (std::size_t i = first; i < end; ++i) {
        if (oddities_.at(line.is_slot ? 0 : 1)[i] != Oddity::none) continue;
        const Answer one = answer(i, crossed[c]);
        sums[total] += one.value;
        sums[offers] += one.kind == Answer::yes || one.value != 0 ? 1 : 0;
        sums[assents] += one.kind == Answer::yes ? 1 : 0;
        sums[yeses] += one.kind == Answer::yes && one.value != maybe_weight ? 1 : 0;
        sums[refusals] += one.kind == Answer::no ? 1 : 0;
      }
      most_offers = std::max(most_offers, sums[offers]);
      fewest_offers = std::min(fewest_offers, sums[offers]);
      constexpr double rounding = 1e-6;
      for (int k = 0; k < kinds; ++k)
        fits.at(k) = fits.at(k) && std::abs(sums.at(k) - stated.value) < rounding;
    }
    // Among weights, a count that never changes or a sum of one number would fit by chance.
    if (!has_words_) fits = {fits[total] && most_offers > 1, fits[offers] && most_offers > fewest_offers};
    if (std::ranges::count(fits, true) > 0) return true;
  }
  return false;
}

// Only if that accounts for every number: where people mix the two, numbers are weights.
bool Profiles::mark_numbers_among_words() {
  const auto before = oddities_;
  for_each_suspect([](GridLine, const LineProfile& profile, Oddity& oddity) {
    if (profile.are_numbers()) oddity = Oddity::numbers;
  });
  int yeses = 0;
  int numbers = 0;
  view_.for_each_answer([&](std::size_t slot, std::size_t resource, const Cell& cell) {
    if (oddities_[0][slot] != Oddity::none || oddities_[1][resource] != Oddity::none) return;
    const Answer::Kind kind = values_.classify(cell.text).kind;
    yeses += kind == Answer::yes || (kind == Answer::no && speaks_of_absence(cell.text)) ? 1 : 0;
    numbers += kind == Answer::bit || kind == Answer::number ? 1 : 0;
  });
  if (yeses > 0 && numbers == 0) return true;
  oddities_ = before;
  return false;
}

// Only a few lines at the edges of one side may have other numbers.
bool Profiles::mark_numbers_among_bits() {
  for (const int side : {1, 0}) {
    std::vector<std::size_t> odd;
    int bits = 0;
    int plain = 0;
    bool possible = true;
    for (std::size_t i = 0; i < profiles_.at(side).size(); ++i) {
      const LineProfile& profile = profiles_.at(side)[i];
      if (oddities_.at(side)[i] != Oddity::none) continue;
      if (profile.numbers > 0) odd.push_back(i);
      possible = possible && (profile.numbers == 0 ||
                              (is_at_edge(i, profiles_.at(side).size()) && (side == 1 || !certain_[i])));
      bits += profile.numbers == 0 ? profile.bits : 0;
      plain += profile.numbers == 0 && profile.bits > 0 ? 1 : 0;
    }
    constexpr int fewest_bits = 6;
    if (!possible || bits < fewest_bits || plain < std::max<std::ptrdiff_t>(2, std::ssize(odd))) continue;
    for (const std::size_t i : odd) oddities_.at(side)[i] = Oddity::numbers;
    return true;
  }
  return false;
}

void Profiles::compare(const std::vector<bool>& certain) {
  certain_ = certain;
  for (const int side : {0, 1}) {
    const auto is_text = [](const LineProfile& p) {
      return p.texts > 0 && p.texts + p.noes == p.filled() && p.texts >= p.noes;
    };
    const auto has_answers = [](const LineProfile& p) { return p.filled() > 2 * p.texts; };
    const bool text_is_rare = std::ranges::count_if(profiles_.at(side), is_text) <=
                              std::ranges::count_if(profiles_.at(side), has_answers);
    for_each_suspect([&](GridLine line, const LineProfile& profile, Oddity& oddity) {
      if (line.is_slot != (side == 0) || !is_text(profile)) return;
      if (profile.figures == profile.texts && is_at_edge(line.index, profiles_.at(side).size()))
        oddity = Oddity::figures;
      if (oddity == Oddity::none && text_is_rare) oddity = Oddity::texts;
    });
  }
  has_words_ = std::ranges::any_of(
      profiles_[0], [](const LineProfile& profile) { return profile.yeses + profile.noes > 0; });
  for_each_suspect([&](GridLine line, const LineProfile& profile, Oddity& oddity) {
    // With a single 0 or 1 in each place, or a single place, a sum fits by chance.
    const bool is_telling = profile.bits + profile.numbers > 1 && (profile.numbers > 0 || has_words_);
    if (profile.are_numbers() && is_telling &&
        is_at_edge(line.index, profiles_.at(line.is_slot ? 0 : 1).size()) && is_tally(line))
      oddity = Oddity::tally;
  });
  are_ticks_ = has_words_ && mark_numbers_among_words();
  const auto is_odd = [](Oddity oddity) { return oddity != Oddity::none; };
  if (std::ranges::any_of(oddities_[0], is_odd) || std::ranges::any_of(oddities_[1], is_odd)) count();
  // A line's own total may have been its only number above 1.
  bool any_by_chance = false;
  for (const int side : {0, 1}) {
    for (std::size_t i = 0; i < profiles_.at(side).size(); ++i) {
      if (oddities_.at(side)[i] != Oddity::tally || has_words_ || profiles_.at(side)[i].numbers > 0) continue;
      oddities_.at(side)[i] = Oddity::none;
      any_by_chance = true;
    }
  }
  if (any_by_chance) count();
  are_ticks_ = are_ticks_ || mark_numbers_among_bits();
}

}  // namespace distmatch::table
