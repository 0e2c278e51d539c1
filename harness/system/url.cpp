#include "harness/system/url.h"

#include <string>

namespace alphacts {

std::string without_credentials(const std::string& url) {
  const size_t scheme_end = url.find("://");
  const size_t host = scheme_end == std::string::npos ? 0 : scheme_end + 3;
  const size_t at = url.substr(0, url.find('/', host)).rfind('@');
  return at == std::string::npos ? url : url.substr(0, host) + url.substr(at + 1);
}

}  // namespace alphacts
