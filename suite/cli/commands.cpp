#include "suite/cli/commands.h"

#include <fmt/core.h>
#include <malloc.h>

#include "harness/system/errors.h"
#include "harness/system/unicode.h"

namespace alphacts {

void tune_allocator() {
#if defined(__GLIBC__)
  // Each case frees about as much as the next one allocates. Returning that memory to the kernel in between
  // would cost a page fault for every page.
  mallopt(M_MMAP_THRESHOLD, 32 * kMebibyte);
  mallopt(M_TRIM_THRESHOLD, 16 * kMebibyte);
#endif
}

int with_exit_code(const std::function<int()>& command) {
  const auto print_error = [](ExitCode code, std::string_view prefix, const std::exception& error) {
    std::fflush(stdout);
    // Unlike fmt::print, this does not throw if standard error is a closed pipe.
    std::fputs(fmt::format("{}{}\n", prefix, printable(error.what())).c_str(), stderr);
    return code;
  };
  try {
    const int code = command();
    throw_if_interrupted();
    if (std::fflush(stdout) != 0) throw OutputError("cannot write to standard output: " + errno_text());
    return code;
  } catch (const InputError& error) {
    return print_error(kBadInput, "", error);
  } catch (const SetupError& error) {
    return print_error(kNoTarget, "the target cannot be used: ", error);
  } catch (const std::exception& error) {
    return print_error(kBadInput, "", error);
  } catch (const Interrupted& interruption) {
    std::fputs("\ninterrupted\n", stderr);
    die_of(interruption);
  }
}

CaseEntry CaseArgument::resolve(const std::string& output) const {
  const std::vector<CaseEntry> cases =
      cases_named_by(name_or_file, filters, folders_allowed_into(output, allowed_folders));
  if (cases.size() == 1) return cases.front();
  throw InputError(fmt::format("{}: this is {} cases; pick one with --filter, such as --filter {}",
                               name_or_file, cases.size(), cases.front().name));
}

}  // namespace alphacts
