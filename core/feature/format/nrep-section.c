#include "core/feature/format/nrep-section.h"

#include "core/base/error.h"
#include "core/feature/definition/algebra.h"
#include "core/feature/format/file-words.h"
#include "core/feature/format/nrep-comments.h"
#include "core/feature/format/nrep-entities.h"

#include <glib/gi18n.h>
#include <string.h>

static void
section_reader_clear (SectionReader *reader)
{
  g_clear_pointer (&reader->definition, definition_unref);
  g_hash_table_unref (reader->records);
  for (guint i = 0; i < N_ITEM_KINDS; i++)
    g_array_unref (reader->item_lines[i]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (SectionReader, section_reader_clear)

static bool
is_references (const Argument *argument)
{
  if (argument->kind != ARGUMENT_LIST)
    return argument->kind == ARGUMENT_REFERENCE;
  for (guint i = 0; i < argument->list->len; i++)
    if (ARGUMENT (argument->list, i)->kind != ARGUMENT_REFERENCE)
      return false;
  return true;
}

/* NULL if the argument is what its letter of the signature asks for, else what that is. */
static const char *
argument_lack (const Argument *argument, char letter)
{
  if (argument->kind == ARGUMENT_UNSET && (letter == '$' || g_ascii_isupper (letter)))
    return NULL;
  switch (g_ascii_tolower (letter))
    {
    case 't':
      return argument->kind == ARGUMENT_STRING ? NULL : _ ("a text in quotes");
    case 'n':
      return argument->kind == ARGUMENT_NUMBER ? NULL : _ ("a number");
    case 'r':
      return argument->kind == ARGUMENT_REFERENCE ? NULL : _ ("a reference, such as #12");
    case 'f':
      return is_references (argument) ? NULL : _ ("a list of references, such as (#12, #13)");
    case 'v':
      return argument_is_row (argument, 3) ? NULL : _ ("three numbers in brackets");
    case 'l':
      return argument->kind == ARGUMENT_LIST ? NULL : _ ("a list in brackets");
    default:
      return g_strcmp0 (argument->string, "$") == 0 ? NULL : "$";
    }
}

static bool
check_arguments (const Entity *entity, const char *signature, GError **error)
{
  guint count = (guint) strlen (signature);

  if (entity->arguments->len != count)
    return FILE_FAULT (error,
                       ngettext ("%s takes %u argument, not %u", "%s takes %u arguments, not %u", count),
                       entity->name, count, entity->arguments->len);
  for (guint i = 0; i < count; i++)
    {
      const char *lack = argument_lack (ARGUMENT (entity->arguments, i), signature[i]);
      if (lack != NULL)
        return FILE_FAULT (error, _ ("Argument %u of %s must be %s"), i + 1, entity->name, lack);
    }
  return true;
}

static Record *
record_of (const SectionReader *reader, const Entity *entity)
{
  return g_hash_table_lookup (reader->records, GUINT_TO_POINTER (entity->number));
}

static bool
add_record (SectionReader *reader, const Entity *entity, guint counts[N_ENTITY_KINDS], GError **error)
{
  Record record = { entity, 0, NO_INDEX };
  const Record *namesake = record_of (reader, entity);

  reader->line = entity->line;
  while (record.kind < N_ENTITY_KINDS && !g_str_equal (entity_kind_info (record.kind)->name, entity->name))
    record.kind++;
  if (record.kind == N_ENTITY_KINDS)
    return FILE_FAULT (error, _ ("N-Rep has no entity %s"), entity->name);
  if (entity->number == 0)
    return FILE_FAULT (error, _ ("%s needs a number, as in “#12 = ”"), entity->name);
  if (namesake != NULL)
    return FILE_FAULT (error, _ ("#%u is defined twice, first on line %u"), entity->number,
                       namesake->entity->line);
  if (++counts[record.kind] > 1 && (record.kind == ASU_ASSEMBLY_FEATURE || record.kind == ASU_EXAMPLE))
    return FILE_FAULT (error, _ ("A definition has only one %s"), entity->name);
  g_hash_table_insert (reader->records, GUINT_TO_POINTER (entity->number),
                       g_memdup2 (&record, sizeof record));
  return check_arguments (entity, entity_kind_info (record.kind)->signature, error);
}

static bool
read_entities (SectionReader *reader, const GPtrArray *entities, GError **error)
{
  guint counts[N_ENTITY_KINDS] = { 0 };

  for (guint i = 0; i < entities->len; i++)
    if (!add_record (reader, entities->pdata[i], counts, error))
      return false;
  for (EntityKind kind = 0; kind < N_ENTITY_KINDS; kind++)
    for (guint i = 0; counts[kind] > 0 && i < entities->len; i++)
      {
        const Entity *entity = entities->pdata[i];
        Record *record = record_of (reader, entity);

        reader->line = entity->line;
        if (record->kind == kind
            && !entity_kind_info (kind)->read (reader, record, ARGUMENT (entity->arguments, 0), error))
          return false;
      }
  return true;
}

static bool
check_parameters_defined (SectionReader *reader, GError **error)
{
  for (guint i = 0; i < reader->definition->parameters->len; i++)
    {
      const DefParameter *parameter = DEF_PARAMETER (reader->definition, i);

      reader->line = g_array_index (reader->item_lines[ITEM_PARAMETER], guint, i);
      if (parameter->formula == NULL && parameter->faces[0] == NO_INDEX)
        return FILE_FAULT (error, _ ("The parameter “%s” has neither faces to measure nor a formula"),
                           parameter->name);
    }
  return true;
}

Definition *
nrep_read_section (const GPtrArray *entities, const char *fallback_name, guint *line, GError **error)
{
  g_auto (SectionReader) reader = { definition_new (""),
                                    g_hash_table_new_full (g_direct_hash, g_direct_equal, NULL, g_free) };
  Item fault = { ITEM_FACE, NO_INDEX };

  for (guint i = 0; i < N_ITEM_KINDS; i++)
    reader.item_lines[i] = g_array_new (FALSE, FALSE, sizeof (guint));
  if (!read_entities (&reader, entities, error) || !check_parameters_defined (&reader, error))
    {
      *line = reader.line;
      return NULL;
    }
  nrep_read_comments (&reader, entities);
  if (fallback_name != NULL && reader.definition->name[0] == '\0')
    {
      g_free (reader.definition->name);
      reader.definition->name = g_strdup (fallback_name);
    }
  if (fallback_name == NULL || definition_check (reader.definition, &fault, error))
    return g_steal_pointer (&reader.definition);
  if (fault.index < reader.item_lines[fault.kind]->len)
    *line = g_array_index (reader.item_lines[fault.kind], guint, fault.index);
  return NULL;
}
