/* What the benchmarks share: a scratch folder, clocks, and models to measure. */
#pragma once

#include "tests/support/support.h"

/* Gives the program a cache and a library of its own, in a folder that is removed when it ends. */
void bench_init (void);

/* In that folder. The caller frees it. */
char *bench_path (const char *name);
void bench_empty_cache (void);

/* The tenon-cli of this build. The caller frees it. */
char *bench_cli (void);

/* Milliseconds on the wall clock, and of processor time in all threads. */
double bench_now (void);
double bench_cpu (void);

/* Plates that touch in a grid, up to 1000 to a panel. Writes the file, and returns its path. */
char *bench_write_tiles (guint n_parts);

/* The paths (char *) of the models in these files and folders. With none: generated ones, and the samples. */
GPtrArray *bench_models (char **paths);

/* Ends the program if there is an error. */
void bench_check (const GError *error);

/* Prints a figure beside its target, and notes a miss for bench_status. */
void bench_expect (const char *what, double figure, double most, const char *unit);
int bench_status (void);
