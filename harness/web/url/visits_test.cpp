#include "harness/web/url/visits.h"

#include <gmock/gmock.h>

namespace alphacts {
namespace {

constexpr double kNeverSilent = 1000;

Visitor phone() { return {"192.0.2.1", "a browser", "a GPU"}; }

TEST(Visits, CarryARequestAndItsReply) {
  Visits visits(kNeverSilent);
  EXPECT_FALSE(visits.claim_visit(0));
  const std::string ticket = visits.admit(phone(), "").ticket;
  ASSERT_TRUE(visits.claim_visit(0));
  visits.send_request("question");
  EXPECT_EQ(visits.next_order("another ticket", "forged", 0).kind, Order::Kind::Stop);
  EXPECT_EQ(visits.next_order(ticket, "", 0).request, "question");
  EXPECT_FALSE(visits.take_reply(0));
  EXPECT_EQ(visits.next_order(ticket, "answer", 0).kind, Order::Kind::Wait);
  EXPECT_EQ(visits.take_reply(0), "answer");
}

TEST(Visits, GiveEachWorkerANewLoadOfThePage) {
  Visits visits(kNeverSilent);
  const std::string first = visits.admit(phone(), "").ticket;
  visits.claim_visit(0);
  EXPECT_FALSE(visits.claim_visit(0));
  EXPECT_EQ(visits.next_order(first, "a late answer", 0).kind, Order::Kind::Reload);
  visits.admit(phone(), first);
  EXPECT_TRUE(visits.claim_visit(0));
  EXPECT_FALSE(visits.take_reply(0));
}

TEST(Visits, TellTheWorkerOfAReload) {
  Visits visits(kNeverSilent);
  const std::string first = visits.admit(phone(), "").ticket;
  visits.claim_visit(0);
  const std::string second = visits.admit(phone(), first).ticket;
  visits.send_request("for the first load");
  EXPECT_EQ(visits.next_order(second, "", 0).kind, Order::Kind::Wait);
  EXPECT_THROW(visits.take_reply(0), PageLeft);
}

TEST(Visits, TellWhetherThePageSaidThatItWasLeaving) {
  for (const bool says_so : {false, true}) {
    Visits visits(kNeverSilent);
    const std::string ticket = visits.admit(phone(), "").ticket;
    visits.claim_visit(0);
    if (says_so) visits.leave(ticket, "was hidden");
    visits.admit(phone(), ticket);
    EXPECT_THAT([&] { visits.take_reply(0); },
                testing::Throws<PageLeft>(testing::Field(&PageLeft::was_announced, says_so)));
  }
}

TEST(Visits, KeepASecondTabWaitingWhileTheFirstAnswers) {
  Visits visits(kNeverSilent);
  const std::string first = visits.admit(phone(), "").ticket;
  EXPECT_TRUE(visits.admit(phone(), "").may_try_again);
  visits.leave(first, "was closed");
  EXPECT_NE(visits.admit(phone(), "").ticket, "");
  EXPECT_EQ(visits.heartbeat(first).kind, Order::Kind::Stop);
}

TEST(Visits, KnowTheirOwnTabWhateverHasChanged) {
  Visits visits(kNeverSilent);
  const std::string ticket = visits.admit(phone(), "").ticket;
  EXPECT_NE(visits.admit({"192.0.2.2", "a browser", "software"}, ticket).ticket, "");
}

TEST(Visits, LetOnlyTheSameDeviceReplaceASilentPage) {
  Visits visits(0);
  visits.admit(phone(), "");
  for (const auto field : {&Visitor::address, &Visitor::user_agent, &Visitor::renderer}) {
    Visitor other = phone();
    other.*field = "another";
    EXPECT_EQ(visits.admit(other, "").ticket, "");
  }
  EXPECT_NE(visits.admit(phone(), "").ticket, "");
}

}  // namespace
}  // namespace alphacts
