#include "app/cli/definitions.h"

Library *
command_load_library (GStrv paths, GError **error)
{
  g_autoptr (Library) library =
      paths != NULL ? library_load_paths ((const char *const *) paths, error) : library_load ();

  if (library == NULL)
    return NULL;

  bool useless = paths != NULL && library->entries->len == 0 && library->problems->len > 0;
  for (guint i = useless; i < library->problems->len; i++)
    command_warn (((const GError *) library->problems->pdata[i])->message);
  if (!useless)
    return g_steal_pointer (&library);
  g_propagate_error (error, g_error_copy (library->problems->pdata[0]));
  return NULL;
}

Reviews *
command_load_reviews (const Recognition *recognition)
{
  g_autoptr (GError) error = NULL;
  Reviews *reviews = reviews_load (recognition, &error);

  if (reviews != NULL && reviews->n_lost > 0)
    {
      g_autofree char *message = g_strdup_printf (
          ngettext ("%u review fits no match. “tenon-cli waiting” lists it.",
                    "%u reviews fit no match. “tenon-cli waiting” lists them.", reviews->n_lost),
          reviews->n_lost);
      command_warn (message);
    }
  if (reviews != NULL)
    return reviews;
  command_warn (error->message);
  return reviews_new (recognition);
}

Recognition *
command_recognize (const Contacts *contacts, const Library *library)
{
  g_autoptr (GPtrArray) definitions = library_definitions (library);
  Recognition *recognition = recognize (contacts, definitions, command_progress (), NULL, NULL);

  for (guint i = 0; i < recognition->warnings->len; i++)
    command_warn (recognition->warnings->pdata[i]);
  return recognition;
}

bool
command_open_haystack (const Invocation *invocation, const Library *library, Haystack *haystack,
                       GError **error)
{
  haystack->contacts = command_find_contacts (invocation, error);
  if (haystack->contacts == NULL)
    return false;
  haystack->model = model_ref (haystack->contacts->model);
  if (library == NULL)
    return true;

  g_autoptr (Recognition) recognition = command_recognize (haystack->contacts, library);
  haystack->reviews = command_load_reviews (recognition);
  return true;
}
