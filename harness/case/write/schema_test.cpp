#include "harness/case/write/schema.h"

#include <gtest/gtest.h>

#include "suite/select/library.h"

namespace alphacts {
namespace {

TEST(Schema, TheShippedFileIsUpToDate) {
  EXPECT_TRUE(read_file(shipped_cases_folder() / "case.schema.json", kMebibyte) == case_schema_text())
      << "run: build/alphacts_print schema > cases/case.schema.json";
}

}  // namespace
}  // namespace alphacts
