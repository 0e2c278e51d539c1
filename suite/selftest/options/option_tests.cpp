// No step, key or word can be added to the case format and then be ignored in silence. The list comes from
// the schema.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <set>
#include <string>

#include "harness/case/write/case_writer.h"
#include "harness/case/write/schema.h"
#include "suite/select/selection.h"
#include "suite/selftest/options/layers.h"

namespace alphacts {
namespace {

Json read_samples() {
  return Json::parse(read_file(ALPHACTS_OPTION_SAMPLES, kMebibyte), nullptr, true, /*ignore_comments=*/true);
}

// An object's keys stand in for the object: "upload.filter", but not "upload".
void add_options(const Json& object, const std::string& prefix, std::set<std::string>& options) {
  for (const auto& [key, value] : object.at("properties").items()) {
    if (value.contains("anyOf") && value["anyOf"][0].contains("properties")) {
      add_options(value["anyOf"][0], prefix + key + ".", options);
    } else {
      options.insert(prefix + key);
    }
  }
}

std::set<std::string> all_options() {
  const Json schema = case_schema();
  std::set<std::string> options;
  add_options(schema, "", options);
  add_options(schema["definitions"]["step"], "", options);
  add_options(schema["definitions"]["context"]["anyOf"][0], "context.", options);
  // These hold the other options, or are about the file and never become part of a case.
  for (const char* key :
       {"steps", "context", "$schema", "format", "whyWide", "tier", "axes", "exclude", "cover", "smoke"})
    options.erase(key);
  return options;
}

OptionSample load_sample(const std::string& option, const Json& sample) {
  Json file = sample.at("case");
  file["axes"]["x"] = {{"with", sample.at("with")}, {"without", sample.value("without", Json())}};
  file["steps"].push_back({{"check", {{"via", "readPixels"}}}});
  const CaseFile cases(to_line(file), ALPHACTS_OPTION_SAMPLES, "alpha.sample");
  return {sample.value("writtenAs", option), cases.load(0), cases.load(1)};
}

TEST(Options, EachHasASample) {
  const Json samples = read_samples();
  std::set<std::string> sampled;
  for (const auto& [option, sample] : samples.items()) sampled.insert(option);
  EXPECT_THAT(sampled, testing::ContainerEq(all_options())) << "edit " << ALPHACTS_OPTION_SAMPLES;
}

TEST(Options, EachIsHandledByEveryLayerThatItsSampleDoesNotExcuse) {
  const Json samples = read_samples();
  Layers layers;
  for (const auto& [option, sample] : samples.items()) {
    SCOPED_TRACE(option);
    const std::set<std::string> ignoring = layers.ignoring(load_sample(option, sample));
    EXPECT_EQ(ignoring, sample.at("ignoredBy").get<std::set<std::string>>());
    EXPECT_FALSE(ignoring.contains("writer"));
    if (ignoring.contains("model") || ignoring.contains("native") || ignoring.contains("web")) {
      EXPECT_TRUE(sample.contains("why")) << "the model or a runner ignores this; say why that is right";
    }
  }
}

void add_strings(const Json& value, std::set<std::string>& strings) {
  if (value.is_string()) strings.insert(value);
  if (!value.is_structured()) return;
  for (const Json& item : value) add_strings(item, strings);
}

void add_enumerated_words(const Json& schema, std::set<std::string>& words) {
  if (!schema.is_structured()) return;
  if (schema.contains("enum")) add_strings(schema["enum"], words);
  for (const Json& part : schema) add_enumerated_words(part, words);
}

// The standard tier runs on drivers and browsers, so a layer that mishandles a word in it fails there.
TEST(Words, EachIsUsedByAStandardCase) {
  std::set<std::string> used;
  for (const CaseEntry& entry : select_cases(Library({}), {}).cases) {
    add_strings(case_json(entry.file->load(entry.combination), LargePictures::LeftOut), used);
  }
  std::set<std::string> unused;
  add_enumerated_words(case_schema(), unused);
  std::erase_if(unused, [&](const std::string& word) { return used.contains(word); });
  const std::set<std::string> excused{// The writer leaves out defaults, tiers and the names of patterns.
                                      "NEAREST", "normal", "element", "fbo", "image/png", "smoke", "standard",
                                      "full", "pairs", "sweep", "tinted",
                                      // Only an MP4 has a coding, and none is shipped.
                                      "exact", "premultiplied", "ycbcr", "jpeg",
                                      // A case may only set these to the values that they have anyway.
                                      "UNPACK_ALIGNMENT", "UNPACK_COLORSPACE_CONVERSION_WEBGL",
                                      // No shipped case expects these errors.
                                      "INVALID_VALUE", "INVALID_FRAMEBUFFER_OPERATION", "OUT_OF_MEMORY"};
  EXPECT_THAT(unused, testing::ContainerEq(excused));
}

}  // namespace
}  // namespace alphacts
