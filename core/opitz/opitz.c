#include "core/opitz/opitz.h"

#include "core/opitz/own-box.h"
#include "core/opitz/tables.h"

static const double size_limits[] = { 20, 50, 100, 160, 250, 400, 600, 1000, 2000 };

static void
measure_turned (OpitzCode *code, const Shape *shape)
{
  for (const Face *face = shape->faces; face < shape->faces + shape->n_faces; face++)
    {
      double reach = 0;

      if (face->carrier.kind != CARRIER_CYLINDER || face->carrier.hollow)
        continue;
      for (uint32_t i = 0; i < shape->n_points; i++)
        reach = MAX (reach, vec3_length (carrier_radial (&face->carrier, shape->points[i])));
      if (reach > 1.001 * face->carrier.radius)
        continue;
      code->turned = true;
      code->diameter = 2 * face->carrier.radius;
      code->length = interval_length (shape_extent (shape, face->carrier.axis));
      code->axis =
          placement_from_axes (code->box.origin, face->carrier.axis, vec3_perpendicular (face->carrier.axis));
    }
}

OpitzCode *
opitz_code_new (const Shape *shape, const OpitzEntries *entries)
{
  OpitzCode *code = g_atomic_rc_box_new0 (OpitzCode);
  Spread spread = shape_spread (shape);
  g_autoptr (GArray) directions = shape_directions (shape, &spread);
  OwnBox box, stock;

  own_boxes_find (shape, directions, &box, &stock);
  code->entries = entries != NULL ? *entries : opitz_entries_default ();
  code->box = box.frame;
  memcpy (code->sides, box.sides, sizeof box.sides);
  measure_turned (code, shape);
  if (code->turned)
    code->digits[0].found = (code->length > code->diameter / 2) + (code->length >= 3 * code->diameter);
  else
    code->digits[0].found = box.sides[0] > 3 * box.sides[1] ? 7 : box.sides[0] >= 4 * box.sides[2] ? 6 : 8;
  for (guint i = 0; i < G_N_ELEMENTS (size_limits); i++)
    code->digits[OPITZ_SIZE].found += (code->turned ? code->diameter : box.sides[0]) > size_limits[i];
  for (OpitzPlace place = 0; place < OPITZ_DIGITS; place++)
    {
      OpitzDigit *digit = &code->digits[place];

      if (place > OPITZ_SIZE)
        digit->found = OPITZ_UNSET;
      digit->entered = code->entries.digits[place] != OPITZ_UNSET;
      digit->value = digit->entered ? code->entries.digits[place] : digit->found;
    }
  return code;
}

OpitzCode *
opitz_code_ref (const OpitzCode *code)
{
  return g_atomic_rc_box_acquire ((OpitzCode *) code);
}

static void
clear_digit (OpitzDigit *digit)
{
  for (int value = 0; value < OPITZ_VALUES; value++)
    g_clear_pointer (&digit->faces[value], g_array_unref);
  g_free (digit->notice);
}

static void
clear_code (gpointer data)
{
  OpitzCode *code = data;

  for (OpitzPlace place = 0; place < OPITZ_DIGITS; place++)
    clear_digit (&code->digits[place]);
}

void
opitz_code_unref (OpitzCode *code)
{
  g_atomic_rc_box_release_full (code, clear_code);
}

OpitzText
opitz_full_code (const OpitzCode *code)
{
  OpitzText text = { { 0 } };
  char *next = text.text;

  for (OpitzPlace place = 0; place < OPITZ_DIGITS; place++)
    {
      int value = code->digits[place].value;

      *next++ = (char) (value == OPITZ_UNSET ? '-' : '0' + value);
      if (place == OPITZ_HOLES || place == OPITZ_ACCURACY)
        *next++ = ' ';
    }
  memcpy (next, code->entries.secondary, sizeof code->entries.secondary);
  return text;
}

OpitzText
opitz_form_code (const OpitzCode *code)
{
  OpitzText text = opitz_full_code (code);

  text.text[OPITZ_FORM_DIGITS] = '\0';
  return text;
}
