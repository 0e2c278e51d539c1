#include "suite/triage/bundle/call_listing.h"

#include <fmt/core.h>
#include <re2/re2.h>

#include <algorithm>

#include "harness/system/text.h"

namespace alphacts {
namespace {

constexpr size_t kLongestLine = 130;
constexpr size_t kMostLinesOfData = 2;
constexpr size_t kMostLines = 120;

bool is_routine(const Statement& statement, bool has_plain_quads) {
  const std::string& function = statement.function;
  if (function.empty())
    return statement.code.starts_with("GLuint ") || statement.code.find("\nmemset(") != std::string::npos;
  if (has_word(
          "createShader compileShader attachShader linkProgram createProgram useProgram bindAttribLocation "
          "getUniformLocation genTextures genFramebuffers genRenderbuffers genBuffers checkFramebufferStatus "
          "enableVertexAttribArray disableVertexAttribArray",
          function))
    return true;
  const bool is_about_vertices = !statement.arguments.empty() && statement.arguments[0] == "ARRAY_BUFFER";
  return has_plain_quads && (is_about_vertices || has_word("shaderSource vertexAttribPointer", function));
}

// An array or a buffer that only routine calls use.
bool declares_nothing_used(const std::string& code, const std::string& later_code) {
  static const RE2 kDeclaration(R"(const (?:GL\w+ )?((?:data|array|buffer)\d*)\b)");
  std::string name;
  return RE2::PartialMatch(code, kDeclaration, &name) && !RE2::PartialMatch(later_code, "\\b" + name + "\\b");
}

// JavaScript has a shader in one string, which reads better on several lines. A shader with characters that
// would mean something else in a template literal stays as it is.
std::string with_template_literal(const std::string& call) {
  if (call.find_first_of("`$") != std::string::npos || call.find("\\\\") != std::string::npos ||
      std::ranges::count(call, '"') != 2)
    return call;
  return replace_all(replace_all(call, "\"", "`"), "\\n", "\n    ");
}

std::vector<std::string> lines_of(const Statement& statement) {
  const bool is_shader = statement.function == "shaderSource";
  const std::string code = is_shader && !statement.code.starts_with("glShader")
                               ? with_template_literal(statement.code)
                               : statement.code;
  std::vector<std::string> lines;
  for (const std::string_view line : split(trim(code), '\n')) {
    if (!is_shader && lines.size() == kMostLinesOfData) {
      lines.back() += " ...";
      break;
    }
    const bool is_data = line.find("base64") != std::string_view::npos ||
                         line.find("Array(") != std::string_view::npos || line.starts_with("static");
    const bool is_long = !is_shader && is_data && line.size() > kLongestLine;
    lines.push_back(is_long ? std::string(line.substr(0, kLongestLine)) + " ..." : std::string(line));
  }
  return lines;
}

// One more array renumbers all the later ones.
std::vector<std::string> without_numbers(std::vector<std::string> lines) {
  static const RE2 kNumbered(R"(\b(array|data|result)\d+\b)");
  for (std::string& line : lines) RE2::GlobalReplace(&line, kNumbered, "\\1");
  return lines;
}

}  // namespace

std::string pbuffer_text(const Recording::Pbuffer& pbuffer) {
  return fmt::format("EGL pbuffer, {}, {} samples, {} depth, {} stencil", pbuffer.alpha ? "RGBA8" : "RGB8",
                     pbuffer.samples, pbuffer.depth ? "with" : "no", pbuffer.stencil ? "with" : "no");
}

bool draws_only_plain_quads(const Case& test) {
  return std::ranges::all_of(test.steps, [](const Step& step) {
    return !std::holds_alternative<Draw>(step) || std::get<Draw>(step).is_plain();
  });
}

std::vector<std::string> call_listing(const Case& test, const Recording& recording) {
  std::vector<Statement> statements = recording.setup.statements;
  if (!recording.launch.empty())
    statements.insert(statements.begin(), {"// In a worker, which gets `given` from the page."});
  if (recording.pbuffer)
    statements.insert(statements.begin(),
                      {"/* Framebuffer 0 is an " + pbuffer_text(*recording.pbuffer) + ". */"});
  for (const Recording::Part& step : recording.steps)
    statements.insert(statements.end(), step.statements.begin(), step.statements.end());

  std::vector<std::string> lines;
  std::string later_code;
  for (auto statement = statements.rbegin(); statement != statements.rend() && lines.size() < kMostLines;
       ++statement) {
    if (is_routine(*statement, draws_only_plain_quads(test)) ||
        declares_nothing_used(statement->code, later_code))
      continue;
    const std::vector<std::string> own = lines_of(*statement);
    lines.insert(lines.begin(), own.begin(), own.end());
    later_code += join(own, "\n") + "\n";
  }
  if (lines.size() >= kMostLines) lines.insert(lines.begin(), "/* The reproducer has the earlier calls. */");
  return lines;
}

std::vector<std::string> changed_lines(const std::vector<std::string>& before,
                                       const std::vector<std::string>& after) {
  const auto is_same = [old = without_numbers(before), fresh = without_numbers(after)](size_t i, size_t j) {
    return old[i] == fresh[j];
  };
  // common[i][j] is the length of the longest subsequence that the two have in common from i and j on.
  std::vector<std::vector<size_t>> common(before.size() + 1, std::vector<size_t>(after.size() + 1));
  for (size_t i = before.size(); i-- > 0;) {
    for (size_t j = after.size(); j-- > 0;)
      common[i][j] = is_same(i, j) ? common[i + 1][j + 1] + 1 : std::max(common[i + 1][j], common[i][j + 1]);
  }
  std::vector<std::string> lines;
  for (size_t i = 0, j = 0; i < before.size() || j < after.size();) {
    if (i < before.size() && j < after.size() && is_same(i, j)) {
      // The line after a change shows where it goes.
      if (!lines.empty() && !lines.back().starts_with(' ')) lines.push_back(" " + before[i]);
      ++i;
      ++j;
    } else if (j == after.size() || (i < before.size() && common[i + 1][j] >= common[i][j + 1])) {
      lines.push_back("-" + before[i++]);
    } else {
      lines.push_back("+" + after[j++]);
    }
  }
  return lines;
}

}  // namespace alphacts
