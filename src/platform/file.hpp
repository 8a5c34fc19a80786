// Bytes from and to files, pipes and the standard streams, whose path is "-". An Error gives the cause,
// and leaves it to the caller to name the file.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace distmatch::platform {

// Reads front to back, so that a large file never has to be in memory.
class Source {
 public:
  struct Bytes {
    std::string content;
  };
  explicit Source(const std::string& path);
  explicit Source(Bytes bytes);
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  ~Source();

  std::string_view head();                         // the first few thousand bytes; call it before `read`
  std::size_t read(char* into, std::size_t most);  // 0 at the end
  std::string rest();                              // refuses more than 1 GiB
  [[nodiscard]] std::size_t size_hint() const { return size_; }  // 0 for a pipe

 private:
  std::size_t fetch(char* into, std::size_t most);

  int descriptor_ = -1;
  bool owned_ = false;
  bool ended_ = false;
  std::size_t size_ = 0;
  std::string ahead_;
  std::size_t taken_ = 0;  // of `ahead_`
};

// Throws unless `write_file` can be expected to succeed.
void require_writable(const std::string& path);

// A regular file is replaced atomically and keeps its permissions; a link to it stays a link.
void write_file(const std::string& path, std::string_view bytes);

// Whether writing `output` would replace the regular file `input`.
bool would_replace(const std::string& output, const std::string& input);

}  // namespace distmatch::platform
