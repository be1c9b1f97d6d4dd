/* Definitions and their files, for tests of formats and of the library. */
#pragma once

#include "core/feature/definition/definition.h"

/* A file below tests/, such as "feature/data/version-1.nrep". The caller frees it. */
char *support_read_kept (const char *relative);
char *support_read (const char *path);

/* Writes to support_path (name), and returns that path. */
char *support_write (const char *name, const char *text);

/* `text` with the first `from`, which must be there, replaced. */
char *support_edit (const char *text, const char *from, const char *to);

/* The least sound definition: two planes that touch. */
Definition *support_definition (const char *name, const char *description);

/* The same, saved as N-Rep at support_path (file); returns that path. */
char *support_write_definition (const char *file, const char *name, const char *description);

/* Asserts that there is just one problem, and that its message matches a g_pattern_match_simple pattern. */
void support_assert_problem (const GPtrArray *problems, const char *pattern);

/* What a parser of definitions fills. */
typedef struct
{
  GPtrArray *definitions, *problems;
} Parsed;

Parsed parsed_new (void);
void parsed_clear (Parsed *parsed);

/* Asserts that the definitions, written as N-Rep, are this text. */
void support_assert_nrep (const Parsed *parsed, const char *expected);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Parsed, parsed_clear)
