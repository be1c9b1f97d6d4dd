/* Shared by document.c, which holds the state, and document-jobs.c, which fills it. */
#pragma once

#include "ui/document.h"
#include "ui/job.h"

typedef struct Inbox Inbox;

struct _TenonDocument
{
  GObject parent_instance;

  Model *model, *preview;
  Inbox *inbox; /* while a file opens */
  double tolerance;
  Library *library;
  Contacts *contacts;
  Recognition *recognition;
  bool recognition_is_current; /* made with the present library */
  Colour *colours;             /* for each of its definitions */
  Interlocks *interlocks;
  NearMisses *near_misses;
  Selection selection;
  bool *chosen; /* for each part, while the selection is SELECTION_PARTS */
  bool *hidden;

  Job *opening, *loading_library, *recognising;
  bool stopped;
  guint progress_timer;
};

/* Each takes its result, and drops whatever rested on the one before. */
void document_take_model (TenonDocument *self, Model *model);
void document_take_contacts (TenonDocument *self, Contacts *contacts);
void document_take_recognition (TenonDocument *self, Recognition *recognition);

void document_stop_jobs (TenonDocument *self);
