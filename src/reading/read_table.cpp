#include "reading/read_table.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "reading/build/build.hpp"
#include "reading/propose/propose.hpp"
#include "reading/propose/text_lines.hpp"

namespace distmatch::table {
namespace {

// Runs the action, and passes the message of any Error through `change`. A Fault keeps its class.
template <class Action, class Change>
InstanceFile rewording(Action action, Change change) {
  try {
    return action();
  } catch (Fault& fault) {
    fault.reword(change(fault.message()));
    throw;
  } catch (const Error& error) {
    throw Fault(change(error.what()));
  }
}

Message with_advice(const Message& message) {
  const bool names_remedy = std::ranges::any_of(message.parts(), [](const Message::Part& part) {
    return part.kind == Message::Kind::rule || part.kind == Message::Kind::command_only;
  });
  if (names_remedy) return message;
  return message +
         command_only("; `distmatch inspect` shows how it was read, and --row or --column changes that");
}

}  // namespace

InstanceFile to_instance(Sheet sheet, const Options& options, std::string_view file_name) {
  sheet = with_lines_split(std::move(sheet));
  const auto follow_reading = [&] {
    const Reading reading = propose(sheet, options, file_name);
    if (!reading.doubts.empty()) throw DoubtError(reading.doubts[0]);
    return build(sheet, reading).file;
  };
  return rewording(follow_reading, [&](const Message& message) {
    if (sheet.sheet_count < 2) return message;
    return say("sheet {}{}: {}", quote(sheet.name), command_only(" (--sheet chooses another)"), message);
  });
}

InstanceFile to_instance_or_advise(Sheet sheet, const Options& options, std::string_view file_name) {
  return rewording([&] { return to_instance(std::move(sheet), options, file_name); }, with_advice);
}

}  // namespace distmatch::table
