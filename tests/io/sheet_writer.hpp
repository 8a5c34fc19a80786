// Writes a known rota as people would: in some layout and language, with what they add around it. It shares
// no code with the reader but the calendar.
#pragma once

#include <algorithm>
#include <array>
#include <numeric>
#include <random>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "base/dates.hpp"
#include "formats/sheet/sheet.hpp"
#include "formats/text/numbers.hpp"

namespace distmatch::table {

using Cells = std::vector<std::vector<std::string>>;

struct WrittenRota {
  std::string text;
  Options options;
  std::set<std::string> slots;
  std::set<std::string> names;
  std::set<std::pair<std::string, std::string>> free;  // slot and name
  bool is_plain = true;                                // nothing was added
};

class SheetWriter {
 public:
  explicit SheetWriter(unsigned seed) : random_(seed) {}

  WrittenRota write() {
    language_ = &languages.at(below(languages.size()));
    std::vector<std::string> pool = {"Ann", "Bob",    "Zoë", "May",    "Max",
                                     "Dag", "Li Wei", "Al",  "Sunita", "O'Neil"};
    std::ranges::shuffle(pool, random_);
    names_.assign(pool.begin(), pool.begin() + 3 + below(5));
    first_ = *to_day({2027, 1, 13}) + below(300);
    days_ = 4 + below(12);
    date_style_ = below(3);
    for (int day = 0; day < days_; ++day) {
      rota_.slots.insert(iso(first_ + day));
      for (const std::string& name : names_) {
        const bool must = name == names_[day % names_.size()] || (day == 0 && name != names_[1]);
        const bool must_not = name == names_[(day + 1) % names_.size()];
        if (must || (!must_not && below(3) > 0)) rota_.free.emplace(iso(first_ + day), name);
      }
    }
    for (const std::string& name : names_) rota_.free.emplace(iso(first_ + 2), name);
    rota_.names = {names_.begin(), names_.end()};
    constexpr std::array layouts = {
        &SheetWriter::grid,     &SheetWriter::grid,       &SheetWriter::grid,   &SheetWriter::list,
        &SheetWriter::absences, &SheetWriter::log,        &SheetWriter::blocks, &SheetWriter::marked_grid,
        &SheetWriter::planner,  &SheetWriter::interrupted};
    Cells cells = (this->*layouts.at(below(layouts.size())))();
    if (adds(4)) cells.insert(cells.begin(), {{language_->title}, {}});
    if (adds(4)) cells.insert(cells.end(), {{}, {"* " + language_->footnote}});
    const char delimiter = ",;\t"[below(3)];
    for (const auto& row : cells) {
      for (const std::string& cell : row) {
        const bool needs_quotes = cell.find_first_of(",;") != std::string::npos;
        rota_.text += (needs_quotes ? '"' + cell + '"' : cell) +
                      (&cell == &row.back() ? "" : std::string(1, delimiter));
      }
      rota_.text += '\n';
    }
    return rota_;
  }

 private:
  struct Language {
    std::string name, date, yes, no, total, notes, away, wish, from, to, days, points, title, footnote;
  };
  // The reader knows no Finnish or Polish heading.
  inline static const std::array<Language, 6> languages = {{
      {"Name", "Date", "yes", "no", "Total", "Notes", "Dates away", "Preferred dates", "From", "To", "Days",
       "Points", "Ward seven", "ask the office about swaps"},
      {"Name", "Datum", "ja", "nein", "Summe", "Bemerkung", "Urlaub", "Wunschtage", "Von", "Bis", "Tage",
       "Punkte", "Station sieben", "bitte bis Freitag eintragen"},
      {"Nom", "Date", "oui", "non", "Nombre", "Commentaire", "Congés", "Souhaits", "Du", "Au", "Jours",
       "Poids", "Service sept", "merci de répondre vite"},
      {"Nombre", "Fecha", "sí", "no", "Suma", "Notas", "Ausencias", "Preferidos", "Desde", "Hasta", "Días",
       "Puntos", "Planta siete", "gracias por su ayuda"},
      {"Nimi", "Päivä", "OK", "", "Yhteensä", "Huomiot", "Poissa", "Toiveet", "Alkaa", "Päättyy", "Kesto",
       "Pisteet", "Osasto seitsemän", "kysy vaihdoista toimistolta"},
      {"Osoba", "Dzień", "1", "0", "Razem", "Uwagi", "Nieobecność", "Życzenia", "Od", "Do", "Dni", "Punkty",
       "Oddział siódmy", "pytania prosimy do biura"},
  }};

  int below(std::size_t count) { return static_cast<int>(random_() % count); }

  // One time in so many.
  bool adds(int rarity) {
    const bool added = below(rarity) == 0;
    rota_.is_plain = rota_.is_plain && !added;
    return added;
  }

  [[nodiscard]] bool is_free(int day, const std::string& name) const {
    return rota_.free.contains({iso(first_ + day), name});
  }
  [[nodiscard]] bool is_foreign() const { return language_ >= &languages[4]; }

  [[nodiscard]] std::string date(int day) const {
    const Date d = to_date(first_ + day);
    const std::string year = std::to_string(d.year);
    if (date_style_ == 1) return std::to_string(d.day) + '.' + std::to_string(d.month) + '.' + year;
    return date_style_ == 2 ? std::to_string(d.day) + ' ' + std::string(month_name(d.month)) + ' ' + year
                            : iso(first_ + day);
  }

  static Cells turned(const Cells& cells) {
    Cells other(cells[0].size());
    for (const auto& row : cells) {
      for (std::size_t i = 0; i < other.size(); ++i) other[i].push_back(row[i]);
    }
    return other;
  }

  // A row, just below the heading or at the end, with `cell(column)` in each other column.
  template <class Cell>
  void add_row(Cells& cells, const std::string& label, bool may_lead, Cell cell) {
    std::vector<std::string> row = {label};
    for (std::size_t i = 1; i < cells[0].size(); ++i) row.push_back(cell(i));
    cells.insert(may_lead && below(2) == 0 ? cells.begin() + 1 : cells.end(), row);
  }

  std::string some_of(const std::vector<std::string>& texts) { return texts[below(texts.size())]; }

  // Names down and days across.
  Cells answers(int first_day, int end_day, bool weighted) {
    Cells cells = {{below(2) == 0 ? language_->name : ""}};
    for (int day = first_day; day < end_day; ++day) cells[0].push_back(date(day));
    for (const std::string& name : names_) {
      auto& row = cells.emplace_back(1, name);
      for (int day = first_day; day < end_day; ++day)
        row.push_back(is_free(day, name) ? (weighted ? std::to_string(2 + below(8)) : language_->yes)
                                         : (weighted ? "" : language_->no));
    }
    return cells;
  }

  Cells grid() {
    const bool weighted = below(4) == 0;
    const Cells plain = answers(0, days_, weighted);
    const auto worth = [&](const std::string& cell) {
      return weighted ? parse_digits(cell).value_or(0) : (cell == language_->yes ? 1 : 0);
    };
    const auto sum = [&](const std::vector<std::string>& line) {
      return std::to_string(std::accumulate(line.begin() + 1, line.end(), 0,
                                            [&](int so_far, auto& cell) { return so_far + worth(cell); }));
    };
    Cells cells = plain;
    if (adds(3))
      add_row(cells, below(4) == 0 ? "" : language_->total, false,
              [&](std::size_t i) { return sum(turned(plain)[i]); });
    // Among weights, points under an unknown heading are a person to any reader.
    if (!(weighted && is_foreign()) && adds(4))
      add_row(cells, language_->points, true,
              [&](std::size_t i) { return std::to_string(i == 2 ? 3 : 1 + below(2)); });
    if (adds(5))
      add_row(cells, language_->notes, true, [&](std::size_t i) {
        return i % 3 == 1 ? some_of({"inspection", "open evening", "audit"}) : "";
      });
    cells = turned(cells);
    const auto of_person = [&](auto cell) {
      return [&, cell](std::size_t i) {
        return rota_.names.contains(cells[0][i]) ? std::string(cell(cells[0][i])) : "";
      };
    };
    if (adds(4)) {
      add_row(cells, language_->total, false, of_person([&](auto& name) {
                return sum(*std::ranges::find(plain, name, [](auto& row) { return row[0]; }));
              }));
    }
    if (adds(5))
      add_row(cells, some_of({"senior", "Driver", "Kasse"}), true, of_person([&](auto&) {
                return some_of({"0", "1"});
              }));
    if (adds(5)) add_row(cells, "FTE", true, of_person([&](auto&) { return some_of({"0.5", "0.8", "1"}); }));
    if (adds(5))
      add_row(cells, some_of({"Team", "Site", "Abteilung"}), true, of_person([&](auto&) {
                return some_of({"North", "South"});
              }));
    if (adds(5))
      add_row(cells, language_->notes, false, of_person([&](auto&) {
                return some_of({"", "new in the team", "part time"});
              }));
    if (below(2) == 0) return turned(cells);
    if (!cells[0][0].empty()) cells[0][0] = language_->date;
    return cells;
  }

  Cells blocks() {
    const int split = 2 + below(days_ - 3);
    Cells first = answers(0, split, false);
    std::ranges::shuffle(names_, random_);
    Cells second = answers(split, days_, false);
    second[0][0] = first[0][0];
    if (below(2) == 0) {
      first[0][0] = second[0][0] = first[0][0].empty() ? "" : language_->date;
      first = turned(first);
      second = turned(second);
    }
    if (below(2) == 0) {
      if (below(3) > 0) first.emplace_back();
      first.insert(first.end(), second.begin(), second.end());
      return first;
    }
    const std::size_t width = first[0].size() + below(2);
    first.resize(std::max(first.size(), second.size()));
    for (std::size_t i = 0; i < second.size(); ++i) {
      first[i].resize(width);
      first[i].insert(first[i].end(), second[i].begin(), second[i].end());
    }
    return first;
  }

  // One mark, for those who can or for those who cannot, and perhaps a key or a title that says which.
  // Without either, the same sheet stands for two opposite rotas.
  Cells marked_grid() {
    const bool marks_free = below(2) == 0;
    const std::string mark = some_of({"x", "X", "K", "*", "ZZ"});
    Cells cells = answers(0, days_, false);
    for (auto& row : std::span(cells).subspan(1)) {
      for (int day = 0; day < days_; ++day) row[day + 1] = is_free(day, row[0]) == marks_free ? mark : "";
    }
    if (below(2) == 0) cells = turned(cells);
    const std::string meaning =
        marks_free ? some_of({"available", "can work"}) : some_of({"annual leave", "day off", "cannot"});
    const int cue = below(4);
    if (cue == 0) cells.insert(cells.end(), {{}, {"Key: " + mark + " = " + meaning}});
    if (cue == 1) cells.insert(cells.end(), {{}, {"Legend"}, {mark, meaning}});
    if (cue == 2) cells.insert(cells.begin(), {marks_free ? "Availability" : "Absences"});
    rota_.is_plain = rota_.is_plain && cue < 2;
    return cells;
  }

  // Months over day numbers, with weekdays above or below those.
  Cells planner() {
    Cells cells = answers(0, days_, false);
    std::vector<std::string> months(days_ + 1);
    std::vector<std::string> weekdays(days_ + 1);
    const std::size_t letters = below(2) == 0 ? 1 : 3;
    for (int day = 0; day < days_; ++day) {
      const Date d = to_date(first_ + day);
      if (day == 0 || d.day == 1)
        months[day + 1] = std::string(month_name(d.month)) + ' ' + std::to_string(d.year);
      weekdays[day + 1] = weekday_name(weekday(first_ + day)).substr(0, letters);
      cells[0][day + 1] = std::to_string(d.day);
    }
    if (const int place = below(3); place < 2) cells.insert(cells.begin() + place, weekdays);
    cells.insert(cells.begin(), months);
    rota_.is_plain = rota_.is_plain && !is_foreign();
    return cells;
  }

  // Answers that go on after a gap or a remark, or that have a word of someone's own among them.
  Cells interrupted() {
    rota_.is_plain = false;
    Cells cells = answers(0, days_, below(4) == 0);
    for (int times = below(3); times > 0; --times) {
      const int day = below(days_);
      auto& row = cells[1 + below(names_.size())];
      row[day + 1] = is_free(day, row[0]) ? "count me in" : "at my sister's";
    }
    if (below(2) == 0) cells = turned(cells);
    const auto place = cells.begin() + 2 + below(cells.size() - 2);
    const Cells gap = below(2) == 0 ? Cells(1) : Cells{{}, {"* " + language_->footnote}};
    cells.insert(place, gap.begin(), gap.end());
    return cells;
  }

  // Adds columns that say nothing about the rota, and perhaps reorders all.
  Cells records(Cells cells) {
    cells = turned(cells);
    if (adds(3))
      add_row(cells, language_->notes, false, [&](std::size_t) {
        return some_of({"", "by phone", "see the mail"});
      });
    if (adds(4)) add_row(cells, "ID", false, [](std::size_t i) { return std::to_string(100 + i); });
    if (adds(4)) add_row(cells, "Team", false, [&](std::size_t) { return some_of({"North", "South"}); });
    if (adds(3)) std::ranges::shuffle(cells, random_);
    return turned(cells);
  }

  Cells list() {
    Cells cells = {{language_->date, language_->name}};
    for (int day = 0; day < days_; ++day) {
      for (const std::string& name : names_) {
        if (is_free(day, name)) cells.push_back({date(day), name});
      }
    }
    return records(cells);
  }

  void give_period() {
    rota_.options.dates = iso(first_) + ".." + iso(first_ + days_ - 1);
    rota_.is_plain = rota_.is_plain && !is_foreign();
  }

  Cells absences() {
    give_period();
    const bool has_wishes = adds(3);
    Cells cells = {{language_->name, language_->away}};
    if (has_wishes) cells[0].push_back(language_->wish);
    for (const std::string& name : names_) {
      std::string away;
      for (int day = 0; day < days_; ++day) {
        if (!is_free(day, name)) away += (away.empty() ? "" : ", ") + date(day);
      }
      cells.push_back({name, away});
      if (has_wishes) cells.back().push_back(date(2));
    }
    return records(cells);
  }

  Cells log() {
    give_period();
    const bool has_count = adds(2);
    Cells cells = {{language_->name, language_->from, language_->to}};
    if (has_count) cells[0].push_back(language_->days);
    for (const std::string& name : names_) {
      const std::size_t before = cells.size();
      for (int day = 0; day < days_; ++day) {
        const int start = day;
        while (day < days_ && !is_free(day, name)) ++day;
        if (day == start) continue;
        cells.push_back({name, date(start), date(day - 1)});
        if (has_count) cells.back().push_back(std::to_string(day - start));
      }
      if (cells.size() == before) cells.emplace_back(cells[0].size())[0] = name;
    }
    return records(cells);
  }

  std::mt19937 random_;
  const Language* language_ = nullptr;
  std::vector<std::string> names_;
  Day first_ = 0;
  int days_ = 0;
  int date_style_ = 0;
  WrittenRota rota_;
};

}  // namespace distmatch::table
