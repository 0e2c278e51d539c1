// Starting other programs. No shell is involved, so arguments stay text.
#pragma once

#include <sys/types.h>

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "harness/system/files.h"

namespace alphacts {

using Environment = std::map<std::string, std::string>;

struct Command {
  std::vector<std::string> arguments;
  Environment environment;  // Added to this process's own. An empty value removes the variable.
  int channel = -1;         // If set, the child gets this descriptor as kChildChannel.
  int output = -1;          // If set, the child's standard output and error.
  size_t largest_file = 0;  // If set, the child's writes to any file fail at this size.
};

constexpr int kChildChannel = 3;

void set_environment(const Environment& environment);
// Empty if it is not set.
std::string environment_variable(const char* name);

// The first of `names` that is an executable file, given as a path or found on PATH.
std::optional<Path> find_program(const std::vector<std::string>& names);

// Throws SetupError if there is no such program.
pid_t spawn(const Command& command);

// For a fork that does not exec. The standard streams stay open too.
void close_all_but(std::initializer_list<int> kept);
// The ids of all processes.
std::vector<int> all_processes();

struct ProcessState {
  pid_t parent = 0;
  bool has_ended = false;  // And has not been reaped yet.
  // The page faults of the children that it has reaped. Every process has some, so this grows with each.
  unsigned long reaped_children_faults = 0;
};

// Nothing if there is no such process.
std::optional<ProcessState> state_of_process(pid_t process);

// Reaps the child if it has ended.
bool has_ended(pid_t child);
// The child's wait status.
int wait_for(pid_t child);
// "exit status 1" or "signal 11 (Segmentation fault)".
std::string describe_exit(int wait_status);

struct Finished {
  int exit_code = -1;  // -1 if a signal ended it.
  std::string output;
};

// Runs a program to its end, or for `seconds` at most, and collects the first MiB of both its output streams.
Finished run_to_end(Command command, double seconds);

// On a clock that never jumps.
double seconds_now();

}  // namespace alphacts
