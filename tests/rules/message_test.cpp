#include "base/message.hpp"

#include <gmock/gmock.h>

namespace distmatch {
namespace {

using Kind = Message::Kind;
using Part = Message::Part;
using testing::ElementsAre;

TEST(Message, KeepsTermsApartFromTheSameWordsInArguments) {
  const Message message = say("{} has {} {slots}", "slot {slots}", 2);
  EXPECT_THAT(message.parts(),
              ElementsAre(Part{Kind::text, "slot {slots} has 2 "}, Part{Kind::term, "slots"}));
  EXPECT_EQ(message.text(), "slot {slots} has 2 slots");
  EXPECT_EQ(counted_term(1, "slot"), say("1 {slot}"));
  EXPECT_EQ(counted_term(0, "slot"), say("0 {slots}"));
}

TEST(Message, KeepsARuleApartFromItsValue) {
  const Message message = say("use {}{}", rule_name("rest", "late shift=2"), rule_name("balance")) + ".";
  EXPECT_THAT(message.parts(), ElementsAre(Part{Kind::text, "use "}, Part{Kind::rule, "rest", "late shift=2"},
                                           Part{Kind::rule, "balance"}, Part{Kind::text, "."}));
  EXPECT_EQ(message.text(), "use --rest late shift=2--balance.");
}

TEST(Message, GivesNoNameACapital) {
  EXPECT_EQ(say("at least {}", 1).capitalised().text(), "At least 1");
  EXPECT_EQ(say("{} is free", users_name("de Vries")).capitalised().text(), "de Vries is free");
  EXPECT_EQ(slot_name("front table").capitalised().text(), "front table");
  EXPECT_TRUE(Message().capitalised().empty());
}

TEST(Message, JoinsListsAndCutsLongOnes) {
  EXPECT_EQ(list_of({"a", as_term("slot"), "c"}), say("a, {slot} and c"));
  EXPECT_EQ(list_of(std::vector<Message>(12, "x"), 40).text(), "x, x, x, x, x, x, x, x, x, x and 30 more");
  EXPECT_EQ(joined(std::vector<Message>{"", "a", "", "b"}, "; ").text(), "a; b");
}

}  // namespace
}  // namespace distmatch
