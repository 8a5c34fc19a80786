#include <gtest/gtest.h>

#include <iostream>

#include "formats/text/doubt.hpp"
#include "io/sheet_writer.hpp"
#include "io/table_support.hpp"
#include "support/seeds.hpp"

namespace distmatch::table {
namespace {

bool is_the_rota(const InstanceData& data, const WrittenRota& rota) {
  WrittenRota found;
  for (const Slot& slot : data.slots) found.slots.insert(slot.name);
  for (const Resource& resource : data.resources) found.names.insert(resource.name);
  for (const Edge& edge : data.edges)
    found.free.emplace(data.slots[edge.slot].name, data.resources[edge.resource].name);
  return found.slots == rota.slots && found.names == rota.names && found.free == rota.free &&
         std::ranges::all_of(data.slots, [](const Slot& slot) { return slot.demand == 1; }) &&
         std::ranges::none_of(data.resources,
                              [](const Resource& resource) { return resource.max_load.has_value(); });
}

// Whether pasting some of the offered flags, for at most so many questions, leads to the rota.
bool can_be_settled(const WrittenRota& rota, const Options& options, int questions) {
  try {
    return is_the_rota(to_instance(read(rota.text, options), options).data, rota);
  } catch (const DoubtError& error) {
    return questions > 0 && std::ranges::any_of(error.doubt.answers, [&](const Doubt::Answer& answer) {
             return can_be_settled(rota, with_settings(options, answer.settings), questions - 1);
           });
  } catch (const Error&) {
    return false;
  }
}

TEST(TableProperty, AKnownRotaIsReadOrAskedAbout) {
  const int sheets = test::scaled(1000);
  constexpr int most_questions = 3;
  int asked = 0;
  for (int seed = 0; seed < sheets; ++seed) {
    const WrittenRota rota = SheetWriter(seed).write();
    SCOPED_TRACE("seed " + std::to_string(seed) + ", --dates " + rota.options.dates + '\n' + rota.text);
    try {
      const InstanceFile file = to_instance(read(rota.text), rota.options);
      EXPECT_TRUE(is_the_rota(file.data, rota)) << "misread: " << *file.understood;
    } catch (const DoubtError& error) {
      ++asked;
      EXPECT_FALSE(rota.is_plain) << "asked about a plain sheet: " << error.what();
      EXPECT_TRUE(can_be_settled(rota, rota.options, most_questions))
          << "no answer settles: " << error.what();
    } catch (const Error& error) {
      ADD_FAILURE() << "refused: " << error.what();
    }
  }
  std::cout << "asked about " << asked << " of " << sheets << " sheets\n";
  EXPECT_LT(4 * asked, sheets);
}

}  // namespace
}  // namespace distmatch::table
