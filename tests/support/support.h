/* What most tests need. */
#pragma once

#include "core/analysis/analysis.h"
#include "tests/fixtures/builder.h"

/* Starts GLib's test framework, with a private cache and data folder for each test. */
void support_init (int *argc, char ***argv);

/* A path in the running test's own folder, which exists and is removed afterwards. */
char *support_path (const char *name);

/* Removes a file, or a folder with all that is in it. */
void support_remove_tree (const char *path);

/* A seeded turn and a shift of up to a metre. */
Placement support_random_pose (guint32 seed);

/* Writes the assembly and opens it. A seed of 0 leaves it where it is; any other gives support_random_pose.
 */
Model *support_open (const Assembly *assembly, guint style, guint32 seed);

/* The part with this id or name, which must exist. */
uint32_t support_part (const Model *model, const char *name);

/* At the default tolerance, with no definitions, and whatever lies beside the file set aside. */
Analysis *support_analyse (const Model *model);
