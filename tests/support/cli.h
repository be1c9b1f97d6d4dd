/* Runs tenon-cli, with the running test's private folders and in its home folder. */
#pragma once

#include <json-glib/json-glib.h>

typedef struct
{
  int status;
  char *out, *err;
  JsonNode *json; /* parsed by cli_json */
} CliRun;

/* The arguments end with NULL. With `typed`, its input and stderr are a terminal on which that is typed, and
 * `err` stays empty. */
CliRun cli_run_argv (const char *typed, const char *const *arguments);
#define cli_run(...) cli_run_argv (NULL, (const char *const[]){ __VA_ARGS__, NULL })

/* Asserts the status, and that stderr matches a g_pattern_match_simple pattern. */
void cli_assert (const CliRun *run, int status, const char *err_pattern);

/* Its output, which must be one line of JSON. The run keeps it. */
JsonObject *cli_json (CliRun *run);
void cli_run_clear (CliRun *run);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CliRun, cli_run_clear)
