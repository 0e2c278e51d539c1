// Pages for a web-platform-tests runner: a reftest for each page check, and testharness.js for the other
// checks.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "harness/case/read/media_file.h"
#include "harness/media/png.h"
#include "harness/web/batching.h"
#include "suite/export/formats.h"
#include "suite/export/page_text.h"
#include "suite/export/reference_picture.h"
#include "suite/export/script_pages.h"

namespace alphacts {
namespace {

// What every runner's screenshot holds.
constexpr Size kScreenshotSize{600, 600};

std::string testharness_page(const ScriptPage& page) {
  return page_start(page.stem) +
         fmt::format(
             "<meta name=\"timeout\" content=\"long\">\n<script src=\"/resources/testharness.js\"></script>\n"
             "<script src=\"/resources/testharnessreport.js\"></script>\n<body>\n<script "
             "src=\"../{}\"></script>\n"
             "<script>\n\"use strict\";\nalphactsPage.runForTestharness({});\n</script>\n",
             kSharedScriptFile, page.entries);
}

std::string image_over_canvas(const Pixels& pixels) {
  return fmt::format("<img style=\"position: absolute; left: {}px; top: {}px; z-index: 2\" src=\"{}\">\n",
                     kCanvasPosition.x, kCanvasPosition.y, data_url("image/png", encode_png(pixels)));
}

// A reftest has one screenshot, so the case ends at `step`. Returns whether that check can be one.
bool write_reftest(const ExportedCase& exported, size_t step, ExportFolder& folder) {
  const std::optional<ReferencePicture> picture = reference_picture(exported.expectations_at(step));
  if (!picture || !fits_in({kCanvasPosition, picture->expected.size()}, kScreenshotSize)) return false;
  const std::string stem = fmt::format("{}-step{}", file_stem_of(exported.test.name), step + 1);
  folder.write(
      fmt::format("page/{}-ref.html", stem),
      page_start(stem) + "<body style=\"background: white\">\n" + image_over_canvas(picture->expected));

  std::string page = page_start(stem, " class=\"reftest-wait\"");
  page += fmt::format(
      "<link rel=\"match\" href=\"{}-ref.html\">\n<meta name=\"fuzzy\" content=\"0-{};0-{}\">\n<body>\n",
      stem, picture->most_difference, picture->most_pixels);
  if (picture->cover) page += image_over_canvas(*picture->cover);
  page += fmt::format(
      "<script src=\"../{}\"></script>\n<script>\n\"use "
      "strict\";\nalphactsPage.showForReftest({});\n</script>\n",
      kSharedScriptFile, script_literal(steps_json(first_steps(exported.test, step + 1))));
  folder.write(fmt::format("page/{}.html", stem), page);
  return true;
}

}  // namespace

ExportSummary export_for_wpt(std::span<const CaseEntry> cases, ExportFolder& folder) {
  ExportSummary summary;
  ScriptPages pages([&](const ScriptPage& page) {
    folder.write(fmt::format("script/{}.html", page.stem), testharness_page(page));
    ++summary.pages;
  });
  for (const CaseEntry& entry : cases) {
    const ExportedCase exported(entry);
    if (!exported.runs_in_browsers()) {
      ++summary.left_out[kOnlyForDrivers];
      continue;
    }
    size_t reftests = 0;
    for (size_t step = 0; step < exported.test.steps.size(); ++step) {
      if (is_page_check(exported.test.steps[step]) && write_reftest(exported, step, folder)) ++reftests;
    }
    summary.pages += reftests;
    if (exported.is_seen_by_script()) pages.add(entry, exported);
    if (exported.is_seen_by_script() || reftests > 0) {
      ++summary.cases;
    } else {
      ++summary.left_out["their page is too large for a reftest, or may look almost any way"];
    }
  }
  pages.finish();
  if (summary.cases > 0) folder.write(kSharedScriptFile, shared_script());
  return summary;
}

}  // namespace alphacts
