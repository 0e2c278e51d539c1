#include "harness/system/json.h"

#include <gtest/gtest.h>

#include <nlohmann/json.hpp>
#include <string>
#include <string_view>

namespace alphacts {
namespace {

TEST(Json, AFloatGetsOnlyTheDigitsThatItNeeds) {
  EXPECT_EQ(to_line({json_number(0.4F), json_number(-3), json_number(1e-5F), json_number(1e30F),
                     json_number(-0.0F)}),
            "[0.4,-3,1e-05,1e+30,-0.0]");
}

TEST(Json, SpacesGoBetweenValuesAndNotIntoText) {
  EXPECT_EQ(to_spaced_line(Json::parse(R"({"b":[1,{}],"a":"x,y:z"})")), R"({"b": [1, {}], "a": "x,y:z"})");
}

TEST(Json, TextThatIsNotUtf8IsRepaired) { EXPECT_EQ(to_line("a\xFF"), "\"a\uFFFD\""); }

TEST(JsonStream, WritesOneValueALine) {
  std::string text;
  JsonStream out([&](std::string_view part) { text += part; });
  out.begin_object();
  out.key("none").begin_list();
  out.end();
  out.key("some").begin_list();
  out.value({{"a", 1}});
  out.value(2);
  out.end();
  out.end();
  EXPECT_EQ(text, "{\n\"none\": [\n],\n\"some\": [\n{\"a\":1},\n2\n]\n}");
}

}  // namespace
}  // namespace alphacts
