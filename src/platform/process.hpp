// One run of a helper program, and the socket on its standard input. The child does not see the
// terminal's Ctrl-C, inherits no other descriptor, and dies with this object. Nothing here blocks for
// more than a few milliseconds, or raises a signal. A build without HiGHS leaves it out.
#pragma once

#include <cstddef>
#include <span>
#include <string>

namespace distmatch::platform {

// Looks beside the running program or library, then where an installation puts it. Throws Error if
// it is in none of these places.
std::string find_helper(const std::string& name);

class ChildProcess {
 public:
  // Throws Error if it cannot be started.
  explicit ChildProcess(const std::string& path);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  // Each waits up to a millisecond, and returns how many bytes it moved.
  std::size_t send(std::span<const std::byte> bytes);
  std::size_t receive(std::span<std::byte> bytes);

  // Whether the last `send` or `receive` found the child gone.
  [[nodiscard]] bool gone() const { return gone_; }

 private:
  [[nodiscard]] bool ready(short events, int milliseconds) const;
  std::size_t moved(std::ptrdiff_t count);

  int pid_ = 0;
  int socket_ = -1;
  bool gone_ = false;
};

}  // namespace distmatch::platform
