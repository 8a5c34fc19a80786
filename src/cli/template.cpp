#include "base/text.hpp"
#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "report/blank_sheet.hpp"

namespace distmatch::cli {

int template_command(Flags& flags) {
  rota::BlankSheet blank;
  const auto add_to = [](std::vector<std::string>& list) {
    return [&list](const std::string& text) {
      for (const std::string_view item : split_at(text, ",\r\n")) {
        if (!trim(item, " \t").empty()) list.emplace_back(item);
      }
    };
  };
  flags.option("--dates", "FIRST..LAST[,FIRST..LAST]", blank.dates, "The days to ask about");
  flags.option("--date-order", "ORDER", blank.date_order, "dmy, mdy or ymd");
  flags.custom("--shifts", "NAME,NAME", add_to(blank.shifts), "A column for each of these shifts of a day");
  flags.custom("--names", "NAME,NAME", add_to(blank.names), "The people; there are spare rows for more");
  Output output(flags, {"xlsx"});
  flags.footer("Example: distmatch template --dates 2027-03-01..2027-03-31 --names Ann,Bob -o march.xlsx");
  flags.parse();

  output.prepare();
  output.write(rota::write_blank_sheet(blank));
  return exit_ok;
}

}  // namespace distmatch::cli
