#include "core/kernel/step/step-style.h"

/* An alpha of 0 would mean that there is no colour. */
#define FAINTEST_ALPHA 0.05

struct StepStyles
{
  GHashTable *colours; /* from an entity to a Colour */
};

static const struct
{
  const char *name;
  Colour colour;
} named_colours[] = {
  { "red", { 1, 0, 0, 1 } },    { "green", { 0, 1, 0, 1 } },   { "blue", { 0, 0, 1, 1 } },
  { "yellow", { 1, 1, 0, 1 } }, { "magenta", { 1, 0, 1, 1 } }, { "cyan", { 0, 1, 1, 1 } },
  { "black", { 0, 0, 0, 1 } },  { "white", { 1, 1, 1, 1 } },
};

static float
channel (const StepValue *colour, uint32_t index)
{
  double value = step_number (step_field (colour, "COLOUR_RGB", 1, index));

  return (float) CLAMP (value, 0, 1);
}

static Colour
read_colour (const StepFile *file, const StepValue *colour)
{
  if (step_is (colour, "COLOUR_RGB"))
    return (Colour){ channel (colour, 0), channel (colour, 1), channel (colour, 2), 1 };

  g_autofree char *name = step_string (file, step_field (colour, "PRE_DEFINED_ITEM", 0, 0));
  for (guint i = 0; i < G_N_ELEMENTS (named_colours); i++)
    if (g_ascii_strcasecmp (name, named_colours[i].name) == 0)
      return named_colours[i].colour;
  return (Colour){ 0 };
}

static Colour
side_colour (const StepFile *file, const StepValue *side_style)
{
  const StepValue *elements = step_at (side_style, 1);
  Colour colour = { 0 };
  double transparency = 0;

  for (uint32_t i = 0; i < step_count (elements); i++)
    {
      const StepValue *element = step_at (elements, i);
      if (step_is (element, "SURFACE_STYLE_FILL_AREA"))
        colour = read_colour (file, step_at (step_at (step_at (step_at (element, 0), 1), 0), 1));
      else if (step_is (element, "SURFACE_STYLE_RENDERING")
               || step_is (element, "SURFACE_STYLE_RENDERING_WITH_PROPERTIES"))
        {
          const StepValue *properties = step_at (element, 2);
          if (colour.alpha == 0)
            colour = read_colour (file, step_at (element, 1));
          for (uint32_t j = 0; j < step_count (properties); j++)
            if (step_is (step_at (properties, j), "SURFACE_STYLE_TRANSPARENT"))
              transparency = step_number (step_at (step_at (properties, j), 0));
        }
    }
  colour.alpha *= (float) CLAMP (1 - transparency, FAINTEST_ALPHA, 1);
  return colour;
}

static Colour
assigned_colour (const StepFile *file, const StepValue *assignment)
{
  const StepValue *styles = step_at (assignment, 0);
  Colour colour = { 0 };

  for (uint32_t i = 0; i < step_count (styles); i++)
    {
      const StepValue *style = step_at (styles, i);
      if (step_is (style, "SURFACE_STYLE_USAGE")
          && (colour.alpha == 0 || !step_is_word (step_at (style, 0), "NEGATIVE")))
        {
          Colour side = side_colour (file, step_at (style, 1));
          colour = side.alpha > 0 ? side : colour;
        }
    }
  return colour;
}

static void
add_styled_item (StepStyles *styles, const StepFile *file, const StepValue *styled, bool overrides)
{
  const StepValue *assignments = step_field (styled, "STYLED_ITEM", 1, 0);
  const StepValue *item = step_field (styled, "STYLED_ITEM", 1, 1);

  if (step_is (styled, "CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM"))
    {
      const StepValue *path = step_field (styled, "CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM", 4, 0);
      if (step_is (item, "ADVANCED_FACE"))
        return;
      item = step_at (path, step_count (path) - 1);
    }
  for (uint32_t i = 0; i < step_count (assignments); i++)
    {
      const StepValue *assignment = step_at (assignments, i);
      const StepValue *target =
          step_is (assignment, "PRESENTATION_STYLE_BY_CONTEXT") ? step_at (assignment, 1) : item;
      Colour colour = assigned_colour (file, assignment);

      if (colour.alpha > 0 && target != NULL
          && (overrides || !g_hash_table_contains (styles->colours, target)))
        g_hash_table_insert (styles->colours, (gpointer) target, g_memdup2 (&colour, sizeof colour));
    }
}

StepStyles *
step_styles_new (const StepFile *file)
{
  static const char *const overriding[] = { "OVER_RIDING_STYLED_ITEM",
                                            "CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM", NULL };
  StepStyles *styles = g_new (StepStyles, 1);

  styles->colours = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  for (uint32_t i = 0; i < file->n_entities; i++)
    {
      bool overrides = step_is_any (&file->entities[i], overriding);
      if (overrides || step_is (&file->entities[i], "STYLED_ITEM"))
        add_styled_item (styles, file, &file->entities[i], overrides);
    }
  return styles;
}

void
step_styles_free (StepStyles *styles)
{
  g_hash_table_unref (styles->colours);
  g_free (styles);
}

Colour
step_styles_colour (const StepStyles *styles, const StepValue *entity, Colour fallback)
{
  const Colour *colour = g_hash_table_lookup (styles->colours, entity);

  return colour != NULL ? *colour : fallback;
}
