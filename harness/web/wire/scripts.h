// The JavaScript of this folder, which the build turns into strings.
#pragma once

#include <string>
#include <string_view>

namespace alphacts {

// The step runner: TABLES, and then the files of runner/.
std::string runner_script();
// The same for a page. It starts itself, and can then be reached as `window.alphacts`.
std::string browser_runner_script();
std::string_view runner_sources();
std::string_view visitor_page();
std::string_view visitor_script();
std::string_view node_host_script();

}  // namespace alphacts
