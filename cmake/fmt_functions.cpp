// Emits, once, the functions of fmt 9 that <fmt/core.h> only declares.
#define FMT_HEADER_ONLY
#include <fmt/format.h>

namespace distmatch {

[[gnu::used]] std::string (*const fmt_vformat)(fmt::string_view, fmt::format_args) = &fmt::vformat;
[[gnu::used]] void (*const fmt_vprint)(fmt::string_view, fmt::format_args) = &fmt::vprint;
[[gnu::used]] void (*const fmt_vprint_to)(std::FILE*, fmt::string_view, fmt::format_args) = &fmt::vprint;
[[gnu::used]] const auto fmt_assert_fail = &fmt::detail::assert_fail;
[[gnu::used]] const auto fmt_throw_error = &fmt::detail::throw_format_error;

}  // namespace distmatch
