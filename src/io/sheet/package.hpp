// A zip archive of XML parts, as an XLSX file is one. Parts are unpacked by minizip and parsed by expat
// a block at a time, so none is ever held whole. The unpacked size is limited, and so is the time.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace distmatch::table {

// Names are without their namespace prefix.
struct Element {
  std::string_view name;
  const char** attributes = nullptr;

  [[nodiscard]] std::string_view operator[](std::string_view attribute) const;  // empty if absent
};

class Package {
 public:
  using Open = std::function<void(const Element&)>;
  // Gets the element's name and the text since the tag before.
  using Close = std::function<void(std::string_view, const std::string&)>;

  explicit Package(std::string_view bytes);
  ~Package();
  Package(const Package&) = delete;
  Package& operator=(const Package&) = delete;

  [[nodiscard]] bool has(const std::string& part) const;
  void parse(const std::string& part, const Open& open, const Close& close = {});

  // Counts bytes as unpacked; throws Error past the limit.
  void charge(std::size_t bytes);

 private:
  struct Archive;
  std::unique_ptr<Archive> archive_;
  std::size_t limit_;
  std::size_t unpacked_ = 0;
};

[[noreturn]] void fail_damaged(std::string_view cause);

}  // namespace distmatch::table
