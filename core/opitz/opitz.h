/* The Opitz code of a part: five digits for its form, one for its size, and the rest from the user.
 *
 * core/shape says what a shape has. One pass decides which of that counts at the user's tolerances, and gives
 * named facts with their faces (evidence.h). Each digit is then a row of a table that lists the facts it
 * needs (tables.h), so a digit can always show the faces that caused it. */
#pragma once

#include "core/model/model.h"

G_BEGIN_DECLS

/* Raise it whenever a shape would get another code: catalogues then code their parts again. */
#define OPITZ_RULES_VERSION 2

#define OPITZ_FORM_DIGITS 5
#define OPITZ_MEASURED_DIGITS 6
#define OPITZ_DIGITS 9
#define OPITZ_SECONDARY_PLACES 4
#define OPITZ_VALUES 10
#define OPITZ_UNSET (-1)
#define OPITZ_MOST_TOLERANCE 50

/* Places count from 0, so digit 1 is OPITZ_CLASS. */
typedef enum
{
  OPITZ_CLASS,
  OPITZ_OUTSIDE,
  OPITZ_INSIDE,
  OPITZ_FLATS,
  OPITZ_HOLES,
  OPITZ_SIZE,
  OPITZ_MATERIAL,
  OPITZ_RAW_FORM,
  OPITZ_ACCURACY,
} OpitzPlace;

/* Threads that the part has, but its model does not show. */
typedef enum
{
  OPITZ_THREAD_OUTSIDE = 1 << 0,
  OPITZ_THREAD_INSIDE = 1 << 1,
} OpitzThreads;

/* What the user has said about one shape. A plain value. */
typedef struct
{
  int digits[OPITZ_DIGITS];                   /* or OPITZ_UNSET; the first six overrule the geometry */
  char secondary[OPITZ_SECONDARY_PLACES + 1]; /* digits and capitals; "-" for an empty place */
  guint threads;                              /* OpitzThreads */
  double tolerances[OPITZ_MEASURED_DIGITS];   /* in per cent: see opitz_tolerance_words */
} OpitzEntries;

/* Nothing entered, and the standard tolerances. */
OpitzEntries opitz_entries_default (void);
bool opitz_entries_equal (const OpitzEntries *a, const OpitzEntries *b);

typedef struct
{
  int value;                   /* what counts; OPITZ_UNSET only for digits 7 to 9 */
  int found;                   /* the highest row that applies; OPITZ_UNSET for digits 7 to 9 */
  bool entered;                /* the value is the user's */
  guint rows;                  /* bit n is set if row n applies */
  GArray *faces[OPITZ_VALUES]; /* of uint32_t, ascending: what makes each row apply; NULL if it does not */
  char *notice;                /* a translated sentence if the part is near a boundary, else NULL */
} OpitzDigit;

/* Immutable. Geometry is in the shape's frame. */
typedef struct
{
  OpitzDigit digits[OPITZ_DIGITS];
  OpitzEntries entries;

  /* The smallest oriented box: its centre, with x along A, y along B and z along C. */
  Placement box;
  double sides[3]; /* A >= B >= C */

  /* Classes 0 to 4 only: the middle of the part on its axis, which is z. */
  bool turned;
  Placement axis;
  double length, diameter;
} OpitzCode;

/* `entries` may be NULL. Thread-safe. */
OpitzCode *opitz_code_new (const Shape *shape, const OpitzEntries *entries);
OpitzCode *opitz_code_ref (const OpitzCode *code);
void opitz_code_unref (OpitzCode *code);

typedef struct
{
  char text[OPITZ_DIGITS + OPITZ_SECONDARY_PLACES + 3];
} OpitzText;

/* "01102". */
OpitzText opitz_form_code (const OpitzCode *code);

/* "01102 32-- A1--", with "-" for what is not entered. */
OpitzText opitz_full_code (const OpitzCode *code);

/* The next three are translated, and static. Digits 2 to 5 mean different things in each `part_class`. */

/* "Outside", "Main bores". */
const char *opitz_digit_title (int part_class, OpitzPlace place);

/* "stepped one way". */
const char *opitz_value_words (int part_class, OpitzPlace place, int value);

/* What the tolerance of one of the first six digits does. */
const char *opitz_tolerance_words (OpitzPlace place);

/* Whether only the user can choose this row. */
bool opitz_value_needs_user (int part_class, OpitzPlace place, int value);

/* The codes of a model. Immutable. */
typedef struct
{
  Model *model;
  OpitzCode **shapes; /* one for each of the model's shapes */
} OpitzCodes;

/* Codes each shape once, in parallel. `entries` has an item for each shape, or is NULL. A code of `earlier`
 * (nullable, of the same model) is used again where its entries are the same. Fails only if cancelled. */
OpitzCodes *opitz_codes_new (const Model *model, const OpitzEntries *entries, const OpitzCodes *earlier,
                             const Progress *progress, GCancellable *cancellable, GError **error);
OpitzCodes *opitz_codes_ref (const OpitzCodes *codes);
void opitz_codes_unref (OpitzCodes *codes);

static inline const OpitzCode *
opitz_codes_of_part (const OpitzCodes *codes, uint32_t part)
{
  return codes->shapes[codes->model->parts[part].shape];
}

/* The default for each shape, to be freed with g_free. */
OpitzEntries *opitz_entries_new (const Model *model);

/* Whether opitz_entries_load would succeed. */
bool opitz_entries_check_file (const char *model_path, GError **error);

/* What the .tenon file beside the model holds: an item for each shape, to be freed with g_free. With no such
 * file, all are the default. */
OpitzEntries *opitz_entries_load (const Model *model, GError **error);

/* Adds the entries in the file that fit no part to `waiting`, from waiting_array_new. Blocks. */
bool opitz_entries_list_waiting (const Model *model, GPtrArray *waiting, GError **error);

/* Replaces what the .tenon file holds for the shape of `part`, and keeps the rest. */
bool opitz_entries_save (const Model *model, uint32_t part, const OpitzEntries *entries, GError **error);

/* Up to four digits, letters or "-", as typed. False, with nothing changed, if the text is not that. */
bool opitz_entries_set_secondary (OpitzEntries *entries, const char *text);

/* "L 40 mm, D 20 mm, L/D 2" or "A 80 mm, B 40 mm, C 5 mm". `length` words one length; both allocate. */
char *opitz_describe_sizes (const OpitzCode *code, char *(*length) (double millimetres));

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OpitzCode, opitz_code_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (OpitzCodes, opitz_codes_unref)

G_END_DECLS
