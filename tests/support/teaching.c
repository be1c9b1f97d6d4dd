#include "tests/support/teaching.h"

#include "tests/support/shapes.h"

void
add_tongue_joint (Lineup *lineup, const char *name, double width, double lean, double chamfer)
{
  Solid *female = solid_cut (block (60, 30, -20, 0), tongue (width, 8, lean, 30));
  Solid *male = solid_fuse (block (60, 30, 0, 10), tongue (width, 8, lean, 30));

  if (chamfer > 0)
    male = solid_chamfer (male, (Box){ { -25, -16, -9 }, { 25, 16, -7 } }, chamfer);
  lineup_add (lineup, name, male, female, NULL);
}

void
add_pin_in_slot (Lineup *lineup, const char *name, double pin, double slot)
{
  const Corner outline[] = {
    { -15, -slot / 2 }, { 15, -slot / 2, G_PI }, { 15, slot / 2 }, { -15, slot / 2, G_PI }
  };

  lineup_add (lineup, name, shifted (rod (pin, -8, 12), 4, 0, 0),
              solid_cut (block (70, 40, -15, 0), solid_plate (outline, 4, -8, 0)), NULL);
}

void
add_pin_joint (Lineup *lineup, const char *name, double diameter, bool blind)
{
  lineup_add_cast (lineup, name, rod (diameter, -8, 12), block (40, 40, blind ? -15 : -8, 0));
}

Draft *
teach_joint (const Contacts *contacts, const char *name, guint n_parts)
{
  Draft *draft = draft_new (contacts);
  g_autoptr (GError) error = NULL;
  g_autofree uint32_t *parts = g_new0 (uint32_t, n_parts);

  for (guint i = 0; i < n_parts; i++)
    parts[i] = lineup_part (contacts, name, i);
  draft_add_parts (draft, parts, n_parts, &error);
  g_assert_no_error (error);
  g_free (draft->definition->name);
  draft->definition->name = g_strdup (name);
  return draft;
}

Recognition *
recognize_one (const Contacts *contacts, const Definition *definition)
{
  g_autoptr (GPtrArray) definitions = g_ptr_array_new ();

  g_ptr_array_add (definitions, (gpointer) definition);
  return recognize (contacts, definitions, NULL, NULL, NULL);
}

static char *
joint_name (const Recognition *recognition, guint index)
{
  const char *part =
      recognition->contacts->model->parts[match_part (recognition_match (recognition, index), 0)].name;
  return g_strndup (part, strcspn (part, "."));
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return strcmp (*(const char *const *) a, *(const char *const *) b);
}

char *
joints_matching (const Contacts *contacts, const Definition *definition)
{
  g_autoptr (Recognition) recognition = recognize_one (contacts, definition);
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);

  g_assert_cmpuint (recognition->warnings->len, ==, 0);
  for (guint i = 0; i < recognition->matches->len; i++)
    g_ptr_array_add (names, joint_name (recognition, i));
  g_ptr_array_sort (names, compare_names);
  g_ptr_array_add (names, NULL);
  return g_strjoinv (" ", (char **) names->pdata);
}

const Match *
match_on (const Recognition *recognition, const char *name)
{
  const Match *found = NULL;

  for (guint i = 0; i < recognition->matches->len; i++)
    {
      g_autofree char *own = joint_name (recognition, i);
      if (g_str_equal (own, name))
        {
          g_assert_null (found);
          found = recognition_match (recognition, i);
        }
    }
  g_assert_nonnull (found);
  return found;
}

double
match_named_value (const Match *match, const char *parameter)
{
  uint32_t index = definition_find_parameter (match->definition, parameter);

  g_assert_cmpuint (index, !=, NO_INDEX);
  return match_value (match, index);
}
