#include "web/call.hpp"

#include <new>

#include "distmatch/solve.hpp"
#include "web/operations.hpp"
#include "web/plain.hpp"
#include "web/views.hpp"

namespace distmatch::web {
namespace {

Json reply_to(Message message, const Report& report) {
  if (message.op == "open") return state_view(Job(open_source(std::move(message.source), message.kind)));
  if (message.op == "benchmark" && message.instance) {
    const Instance instance(std::move(*message.instance));
    return verbatim(json::write_result(instance, solve(instance, {.time_limit = message.seconds})));
  }
  if (message.project.table.empty() && !message.project.team) throw Error("the request has no project");
  if (message.op == "edit") return state_view(Job(edited(std::move(message.project), message.changes)));
  if (message.op == "solve") return search(message, report);
  if (message.op == "cover") return cover(Job(std::move(message.project)), message.duty, message.person);
  if (message.op == "export")
    return download(Job(std::move(message.project)), message.format, message.person);
  throw Error("there is no request " + quote(message.op));
}

}  // namespace

std::string call(std::string_view request, const Report& report) {
  std::string error;
  try {
    return reply_to(read_message(request), report).text;
  } catch (const std::bad_alloc&) {
    error =
        "this needs more memory than the browser gives. Your work is unchanged. Try a smaller sheet or a "
        "shorter period";
  } catch (const std::exception& fault) {
    error = fault.what();
  }
  return object({{"error", plain(error)}}).text;
}

}  // namespace distmatch::web
