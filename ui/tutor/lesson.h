/* What the tutor's pages share: the draft, its history, its example and its other matches.
 *
 * A draft that the lesson holds is never changed. To edit, take a copy from tenon_lesson_edit, change it, and
 * commit it. Results are borrowed until the next "changed".
 *
 * Signals:
 *   "changed"          the draft is another one, or has been saved
 *   "matches-changed"  a search for its matches has begun or ended
 *   "said"             (const char *text, gboolean refusal) something to tell the user; NULL takes it back
 *   "interrupted"      another model has opened, and the draft is about to be dropped */
#pragma once

#include "core/feature/teach/draft.h"
#include "ui/document/document.h"

#define TENON_TYPE_LESSON (tenon_lesson_get_type ())
G_DECLARE_FINAL_TYPE (TenonLesson, tenon_lesson, TENON, LESSON, GObject)

TenonLesson *tenon_lesson_new (TenonDocument *document);

/* NULL until the document has contacts. Its contacts are the document's, unless the example does not mate at
 * the document's tolerance. */
const Draft *tenon_lesson_get_draft (TenonLesson *self);

/* NULL while there is no face pair. */
const Match *tenon_lesson_get_example (TenonLesson *self);

/* The typed name, else a proposed one, else "". */
const char *tenon_lesson_get_name (TenonLesson *self);

/* The draft's definition under that name. The caller owns it. */
Definition *tenon_lesson_dup_definition (TenonLesson *self);

/* The name of the library's definition that is being edited, or NULL for a new one. */
const char *tenon_lesson_get_original (TenonLesson *self);

/* Takes `draft`, or begins a blank one if it is NULL, and forgets the history. */
void tenon_lesson_begin (TenonLesson *self, Draft *draft, const char *original, bool unsaved);

Draft *tenon_lesson_edit (TenonLesson *self);

/* Both take `draft`. `step` is static, translated text for Undo. Typing goes on in the step of its name. */
void tenon_lesson_commit (TenonLesson *self, Draft *draft, const char *step);
void tenon_lesson_commit_typing (TenonLesson *self, Draft *draft, const char *step);

/* Takes `draft`, and commits it if `refusal` is NULL; else says why not, and returns false. */
bool tenon_lesson_settle (TenonLesson *self, Draft *draft, const char *step, const GError *refusal);

/* Grows with each change, so that slow work can tell that it has been overtaken. */
guint tenon_lesson_get_revision (TenonLesson *self);

/* The step that would be undone or redone, or NULL. */
const char *tenon_lesson_peek_undo (TenonLesson *self);
const char *tenon_lesson_peek_redo (TenonLesson *self);
void tenon_lesson_undo (TenonLesson *self);
void tenon_lesson_redo (TenonLesson *self);

bool tenon_lesson_is_unsaved (TenonLesson *self);

/* The draft as it stands needs no saving: it has been saved, or the user has given it up. */
void tenon_lesson_release (TenonLesson *self);

/* Sets the document's tolerance as a step that can be undone, and refuses one that parts the example. */
void tenon_lesson_set_tolerance (TenonLesson *self, double tolerance);

/* Of the last search that ended, so perhaps of an earlier draft; NULL while there is no face pair. */
const Recognition *tenon_lesson_get_matches (TenonLesson *self);
bool tenon_lesson_is_searching (TenonLesson *self);

/* The example's index among those matches, or NO_INDEX. */
uint32_t tenon_lesson_get_example_index (TenonLesson *self);

void tenon_lesson_say (TenonLesson *self, const char *text);
void tenon_lesson_refuse (TenonLesson *self, const char *text);
