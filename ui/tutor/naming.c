#include "ui/tutor/naming.h"

#include "core/twist/freedom.h"

#include <glib/gi18n.h>
#include <string.h>

#define MOST_WORDS 3

static const char *const nouns[N_JOINT_TYPES] = {
  [JOINT_PRISMATIC] = NC_ ("last word of a feature's name", "slide"),
  [JOINT_CYLINDRICAL] = NC_ ("last word of a feature's name", "fit"),
  [JOINT_PLANAR] = NC_ ("last word of a feature's name", "seat"),
  [JOINT_PIN_SLOT] = NC_ ("last word of a feature's name", "slot"),
  [JOINT_OTHER] = NC_ ("last word of a feature's name", "joint"),
};

static uint32_t
smallest_part (const Match *example, const Model *model)
{
  uint32_t smallest = match_part (example, 0);

  for (guint i = 1; i < match_n_parts (example); i++)
    if (match_part (example, i) != NO_INDEX
        && model_shape (model, match_part (example, i))->volume < model_shape (model, smallest)->volume)
      smallest = match_part (example, i);
  return smallest;
}

char *
propose_name (const Match *example, const Model *model, const Library *library)
{
  JointType type = joint_kind_of (&example->mobility).type;
  const char *noun =
      g_dpgettext2 (NULL, "last word of a feature's name", nouns[nouns[type] != NULL ? type : JOINT_OTHER]);
  g_auto (GStrv) words =
      g_str_tokenize_and_fold (model->parts[smallest_part (example, model)].name, NULL, NULL);
  g_autoptr (GString) name = g_string_new (NULL);

  /* A word with a digit is a size or a part number, and the feature is of all sizes. */
  for (guint i = 0, used = 0; words[i] != NULL && used < MOST_WORDS; i++)
    if (strpbrk (words[i], "0123456789") == NULL && !g_str_equal (words[i], noun))
      {
        g_string_append_printf (name, "%s_", words[i]);
        used++;
      }
  g_string_append (name, noun);
  return library == NULL ? g_strdup (name->str) : library_free_name (library, name->str);
}
