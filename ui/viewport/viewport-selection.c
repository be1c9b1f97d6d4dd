/* The document's selection on the model. */
#include "ui/viewport/viewport-private.h"

typedef struct
{
  Contacts *contacts;
  Range range;
} ChosenContacts;

static void
chosen_contacts_free (gpointer data)
{
  contacts_unref (((ChosenContacts *) data)->contacts);
  g_free (data);
}

static void
fill_contacts (Layer *layer, gpointer data, GCancellable *cancellable)
{
  const ChosenContacts *chosen = data;
  const Contact *first = &chosen->contacts->items[chosen->range.first];

  layer_emphasise_others (layer, EMPHASIS_FAINT);
  layer_emphasise_part (layer, first->faces[0].part, EMPHASIS_GHOST);
  layer_emphasise_part (layer, first->faces[1].part, EMPHASIS_GHOST);
  for (uint32_t i = 0; i < chosen->range.count && !g_cancellable_is_cancelled (cancellable); i++)
    layer_add_contact (layer, chosen->contacts, chosen->range.first + i, COLOUR_SELECTION);
}

static void
show_contacts (TenonViewport *self, Range range)
{
  ChosenContacts *chosen = g_new (ChosenContacts, 1);

  *chosen = (ChosenContacts){ contacts_ref (tenon_document_get_contacts (self->document)), range };
  tenon_viewport_build_layer (self, self, LEVEL_SELECTION, fill_contacts, chosen, chosen_contacts_free);
}

/* A chosen part may be buried, so the rest turn to ghosts. */
static void
fill_parts (Layer *layer, TenonDocument *document)
{
  g_autoptr (GArray) parts = tenon_document_list_selected_parts (document);

  /* The root of the tree stands for the plain model. */
  if (parts->len == tenon_document_get_model (document)->n_parts
      && tenon_document_get_selection (document).kind == SELECTION_NODE)
    return;
  layer_emphasise_others (layer, EMPHASIS_GHOST);
  for (guint i = 0; i < parts->len; i++)
    {
      uint32_t part = g_array_index (parts, uint32_t, i);
      layer_emphasise_part (layer, part, EMPHASIS_SOLID);
      layer_colour_part (layer, part, COLOUR_HOVER);
      layer_outline_part (layer, part);
    }
}

void
viewport_show_selection (TenonViewport *self)
{
  const Model *model = tenon_document_get_model (self->document);
  Selection selection = tenon_document_get_selection (self->document);
  g_autoptr (Layer) layer = NULL;

  if (selection.kind == SELECTION_CONTACT)
    show_contacts (self, (Range){ selection.index, 1 });
  else if (selection.kind == SELECTION_PAIR)
    show_contacts (self, tenon_document_get_contacts (self->document)->pairs[selection.index].contacts);
  else
    {
      if (selection.kind == SELECTION_NODE || selection.kind == SELECTION_PARTS)
        {
          layer = layer_new (model);
          fill_parts (layer, self->document);
        }
      else if (selection.kind == SELECTION_FACE)
        {
          layer = layer_new (model);
          layer_colour_face (layer, selection.face, COLOUR_SELECTION);
          layer_outline_face (layer, selection.face);
        }
      tenon_viewport_set_layer (self, self, LEVEL_SELECTION, layer);
    }
}
