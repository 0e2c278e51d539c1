// Prints what the build generates from the C++ tables: the case schema, or the JavaScript runner.
#include <cstdio>
#include <string>

#include "harness/case/schema.h"
#include "harness/web/scripts.h"

int main(int argc, char** argv) {
  const std::string what = argc == 2 ? argv[1] : "";
  if (what != "schema" && what != "runner") {
    std::fputs("usage: alphacts_print schema|runner\n", stderr);
    return 2;
  }
  const std::string text = what == "schema" ? alphacts::case_schema_text() : alphacts::runner_script();
  return std::fputs(text.c_str(), stdout) < 0 ? 1 : 0;
}
