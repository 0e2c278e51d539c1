#include "suite/report/qpa_log.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include "harness/system/base64.h"
#include "harness/system/errors.h"
#include "harness/system/own_files.h"
#include "harness/system/text.h"
#include "suite/record/run_record.h"
#include "suite/report/pictures.h"
#include "suite/report/xml.h"

namespace alphacts {
namespace {

constexpr const char* kLogFormatVersion = "0.3.4";

void add_images(pugi::xml_node result, const Picture& picture) {
  const pugi::xml_node images = append_element(result, "ImageSet");
  set_attribute(images, "Name", "Comparison");
  set_attribute(images, "Description", "Around the first wrong pixel");
  for (const auto& [name, view] : {std::pair{"Result", PictureView::Actual},
                                   {"Reference", PictureView::Expected},
                                   {"ErrorMask", PictureView::Difference}}) {
    const pugi::xml_node image = append_element(images, "Image", to_base64(picture_png(picture, view, 1)));
    set_attribute(image, "Name", name);
    set_attribute(image, "Width", std::to_string(picture.window.width));
    set_attribute(image, "Height", std::to_string(picture.window.height));
    set_attribute(image, "Format", "RGBA8888");
    set_attribute(image, "CompressionMode", "PNG");
    set_attribute(image, "Description", name);
  }
}

}  // namespace

void require_replaceable_log(const Path& path) {
  require_replaceable(path, {"#sessionInfo releaseName alphacts"});
}

QpaLog::QpaLog(const Path& path, const std::string& target)
    : path_(path), file_(open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0666)) {
  write(
      fmt::format("#sessionInfo releaseName {}\n#sessionInfo targetName \"{}\"\n#sessionInfo "
                  "logFormatVersion \"{}\"\n#beginSession\n",
                  replace_all(tool_version(), " ", "-"), target, kLogFormatVersion));
  // piglit has all its processes write one log. Cutting it only now keeps the header there for the others to
  // see.
  std::error_code is_no_regular_file;
  std::filesystem::resize_file(path, lseek(file_.get(), 0, SEEK_CUR), is_no_regular_file);
}

void QpaLog::add(const std::string& name, std::string_view code, std::string_view summary,
                 const std::vector<std::string>& texts, const Picture* picture) {
  pugi::xml_document document;
  const pugi::xml_node result = append_element(document, "TestCaseResult");
  set_attribute(result, "Version", kLogFormatVersion);
  set_attribute(result, "CasePath", name);
  set_attribute(result, "CaseType", "SelfValidate");
  for (const std::string& text : texts) append_element(result, "Text", text);
  if (picture != nullptr) add_images(result, *picture);
  set_attribute(append_element(result, "Result", summary), "StatusCode", code);

  std::string xml;
  write_xml(document, "", [&](std::string_view part) { xml += part; });
  // A line of text that starts with "#" would be taken for one of the log's own markers.
  write(fmt::format("\n#beginTestCaseResult {}\n{}\n#endTestCaseResult\n", name,
                    replace_all(xml, "#", "&#35;")));
}

void QpaLog::end() { write("\n#endSession\n"); }

void QpaLog::write(std::string_view text) {
  if (!file_ || !file_.write_all(text))
    throw OutputError(fmt::format("{}: cannot write: {}", path_.string(), errno_text()));
}

}  // namespace alphacts
