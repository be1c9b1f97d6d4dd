/* Saves one model's choices from other threads, so that the newest win whichever thread comes first. */
#pragma once

#include "core/motion/choices.h"

typedef struct ChoicesWriter ChoicesWriter;
typedef struct ChoicesWrite ChoicesWrite;

ChoicesWriter *choices_writer_new (const char *model_path);
void choices_writer_unref (ChoicesWriter *writer);

/* On the main thread. Copies `choices`, and keeps the writer alive. */
ChoicesWrite *choices_write_new (ChoicesWriter *writer, const Choices *choices);
void choices_write_free (ChoicesWrite *write);

/* On any thread. Does nothing if a newer write has been run. */
bool choices_write_run (const ChoicesWrite *write, GError **error);
