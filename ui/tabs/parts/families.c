#include "ui/tabs/parts/families.h"

#include "ui/words/words.h"

#include <glib/gi18n.h>

typedef struct
{
  OpitzText code;
  const char *name;
  uint32_t shape, first_part, n_parts, family;
} Member;

struct Families
{
  OpitzCodes *codes;
  guint n_digits;
  GArray *members;     /* by code and name */
  GArray *ranges;      /* of members, for each family */
  uint32_t *member_of; /* for each shape */
};

static const Member *
member_at (const Families *families, guint index)
{
  return &g_array_index (families->members, Member, index);
}

static const Member *
member_of_part (const Families *families, uint32_t part)
{
  return member_at (families, families->member_of[families->codes->model->parts[part].shape]);
}

static int
compare_members (gconstpointer a, gconstpointer b)
{
  const Member *first = a, *second = b;
  int order = strcmp (first->code.text, second->code.text);

  return order != 0 ? order : g_utf8_collate (first->name, second->name);
}

static void
list_members (Families *families)
{
  const Model *model = families->codes->model;

  memset (families->member_of, 0xff, model->n_shapes * sizeof (uint32_t));
  for (uint32_t part = 0; part < model->n_parts; part++)
    {
      uint32_t shape = model->parts[part].shape;

      if (families->member_of[shape] == NO_INDEX)
        {
          Member member = { opitz_form_code (families->codes->shapes[shape]), model->parts[part].name, shape,
                            part };

          families->member_of[shape] = families->members->len;
          g_array_append_val (families->members, member);
        }
      g_array_index (families->members, Member, families->member_of[shape]).n_parts++;
    }
  g_array_sort (families->members, compare_members);
}

Families *
families_new (const OpitzCodes *codes, guint n_digits)
{
  Families *families = g_rc_box_new (Families);

  *families = (Families){ opitz_codes_ref (codes), n_digits, g_array_new (FALSE, FALSE, sizeof (Member)),
                          g_array_new (FALSE, FALSE, sizeof (Range)),
                          g_new (uint32_t, MAX (codes->model->n_shapes, 1)) };
  list_members (families);
  for (guint i = 0; i < families->members->len; i++)
    {
      Member *member = &g_array_index (families->members, Member, i);

      if (i == 0 || strncmp (member->code.text, member[-1].code.text, n_digits) != 0)
        g_array_append_vals (families->ranges, &(Range){ i, 0 }, 1);
      member->family = families->ranges->len - 1;
      g_array_index (families->ranges, Range, member->family).count++;
      families->member_of[member->shape] = i;
    }
  return families;
}

static void
clear_families (gpointer data)
{
  Families *families = data;

  opitz_codes_unref (families->codes);
  g_array_unref (families->members);
  g_array_unref (families->ranges);
  g_free (families->member_of);
}

void
families_unref (Families *families)
{
  g_rc_box_release_full (families, clear_families);
}

guint
families_count (const Families *families)
{
  return families->ranges->len;
}

static TenonRow *
make_member_row (gpointer source, uint32_t family, guint position)
{
  const Families *families = source;
  guint index = g_array_index (families->ranges, Range, family).first + position;
  const Member *member = member_at (families, index);
  const OpitzCode *code = families->codes->shapes[member->shape];
  TenonRow *row = tenon_row_new (g_strdup (member->name), (Selection){ SELECTION_NONE });
  g_autofree char *sizes = opitz_describe_sizes (code, words_length);

  row->detail = g_strdup_printf ("%s · %s", member->code.text, sizes);
  row->value = member->n_parts > 1 ? g_strdup_printf ("×%u", member->n_parts) : NULL;
  row->tag = index;
  row->button_icon = "go-next-symbolic";
  row->button_label = _ ("Show the code digit by digit");
  for (OpitzPlace place = 0; place < OPITZ_FORM_DIGITS; place++)
    if (code->digits[place].notice != NULL && !code->digits[place].entered)
      row->icon = ICON_WARNING;
  return row;
}

/* The digits after the class, but for those that say "none". */
static char *
describe_family (const OpitzCode *code, guint n_digits)
{
  g_autoptr (GString) text = g_string_new (NULL);
  int part_class = code->digits[OPITZ_CLASS].value;

  for (OpitzPlace place = OPITZ_OUTSIDE; place < n_digits; place++)
    if (place == OPITZ_OUTSIDE || code->digits[place].value != 0)
      g_string_append_printf (text, "%s%s: %s", text->len > 0 ? "\n" : "",
                              opitz_digit_title (part_class, place),
                              opitz_value_words (part_class, place, code->digits[place].value));
  return text->len > 0 ? g_strdup (text->str) : NULL;
}

static TenonRow *
make_family_row (gpointer source, uint32_t parent, guint family)
{
  const Families *families = source;
  Range range = g_array_index (families->ranges, Range, family);
  const Member *first = member_at (families, range.first);
  const OpitzCode *code = families->codes->shapes[first->shape];
  int part_class = code->digits[OPITZ_CLASS].value;
  g_autofree char *words =
      words_capitalise (g_strdup (opitz_value_words (part_class, OPITZ_CLASS, part_class)));
  TenonRow *row =
      tenon_row_new (g_strdup_printf ("%.*s · %s", (int) families->n_digits, first->code.text, words),
                     (Selection){ SELECTION_NONE });
  guint n_parts = 0;

  for (guint i = range.first; i < range.first + range.count; i++)
    n_parts += member_at (families, i)->n_parts;
  row->detail = describe_family (code, families->n_digits);
  row->value = g_strdup_printf ("%u", n_parts);
  row->swatch = palette_distinct (family);
  row->style = "heading";
  row->tag = family;
  row->children = tenon_rows_new (range.count, make_member_row, source, clear_families, family);
  return row;
}

GListModel *
families_rows_new (Families *families)
{
  return tenon_rows_new (families->ranges->len, make_family_row, families, clear_families, NO_INDEX);
}

GArray *
families_list_parts (const Families *families, const TenonRow *row)
{
  GArray *parts = g_array_new (FALSE, FALSE, sizeof (uint32_t));

  for (uint32_t part = 0; part < families->codes->model->n_parts; part++)
    if (row->children != NULL ? member_of_part (families, part)->family == row->tag
                              : member_of_part (families, part) == member_at (families, row->tag))
      g_array_append_val (parts, part);
  return parts;
}

void
families_find_path (const Families *families, uint32_t part, guint path[2])
{
  const Member *member = member_of_part (families, part);

  path[0] = member->family;
  path[1] =
      families->member_of[member->shape] - g_array_index (families->ranges, Range, member->family).first;
}

Layer *
families_layer_new (const Families *families)
{
  Layer *layer = layer_new (families->codes->model);

  layer_emphasise_others (layer, EMPHASIS_SOLID);

  for (uint32_t part = 0; part < families->codes->model->n_parts; part++)
    layer_colour_part (layer, part, palette_distinct (member_of_part (families, part)->family));
  return layer;
}
