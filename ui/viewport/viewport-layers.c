/* The layers that panels have set. */
#include "ui/document/job.h"
#include "ui/viewport/viewport-private.h"

typedef struct
{
  Model *model;
  LayerFiller fill;
  gpointer data;
  GDestroyNotify free_data;
} Recipe;

typedef struct
{
  TenonViewport *viewport;
  GtkWidget *panel;
  LayerLevel level;
  Layer *layer;
  Recipe *waiting; /* until the panel is mapped */
  Job *building;
} Slot;

static void
recipe_free (gpointer data)
{
  Recipe *recipe = data;

  if (recipe->free_data != NULL)
    recipe->free_data (recipe->data);
  g_clear_pointer (&recipe->model, model_unref);
  g_free (recipe);
}

void
viewport_show_layers (TenonViewport *self)
{
  g_autoptr (GPtrArray) layers = g_ptr_array_new ();

  if (self->scene == NULL)
    return;
  for (guint i = 0; i < self->slots->len; i++)
    {
      const Slot *slot = self->slots->pdata[i];
      if (slot->layer != NULL && gtk_widget_get_mapped (slot->panel)
          && (self->highlights || slot->level != LEVEL_OVERVIEW))
        g_ptr_array_add (layers, slot->layer);
    }

  guint revision = scene_revision (self->scene);
  scene_set_layers (self->scene, (Layer **) layers->pdata, layers->len);
  if (revision != scene_revision (self->scene))
    viewport_redraw (self);
}

static gpointer
build (gpointer input, const Progress *progress, GCancellable *cancellable, GError **error)
{
  const Recipe *recipe = input;
  Layer *layer = layer_new (recipe->model);

  recipe->fill (layer, recipe->data, cancellable);
  return layer;
}

static void
on_built (gpointer owner, gpointer layer, const GError *error)
{
  Slot *slot = owner;

  g_clear_pointer (&slot->layer, layer_unref);
  slot->layer = layer;
  viewport_show_layers (slot->viewport);
}

static void
update_slot (Slot *slot)
{
  static const JobKind job = { build, on_built, recipe_free, (GDestroyNotify) layer_unref };

  if (slot->waiting != NULL && gtk_widget_get_mapped (slot->panel))
    job_start (&slot->building, &job, g_steal_pointer (&slot->waiting), slot);
  viewport_show_layers (slot->viewport);
}

static void
stop_building (Slot *slot)
{
  job_stop (&slot->building);
  g_clear_pointer (&slot->waiting, recipe_free);
}

static void
remove_slot (Slot *slot)
{
  TenonViewport *self = slot->viewport;

  g_ptr_array_remove (self->slots, slot);
  g_signal_handlers_disconnect_by_data (slot->panel, slot);
  stop_building (slot);
  g_clear_pointer (&slot->layer, layer_unref);
  g_free (slot);
  viewport_show_layers (self);
}

static Slot *
find_slot (TenonViewport *self, GtkWidget *panel, LayerLevel level)
{
  guint position = 0;

  for (; position < self->slots->len; position++)
    {
      Slot *slot = self->slots->pdata[position];
      if (slot->panel == panel && slot->level == level)
        return slot;
      if (slot->level > level)
        break;
    }

  Slot *slot = g_new (Slot, 1);
  *slot = (Slot){ self, panel, level };
  g_ptr_array_insert (self->slots, (int) position, slot);
  g_signal_connect_data (panel, "map", G_CALLBACK (update_slot), slot, NULL,
                         G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_data (panel, "unmap", G_CALLBACK (update_slot), slot, NULL,
                         G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_swapped (panel, "destroy", G_CALLBACK (remove_slot), slot);
  return slot;
}

void
tenon_viewport_set_layer (TenonViewport *self, gpointer panel, LayerLevel level, Layer *layer)
{
  g_return_if_fail (GTK_IS_WIDGET (panel));
  if (self->scene == NULL)
    return;

  Slot *slot = find_slot (self, panel, level);
  g_autoptr (Layer) old = slot->layer;
  stop_building (slot);
  slot->layer = layer == NULL ? NULL : layer_ref (layer);
  viewport_show_layers (self);
  if (level == LEVEL_MOTION && old != layer && gtk_widget_get_mapped (panel))
    viewport_redraw_moving (self);
}

void
tenon_viewport_build_layer (TenonViewport *self, gpointer panel, LayerLevel level, LayerFiller fill,
                            gpointer data, GDestroyNotify free_data)
{
  Recipe *recipe = g_new (Recipe, 1);

  *recipe = (Recipe){ NULL, fill, data, free_data };
  if (self->scene == NULL)
    {
      recipe_free (recipe);
      return;
    }

  Slot *slot = find_slot (self, panel, level);
  recipe->model = model_ref (scene_model (self->scene));
  stop_building (slot);
  slot->waiting = recipe;
  update_slot (slot);
}

void
viewport_drop_layers (TenonViewport *self)
{
  while (self->slots->len > 0)
    remove_slot (self->slots->pdata[0]);
}

bool
viewport_is_building (TenonViewport *self)
{
  for (guint i = 0; i < self->slots->len; i++)
    if (((const Slot *) self->slots->pdata[i])->building != NULL)
      return true;
  return false;
}
