// One run of the worker program distmatch-highs, and the socket to it. The worker does not see the
// terminal's Ctrl-C, inherits no other descriptor, and dies with this object or with the thread that
// made it. Nothing here blocks for more than a few milliseconds, or raises a signal.
#pragma once

#include <sys/types.h>

#include <cstddef>
#include <span>
#include <string>

namespace distmatch::backend {

// Looks beside the running program or library, then where an installation puts it. Throws Error if
// it is in none of these places.
const std::string& worker_path();

class WorkerProcess {
 public:
  // Throws Error if it cannot be started.
  explicit WorkerProcess(const std::string& path);
  WorkerProcess(const WorkerProcess&) = delete;
  WorkerProcess& operator=(const WorkerProcess&) = delete;
  ~WorkerProcess();

  // Each waits up to a millisecond, and returns how many bytes it moved.
  std::size_t send(std::span<const std::byte> bytes);
  std::size_t receive(std::span<std::byte> bytes);

  // Whether the last `send` or `receive` found the worker gone.
  [[nodiscard]] bool gone() const { return gone_; }

 private:
  [[nodiscard]] bool ready(short events, int milliseconds) const;
  std::size_t moved(ssize_t count);

  pid_t pid_ = 0;
  int socket_ = -1;
  bool gone_ = false;
};

}  // namespace distmatch::backend
