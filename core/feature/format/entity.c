#include "core/feature/format/entity.h"

#include "core/base/text.h"
#include "core/feature/format/entity-string.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* N-Rep needs three; the bound is on the recursion. */
#define MOST_LIST_DEPTH 8

typedef struct
{
  const char *at;
  guint line;
  guint last_line; /* of the last thing read before a gap */
  Entity *entity;
  GArray *gap; /* EntityComment: those since the last thing read */
} Scanner;

static void
clear_argument (gpointer data)
{
  Argument *argument = data;

  g_free (argument->string);
  g_clear_pointer (&argument->list, g_array_unref);
}

static GArray *
argument_list_new (void)
{
  GArray *list = g_array_new (FALSE, TRUE, sizeof (Argument));

  g_array_set_clear_func (list, clear_argument);
  return list;
}

static void
clear_comment (gpointer comment)
{
  g_free (((EntityComment *) comment)->text);
}

static void
free_entity (gpointer data)
{
  Entity *entity = data;

  g_free (entity->name);
  g_array_unref (entity->arguments);
  g_free (entity->fault);
  g_array_unref (entity->comments);
  g_free (entity);
}

/* Gives the entity the first `count` comments of the gap. */
static void
hand_over (Scanner *scanner, guint count, CommentPosition position)
{
  if (count == 0)
    return;
  for (guint i = 0; i < count; i++)
    g_array_index (scanner->gap, EntityComment, i).position = position;
  g_array_append_vals (scanner->entity->comments, scanner->gap->data, count);
  g_array_remove_range (scanner->gap, 0, count);
}

static guint
count_behind (const GArray *gap)
{
  guint count = 0;

  while (count < gap->len && g_array_index (gap, EntityComment, count).position == COMMENT_BEHIND)
    count++;
  return count;
}

/* Skips spaces and comments. A comment that never ends is left, to be found wanting. */
static void
skip_gap (Scanner *scanner)
{
  CommentPosition position = COMMENT_BEHIND;

  if (scanner->entity != NULL)
    hand_over (scanner, scanner->gap->len, COMMENT_ABOVE);
  scanner->last_line = scanner->line;
  for (;;)
    {
      const char *close = strncmp (scanner->at, "/*", 2) == 0 ? strstr (scanner->at + 2, "*/") : NULL;

      if (close == NULL && !g_unichar_isspace (g_utf8_get_char (scanner->at)))
        return;
      if (*scanner->at == '\n')
        position = COMMENT_BELOW;
      if (close != NULL)
        g_array_append_vals (
            scanner->gap, &(EntityComment){ g_strndup (scanner->at + 2, close - scanner->at - 2), position },
            1);
      for (const char *end = close != NULL ? close + 2 : g_utf8_next_char (scanner->at); scanner->at < end;)
        scanner->line += *scanner->at++ == '\n';
    }
}

static bool
take (Scanner *scanner, char sign)
{
  if (*scanner->at != sign)
    return false;
  scanner->at++;
  skip_gap (scanner);
  return true;
}

/* Takes `fault`. */
static bool
fail (Scanner *scanner, guint line, char *fault)
{
  scanner->entity->fault = fault;
  scanner->entity->line = line;
  return false;
}

/* What is missing at the end of a line is that line's fault, not the next one's. */
static bool
fail_expecting (Scanner *scanner, const char *wanted)
{
  guint line = MAX (scanner->last_line, scanner->entity->line);

  if (strncmp (scanner->at, "/*", 2) == 0)
    {
      scanner->at += strlen (scanner->at);
      return fail (scanner, scanner->line, g_strdup (_ ("This comment is never closed")));
    }
  if (*scanner->at == '\0')
    return fail (scanner, line, g_strdup_printf (_ ("The file is cut off where %s should follow"), wanted));

  char found[8] = "?";
  if (g_unichar_isprint (g_utf8_get_char (scanner->at)))
    g_utf8_strncpy (found, scanner->at, 1);
  return fail (scanner, line, g_strdup_printf (_ ("Expected %s, but found “%s”"), wanted, found));
}

/* The digits after a '#'. */
static bool
read_entity_number (Scanner *scanner, guint *number)
{
  char *end = NULL;
  guint64 value = g_ascii_isdigit (*scanner->at) ? g_ascii_strtoull (scanner->at, &end, 10) : 0;

  if (value == 0 || value > G_MAXINT)
    return fail_expecting (scanner, _ ("an entity's number, from 1 to 2147483647"));
  *number = (guint) value;
  scanner->at = end;
  skip_gap (scanner);
  return true;
}

static bool
read_number (Scanner *scanner, double *number)
{
  g_autofree char *digits = g_strndup (scanner->at, strspn (scanner->at, "0123456789+-.eE"));
  char *end = NULL;

  *number = g_ascii_strtod (digits, &end);
  if (end == digits)
    return fail_expecting (scanner, _ ("a value"));
  if (*end != '\0' || !isfinite (*number))
    return fail (scanner, scanner->line, g_strdup_printf (_ ("“%.40s” is not a usable number"), digits));
  scanner->at += end - digits;
  skip_gap (scanner);
  return true;
}

static bool read_list (Scanner *scanner, GArray *list, guint depth);

static bool
read_argument (Scanner *scanner, Argument *argument, guint depth)
{
  if (take (scanner, '$'))
    return true;
  if (take (scanner, '#'))
    {
      argument->kind = ARGUMENT_REFERENCE;
      return read_entity_number (scanner, &argument->reference);
    }
  if (take (scanner, '('))
    {
      *argument = (Argument){ ARGUMENT_LIST, .list = argument_list_new () };
      return read_list (scanner, argument->list, depth + 1);
    }
  if (*scanner->at != '\'')
    {
      argument->kind = ARGUMENT_NUMBER;
      return read_number (scanner, &argument->number);
    }
  *argument = (Argument){ ARGUMENT_STRING, .string = entity_read_string (&scanner->at) };
  if (argument->string == NULL)
    return fail (scanner, scanner->line, g_strdup (_ ("A text has no closing quote on its line")));
  skip_gap (scanner);
  return true;
}

/* From after the opening bracket. */
static bool
read_list (Scanner *scanner, GArray *list, guint depth)
{
  if (depth > MOST_LIST_DEPTH)
    return fail (scanner, scanner->line, g_strdup (_ ("The brackets are nested too deeply")));
  if (take (scanner, ')'))
    return true;
  do
    {
      g_array_set_size (list, list->len + 1);
      if (!read_argument (scanner, ARGUMENT (list, list->len - 1), depth))
        return false;
    }
  while (take (scanner, ','));
  return take (scanner, ')') || fail_expecting (scanner, _ ("“,” or “)”"));
}

static bool
read_name (Scanner *scanner)
{
  const char *start = scanner->at;

  if (!g_ascii_isalpha (*start))
    return fail_expecting (scanner, _ ("an entity's name"));
  while (g_ascii_isalnum (*scanner->at) || *scanner->at == '_' || *scanner->at == '-')
    scanner->at++;
  scanner->entity->name = g_ascii_strup (start, scanner->at - start);
  skip_gap (scanner);
  return true;
}

static bool
read_entity (Scanner *scanner)
{
  if (take (scanner, '#')
      && !(read_entity_number (scanner, &scanner->entity->number)
           && (take (scanner, '=') || fail_expecting (scanner, _ ("“=”")))))
    return false;
  return read_name (scanner) && (!take (scanner, '(') || read_list (scanner, scanner->entity->arguments, 1))
         && (take (scanner, ';') || fail_expecting (scanner, _ ("“;”")));
}

/* Goes on at the start of a line: this one, if the fault was that the last one ended too soon. */
static void
recover (Scanner *scanner, guint first_line)
{
  if (scanner->line == first_line || scanner->line == scanner->last_line)
    scanner->at += strcspn (scanner->at, "\n");
  skip_gap (scanner);
}

GPtrArray *
entities_parse (const char *text)
{
  GPtrArray *entities = g_ptr_array_new_with_free_func (free_entity);
  g_autoptr (GArray) gap = g_array_new (FALSE, FALSE, sizeof (EntityComment));
  Scanner scanner = { .at = text, .line = 1, .gap = gap };

  skip_gap (&scanner);
  while (*scanner.at != '\0')
    {
      Entity *entity = g_new0 (Entity, 1);
      guint first_line = scanner.line;

      entity->arguments = argument_list_new ();
      entity->comments = g_array_new (FALSE, FALSE, sizeof (EntityComment));
      g_array_set_clear_func (entity->comments, clear_comment);
      entity->line = first_line;
      scanner.entity = entity;
      if (!read_entity (&scanner))
        recover (&scanner, first_line);
      if (entity->name == NULL)
        entity->name = g_strdup ("");
      hand_over (&scanner, count_behind (gap), COMMENT_BEHIND);
      if (*scanner.at == '\0')
        hand_over (&scanner, gap->len, COMMENT_BELOW);
      g_ptr_array_add (entities, entity);
    }
  /* A text of nothing but comments has no entity to take them. */
  g_array_set_clear_func (gap, clear_comment);
  return entities;
}

void
entity_append_number (GString *text, double number)
{
  g_autofree char *digits = text_exact_number (number);
  gsize mantissa = strcspn (digits, "e");

  /* The standard wants a point in every real, and a capital E. */
  g_string_append_len (text, digits, (gssize) mantissa);
  if (strchr (digits, '.') == NULL)
    g_string_append_c (text, '.');
  if (digits[mantissa] != '\0')
    g_string_append_printf (text, "E%s", digits + mantissa + 1);
}

GString *
entity_next_argument (GString *text)
{
  return text->str[text->len - 1] == '(' ? text : g_string_append (text, ", ");
}

void
entity_begin (GString *text, guint number, const char *name)
{
  g_string_append_printf (text, "#%u = %s (", number, name);
}

void
entity_end (GString *text)
{
  g_string_append (text, ");\n");
}

void
entity_put_reference (GString *text, guint number)
{
  g_string_append_printf (entity_next_argument (text), "#%u", number);
}

void
entity_open_list (GString *text)
{
  g_string_append_c (entity_next_argument (text), '(');
}

void
entity_close_list (GString *text)
{
  g_string_append_c (text, ')');
}
