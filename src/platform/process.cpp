#include "platform/process.hpp"

#include <dlfcn.h>
#include <fcntl.h>
#include <link.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdlib>
#include <system_error>

#include "distmatch/error.hpp"
#include "platform/threads.hpp"

namespace distmatch::platform {
namespace {

// The folder of the shared library that holds this code, or else of the program.
std::string module_folder() {
  static const char within_module = 0;
  Dl_info info{};
  void* map = nullptr;
  const char* name = "/proc/self/exe";
  if (dladdr1(&within_module, &info, &map, RTLD_DL_LINKMAP) != 0 &&
      *static_cast<link_map*>(map)->l_name != 0) {
    name = static_cast<link_map*>(map)->l_name;
  }
  std::array<char, PATH_MAX> resolved{};
  if (realpath(name, resolved.data()) == nullptr) {
    throw Error(std::string(name) + ": cannot be resolved, so the helper program cannot be found");
  }
  const std::string path = resolved.data();
  return path.substr(0, path.rfind('/'));
}

// Returns an error number, or 0.
int spawn_child(std::string path, int socket, pid_t& pid) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, socket, STDIN_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
#if __GLIBC_PREREQ(2, 34)
  posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);
#endif
  // What a signal to the whole process group means is for the parent to decide.
  sigset_t blocked;
  sigemptyset(&blocked);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&blocked, signal);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &blocked);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);

  const std::array<char*, 2> arguments = {path.data(), nullptr};
  const int error = posix_spawn(&pid, path.c_str(), &actions, &attributes, arguments.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  return error;
}

void reap(pid_t pid) {
  while (waitpid(pid, nullptr, 0) < 0 && errno == EINTR) {
  }
}

}  // namespace

std::string find_helper(const std::string& name) {
  static const std::string here = module_folder();
  const std::string installed = here + "/" DISTMATCH_WORKER_FROM_COMMAND;
  for (const std::string& folder : {here, here + "/distmatch", installed}) {
    std::string path = folder + "/" + name;
    if (access(path.c_str(), X_OK) == 0) return path;
  }
  throw Error("the helper program " + name + " is neither in " + here + " nor in " + installed +
              "; install distmatch again");
}

ChildProcess::ChildProcess(const std::string& path) {
  std::array<int, 2> ends{};
  int error = socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0 ? 0 : errno;
  if (error == 0) {
    error = spawn_child(path, ends[1], pid_);
    close(ends[1]);
    if (error != 0) close(ends[0]);
  }
  if (error != 0) throw Error(path + ": cannot be started: " + std::generic_category().message(error));
  socket_ = ends[0];
}

ChildProcess::~ChildProcess() {
  if (!gone_) kill(pid_, SIGKILL);
  // Freeing gigabytes takes a large part of a second, which the time limit cannot spare.
  constexpr int patience_milliseconds = 10;
  [[maybe_unused]] const bool ended = ready(0, patience_milliseconds);
  close(socket_);
#if DISTMATCH_THREADS
  try {
    if (!ended) {
      Thread(reap, pid_).detach();
      return;
    }
  } catch (const std::system_error&) {  // no thread to be had: wait here after all
  }
#endif
  reap(pid_);
}

std::size_t ChildProcess::send(std::span<const std::byte> bytes) {
  return ready(POLLOUT, 1) ? moved(::send(socket_, bytes.data(), bytes.size(), MSG_DONTWAIT | MSG_NOSIGNAL))
                           : 0;
}

std::size_t ChildProcess::receive(std::span<std::byte> bytes) {
  return ready(POLLIN, 1) ? moved(recv(socket_, bytes.data(), bytes.size(), MSG_DONTWAIT)) : 0;
}

bool ChildProcess::ready(short events, int milliseconds) const {
  pollfd watched{socket_, events, 0};
  return poll(&watched, 1, milliseconds) > 0;
}

std::size_t ChildProcess::moved(std::ptrdiff_t count) {
  gone_ = count == 0 || (count < 0 && (errno == EPIPE || errno == ECONNRESET));
  return count > 0 ? count : 0;
}

}  // namespace distmatch::platform
