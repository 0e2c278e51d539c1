#include "harness/system/process.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <cstring>

#include "harness/system/errors.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

bool is_executable(const Path& path) {
  std::error_code ignored;
  return std::filesystem::is_regular_file(path, ignored) && access(path.c_str(), X_OK) == 0;
}

[[noreturn]] void exec_in_child(const Path& program, const Command& command) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  std::signal(SIGPIPE, SIG_DFL);
  dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  if (command.output >= 0) {
    dup2(command.output, STDOUT_FILENO);
    dup2(command.output, STDERR_FILENO);
  }
  if (command.channel >= 0) {
    dup2(command.channel, kChildChannel);
    fcntl(kChildChannel, F_SETFD, 0);
  }
  if (command.largest_file > 0) {
    const rlimit limit{command.largest_file, command.largest_file};
    setrlimit(RLIMIT_FSIZE, &limit);
    std::signal(SIGXFSZ, SIG_IGN);
  }
  set_environment(command.environment);
  std::vector<char*> argv;
  argv.reserve(command.arguments.size() + 1);
  for (const std::string& argument : command.arguments) argv.push_back(const_cast<char*>(argument.c_str()));
  argv.push_back(nullptr);
  execv(program.c_str(), argv.data());
  fmt::print(stderr, "cannot run {}: {}\n", program.string(), errno_text());
  _exit(127);
}

std::vector<int> numbered_entries(const char* folder) {
  std::vector<int> numbers;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    if (const int number = std::atoi(entry->path().filename().c_str()); number > 0) numbers.push_back(number);
  }
  return numbers;
}

}  // namespace

void set_environment(const Environment& environment) {
  for (const auto& [name, value] : environment) {
    if (value.empty()) {
      unsetenv(name.c_str());
    } else {
      setenv(name.c_str(), value.c_str(), 1);
    }
  }
}

std::string environment_variable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

std::optional<Path> find_program(const std::vector<std::string>& names) {
  const std::string search_path = environment_variable("PATH");
  for (const std::string& name : names) {
    if (name.find('/') != std::string::npos) {
      if (is_executable(name)) return std::filesystem::absolute(name);
      continue;
    }
    for (const std::string_view folder : split(search_path, ':')) {
      if (!folder.empty() && is_executable(Path(folder) / name)) return Path(folder) / name;
    }
  }
  return {};
}

pid_t spawn(const Command& command) {
  const std::optional<Path> program = find_program({command.arguments.at(0)});
  if (!program) throw SetupError("cannot find the program " + command.arguments[0]);
  const pid_t child = fork();
  if (child < 0) throw SetupError("cannot start a process: " + errno_text());
  if (child == 0) exec_in_child(*program, command);
  return child;
}

void close_all_but(std::initializer_list<int> kept) {
  for (const int fd : numbered_entries("/proc/self/fd")) {
    if (fd > STDERR_FILENO && std::ranges::find(kept, fd) == kept.end()) close(fd);
  }
}

std::vector<int> all_processes() { return numbered_entries("/proc"); }

std::optional<ProcessState> state_of_process(pid_t process) {
  std::string stat;
  std::getline(std::ifstream(fmt::format("/proc/{}/stat", process)), stat);
  // The name before the other fields may hold any character.
  const size_t after_name = stat.rfind(") ");
  if (after_name == std::string::npos) return {};
  const std::vector<std::string_view> fields = split(std::string_view(stat).substr(after_name + 2), ' ');
  constexpr size_t kState = 0;
  constexpr size_t kParent = 1;
  constexpr size_t kChildrenFaults = 8;
  return ProcessState{std::stoi(std::string(fields.at(kParent))), fields.at(kState) == "Z",
                      std::stoul(std::string(fields.at(kChildrenFaults)))};
}

bool has_ended(pid_t child) { return waitpid(child, nullptr, WNOHANG) != 0; }

int wait_for(pid_t child) {
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR)
    continue;  // A signal is no reason to stop waiting.
  return status;
}

std::string describe_exit(int wait_status) {
  if (WIFEXITED(wait_status)) return fmt::format("exit status {}", WEXITSTATUS(wait_status));
  return fmt::format("signal {} ({})", WTERMSIG(wait_status), strsignal(WTERMSIG(wait_status)));
}

Finished run_to_end(Command command, double seconds) {
  auto [ours, theirs] = make_socket_pair();
  command.output = theirs.get();
  const pid_t child = spawn(command);
  theirs = {};

  Finished finished;
  const double deadline = seconds_now() + seconds;
  while (seconds_now() < deadline) {
    pollfd ready{ours.get(), POLLIN, 0};
    if (poll(&ready, 1, 100) <= 0) continue;
    char chunk[65536];
    const ssize_t count = read(ours.get(), chunk, sizeof chunk);
    if (count <= 0) {
      const int status = wait_for(child);
      if (WIFEXITED(status)) finished.exit_code = WEXITSTATUS(status);
      return finished;
    }
    if (finished.output.size() < kMebibyte) finished.output.append(chunk, count);
  }
  kill(child, SIGKILL);
  wait_for(child);
  return finished;
}

double seconds_now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

}  // namespace alphacts
