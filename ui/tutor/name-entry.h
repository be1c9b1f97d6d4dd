/* Ties an entry to the feature's name. It shows the proposed name until the user types another. */
#pragma once

#include "ui/tutor/lesson.h"

#include <gtk/gtk.h>

/* The lesson must outlive the entry. */
void name_entry_bind (GtkEditable *entry, TenonLesson *lesson);
