#include "web/call.hpp"

#include <new>

#include "distmatch/solve.hpp"
#include "web/operations.hpp"
#include "web/plain.hpp"
#include "web/views.hpp"

namespace distmatch::web {
namespace {

Json reply_to(Request request, const Report& report) {
  if (request.op == "open") {
    const Work work(open_source(std::move(request.source), request.kind));
    const auto& outcome = work.project.outcome;
    return state_view(work).add({{"outcome", outcome ? outcome_view(*outcome) : Json()}});
  }
  if (request.op == "benchmark" && request.instance) {
    const Instance instance(std::move(*request.instance));
    return verbatim(json::write_result(instance, solve(instance, {.time_limit = request.seconds})));
  }
  if (request.project.job.table.empty() && !request.project.job.team)
    throw Error("the request has no project");
  if (request.op == "edit") return state_view(Work(edited(std::move(request.project), request.changes)));
  if (request.op == "solve") return search(request, report);
  if (request.op == "cover") return cover(Work(std::move(request.project)), request.duty, request.person);
  if (request.op == "export")
    return download(Work(std::move(request.project)), request.format, request.person);
  throw Error("there is no request " + quote(request.op));
}

}  // namespace

std::string call(std::string_view text, const Report& report) {
  Message error;
  try {
    return reply_to(read_request(text), report).text;
  } catch (const std::bad_alloc&) {
    error =
        "this needs more memory than the browser gives. Your work is unchanged. Try a smaller sheet or a "
        "shorter period";
  } catch (const std::exception& fault) {
    error = message_of(fault);
  }
  return object({{"error", plain(error)}}).text;
}

}  // namespace distmatch::web
