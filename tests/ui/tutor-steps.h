/* What the tutor's tests do again and again, by pointer and keys. */
#pragma once

#include "tests/ui/harness.h"
#include "ui/tutor/tutor.h"

/* With an empty user's library and the starter library switched off, in Teach mode. The second opens a
 * shipped sample, such as "vice.step". */
TenonWindow *start_teaching (const char *path);
TenonWindow *start_teaching_sample (const char *sample);

TenonLesson *lesson_of (TenonWindow *window);
const Definition *draft_of (TenonWindow *window);

/* The draft as N-Rep, under the name that it would be saved with. The caller frees it. */
char *draft_text (TenonWindow *window);

/* In any window: the widget of this name, and the label with this text. */
void click (const char *name);
void click_text (const char *within, const char *text);
#define assert_shows(name, text) harness_assert_shows (harness_find (NULL, name), text)

/* Clicks the part in the view, at a pixel where it is in front. */
void click_part (TenonWindow *window, const char *id);

/* The first in the view, the second in the list of those that it touches. */
void pick_parts (TenonWindow *window, const char *first, const char *second);

/* Replaces an entry's text; the second also presses Enter. */
void type_in (gpointer entry, const char *text);
void enter_in (gpointer entry, const char *text);

/* A widget of the grid that has this name, or is the child of the widget that has. */
gpointer grid_cell (const char *name, int column, int row);
