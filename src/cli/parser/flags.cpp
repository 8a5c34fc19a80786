#include "cli/flags.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

#include "base/text.hpp"
#include "formats/file.hpp"

namespace distmatch::cli {
namespace {

template <class Number>
void parse_number(const std::string& text, Number& value, const char* wanted) {
  const char* const last = text.data() + text.size();
  const auto [stop, fault] = std::from_chars(text.data(), last, value);
  if (fault == std::errc::result_out_of_range) throw Error(quote(text) + " is out of range");
  if (fault != std::errc{} || stop != last || std::isnan(value))
    throw Error(quote(text) + " is not " + wanted);
}

}  // namespace

void parse_value(const std::string& text, std::string& value) {
  if (text.empty()) throw Error("must not be empty");
  value = text;
}

void parse_value(const std::string& text, int& value) { parse_number(text, value, "a whole number"); }
void parse_value(const std::string& text, std::int64_t& value) {
  parse_number(text, value, "a whole number");
}
void parse_value(const std::string& text, double& value) { parse_number(text, value, "a number"); }

void parse_value(const std::string& text, std::uint64_t& value) {
  parse_number(text, value, "a whole number of 0 or more");
}

Flags::Flags(std::string command, std::string summary, std::vector<std::string> arguments)
    : command_("distmatch " + std::move(command)),
      summary_(std::move(summary)),
      arguments_(std::move(arguments)) {}

void Flags::positional(std::string name, std::string& target, std::string help, bool required) {
  option(std::move(name), "", target, std::move(help));
  if (required) flags_.back().kind = Kind::required;
}

void Flags::toggle(std::string names, bool& target, std::string help) {
  const auto set = [&target](const std::string& text) {
    if (text != "true") throw Error("takes no value");
    target = true;
  };
  flags_.push_back({Kind::toggle, std::move(names), "", std::move(help), heading_, set});
}

void Flags::custom(std::string names, std::string value_name, Setter set, std::string help) {
  flags_.push_back(
      {Kind::single, std::move(names), std::move(value_name), std::move(help), heading_, std::move(set)});
}

void Flags::words(std::string names, std::string value_name, Adder add, std::string help) {
  const Kind kind = value_name.empty() ? Kind::toggle : Kind::single;
  const int count = 1 + static_cast<int>(std::ranges::count(value_name, ' '));
  auto set = [kind, count, add = std::move(add),
              words = std::vector<std::string>()](const std::string& text) mutable {
    if (kind == Kind::toggle && text != "true") throw Error("takes no value");
    if (kind == Kind::toggle) return add({});
    parse_value(text, words.emplace_back());
    if (std::ssize(words) == count) add(std::exchange(words, {}));
  };
  flags_.push_back({kind, std::move(names), std::move(value_name), std::move(help), heading_, set, count});
}

void Flags::parse() {
  CLI::App app(summary_, command_);
  app.set_help_flag("-h,--help", "Show this help");
  app.footer(footer_);
  app.get_formatter()->label("REQUIRED", "");
  std::vector<CLI::Option*> options;
  for (const Flag& flag : flags_) {
    CLI::Option* option = flag.kind == Kind::toggle ? app.add_flag(flag.names) : app.add_option(flag.names);
    option->description(flag.help)->type_name(flag.value_name)->required(flag.kind == Kind::required);
    if (flag.words > 1) option->type_size(flag.words);
    option->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    if (option->nonpositional()) option->group(flag.heading);
    options.push_back(option);
  }
  try {
    app.parse(std::vector<std::string>(arguments_.rbegin(), arguments_.rend()));
  } catch (const CLI::CallForHelp&) {
    io::write_file("-", app.help());
    throw HelpShown{};
  } catch (const CLI::ParseError& error) {
    throw Error(std::string(error.what()) + "; see `" + command_ + " --help`");
  }
  // A flag that is typed twice takes its last value, so that a script's defaults can be overridden.
  for (std::size_t i = 0; i < flags_.size(); ++i) {
    for (const std::string& text : options[i]->results()) {
      given_.push_back(options[i]->get_name());
      naming(given_.back(), [&] { flags_[i].set(text); });
    }
  }
}

bool Flags::given(const std::string& name) const { return std::ranges::count(given_, name) > 0; }

}  // namespace distmatch::cli
