/* One piece of slow work at a time, off the main thread. Starting another drops the one before. */
#pragma once

#include "core/base/progress.h"

#include <gio/gio.h>
#include <stdbool.h>

typedef struct Job Job;

typedef struct
{
  /* On another thread. It may touch nothing but `input`. */
  gpointer (*work) (gpointer input, const Progress *progress, GCancellable *cancellable, GError **error);
  /* On the main thread, and never for a job that was stopped. It owns `result`, which is NULL on an error. */
  void (*done) (gpointer owner, gpointer result, const GError *error);
  GDestroyNotify free_input, free_result; /* either may be NULL */
} JobKind;

/* Stops the job in `*slot`, and puts the new one there; the slot is emptied just before `done` is called.
 * Takes `input`. The owner is not reffed: it must stop its jobs when it is disposed. */
void job_start (Job **slot, const JobKind *kind, gpointer input, gpointer owner);

/* The same for writing a file. Saves run one at a time, in the order given, and to their end even once
 * stopped: `done` is then not called, and a dialog tells of an error. They keep the program running. */
void job_save (Job **slot, const JobKind *kind, gpointer input, gpointer owner);

/* As job_start, but it waits its turn among the saves, so that it reads what they write. */
void job_load (Job **slot, const JobKind *kind, gpointer input, gpointer owner);

/* Does nothing if the slot is empty. */
void job_stop (Job **slot);

/* What the work last reported: NULL and a negative fraction if nothing yet. */
const char *job_progress (Job *job, double *fraction);

/* Whether any job, stopped or not, has yet to return. */
bool job_any_running (void);

/* Runs the main loop until every stopped job has returned, so that none is cut off by the program's end. */
void job_wait_for_all (void);
