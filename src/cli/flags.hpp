// A command's arguments: declare where each goes, then `parse`. CLI11 does the work, out of sight in
// parser/, since it is slow to compile. Only the command that runs declares anything.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace distmatch::cli {

struct HelpShown {};  // thrown by `parse`

// Each throws Error unless the whole text is such a value.
void parse_value(const std::string& text, std::string& value);
void parse_value(const std::string& text, int& value);
void parse_value(const std::string& text, std::int64_t& value);
void parse_value(const std::string& text, std::uint64_t& value);
void parse_value(const std::string& text, double& value);

template <class Value>
void parse_value(const std::string& text, std::optional<Value>& value) {
  parse_value(text, value.emplace());
}

class Flags {
 public:
  // Gets each value as typed. An Error that it throws is given the flag's name.
  using Setter = std::function<void(const std::string&)>;
  using Adder = std::function<void(const std::vector<std::string>&)>;

  Flags(std::string command, std::string summary, std::vector<std::string> arguments);

  // Targets must live until `parse` returns. Names are like "--seed" or "-o,--output".
  void positional(std::string name, std::string& target, std::string help, bool required = true);
  void toggle(std::string names, bool& target, std::string help);
  void custom(std::string names, std::string value_name, Setter set, std::string help);

  // A flag that takes as many words as `value_name` has, and none if that is empty. `add` gets them each
  // time.
  void words(std::string names, std::string value_name, Adder add, std::string help);

  // For text, numbers, and optionals of them.
  template <class Value>
  void option(std::string names, std::string value_name, Value& target, std::string help) {
    custom(
        std::move(names), std::move(value_name),
        [&target](const std::string& text) { parse_value(text, target); }, std::move(help));
  }

  void heading(std::string text) { heading_ = std::move(text); }  // in the help, above the flags that follow
  void footer(std::string text) { footer_ = std::move(text); }

  [[nodiscard]] const std::vector<std::string>& arguments() const { return arguments_; }
  void parse();  // throws Error for bad usage

  // After `parse`: whether the flag with this long name, such as "--seed", was typed.
  [[nodiscard]] bool given(const std::string& name) const;

 private:
  enum class Kind { required, toggle, single };

  struct Flag {
    Kind kind;
    std::string names;
    std::string value_name;
    std::string help;
    std::string heading;
    Setter set;
    int words = 1;  // that follow it
  };

  std::string command_;
  std::string summary_;
  std::vector<std::string> arguments_;
  std::string heading_ = "Options";
  std::string footer_;
  std::vector<Flag> flags_;
  std::vector<std::string> given_;
};

}  // namespace distmatch::cli
