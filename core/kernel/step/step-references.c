#include "core/kernel/step/step-references.h"

#include "core/model/model-files.h"

typedef bool (*NameTest) (const char *name);

/* The file's name is the document's id, or its external identification, whose source can be the folder. */
static char *
document_file (const StepReader *reader, const StepValue *document, NameTest is_wanted)
{
  const StepValue *location = step_links_first (reader->links, LINK_LOCATIONS, document);
  g_autofree char *source = step_string (reader->file, step_at (step_at (location, 2), 0));
  const StepValue *const spellings[] = { step_at (location, 0), step_at (step_at (location, 2), 0),
                                         step_field (document, "DOCUMENT", 0, 0),
                                         step_field (document, "DOCUMENT", 0, 1) };

  for (guint i = 0; i < G_N_ELEMENTS (spellings); i++)
    {
      g_autofree char *name = step_string (reader->file, spellings[i]);
      if (is_wanted (name))
        return i == 0 && source[0] != '\0' && !is_wanted (source) && strpbrk (name, "/\\") == NULL
                   ? g_build_filename (source, name, NULL)
                   : g_steal_pointer (&name);
    }
  return NULL;
}

static char *
first_file (const StepReader *reader, const GPtrArray *documents, NameTest is_wanted)
{
  char *name = NULL;

  for (guint i = 0; name == NULL && i < documents->len; i++)
    name = document_file (reader, documents->pdata[i], is_wanted);
  return name;
}

/* A managed document is a product of its own, which lists the files. */
static char *
external_file (const StepReader *reader, const StepValue *holder, NameTest is_wanted)
{
  const StepLinks *links = reader->links;
  const GPtrArray *documents = step_links_all (links, LINK_DOCUMENTS, holder);
  char *name = first_file (reader, documents, is_wanted);

  for (guint i = 0; name == NULL && i < documents->len; i++)
    {
      const StepValue *formation = step_links_first (links, LINK_DOCUMENT_PRODUCTS, documents->pdata[i]);
      name = first_file (
          reader,
          step_links_all (links, LINK_DOCUMENTS, step_links_first (links, LINK_DEFINITIONS, formation)),
          is_wanted);
    }
  return name;
}

static char *
file_of_product (const StepReader *reader, const StepValue *product, NameTest is_wanted)
{
  char *name = external_file (reader, product, is_wanted);

  return name != NULL ? name : external_file (reader, step_product_formation (product), is_wanted);
}

char *
step_referred_model (const StepReader *reader, const StepValue *product)
{
  return file_of_product (reader, product, is_model_name);
}

static bool
has_extension (const char *name)
{
  const char *dot = strrchr (name, '.');

  return dot != NULL && dot != name && g_ascii_isalnum (dot[1]);
}

char *
step_referred_file (const StepReader *reader, const StepValue *product)
{
  return file_of_product (reader, product, has_extension);
}
