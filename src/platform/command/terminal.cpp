#include "platform/command/terminal.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <ctime>

namespace distmatch::platform {
namespace {

struct sigaction action_before;
std::atomic<bool> interrupted = false;
std::atomic<std::time_t> interrupted_at = 0;

// A later Ctrl-C ends the program. One right after the first does not: wrappers pass signals on twice.
void on_interrupt(int signal) {
  const std::time_t now = std::time(nullptr);
  if (!interrupted.exchange(true)) {
    interrupted_at = now;
  } else if (now > interrupted_at + 1) {
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }
}

}  // namespace

bool output_is_terminal() { return ::isatty(STDOUT_FILENO) != 0; }
bool errors_are_terminal() { return ::isatty(STDERR_FILENO) != 0; }

void overwrite_line(std::string text) {
  constexpr int widest = 79;
  winsize size{};
  const bool known = ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  text.resize(known ? std::min(size.ws_col - 1, widest) : widest, ' ');
  std::fputs(("\r" + text + "\r").c_str(), stderr);
}

const std::atomic<bool>& catch_interrupt() {
  interrupted = false;
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  action.sa_flags = SA_RESTART;
  ::sigaction(SIGINT, &action, &action_before);
  return interrupted;
}

// After a Ctrl-C the handler stays, so that its echo cannot cut off the answer.
void release_interrupt() {
  if (!interrupted) ::sigaction(SIGINT, &action_before, nullptr);
}

}  // namespace distmatch::platform
