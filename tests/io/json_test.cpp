#include "formats/json/json.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <cstdlib>
#include <random>

#include "distmatch/io.hpp"
#include "formats/json/cursor.hpp"
#include "formats/json/names.hpp"

namespace distmatch::json {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

constexpr std::string_view sample_json = R"({"edges": [["a\u00e9\\", "a long name", -12.5e-1], ["b", "X"]],
  "distance": 12, "cyclic": false, "period": null, "pinned": [["b", "X"]], "quotas": [{"tag": "t", "max": 1}],
  "slots": [{"name": "b", "tags": ["t"]}, {"name": "aé\\", "demand": 2}],
  "resources": [{"name": "X", "history": [-30]}, {"name": "a long name"}]})";

Instance parsed_instance(std::string_view text) {
  io::Source source(io::Source::Bytes{std::string(text)});
  return Instance(read_instance(source));
}

TEST(Json, NumbersAgreeWithStrtod) {
  std::mt19937_64 random(1);
  const auto digits = [&](std::uint64_t count) {
    std::string text;
    while (text.size() < count) text += static_cast<char>('0' + random() % 10);
    return text;
  };
  std::string list = "[0";
  std::vector<double> expected = {0};
  for (int i = 0; i < 30'000; ++i) {
    std::string text = random() % 2 == 0 ? "-" : "";
    text += random() % 4 == 0 ? "0" : std::to_string(1 + random() % 9) + digits(random() % 20);
    if (random() % 3 != 0) text += "." + digits(1 + random() % 12);
    if (random() % 5 == 0) text += "e-" + digits(2);
    expected.push_back(std::strtod(text.c_str(), nullptr));
    list += "," + text;
  }
  io::Source source(io::Source::Bytes{list + "]"});
  Cursor in(source);
  std::vector<double> found;
  in.list([&] { found.push_back(in.number()); });
  EXPECT_EQ(found, expected);
}

TEST(Json, NamesThatDifferInOneByteAreToldApart) {
  Names names;
  for (int pass = 0; pass < 2; ++pass) {
    int expected = 0;
    for (std::size_t size = 0; size <= 10; ++size) {
      ASSERT_EQ(names.number(std::string(size, '\0')), expected++);
      for (std::size_t at = 0; at < size; ++at) {
        for (int byte = 1; byte < 256; ++byte) {
          std::string name(size, '\0');
          name[at] = static_cast<char>(byte);
          ASSERT_EQ(names.number(name), expected++);
        }
      }
    }
  }
}

TEST(Json, TheBufferMayEndAnywhere) {
  const Instance instance = parsed_instance(sample_json);
  EXPECT_EQ(instance.data().edges[*instance.find_edge(1, 1)].weight, -1.25);
  const std::string expected = write_instance(instance);
  for (std::size_t cut = 0; cut <= sample_json.size(); ++cut) {
    const std::string padding(Cursor::buffer_bytes - cut, ' ');
    ASSERT_EQ(write_instance(parsed_instance(padding + std::string(sample_json))), expected) << cut;
  }
}

TEST(Json, PlacesAreCountedAcrossBuffers) {
  const std::string text = std::string(100'000, '\n') + std::string(100'000, ' ') + "{1";
  EXPECT_THAT([&] { parsed_instance(text); }, ThrowsMessage<Error>(HasSubstr("line 100001, column 100002:")));
}

TEST(Json, EveryTruncationIsRefused) {
  for (std::size_t size = 0; size < sample_json.size(); ++size) {
    EXPECT_THROW(parsed_instance(sample_json.substr(0, size)), Error) << size;
  }
}

TEST(Json, AChangedByteIsRefusedOrSurvivesARoundTrip) {
  using namespace std::string_view_literals;
  int accepted = 0;
  for (std::size_t at = 0; at < sample_json.size(); ++at) {
    for (const char byte : "\0\n\"\\,:[]{}-0.en\xff"sv) {
      std::string text(sample_json);
      text[at] = byte;
      try {
        text = write_instance(parsed_instance(text));
      } catch (const Error& error) {
        ASSERT_THAT(error.what(), ::testing::Not(HasSubstr("\n")));
        continue;
      }
      ++accepted;
      ASSERT_EQ(write_instance(parsed_instance(text)), text);
    }
  }
  EXPECT_GT(accepted, 100);
}

TEST(Json, ResultsSurviveARoundTrip) {
  const Instance instance = parsed_instance(sample_json);
  const Result result{Status::infeasible,
                      StopReason::work_limit,
                      0.1,
                      -1e-7,
                      0.25,
                      {{1, 1}},
                      {{0, 2}},
                      Explanation{"why\n", {1}, {0}},
                      "dp",
                      1.5,
                      12,
                      std::vector{1, 0},
                      {{1, 0, 1}},
                      {"note"},
                      2};
  const std::string text = write_result(instance, result);
  io::Source source(io::Source::Bytes{text});
  EXPECT_EQ(write_result(instance, read_result(source, instance)), text);
}

TEST(Json, ValuesAreEscapedAndLaidOut) {
  using namespace std::string_literals;
  EXPECT_EQ(Json("\"\\\n\0\x7f\xc2\x9b£é"s).text, R"("\"\\\n\u0000\u007f\u009b£é")");
  EXPECT_EQ(tuple({true, 3.0, 0.1, HUGE_VAL, (1LL << 53) + 1, std::optional<int>(), ""}).text,
            R"([true, 3, 0.1, null, 9007199254740993, null, ""])");
  Json file = document({{"a\"", object({{"b", List()}}).add({{"c", std::vector{1, 2}}})}});
  file.add_lines("none", List()).add_lines("two", std::vector{1, 2});
  EXPECT_EQ(file.text, R"({
  "a\"": {"b": [], "c": [1, 2]},
  "none": [],
  "two": [
    1,
    2
  ]
}
)");
}

TEST(Render, RefusesAResultOfAnotherInstance) {
  const Instance instance = parsed_instance(sample_json);
  EXPECT_THAT(render_result(instance, {.assignments = {{0, 1}}}, {.format = "csv"}),
              HasSubstr("b,a long name,\n"));
  EXPECT_THROW(render_result(instance, {.assignments = {{2, 0}}}), Error);
  EXPECT_THROW(render_result(instance, {.assignments = {{0, -1}}}), Error);
  EXPECT_THROW(render_result(instance, {.order = std::vector{0, 0}}), Error);
}

}  // namespace
}  // namespace distmatch::json
