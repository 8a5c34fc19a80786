#include "platform/file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <climits>
#include <cstdint>
#include <cstdio>
#include <system_error>

#include "distmatch/error.hpp"

namespace distmatch::platform {
namespace {

std::string system_cause(int code) { return std::generic_category().message(code); }

[[noreturn]] void cannot_write(int code) { throw Error("cannot write: " + system_cause(code)); }

// Returns 0 or the error's code.
int write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return errno;
    if (written > 0) bytes.remove_prefix(written);
  }
  return 0;
}

// With its closing slash; empty for a bare name.
std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

// Where a chain of links ends, whether or not a file is there yet.
std::string link_target(std::string path) {
  constexpr int most_links = 40;
  std::array<char, PATH_MAX> target{};
  for (int links = 0; links < most_links; ++links) {
    const ssize_t size = ::readlink(path.c_str(), target.data(), target.size());
    if (size <= 0) return path;
    path = (target[0] == '/' ? "" : folder_of(path)).append(target.data(), size);
  }
  cannot_write(ELOOP);
}

void write_device(const std::string& path, std::string_view bytes) {
  const int descriptor = ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
  if (descriptor < 0) cannot_write(errno);
  const int code = write_all(descriptor, bytes);
  ::close(descriptor);
  if (code != 0) cannot_write(code);
}

void replace_file(const std::string& path, std::string_view bytes, const struct stat* old) {
  static std::atomic<int> serial = 0;
  const std::string target = link_target(path);
  std::string draft;
  int descriptor = -1;
  while (descriptor < 0) {
    draft = folder_of(target) + ".distmatch-" + std::to_string(::getpid()) + "-" + std::to_string(serial++);
    descriptor = ::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, old != nullptr ? 0600 : 0666);
    if (descriptor < 0 && errno != EEXIST) cannot_write(errno);
  }
#ifndef __wasi__
  if (old != nullptr) ::fchmod(descriptor, old->st_mode & 0777);  // some file systems have no modes
#endif
  int code = write_all(descriptor, bytes);
  if (code == 0 && ::fsync(descriptor) != 0 && errno != EINVAL) code = errno;
  if (::close(descriptor) != 0 && code == 0) code = errno;
  if (code == 0 && std::rename(draft.c_str(), target.c_str()) != 0) code = errno;
  if (code == 0) return;
  ::unlink(draft.c_str());
  cannot_write(code);
}

bool is_standard_output(const struct stat& file) {
  struct stat out {};
  return ::fstat(STDOUT_FILENO, &out) == 0 && out.st_dev == file.st_dev && out.st_ino == file.st_ino;
}

}  // namespace

Source::Source(const std::string& path)
    : descriptor_(path == "-" ? STDIN_FILENO : ::open(path.c_str(), O_RDONLY | O_CLOEXEC)),
      owned_(path != "-") {
  if (descriptor_ < 0) throw Error("cannot read: " + system_cause(errno));
  struct stat file {};
  if (::fstat(descriptor_, &file) == 0 && S_ISREG(file.st_mode))
    size_ = std::min<std::uintmax_t>(file.st_size, SIZE_MAX);
}

Source::Source(Bytes bytes) : ended_(true), size_(bytes.content.size()), ahead_(std::move(bytes.content)) {}

Source::~Source() {
  if (owned_) ::close(descriptor_);
}

std::size_t Source::fetch(char* into, std::size_t most) {
  while (!ended_) {
    const ssize_t size = ::read(descriptor_, into, most);
    if (size > 0) return size;
    if (size < 0 && errno != EINTR) throw Error("cannot read: " + system_cause(errno));
    ended_ = size == 0;
  }
  return 0;
}

std::string_view Source::head() {
  std::array<char, 4096> block{};
  while (!ended_ && ahead_.size() < block.size())
    ahead_.append(block.data(), fetch(block.data(), block.size()));
  return ahead_;
}

std::size_t Source::read(char* into, std::size_t most) {
  if (taken_ == ahead_.size()) return fetch(into, most);
  const std::size_t size = ahead_.copy(into, most, taken_);
  taken_ += size;
  return size;
}

std::string Source::rest() {
  constexpr std::size_t most = std::size_t{1} << 30;
  constexpr std::size_t block = 1 << 16;
  std::string bytes;
  if (size_ <= most) bytes.reserve(size_ + block);
  while (std::max(size_, bytes.size()) <= most) {
    const std::size_t held = bytes.size();
    bytes.resize(held + block);
    bytes.resize(held + read(&bytes[held], block));
    if (bytes.size() == held) return bytes;
  }
  throw Error("is larger than 1 GiB, which only JSON in UTF-8 may be");
}

void require_writable(const std::string& path) {
  if (path == "-") return;
  struct stat file {};
  if (::stat(path.c_str(), &file) == 0) {
    if (S_ISDIR(file.st_mode)) cannot_write(EISDIR);
    if (::access(path.c_str(), W_OK) != 0) cannot_write(errno);
    if (!S_ISREG(file.st_mode) || is_standard_output(file)) return;
  } else if (errno != ENOENT || path.empty()) {
    cannot_write(errno);
  }
  if (::access((folder_of(link_target(path)) + ".").c_str(), W_OK) != 0) cannot_write(errno);
}

void write_file(const std::string& path, std::string_view bytes) {
  require_writable(path);
  struct stat file {};
  const bool exists = path != "-" && ::stat(path.c_str(), &file) == 0;
  if (path == "-" || (exists && is_standard_output(file))) {
    if (const int code = write_all(STDOUT_FILENO, bytes); code != 0) cannot_write(code);
  } else if (exists && !S_ISREG(file.st_mode)) {
    write_device(path, bytes);
  } else {
    replace_file(path, bytes, exists ? &file : nullptr);
  }
}

bool would_replace(const std::string& output, const std::string& input) {
  struct stat out {};
  struct stat in {};
  if (output == "-" || ::stat(output.c_str(), &out) != 0 || !S_ISREG(out.st_mode)) return false;
  if ((input == "-" ? ::fstat(STDIN_FILENO, &in) : ::stat(input.c_str(), &in)) != 0) return false;
  return in.st_dev == out.st_dev && in.st_ino == out.st_ino;
}

}  // namespace distmatch::platform
