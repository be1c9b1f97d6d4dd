/* One command on many files. */
#pragma once

#include "app/cli/command.h"

/* Runs `run_one` for each model in the invocation's files and folders, `n_jobs` at a time, and prints their
 * output in order. A bad file does not stop the others. The status is the worst of all. */
typedef ExitStatus (*FileRunner) (const Command *command, const Invocation *invocation);
ExitStatus batch_run (const Command *command, const Invocation *invocation, guint n_jobs, FileRunner run_one,
                      GError **error);

/* The line that stands for a file that gave no result. */
void batch_print_failure (const char *path, const char *message);
