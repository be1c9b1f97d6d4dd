#include "core/results/json-list.h"

#include "core/base/parallel.h"

#include <string.h>

#define ITEMS_PER_PIECE 64
#define PIECES_AT_ONCE 64

typedef struct
{
  const JsonList *list;
  guint first;
  char *pieces[PIECES_AT_ONCE];
} Batch;

/* Without its last character, which closes it. */
static char *
open_text (JsonBuilder *json)
{
  g_autoptr (JsonNode) root = json_builder_get_root (json);
  char *text = json_to_string (root, FALSE);

  text[strlen (text) - 1] = '\0';
  return text;
}

static void
write_piece (guint index, gpointer data)
{
  Batch *batch = data;
  g_autoptr (JsonBuilder) json = json_builder_begin_array (json_builder_new ());
  guint first = batch->first + index * ITEMS_PER_PIECE;

  for (guint i = first; i < MIN (first + ITEMS_PER_PIECE, batch->list->count); i++)
    batch->list->report (json, batch->list->analysis, i);
  batch->pieces[index] = open_text (json_builder_end_array (json));
}

static void
print_list (FILE *stream, const JsonList *list)
{
  (void) fprintf (stream, ",\"%s\":[", list->name);
  for (Batch batch = { list }; batch.first < list->count; batch.first += PIECES_AT_ONCE * ITEMS_PER_PIECE)
    {
      guint count = MIN ((list->count - batch.first - 1) / ITEMS_PER_PIECE + 1, PIECES_AT_ONCE);

      parallel_for (count, write_piece, &batch, NULL);
      for (guint i = 0; i < count; i++)
        {
          (void) fprintf (stream, "%s%s", batch.first + i > 0 ? "," : "", batch.pieces[i] + 1);
          g_free (batch.pieces[i]);
        }
    }
  (void) fputc (']', stream);
}

void
report_print (FILE *stream, JsonBuilder *json, const JsonList *lists, guint n_lists)
{
  g_autofree char *head = open_text (json_builder_end_object (json));

  (void) fputs (head, stream);
  for (guint i = 0; i < n_lists; i++)
    print_list (stream, &lists[i]);
  (void) fputs ("}\n", stream);
}
