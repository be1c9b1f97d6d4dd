#include "core/opitz/ratios.h"

#include "core/base/text.h"

#include <glib/gi18n.h>

/* A ratio drawn as exactly a limit is at it, whatever the exporter's rounding. */
#define AT_LIMIT_SHARE 2e-5

typedef enum
{
  LENGTH_TO_DIAMETER,
  A_TO_B,
  A_TO_C,
  N_RATIOS
} Ratio;

static const char *const ratio_names[N_RATIOS] = { "L/D", "A/B", "A/C" };

typedef enum
{
  ROUND,
  DEVIATING,
  NOT_TURNED,
} Family;

typedef enum
{
  ALWAYS,
  AT_MOST,
  BELOW,
  ABOVE,
} Test;

/* The first row of its family that a part passes gives its class. */
static const struct
{
  Family family;
  int part_class;
  Test test;
  Ratio ratio;
  double limit;
} rows[] = {
  { ROUND, 0, AT_MOST, LENGTH_TO_DIAMETER, 0.5 },
  { ROUND, 1, BELOW, LENGTH_TO_DIAMETER, 3 },
  { ROUND, 2, ALWAYS },
  { DEVIATING, 3, AT_MOST, LENGTH_TO_DIAMETER, 2 },
  { DEVIATING, 4, ALWAYS },
  { NOT_TURNED, 7, ABOVE, A_TO_B, 3 },
  { NOT_TURNED, 8, BELOW, A_TO_C, 4 },
  { NOT_TURNED, 6, ALWAYS },
};

static const double size_limits[] = { 20, 50, 100, 160, 250, 400, 600, 1000, 2000 };

static bool
passes (double value, Test test, double limit)
{
  bool above = value > limit * (1 + AT_LIMIT_SHARE), below = value < limit * (1 - AT_LIMIT_SHARE);

  return test == ALWAYS || (test == AT_MOST ? !above : test == BELOW ? below : above);
}

static int
classify (Family family, const double ratios[N_RATIOS])
{
  guint i = 0;

  while (rows[i].family != family || !passes (ratios[rows[i].ratio], rows[i].test, rows[i].limit))
    i++;
  return rows[i].part_class;
}

static bool
is_near (double value, double limit, double per_cent)
{
  return fabs (value - limit) < per_cent / 100 * limit;
}

/* Just on the other side of the limit from `value`. */
static double
cross_limit (double value, Test test, double limit)
{
  bool beyond = test == ABOVE ? passes (value, test, limit) : !passes (value, test, limit);

  return limit * (1 + (beyond ? -2 : 2) * AT_LIMIT_SHARE);
}

static char *
describe_near_class (Family family, const double ratios[N_RATIOS], double per_cent)
{
  for (guint i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      double value = ratios[rows[i].ratio], crossed[N_RATIOS];

      if (rows[i].family != family || rows[i].test == ALWAYS || !is_near (value, rows[i].limit, per_cent))
        continue;
      memcpy (crossed, ratios, sizeof crossed);
      crossed[rows[i].ratio] = cross_limit (value, rows[i].test, rows[i].limit);
      if (classify (family, crossed) == classify (family, ratios))
        continue;

      g_autofree char *own = text_number (value, 3), *limit = text_number (rows[i].limit, 1);

      /* Translators: "L/D is 2.98, near the limit of 3. Across it, the class is 2." */
      return g_strdup_printf (_ ("%s is %s, near the limit of %s. Across it, the class is %d."),
                              ratio_names[rows[i].ratio], own, limit, classify (family, crossed));
    }
  return NULL;
}

static void
set_found (OpitzDigit *digit, int value, GArray *faces)
{
  digit->found = value;
  digit->rows = 1U << value;
  digit->faces[value] = faces;
}

/* The faces that the box rests on, or all if it rests on none. */
static GArray *
list_bounding_faces (const Survey *survey)
{
  GArray *faces = face_list_new ();

  for (uint32_t face = 0; face < survey->shape->n_faces; face++)
    for (int axis = 0; axis < 3 && survey_is (survey, face, CARRIER_PLANE); axis++)
      {
        const FaceSurvey *own = &survey->faces[face];

        if (directions_parallel (own->normal, frame_axis (&survey->box.frame, axis))
            && sizes_equal (2 * vec3_dot (vec3_sub (own->anchor, survey->box.frame.origin), own->normal),
                            survey->box.sides[axis]))
          g_array_append_val (faces, face);
      }
  if (faces->len == 0)
    for (uint32_t face = 0; face < survey->shape->n_faces; face++)
      g_array_append_val (faces, face);
  return faces;
}

void
ratios_find_class (OpitzCode *code, const Survey *survey, const Turning *turning)
{
  OpitzDigit *digit = &code->digits[OPITZ_CLASS];
  Family family = !turning->turned ? NOT_TURNED : turning->form == TURNED_ROUND ? ROUND : DEVIATING;
  const double ratios[N_RATIOS] = { turning->length / MAX (turning->diameter, LENGTH_EPSILON),
                                    code->sides[0] / MAX (code->sides[1], LENGTH_EPSILON),
                                    code->sides[0] / MAX (code->sides[2], LENGTH_EPSILON) };
  GArray *faces = turning->turned ? g_array_copy (turning->faces) : list_bounding_faces (survey);

  face_list_tidy (faces);
  set_found (digit, classify (family, ratios), faces);
  digit->notice = describe_near_class (family, ratios, code->entries.tolerances[OPITZ_CLASS]);
}

void
ratios_find_size (OpitzCode *code)
{
  const OpitzDigit *part_class = &code->digits[OPITZ_CLASS];
  OpitzDigit *digit = &code->digits[OPITZ_SIZE];
  double size = code->turned ? code->diameter : code->sides[0];
  int value = 0;

  for (guint i = 0; i < G_N_ELEMENTS (size_limits); i++)
    {
      bool above = passes (size, ABOVE, size_limits[i]);

      value += above;

      /* A size drawn as exactly the limit is a round number, and in no doubt. */
      if (digit->notice == NULL && is_near (size, size_limits[i], code->entries.tolerances[OPITZ_SIZE])
          && (above || passes (size, BELOW, size_limits[i])))
        {
          g_autofree char *own = text_number (size, 2);

          /* Translators: "D is 49.8 mm, near the limit of 50 mm. Across it, the digit is 2." */
          digit->notice =
              g_strdup_printf (_ ("%s is %s mm, near the limit of %.0f mm. Across it, the digit is %u."),
                               code->turned ? "D" : "A", own, size_limits[i], above ? i : i + 1);
        }
    }
  set_found (digit, value, g_array_ref (part_class->faces[part_class->found]));
}
