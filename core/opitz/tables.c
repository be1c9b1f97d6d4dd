#include "core/opitz/tables.h"

#include <glib/gi18n.h>

#define MOST_FACTS 4

/* A row applies if all of `all` hold, one of `any`, one of `also`, and none of `none`. Row 0 also applies
 * where no other does. */
typedef struct
{
  const char *words;
  Fact all[MOST_FACTS], any[MOST_FACTS], also[MOST_FACTS], none[MOST_FACTS];
} Row;

typedef struct
{
  const char *title;
  Row rows[OPITZ_VALUES];
} DigitTable;

/* clang-format off */

static const DigitTable classes = { N_ ("Class"), {
  { N_ ("turned, L/D ≤ 0.5") },
  { N_ ("turned, 0.5 < L/D < 3") },
  { N_ ("turned, L/D ≥ 3") },
  { N_ ("turned with deviation, L/D ≤ 2") },
  { N_ ("turned with deviation, L/D > 2") },
  { N_ ("special, turned"),                            .all = { BY_USER } },
  { N_ ("flat, A/B ≤ 3 and A/C ≥ 4") },
  { N_ ("long, A/B > 3") },
  { N_ ("cubic, A/B ≤ 3 and A/C < 4") },
  { N_ ("special, not turned"),                        .all = { BY_USER } },
} };

/* Classes 0 to 2 */

static const DigitTable outside = { N_ ("Outside"), {
  { N_ ("smooth"),                                     .all = { OUTER_TURNING }, .none = { OUTER_STEPS } },
  { N_ ("stepped one way"),                            .all = { OUTER_STEPS }, .none = { OUTER_BOTH_ENDS } },
  { N_ ("smooth or stepped one way, with thread"),     .all = { OUTER_THREAD }, .none = { OUTER_BOTH_ENDS } },
  { N_ ("smooth or stepped one way, with groove"),     .all = { OUTER_GROOVE }, .none = { OUTER_BOTH_ENDS } },
  { N_ ("stepped to both ends"),                       .all = { OUTER_BOTH_ENDS } },
  { N_ ("stepped to both ends, with thread"),          .all = { OUTER_BOTH_ENDS, OUTER_THREAD } },
  { N_ ("stepped to both ends, with groove"),          .all = { OUTER_BOTH_ENDS, OUTER_GROOVE } },
  { N_ ("functional taper"),                           .all = { OUTER_TAPER } },
  { N_ ("motion thread"),                              .all = { OUTER_MOTION_THREAD } },
  { N_ ("other"),                                      .all = { OUTER_CONTOUR } },
} };

static const DigitTable inside = { N_ ("Inside"), {
  { N_ ("no bore") },
  { N_ ("plain, or stepped one way"),                  .all = { BORE }, .none = { INNER_BOTH_ENDS } },
  { N_ ("plain or stepped one way, with thread"),      .all = { INNER_THREAD }, .none = { INNER_BOTH_ENDS } },
  { N_ ("plain or stepped one way, with groove"),      .all = { INNER_GROOVE }, .none = { INNER_BOTH_ENDS } },
  { N_ ("stepped to both ends"),                       .all = { INNER_BOTH_ENDS } },
  { N_ ("stepped to both ends, with thread"),          .all = { INNER_BOTH_ENDS, INNER_THREAD } },
  { N_ ("stepped to both ends, with groove"),          .all = { INNER_BOTH_ENDS, INNER_GROOVE } },
  { N_ ("functional taper"),                           .all = { INNER_TAPER } },
  { N_ ("motion thread"),                              .all = { INNER_MOTION_THREAD } },
  { N_ ("other"),                                      .all = { INNER_CONTOUR } },
} };

static const DigitTable turned_flats = { N_ ("Flat machining"), {
  { N_ ("none") },
  { N_ ("outer flat"),                                 .all = { OUTER_FLAT } },
  { N_ ("indexed outer flats"),                        .all = { INDEXED_FLATS } },
  { N_ ("outer keyway or slot"),                       .all = { OUTER_SLOT } },
  { N_ ("outer spline or polygon"),                    .all = { OUTER_SPLINE } },
  { N_ ("flat or slot, and spline"),                   .all = { OUTER_SPLINE }, .any = { OUTER_FLAT, OUTER_SLOT } },
  { N_ ("inner flat or keyway"),                       .all = { INNER_KEYWAY } },
  { N_ ("inner spline or polygon"),                    .all = { INNER_SPLINE } },
  { N_ ("inner and outer"),                            .any = { INNER_KEYWAY, INNER_SPLINE },
                                                       .also = { OUTER_FLAT, OUTER_SLOT, OUTER_SPLINE } },
  { N_ ("other"),                                      .all = { BY_USER } },
} };

static const DigitTable turned_holes = { N_ ("Other holes and teeth"), {
  { N_ ("none") },
  { N_ ("axial holes"),                                .all = { AXIAL_HOLES } },
  { N_ ("axial holes, in a pattern"),                  .all = { AXIAL_HOLES, HOLE_PATTERN }, .none = { MIXED_HOLES } },
  { N_ ("radial holes"),                               .all = { RADIAL_HOLES } },
  { N_ ("holes in mixed directions"),                  .all = { MIXED_HOLES } },
  { N_ ("holes in mixed directions, in a pattern"),    .all = { MIXED_HOLES, HOLE_PATTERN } },
  { N_ ("spur teeth"),                                 .all = { SPUR_TEETH } },
  { N_ ("bevel teeth"),                                .all = { BEVEL_TEETH } },
  { N_ ("other teeth"),                                .all = { OTHER_TEETH } },
  { N_ ("other"),                                      .all = { BY_USER } },
} };

/* Classes 3 and 4 */

static const DigitTable deviation = { N_ ("Overall shape"), {
  { N_ ("hexagon bar"),                                .all = { HEXAGON_BAR } },
  { N_ ("square or regular polygon"),                  .all = { POLYGON_BAR } },
  { N_ ("symmetric section"),                          .all = { SYMMETRIC_SECTION } },
  { N_ ("other section"),                              .all = { OTHER_SECTION } },
  { N_ ("segment, cut after turning"),                 .all = { SEGMENT } },
  { N_ ("segment, cut before turning"),                .all = { BY_USER } },
  { N_ ("curved axis"),                                .all = { CURVED_AXIS } },
  { N_ ("parallel axes"),                              .all = { PARALLEL_AXES } },
  { N_ ("intersecting axes"),                          .all = { CROSSING_AXES } },
  { N_ ("other"),                                      .all = { BY_USER } },
} };

static const DigitTable turning = { N_ ("Turning"), {
  { N_ ("none") },
  { N_ ("outside"),                                    .all = { OUTER_TURNING } },
  { N_ ("outside, with thread"),                       .any = { OUTER_THREAD, OUTER_MOTION_THREAD } },
  { N_ ("inside, plain"),                              .all = { BORE }, .none = { INNER_STEPS } },
  { N_ ("inside, stepped"),                            .all = { INNER_STEPS } },
  { N_ ("inside, with thread"),                        .any = { INNER_THREAD, INNER_MOTION_THREAD } },
  { N_ ("outside and inside"),                         .all = { OUTER_TURNING, BORE } },
  { N_ ("outside and inside, with thread"),            .all = { OUTER_TURNING, BORE },
                                                       .any = { OUTER_THREAD, INNER_THREAD, OUTER_MOTION_THREAD, INNER_MOTION_THREAD } },
  { N_ ("outer shape elements"),                       .any = { OUTER_GROOVE, OUTER_TAPER, OUTER_CONTOUR } },
  { N_ ("other"),                                      .all = { BY_USER } },
} };

static const DigitTable deviation_holes = { N_ ("Other holes, forming and teeth"), {
  { N_ ("none") },
  { N_ ("axial holes"),                                .all = { AXIAL_HOLES } },
  { N_ ("holes in mixed directions"),                  .any = { RADIAL_HOLES, MIXED_HOLES } },
  { N_ ("axial holes, in a pattern"),                  .all = { AXIAL_HOLES, HOLE_PATTERN }, .none = { MIXED_HOLES } },
  { N_ ("holes in mixed directions, in a pattern"),    .all = { HOLE_PATTERN }, .any = { RADIAL_HOLES, MIXED_HOLES } },
  { N_ ("formed, no holes"),                           .all = { FORMED }, .none = { HOLES } },
  { N_ ("formed, with holes"),                         .all = { FORMED, HOLES } },
  { N_ ("teeth, no holes"),                            .all = { TEETH }, .none = { HOLES } },
  { N_ ("teeth, with holes"),                          .all = { TEETH, HOLES } },
  { N_ ("other"),                                      .all = { BY_USER } },
} };

/* Classes 6 to 8 */

static const DigitTable flat_shape = { N_ ("Outline"), {
  { N_ ("rectangle"),                                  .all = { RECTANGLE } },
  { N_ ("one deviation (L, triangle)"),                .all = { ONE_DEVIATION } },
  { N_ ("angular deviations"),                         .all = { ANGULAR_DEVIATIONS } },
  { N_ ("circular deviation"),                         .all = { CIRCULAR_DEVIATION } },
  { N_ ("other outline"),                              .all = { OTHER_OUTLINE } },
  { N_ ("rectangle, with small cast or formed deviations"), .all = { RECTANGLE }, .any = { RAISED_DETAILS, FORMED } },
  { N_ ("round or other, with small cast or formed deviations"), .any = { RAISED_DETAILS, FORMED }, .none = { RECTANGLE } },
  { N_ ("regularly arched"),                           .all = { REGULAR_ARCH } },
  { N_ ("irregularly arched"),                         .all = { IRREGULAR_ARCH } },
  { N_ ("other"),                                      .all = { BY_USER } },
} };

static const DigitTable long_shape = { N_ ("Section"), {
  { N_ ("constant section: rectangle"),                .all = { RECTANGLE }, .none = { VARYING_SECTION } },
  { N_ ("constant section: one deviation"),            .all = { ONE_DEVIATION }, .none = { VARYING_SECTION } },
  { N_ ("constant section: other"),                    .any = { ANGULAR_DEVIATIONS, CIRCULAR_DEVIATION, OTHER_OUTLINE },
                                                       .none = { VARYING_SECTION } },
  { N_ ("varying section: rectangle"),                 .all = { VARYING_SECTION, RECTANGLE } },
  { N_ ("varying section: one deviation"),             .all = { VARYING_SECTION, ONE_DEVIATION } },
  { N_ ("varying section: other"),                     .all = { VARYING_SECTION },
                                                       .any = { ANGULAR_DEVIATIONS, CIRCULAR_DEVIATION, OTHER_OUTLINE } },
  { N_ ("bent section"),                               .all = { BENT_ACROSS } },
  { N_ ("formed"),                                     .all = { BENT_ALONG } },
  { N_ ("formed, with deviations"),                    .all = { BENT_ALONG }, .any = { BENT_ACROSS, VARYING_SECTION } },
  { N_ ("other"),                                      .all = { BY_USER } },
} };

static const DigitTable cubic_shape = { N_ ("Overall shape"), {
  { N_ ("cuboid"),                                     .all = { CUBOID } },
  { N_ ("cuboid with deviations"),                     .all = { CUBOID_DEVIATIONS } },
  { N_ ("several cuboids"),                            .all = { SEVERAL_CUBOIDS } },
  { N_ ("mounting face and main bore"),                .all = { MOUNTING_FACE, MAIN_BORE } },
  { N_ ("mounting face and main bore, with a parting face"), .all = { PARTING_FACE } },
  { N_ ("other block"),                                .all = { OTHER_BLOCK } },
  { N_ ("one-piece housing, near cuboid"),             .all = { CUBOID_HOUSING } },
  { N_ ("one-piece housing, other"),                   .all = { OTHER_HOUSING } },
  { N_ ("split housing, near cuboid"),                 .all = { BY_USER } },
  { N_ ("split housing, other"),                       .all = { BY_USER } },
} };

static const DigitTable main_bores = { N_ ("Main bores"), {
  { N_ ("none") },
  { N_ ("one, plain"),                                 .all = { MAIN_BORE }, .none = { STEPPED_BORE, TWO_BORES, MORE_BORES, SKEW_BORES } },
  { N_ ("one, stepped"),                               .all = { STEPPED_BORE } },
  { N_ ("one, with shape elements"),                   .all = { SHAPED_BORE } },
  { N_ ("two, parallel"),                              .all = { TWO_BORES } },
  { N_ ("more than two, parallel"),                    .all = { MORE_BORES } },
  { N_ ("several, not parallel"),                      .all = { SKEW_BORES } },
  { N_ ("ring faces or grooves"),                      .all = { RING_GROOVE } },
  { N_ ("ring faces or grooves, with bores"),          .all = { RING_GROOVE, MAIN_BORE } },
  { N_ ("other"),                                      .all = { BY_USER } },
} };

static const DigitTable block_flats = { N_ ("Flat machining"), {
  { N_ ("none") },
  { N_ ("functional chamfers"),                        .all = { FUNCTIONAL_CHAMFER } },
  { N_ ("one face"),                                   .all = { ONE_FACE } },
  { N_ ("stepped faces"),                              .all = { STEPPED_FACES } },
  { N_ ("stepped faces, at angles"),                   .all = { ANGLED_FACES } },
  { N_ ("groove or slot"),                             .all = { SLOT } },
  { N_ ("groove or slot, and faces at angles"),        .all = { SLOT, ANGLED_FACES } },
  { N_ ("curved face"),                                .all = { CURVED_FACE } },
  { N_ ("guideways"),                                  .all = { GUIDEWAY } },
  { N_ ("other"),                                      .all = { BY_USER } },
} };

static const DigitTable block_holes = { N_ ("Other holes, forming and teeth"), {
  { N_ ("none") },
  { N_ ("holes in one direction"),                     .all = { HOLES }, .none = { MIXED_HOLES } },
  { N_ ("holes in several directions"),                .all = { MIXED_HOLES } },
  { N_ ("a pattern of holes, in one direction"),       .all = { HOLE_PATTERN }, .none = { MIXED_HOLES } },
  { N_ ("a pattern of holes, in several directions"),  .all = { HOLE_PATTERN, MIXED_HOLES } },
  { N_ ("formed, no holes"),                           .all = { FORMED }, .none = { HOLES } },
  { N_ ("formed, with holes"),                         .all = { FORMED, HOLES } },
  { N_ ("teeth, no holes"),                            .all = { TEETH }, .none = { HOLES } },
  { N_ ("teeth, with holes"),                          .all = { TEETH, HOLES } },
  { N_ ("other"),                                      .all = { BY_USER } },
} };

/* Classes 5 and 9: a company gives these digits meanings of its own. */

#define OWN_ROW { N_ ("as your company defines it"),   .all = { BY_USER } }

static const DigitTable special = { N_ ("Special part"), {
  OWN_ROW, OWN_ROW, OWN_ROW, OWN_ROW, OWN_ROW, OWN_ROW, OWN_ROW, OWN_ROW, OWN_ROW, OWN_ROW,
} };

/* Digits 6 to 9 */

static const DigitTable supplementary[] = {
  { N_ ("Size"), {
    { N_ ("up to 20 mm") }, { N_ ("over 20, up to 50 mm") }, { N_ ("over 50, up to 100 mm") },
    { N_ ("over 100, up to 160 mm") }, { N_ ("over 160, up to 250 mm") }, { N_ ("over 250, up to 400 mm") },
    { N_ ("over 400, up to 600 mm") }, { N_ ("over 600, up to 1000 mm") }, { N_ ("over 1000, up to 2000 mm") },
    { N_ ("over 2000 mm") } } },
  { N_ ("Material"), {
    { N_ ("grey iron") }, { N_ ("nodular iron") }, { N_ ("mild steel") }, { N_ ("stronger steel") },
    { N_ ("heat-treated steel") }, { N_ ("alloy steel") }, { N_ ("treated alloy steel") }, { N_ ("non-ferrous") },
    { N_ ("light alloy") }, { N_ ("other") } } },
  { N_ ("Raw form"), {
    { N_ ("black bar") }, { N_ ("bright bar") }, { N_ ("profile bar") }, { N_ ("tube") }, { N_ ("section") },
    { N_ ("sheet") }, { N_ ("plate") }, { N_ ("cast or forged") }, { N_ ("weldment") }, { N_ ("pre-machined") } } },
  { N_ ("Accuracy"), {
    { N_ ("none asked") }, { N_ ("asked in digit 2") }, { N_ ("asked in digit 3") }, { N_ ("asked in digit 4") },
    { N_ ("asked in digit 5") }, { N_ ("asked in digits 2 and 3") }, { N_ ("asked in digits 2 and 4") },
    { N_ ("asked in digits 2 and 5") }, { N_ ("asked in digits 3 and 4") }, { N_ ("asked in digits 2 to 5") } } },
};

static const DigitTable *const form_tables[OPITZ_VALUES][OPITZ_FORM_DIGITS] = {
  { &classes, &outside,     &inside,     &turned_flats, &turned_holes },
  { &classes, &outside,     &inside,     &turned_flats, &turned_holes },
  { &classes, &outside,     &inside,     &turned_flats, &turned_holes },
  { &classes, &deviation,   &turning,    &turned_flats, &deviation_holes },
  { &classes, &deviation,   &turning,    &turned_flats, &deviation_holes },
  { &classes, &special,     &special,    &special,      &special },
  { &classes, &flat_shape,  &main_bores, &block_flats,  &block_holes },
  { &classes, &long_shape,  &main_bores, &block_flats,  &block_holes },
  { &classes, &cubic_shape, &main_bores, &block_flats,  &block_holes },
  { &classes, &special,     &special,    &special,      &special },
};

/* clang-format on */

static const DigitTable *
table_of (int part_class, OpitzPlace place)
{
  return place < OPITZ_SIZE ? form_tables[part_class][place] : &supplementary[place - OPITZ_SIZE];
}

const char *
opitz_digit_title (int part_class, OpitzPlace place)
{
  return _ (table_of (part_class, place)->title);
}

const char *
opitz_value_words (int part_class, OpitzPlace place, int value)
{
  return value == OPITZ_UNSET ? _ ("not entered") : _ (table_of (part_class, place)->rows[value].words);
}

bool
opitz_value_needs_user (int part_class, OpitzPlace place, int value)
{
  return place > OPITZ_SIZE || table_of (part_class, place)->rows[value].all[0] == BY_USER;
}

const char *
opitz_tolerance_words (OpitzPlace place)
{
  return place == OPITZ_CLASS || place == OPITZ_SIZE ? _ ("Warn of a part that is this near to a limit")
                                                     : _ ("Ignore details below this share of D, or of B");
}

static guint
count_listed (const Fact list[MOST_FACTS])
{
  guint count = 0;

  while (count < MOST_FACTS && list[count] != NO_FACT)
    count++;
  return count;
}

static guint
count_holding (const Fact list[MOST_FACTS], const Evidence *evidence)
{
  guint count = 0;

  for (guint i = 0; i < MOST_FACTS; i++)
    count += evidence_shows (evidence, list[i]);
  return count;
}

static bool
one_holds (const Fact list[MOST_FACTS], const Evidence *evidence)
{
  return count_listed (list) == 0 || count_holding (list, evidence) > 0;
}

static bool
row_applies (const Row *row, const Evidence *evidence)
{
  return count_listed (row->all) + count_listed (row->any) > 0
         && count_holding (row->all, evidence) == count_listed (row->all) && one_holds (row->any, evidence)
         && one_holds (row->also, evidence) && count_holding (row->none, evidence) == 0;
}

static GArray *
list_row_faces (const Row *row, const Evidence *evidence)
{
  const Fact *lists[] = { row->all, row->any, row->also };
  GArray *faces = face_list_new ();

  for (guint list = 0; list < G_N_ELEMENTS (lists); list++)
    for (guint i = 0; i < MOST_FACTS; i++)
      {
        const GArray *shown = evidence->faces[lists[list][i]];

        if (shown != NULL)
          g_array_append_vals (faces, shown->data, shown->len);
      }
  face_list_tidy (faces);
  return faces;
}

void
tables_apply (int part_class, OpitzPlace place, const Evidence *evidence, OpitzDigit *digit)
{
  const Row *rows = table_of (part_class, place)->rows;

  digit->found = 0;
  for (int value = OPITZ_VALUES - 1; value >= 0; value--)
    if (row_applies (&rows[value], evidence) || (value == 0 && digit->rows == 0))
      {
        digit->found = MAX (digit->found, value);
        digit->rows |= 1U << value;
        digit->faces[value] = list_row_faces (&rows[value], evidence);
      }
}
