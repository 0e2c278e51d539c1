#include "suite/cli/command_line.h"

int main(int argc, char** argv) { return alphacts::run_command_line({argv, argv + argc}); }
