/* The base of the tutor's pages. A page is called only while it is mapped, and the tutor maps it only while
 * the lesson has what the page needs: a draft, and for most an example. */
#pragma once

#include "ui/tutor/lesson.h"
#include "ui/viewport/viewport.h"

#include <adwaita.h>

typedef struct
{
  AdwBin parent_instance;

  TenonLesson *lesson;
  TenonDocument *document;
  TenonViewport *viewport;
} TenonStage;

/* Only `refresh` is required. */
typedef struct
{
  AdwBinClass parent_class;

  /* Once, when the three pointers have been set. */
  void (*set_up) (TenonStage *stage);
  /* Shows the lesson as it is now, on the page and on the model. */
  void (*refresh) (TenonStage *stage);
  /* True takes the pick. */
  bool (*pick) (TenonStage *stage, const Pick *pick);
  /* Lets go of what is picked or chosen. The draft may be gone. */
  void (*forget) (TenonStage *stage);
  /* Before a save: takes in what is typed but not yet added. False stops the save. */
  bool (*finish) (TenonStage *stage);
} TenonStageClass;

#define TENON_TYPE_STAGE (tenon_stage_get_type ())
GType tenon_stage_get_type (void);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TenonStage, g_object_unref)

GtkWidget *tenon_stage_new (GType type, TenonLesson *lesson, TenonDocument *document,
                            TenonViewport *viewport);

/* By its name in resources/ui/tutor. */
void tenon_stage_class_set_template (gpointer klass, const char *name);

/* Does nothing unless the page is mapped. */
void tenon_stage_refresh (gpointer stage);

/* True for a page that is not mapped. */
bool tenon_stage_finish (gpointer stage);

/* Takes `layer`, which may be NULL, as the page's own at LEVEL_FOCUS. */
void tenon_stage_show_layer (gpointer stage, Layer *layer);
