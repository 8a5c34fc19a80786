// The page's interface as a native program: a request on each line of standard input, and for each its
// reports and then its reply, a line each.
#include <algorithm>
#include <iostream>

#include "web/call.hpp"

int main() {
  const auto print = [](std::string_view text) {
    std::string line(text);
    std::ranges::replace(line, '\n', ' ');
    return static_cast<bool>(std::cout << line << '\n' << std::flush);
  };
  for (std::string request; std::getline(std::cin, request);) print(distmatch::web::call(request, print));
}
