#include "ui/tutor/stage.h"

#include "ui/document/settings.h"
#include "ui/tutor/item-list.h"
#include "ui/widgets/field.h"

G_DEFINE_ABSTRACT_TYPE (TenonStage, tenon_stage, ADW_TYPE_BIN)

static const TenonStageClass *
class_of (gpointer stage)
{
  return G_TYPE_INSTANCE_GET_CLASS (stage, TENON_TYPE_STAGE, TenonStageClass);
}

void
tenon_stage_refresh (gpointer stage)
{
  if (gtk_widget_get_mapped (stage))
    class_of (stage)->refresh (stage);
}

bool
tenon_stage_finish (gpointer stage)
{
  return !gtk_widget_get_mapped (stage) || class_of (stage)->finish == NULL
         || class_of (stage)->finish (stage);
}

void
tenon_stage_show_layer (gpointer stage, Layer *layer)
{
  tenon_viewport_set_layer (((TenonStage *) stage)->viewport, stage, LEVEL_FOCUS, layer);
  g_clear_pointer (&layer, layer_unref);
}

static void
forget (TenonStage *self)
{
  if (class_of (self)->forget != NULL)
    class_of (self)->forget (self);
}

static void
on_selection_cleared (TenonStage *self)
{
  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  forget (self);
  tenon_lesson_say (self->lesson, NULL);
  tenon_stage_refresh (self);
}

static gboolean
on_picked (TenonStage *self, const Pick *pick)
{
  if (!gtk_widget_get_mapped (GTK_WIDGET (self)) || class_of (self)->pick == NULL
      || pick->kind == PICK_NOTHING)
    return FALSE;

  /* A layer of patches outlives its contacts for as long as the next one is being built. */
  const Contacts *contacts = tenon_lesson_get_draft (self->lesson)->contacts;
  if (pick->kind == PICK_CONTACT
      && (pick->contact >= contacts->n_items
          || !face_ref_equal (contacts->items[pick->contact].faces[0], pick->face)))
    return TRUE;
  return class_of (self)->pick (self, pick);
}

static void
map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (tenon_stage_parent_class)->map (widget);
  tenon_stage_refresh (widget);
}

static void
unmap (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (tenon_stage_parent_class)->unmap (widget);
  forget ((TenonStage *) widget);
}

static void
finalize (GObject *object)
{
  TenonStage *self = (TenonStage *) object;

  g_clear_object (&self->lesson);
  g_clear_object (&self->document);
  g_clear_object (&self->viewport);
  G_OBJECT_CLASS (tenon_stage_parent_class)->finalize (object);
}

static void
tenon_stage_class_init (TenonStageClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = finalize;
  GTK_WIDGET_CLASS (klass)->map = map;
  GTK_WIDGET_CLASS (klass)->unmap = unmap;
  g_type_ensure (TENON_TYPE_FIELD);
  g_type_ensure (TENON_TYPE_ITEM_LIST);
}

static void
tenon_stage_init (TenonStage *self)
{
}

void
tenon_stage_class_set_template (gpointer klass, const char *name)
{
  g_autofree char *path = g_strdup_printf ("/io/github/tenon/Tenon/ui/tutor/%s.ui", name);

  gtk_widget_class_set_template_from_resource (klass, path);
}

GtkWidget *
tenon_stage_new (GType type, TenonLesson *lesson, TenonDocument *document, TenonViewport *viewport)
{
  TenonStage *self = g_object_new (type, NULL);

  self->lesson = g_object_ref (lesson);
  self->document = g_object_ref (document);
  self->viewport = g_object_ref (viewport);
  if (class_of (self)->set_up != NULL)
    class_of (self)->set_up (self);
  g_signal_connect_object (lesson, "changed", G_CALLBACK (tenon_stage_refresh), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (settings_get (), "changed::units", G_CALLBACK (tenon_stage_refresh), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "selection-cleared", G_CALLBACK (on_selection_cleared), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (viewport, "picked", G_CALLBACK (on_picked), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}
