/* The profile of a turned part is its radius along the axis. Inside, the radius is negated, so that on both
 * sides a groove is a valley and more material is higher. */
#include "core/opitz/turned-features.h"

/* A cone or a rounding that is smaller than this share of its diameter only breaks an edge. */
#define EDGE_BREAK_SHARE 0.2

/* A taper is more slender than this (35 degrees), which leaves out countersinks and the points of drills. */
#define TAPER_HALF_ANGLE 0.61

/* A taper is this share of its diameter long. Shorter ones are drafts, lead-ins and run-outs. */
#define TAPER_LENGTH_SHARE 0.4

/* A cone or a curve that fills this share of the length is the part's shape, whatever its size or angle. */
#define DOMINANT_SHARE 0.5

/* A cone in a bore of less than this share of the diameter is a centre hole. */
#define CENTRE_HOLE_SHARE 0.3

/* A groove is narrower than this share of its diameter. A wider valley is a neck between two steps. */
#define GROOVE_WIDTH_SHARE 0.5

typedef struct
{
  Fact turning, steps, both_ends, thread, motion_thread, groove, taper, contour;
  OpitzPlace place;
  OpitzThreads declared;
} SideFacts;

static const SideFacts side_facts[] = {
  [OUTER] = { OUTER_TURNING, OUTER_STEPS, OUTER_BOTH_ENDS, OUTER_THREAD, OUTER_MOTION_THREAD, OUTER_GROOVE,
              OUTER_TAPER, OUTER_CONTOUR, OPITZ_OUTSIDE, OPITZ_THREAD_OUTSIDE },
  [INNER] = { BORE, INNER_STEPS, INNER_BOTH_ENDS, INNER_THREAD, INNER_MOTION_THREAD, INNER_GROOVE,
              INNER_TAPER, INNER_CONTOUR, OPITZ_INSIDE, OPITZ_THREAD_INSIDE },
};

typedef struct
{
  const Wall *wall;
  double length, level;
  bool passing; /* a chamfer, a fillet or a groove, which makes no step */
} Stretch;

typedef struct
{
  Reading *reading;
  const Lathe *lathe;
  WallSide side;
  const SideFacts *facts;
  double length;
  GArray *stretches;
} Profile;

static Stretch *
stretch_at (const Profile *profile, guint index)
{
  return &g_array_index (profile->stretches, Stretch, index);
}

static void
add_wall (const Profile *profile, Fact fact, const Wall *wall)
{
  evidence_add (&profile->reading->evidence, fact, NO_INDEX);
  for (guint i = 0; i < wall->faces->len && wall->form != WALL_NONE; i++)
    if (profile->lathe->turned[face_at (wall->faces, i)] || wall->face == NO_INDEX)
      evidence_add (&profile->reading->evidence, fact, face_at (wall->faces, i));
}

/* The reach (Reach) of each flank on this side. */
static GArray *
read_threads (const Profile *profile)
{
  const Lathe *lathe = profile->lathe;
  g_autoptr (GArray) flanks = face_list_new ();
  GArray *reaches = g_array_new (FALSE, FALSE, sizeof (Reach));

  for (guint i = 0; i < lathe->threads->len; i++)
    {
      uint32_t face = face_at (lathe->threads, i);
      Reach reach = axis_reach (lathe->axis, lathe->survey->shape, face);

      if (lathe_side_of (lathe, lathe->survey->faces[face].anchor) != profile->side)
        continue;
      g_array_append_val (flanks, face);
      g_array_append_val (reaches, reach);
    }
  if (flanks->len > 0)
    evidence_add_all (&profile->reading->evidence,
                      thread_is_for_motion (lathe->axis, lathe->survey, flanks)
                          ? profile->facts->motion_thread
                          : profile->facts->thread,
                      flanks);
  return reaches;
}

/* A thread stands at the level of its crest. */
static bool
level_thread (const Profile *profile, const GArray *flanks, Interval span, Stretch *stretch)
{
  double crest = -INFINITY;

  for (guint i = 0; i < flanks->len; i++)
    {
      Reach flank = g_array_index (flanks, Reach, i);
      double depth = interval_length (flank.radius);

      if (span.low >= flank.height.low - depth && span.high <= flank.height.high + depth
          && interval_overlap (stretch->wall->radii, flank.radius) > -depth / 2)
        crest = MAX (crest, profile->side == OUTER ? flank.radius.high : -flank.radius.low);
    }
  if (isfinite (crest))
    stretch->level = crest;
  return isfinite (crest);
}

/* A shallow dome or cone is an end face, and a higher one stands at its widest. Returns the length that is
 * curved. */
static double
read_slope (const Profile *profile, const Station *station, Stretch *stretch)
{
  uint32_t face = stretch->wall->face;
  const Carrier *carrier = survey_carrier (profile->lathe->survey, face);
  Reach reach = axis_reach (profile->lathe->axis, profile->lathe->survey->shape, face);
  double along = interval_length (reach.height), across = interval_length (reach.radius);
  bool small = MAX (along, across) <= EDGE_BREAK_SHARE * 2 * reach.radius.high;
  bool shallow =
      small
      || (along <= EDGE_BREAK_SHARE * 2 * reach.radius.high && along < DOMINANT_SHARE * profile->length);
  bool dominant = along >= DOMINANT_SHARE * profile->length;

  if (!shallow && profile->side == OUTER && !carrier->hollow)
    stretch->level = reach.radius.high;
  if (carrier->kind != CARRIER_CONE)
    {
      stretch->passing = shallow;
      return small ? 0 : stretch->length;
    }

  bool slender = carrier->half_angle < TAPER_HALF_ANGLE;
  bool centre = profile->side == INNER && !dominant
                && reach.radius.high < CENTRE_HOLE_SHARE * station->walls[OUTER].radius;
  bool taper = slender ? dominant || along >= TAPER_LENGTH_SHARE * 2 * reach.radius.high
                       : dominant && !small && profile->side == OUTER;

  stretch->passing = !taper && (shallow || (profile->side == INNER && !slender));
  if (taper && !centre && reading_counts (profile->reading, profile->facts->place, across))
    evidence_add (&profile->reading->evidence, profile->facts->taper, face);
  return 0;
}

/* A cross recess or a socket is one level, however its walls lean. */
static void
level_socket (const Profile *profile, Stretch *stretch)
{
  const Stretch *last = stretch_at (profile, profile->stretches->len - 1);

  if (last->wall->form != WALL_NONE && last->wall->form != WALL_ROUND)
    stretch->level = last->level;
}

static void
trace (Profile *profile)
{
  g_autoptr (GArray) flanks = read_threads (profile);
  g_autoptr (GArray) curves = face_list_new ();
  double curved = 0;

  for (guint i = 0; i < profile->lathe->stations->len; i++)
    {
      const Station *station = lathe_station (profile->lathe, i);
      const Wall *wall = &station->walls[profile->side];
      Stretch stretch = { wall, interval_length (station->span),
                          profile->side == OUTER ? wall->radius : -wall->radius };
      bool round = wall->form == WALL_ROUND || wall->form == WALL_SEGMENT;

      /* A cross hole or a slot hides what the wall was. */
      if (!round && (wall->drilled || (wall->form == WALL_NONE && wall->faces->len > 0)))
        continue;
      if (!round && profile->side == INNER && wall->form != WALL_NONE && profile->stretches->len > 0)
        level_socket (profile, &stretch);
      if (!level_thread (profile, flanks, station->span, &stretch) && round && wall->face != NO_INDEX
          && !survey_is (profile->lathe->survey, wall->face, CARRIER_CYLINDER))
        {
          double length = read_slope (profile, station, &stretch);

          curved += length;
          if (length > 0)
            g_array_append_val (curves, wall->face);
        }
      if (profile->side == INNER && !reading_counts (profile->reading, OPITZ_INSIDE, 2 * wall->radius))
        stretch.level = 0;
      else if (!stretch.passing && (round || profile->side == INNER))
        add_wall (profile, profile->facts->turning, wall);
      g_array_append_val (profile->stretches, stretch);
    }
  if (curved > DOMINANT_SHARE * profile->length)
    evidence_add_all (&profile->reading->evidence, profile->facts->contour, curves);
}

/* The level to which water would stand at a stretch. */
static double
find_brim (const Profile *profile, guint index)
{
  double before = -INFINITY, after = -INFINITY;

  for (guint i = 0; i < profile->stretches->len; i++)
    {
      before = i <= index ? MAX (before, stretch_at (profile, i)->level) : before;
      after = i >= index ? MAX (after, stretch_at (profile, i)->level) : after;
    }
  return MIN (before, after);
}

static bool
is_sunk (const Profile *profile, guint index)
{
  return reading_counts (profile->reading, profile->facts->place,
                         find_brim (profile, index) - stretch_at (profile, index)->level);
}

static void
read_grooves (Profile *profile)
{
  for (guint first = 0, end = 0; first < profile->stretches->len; first = MAX (end, first + 1))
    {
      double width = 0;

      for (end = first; end < profile->stretches->len && is_sunk (profile, end); end++)
        width += stretch_at (profile, end)->length;
      if (width > GROOVE_WIDTH_SHARE * 2 * fabs (find_brim (profile, first)))
        continue;
      for (guint i = first; i < end; i++)
        {
          Stretch *stretch = stretch_at (profile, i);

          stretch->passing = true;
          if (stretch->wall->form == WALL_ROUND)
            add_wall (profile, profile->facts->groove, stretch->wall);
        }
    }
}

/* The solid end of a blind bore is a level too, but makes no stepped bore. */
static void
read_steps (Profile *profile)
{
  const Stretch *last = NULL;
  bool rises = false, falls = false, stepped = false;

  for (guint i = 0; i < profile->stretches->len; i++)
    {
      const Stretch *stretch = stretch_at (profile, i);

      if (stretch->passing)
        continue;
      if (last != NULL
          && !reading_counts (profile->reading, profile->facts->place, fabs (stretch->level - last->level)))
        continue;
      rises |= last != NULL && stretch->level > last->level;
      falls |= last != NULL && stretch->level < last->level;
      stepped |= last != NULL && last->level != 0 && stretch->level != 0;
      last = stretch;
    }
  for (guint i = 0; i < profile->stretches->len; i++)
    {
      if (stepped && !stretch_at (profile, i)->passing)
        add_wall (profile, profile->facts->steps, stretch_at (profile, i)->wall);
      if (rises && falls && !stretch_at (profile, i)->passing)
        add_wall (profile, profile->facts->both_ends, stretch_at (profile, i)->wall);
    }
}

void
profile_read (Reading *reading, const Lathe *lathe, WallSide side)
{
  g_autoptr (GArray) stretches = g_array_new (FALSE, FALSE, sizeof (Stretch));
  Profile profile = { reading, lathe, side, &side_facts[side], .stretches = stretches };
  Evidence *evidence = &reading->evidence;

  for (guint i = 0; i < lathe->stations->len; i++)
    profile.length += interval_length (lathe_station (lathe, i)->span);
  trace (&profile);
  read_grooves (&profile);
  read_steps (&profile);
  if ((reading->entries->threads & profile.facts->declared) == 0)
    return;
  evidence_add (evidence, profile.facts->turning, NO_INDEX);
  evidence_add_all (evidence, profile.facts->thread, evidence->faces[profile.facts->turning]);
}
