// A rota as one web page that loads nothing else. Its size grows with the number of assignments, and not with
// the number of slots times the number of resources.
#include <fmt/core.h>

#include <algorithm>

#include "base/dates.hpp"
#include "base/text.hpp"
#include "model/calendar.hpp"
#include "report/page_assets.hpp"
#include "report/team.hpp"
#include "report/writers.hpp"

namespace distmatch::rota {
namespace {

std::string_view short_name(std::string_view name) { return name.substr(0, 3); }

class Page {
 public:
  explicit Page(const Roster& roster)
      : roster_(roster), entries_(roster.entries), grid_(roster), changes_(changes_of(roster)) {
    for (int r = 0; r < std::ssize(roster.totals); ++r) names_.push_back(markup_text(roster.name(r)));
    if (entries_.empty()) return;
    const bool cyclic = roster.instance.data().cyclic;
    origin_ = cyclic ? 0 : entries_[0].position;
    length_ = static_cast<double>(cyclic ? roster.instance.period() : entries_.back().position + 1 - origin_);
  }

  std::string write(const std::string& title) {
    constexpr std::int64_t crowd = 6;  // With more names in the average cell, the page is set tighter.
    const auto cells =
        roster_.dated ? std::min<std::int64_t>(length_, std::ssize(entries_)) : std::ssize(entries_);
    out_ = page_opening(title.empty() ? "Rota" : title, roster_.by_role ? team_style : "",
                        roster_.filled > crowd * cells ? "crowded" : "");
    status();
    figures();
    navigation();
    unfilled();
    changes();
    if (!grid_.rows.empty()) {
      role_tables();
    } else {
      roster_.dated ? calendar() : slot_cards();
    }
    loads();
    wishes();
    out_ += fmt::format("<footer>Made with distmatch</footer>\n<script>{}</script>\n</body></html>\n",
                        page_script);
    return std::move(out_);
  }

 private:
  [[nodiscard]] Day day_of(std::size_t entry) const { return roster_.time(entry).date; }

  [[nodiscard]] bool opens_month(std::size_t entry) const {
    return entry == 0 || day_of(entry) - day_of(entry - 1) >= to_date(day_of(entry)).day;
  }

  // The first entry of each month.
  [[nodiscard]] std::vector<std::size_t> month_starts() const {
    std::vector<std::size_t> starts;
    for (std::size_t i = 0; roster_.dated && i < entries_.size(); ++i) {
      if (opens_month(i)) starts.push_back(i);
    }
    return starts;
  }

  [[nodiscard]] std::string month_id(std::size_t entry) const {
    const Date date = to_date(day_of(entry));
    return fmt::format("{:04}-{:02}", date.year, date.month);
  }

  [[nodiscard]] double percent(const Roster::Entry& entry) const {
    return 100 * static_cast<double>(entry.position - origin_) / length_;
  }

  void status() {
    const auto lines = remarks(roster_.instance, roster_.result);
    out_ += fmt::format(R"(<div id="status" class="{0}"><p><b>{1}:</b> {2}.</p>)",
                        to_string(roster_.result.status), standing(roster_.result),
                        verdict(roster_.instance, roster_.result));
    for (std::size_t i = 1; i < lines.size(); ++i) out_ += "<p>" + markup_text(lines[i]) + "</p>";
    out_ += "</div>\n";
  }

  void figures() {
    const auto figure = [this](std::string_view label, const std::string& value) {
      out_ += fmt::format("<div><dt>{}</dt><dd>{}</dd></div>", label, value);
    };
    std::optional<std::int64_t> rest;
    std::size_t least = roster_.totals.empty() ? 0 : roster_.totals[0].entries.size();
    std::size_t most = 0;
    for (const Roster::Total& total : roster_.totals) {
      if (total.shortest_rest && (!rest || total.shortest_rest < rest)) rest = total.shortest_rest;
      least = std::min(least, total.entries.size());
      most = std::max(most, total.entries.size());
    }
    const std::int64_t distance = roster_.result.distance;
    out_ += "<dl>";
    figure("Places filled", fmt::format("{} of {}", roster_.filled, roster_.places));
    figure(roster_.dated ? "People" : "Resources", std::to_string(names_.size()));
    figure("Loads", least == most ? std::to_string(most) : fmt::format("{} to {}", least, most));
    figure("Distance", roster_.span(distance > 0 ? distance : roster_.instance.data().distance));
    if (rest) figure("Shortest rest", roster_.span(*rest));
    out_ += "</dl>\n";
  }

  void navigation() {
    out_ += R"(<nav><label hidden>Show <select id="only"><option value="">all</option></select></label>)";
    for (const std::size_t entry : month_starts()) {
      const Date date = to_date(day_of(entry));
      out_ += fmt::format(R"(<a href="#m{}">{}{}</a>)", month_id(entry), short_name(month_name(date.month)),
                          entry == 0 || date.month == 1 ? fmt::format(" {}", date.year) : "");
    }
    out_ += R"(<a href="#loads">Loads</a>)";
    if (!roster_.result.missed_wishes.empty()) out_ += R"(<a href="#wishes">Wishes missed</a>)";
    out_ += "</nav>\n";
  }

  void unfilled() {
    constexpr int most_listed = 60;
    if (roster_.filled == roster_.places) return;
    out_ += R"(<section id="unfilled"><h2>Unfilled</h2><ul>)";
    int count = 0;
    for (const Roster::Entry& entry : entries_) {
      if (entry.missing == 0 || ++count > most_listed) continue;
      out_ +=
          fmt::format("<li><bdi>{}</bdi>: {} missing</li>", markup_text(roster_.name(entry)), entry.missing);
    }
    if (count > most_listed) out_ += fmt::format("<li>and {} more, marked below</li>", count - most_listed);
    out_ += "</ul>";
    if (!roster_.result.gap_reasons.empty()) out_ += "<details><summary>What would fill them</summary>";
    for (const std::string& reason : roster_.result.gap_reasons)
      out_ += "<p>" + markup_text(reason) + "</p>\n";
    out_ += roster_.result.gap_reasons.empty() ? "</section>\n" : "</details></section>\n";
  }

  [[nodiscard]] std::string weekday_of(std::size_t entry) const {
    if (!roster_.dated) return "";
    return std::string(short_name(weekday_name(weekday(day_of(entry))))) + ' ';
  }

  void badge(int resource, bool is_new = false) {
    out_ += fmt::format(R"(<bdi class="c{}{}" data-r="{}">{}</bdi> )", resource % page_colours,
                        is_new ? " new" : "", resource, names_[resource]);
  }

  void changes() {
    if (changes_.empty()) return;
    out_ += R"(<section id="changes"><h2>Changes</h2><table class="names"><thead><tr><th>Duty</th>)"
            "<th>Given up by</th><th>Taken by</th></tr></thead><tbody>\n";
    for (const Change& change : changes_) {
      out_ += fmt::format(R"(<tr><th scope="row">{}{}</th><td>)", weekday_of(change.entry),
                          markup_text(roster_.name(entries_[change.entry])));
      for (const int resource : change.giving_up) badge(resource);
      out_ += "</td><td>";
      for (const int resource : change.taking) badge(resource, true);
      out_ += "</td></tr>\n";
    }
    out_ += "</tbody></table></section>\n";
  }

  void wishes() {
    if (roster_.result.missed_wishes.empty()) return;
    out_ += R"(<section id="wishes"><h2>Wishes missed</h2><ul>)";
    for (const std::string& wish : roster_.result.missed_wishes)
      out_ += "<li>" + markup_text(wish) + "</li>\n";
    out_ += "</ul></section>\n";
  }

  // A dated rota gets one table for each month.
  void role_tables() {
    const std::vector<RoleGrid::Row>& rows = grid_.rows;
    out_ += fmt::format(R"(<div class="roles" style="--roles:{}">)", grid_.roles.size());
    for (std::size_t i = 0; i < rows.size();) {
      const int first = rows[i].first;
      if (roster_.dated) {
        const Date date = to_date(day_of(first));
        out_ += fmt::format(R"(<section id="m{}"><h2>{} {}</h2>)", month_id(first), month_name(date.month),
                            date.year);
      } else {
        out_ += "<section><h2>Slots</h2>";
      }
      out_ += R"(<div class="scroll"><table class="names"><thead><tr><th></th>)";
      for (const std::string& role : grid_.roles) out_ += "<th>" + markup_text(role) + "</th>";
      out_ += "</tr></thead><tbody>\n";
      while (i < rows.size() && (!roster_.dated || rows[i].first == first || !opens_month(rows[i].first)))
        role_row(rows[i++]);
      out_ += "</tbody></table></div></section>\n";
    }
    out_ += "</div>\n";
  }

  void role_row(const RoleGrid::Row& row) {
    const bool weekend = roster_.dated && weekday(day_of(row.first)) >= 5;
    out_ += fmt::format(
        R"(<tr{}><th scope="row">{}{}</th>)", weekend ? R"( class="weekend")" : "", weekday_of(row.first),
        roster_.dated ? std::to_string(to_date(day_of(row.first)).day) : markup_text(row.day));
    for (const int cell : row.cells) {
      out_ += "<td>";
      if (cell >= 0) staff(entries_[cell], "");
      out_ += "</td>";
    }
    out_ += "</tr>\n";
  }

  void staff(const Roster::Entry& entry, std::string_view shift) {
    out_ += fmt::format(R"(<div data-slot="{}">)", markup_text(roster_.name(entry)));
    if (!shift.empty()) out_ += "<small>" + markup_text(shift) + "</small>";
    const std::vector<Assignment>& previous = roster_.instance.data().previous;
    for (const Roster::Duty& duty : entry.duties) {
      badge(duty.resource, !previous.empty() &&
                               !std::ranges::binary_search(previous, Assignment{entry.slot, duty.resource}));
    }
    if (entry.missing > 0) out_ += fmt::format(R"(<span class="missing">{} missing</span>)", entry.missing);
    out_ += "</div>";
  }

  void slot_cards() {
    out_ += "<h2>Slots</h2><div class=\"days slots\">\n";
    for (const Roster::Entry& entry : entries_) {
      out_ += fmt::format(R"(<div class="day{}"><span class="when">{}</span>)",
                          entry.missing > 0 ? " short" : "", markup_text(roster_.name(entry)));
      staff(entry, "");
      out_ += "</div>\n";
    }
    out_ += "</div>\n";
  }

  void calendar() {
    std::vector<std::size_t> starts = month_starts();
    starts.push_back(entries_.size());
    for (std::size_t i = 0; i + 1 < starts.size(); ++i) month(starts[i], starts[i + 1]);
  }

  // Draws whole weeks, from the week of the month's first entry to that of its last.
  void month(std::size_t entry, std::size_t end) {
    const Day first = day_of(entry);
    const Day last = day_of(end - 1);
    const Date date = to_date(first);
    const int week_start = roster_.instance.data().week_start;
    out_ += fmt::format(R"(<section class="month" id="m{}"><h2>{} {}</h2><div class="week">)",
                        month_id(entry), month_name(date.month), date.year);
    for (int day = 0; day < 7; ++day)
      out_ += fmt::format("<span>{}</span>", short_name(weekday_name((week_start + day) % 7)));
    out_ += "</div><div class=\"days\">\n";
    for (Day day = first_of_week(first, week_start); day < first_of_week(last, week_start) + 7; ++day) {
      const std::size_t from = entry;
      bool is_short = false;
      for (; entry < end && day_of(entry) == day; ++entry) is_short = is_short || entries_[entry].missing > 0;
      out_ += fmt::format(R"(<div class="day{}{}{}">)", weekday(day) >= 5 ? " weekend" : "",
                          from == entry ? " free" : "", is_short ? " short" : "");
      if (to_date(day).month == date.month) {
        out_ += fmt::format(R"(<time class="when" datetime="{}"><i>{} </i>{}</time>)", iso(day),
                            short_name(weekday_name(weekday(day))), to_date(day).day);
      }
      for (std::size_t i = from; i < entry; ++i) staff(entries_[i], roster_.time(i).shift);
      out_ += "</div>\n";
    }
    out_ += "</div></section>\n";
  }

  void axis() {
    constexpr int months_from = 150;  // days
    const bool by_month = roster_.dated && length_ >= months_from;
    double free_from = 0;
    const auto tick = [&](std::size_t entry, const std::string& label) {
      const double at = percent(entries_[entry]);
      if (at < free_from || at > (by_month ? 95 : 88)) return;
      out_ += fmt::format(R"(<span style="left:{:.2f}%">{}</span>)", at, label);
      free_from = at + (by_month ? 7.5 : 16.5);
    };
    out_ += R"(<th class="timeline" aria-label="Timeline"><div class="axis">)";
    for (std::size_t i = 0; i < entries_.size(); ++i) {
      if (!roster_.dated) {
        tick(i, markup_text(roster_.name(entries_[i])));
        continue;
      }
      const Date date = to_date(day_of(i));
      const std::string month(short_name(month_name(date.month)));
      if (!by_month) tick(i, fmt::format("{} {}", date.day, month));
      if (by_month && opens_month(i)) tick(i, month);
    }
    out_ += "</div></th>";
  }

  void timeline(const Roster::Total& total) {
    out_ += R"(<td class="timeline"><svg viewBox="0 0 100 1" preserveAspectRatio="none" aria-hidden="true">)";
    out_ += R"(<path d=")";
    const std::string mark = fmt::format(" 0v1h{:.2f}V0z", std::max(0.15, 92 / length_));
    for (const int entry : total.entries) out_ += fmt::format("M{:.2f}{}", percent(entries_[entry]), mark);
    out_ += "\"/></svg></td>";
  }

  void loads() {
    auto rows = totals_table(roster_);
    rows[0][0] = "name";
    out_ += R"(<section id="loads"><h2>Loads</h2><div class="scroll"><table><thead><tr>)";
    for (const std::string& heading : rows[0]) out_ += "<th>" + markup_text(heading) + "</th>";
    axis();
    out_ += "</tr></thead><tbody>\n";
    for (std::size_t r = 0; r < names_.size(); ++r) {
      out_ += fmt::format(R"(<tr class="c{}" data-r="{}"><th scope="row"><bdi>{}</bdi></th>)",
                          r % page_colours, r, names_[r]);
      for (std::size_t i = 1; i < rows[r + 1].size(); ++i) out_ += "<td>" + rows[r + 1][i] + "</td>";
      timeline(roster_.totals[r]);
      out_ += "</tr>\n";
    }
    out_ += fmt::format("</tbody></table></div><p class=\"hint\">{}{}</p></section>\n",
                        roster_.dated
                            ? "Rest is counted in days from one duty to the next: Monday to Thursday is 3."
                            : "Rest is counted in positions from one slot to the next.",
                        roster_.by_role && roster_.instance.data().balance
                            ? " Points include those carried over; a target is a fair share of everybody's."
                            : "");
  }

  const Roster& roster_;
  const std::vector<Roster::Entry>& entries_;
  RoleGrid grid_;
  std::vector<Change> changes_;
  std::vector<std::string> names_;
  std::int64_t origin_ = 0;  // of the timeline
  double length_ = 1;
  std::string out_;
};

}  // namespace

std::string markup_text(std::string_view text) {
  std::string out;
  for (const char c : printable(text)) {
    if (c == '&' || c == '<' || c == '>' || c == '"' || c == '\'') {
      out += fmt::format("&#{};", static_cast<int>(c));
    } else {
      out += c;
    }
  }
  return out;
}

std::string page_opening(const std::string& title, std::string_view style, std::string_view body_class) {
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<meta http-equiv=\"Content-Security-Policy\" "
      "content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
      "<title>{0}</title>\n<style>{1}</style></head>\n<body class=\"{2}\">\n<h1>{0}</h1>\n",
      markup_text(title), std::string(page_style).append(style), body_class);
}

std::string write_html(const Roster& roster, const std::string& title) { return Page(roster).write(title); }

}  // namespace distmatch::rota
