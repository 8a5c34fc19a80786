// The one function that the WebAssembly build exports.
#include <string>

#include "platform/browser.hpp"
#include "web/call.hpp"

namespace browser = distmatch::platform::browser;

extern "C" [[clang::export_name("call")]] void distmatch_call(std::size_t request_size) {
  std::string request(request_size, '\0');
  browser::take(request.data());
  const std::string reply = distmatch::web::call(request, [](std::string_view progress) {
    browser::report(progress.data(), progress.size());
    return true;  // the page stops a search by ending its worker
  });
  browser::reply(reply.data(), reply.size());
}
