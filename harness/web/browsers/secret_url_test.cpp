#include "harness/web/browsers/secret_url.h"

#include <gtest/gtest.h>

namespace alphacts {
namespace {

TEST(SecretUrl, ShowsOnlyWhatCannotBeSecret) {
  const std::pair<const char*, const char*> table[] = {
      {"http://grid:4444/wd/hub", "http://grid:4444/wd/hub"},
      {"https://me:secret@grid/wd/hub/", "https://grid/wd/hub/"},
      {"http://me@corp:secret@grid", "..."},
      {"http://me:1234/5@grid", "..."},
      {"me:secret@grid", "http://grid"},
      {"http://me:se/cret@grid", "..."},
      {"http://me:se#cret@grid", "..."},
      {"me:se://cret@grid", "..."},
      {"http://grid/webdriver?token=secret", "http://grid/webdriver"},
      {"http://grid?token=se@cret", "..."},
      {"https://grid/v0/secret/wd/hub", "https://grid/.../.../wd/hub"},
      {"", ""}};
  for (const auto& [url, shown] : table) EXPECT_EQ(without_secrets(url), shown) << url;
}

TEST(SecretUrl, IsTakenOutOfAServersWords) {
  EXPECT_EQ(without_secrets_of("http://me:pa%21ss@grid/wd/hub?key=abc123",
                               "no /wd/hub/session?key=abc123 for pa!ss, Basic bWU6cGEhc3M="),
            "no /wd/hub/session?...=... for ..., Basic ...");
}

TEST(SecretUrl, KeepsItsQueryAfterAnAddedPath) {
  EXPECT_EQ(with_path("http://grid/wd/?token=a", "/session"), "http://grid/wd/session?token=a");
  EXPECT_EQ(with_path("http://grid", "/session"), "http://grid/session");
}

}  // namespace
}  // namespace alphacts
