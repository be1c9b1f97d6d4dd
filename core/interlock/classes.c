#include "core/interlock/classes.h"

#include <glib/gi18n.h>

static const InterlockClass classes[N_INTERLOCK_CLASSES] = {
  { ARRANGEMENT_ELEMENTARY, WALLS_OPEN, "plain-tongue-and-groove", N_ ("Plain tongue and groove"), FORM_PLAIN,
    0, 3, 5, N_ ("two parallel walls block each other") },
  { ARRANGEMENT_ELEMENTARY, WALLS_OPEN, "tapered-tongue-and-groove", N_ ("Tapered tongue and groove"),
    FORM_TAPERED, 0, 3, 5, N_ ("two walls block each other and close in towards the tip") },
  { ARRANGEMENT_ELEMENTARY, WALLS_OPEN, "dovetail", N_ ("Dovetail"), FORM_DOVETAIL, 0, 3, 5,
    N_ ("two walls block each other and spread towards the tip") },
  { ARRANGEMENT_ELEMENTARY, WALLS_OPEN, "cylindrical-tongue-and-groove", N_ ("Cylindrical tongue and groove"),
    FORM_PLAIN | FORM_ROUND_END, 0, 3, 5, N_ ("two parallel walls lead to a round end") },
  { ARRANGEMENT_ELEMENTARY, WALLS_OPEN, "u-tongue-and-groove", N_ ("U tongue and groove"), FORM_ROUND_END, 0,
    3, 3, N_ ("a round tongue lies in its groove with no flat walls") },
  { ARRANGEMENT_ELEMENTARY, WALLS_OPEN, "t-slot", N_ ("T-slot"), FORM_PLAIN | FORM_LEDGES, 0, 7, 7,
    N_ ("ledges on both sides of a neck hold a wider head") },
  { ARRANGEMENT_ELEMENTARY, WALLS_OPEN, "dovetailed-step", N_ ("Dovetailed step"), FORM_UNDERCUT, 0, 2, 4,
    N_ ("one wall overhangs its base, with none opposite") },
  { ARRANGEMENT_ELEMENTARY, WALLS_CLOSED, "plain-tongue-and-groove", N_ ("Plain tenon"), FORM_PLAIN, 0, 5, 9,
    N_ ("all its walls are parallel in pairs") },
  { ARRANGEMENT_ELEMENTARY, WALLS_CLOSED, "tapered-tongue-and-groove", N_ ("Tapered tenon"), FORM_TAPERED, 0,
    5, 9, N_ ("its walls lean in towards the tip, and none undercuts") },
  { ARRANGEMENT_ELEMENTARY, WALLS_CLOSED, "dovetailed-step", N_ ("Dovetailed tenon"), FORM_DOVETAIL, 0, 3, 8,
    N_ ("one of its walls undercuts") },
  { ARRANGEMENT_ELEMENTARY, WALLS_CLOSED, "cylindrical-tongue-and-groove", N_ ("Cylindrical tenon"), FORM_PIN,
    0, 3, 4, N_ ("a pin in a hole rests on a floor or a shoulder") },
  { ARRANGEMENT_SEQUENTIAL, WALLS_OPEN, "multi-scarf", N_ ("Multiple scarf"), FORM_ZIGZAG, 0, 3, 0,
    N_ ("two slopes follow each other in turn, like the teeth of a saw") },
  { ARRANGEMENT_SEQUENTIAL, WALLS_OPEN, "plain-tongue-and-groove", N_ ("Row of plain tongues"), FORM_PLAIN, 0,
    5, 0, N_ ("tongues with parallel walls stand side by side") },
  { ARRANGEMENT_SEQUENTIAL, WALLS_OPEN, "tapered-tongue-and-groove", N_ ("Row of tapered tongues"),
    FORM_TAPERED, 0, 5, 0, N_ ("tongues that narrow towards their tips stand side by side") },
  { ARRANGEMENT_SEQUENTIAL, WALLS_OPEN, "dovetail", N_ ("Row of dovetails"), FORM_DOVETAIL, 0, 5, 0,
    N_ ("tongues that spread towards their tips stand side by side") },
  { ARRANGEMENT_SEQUENTIAL, WALLS_CLOSED, "multi-scarf", N_ ("Multiple scarf between walls"), FORM_ZIGZAG, 0,
    5, 0, N_ ("two slopes follow each other in turn between side walls") },
  { ARRANGEMENT_SEQUENTIAL, WALLS_CLOSED, "multi-step", N_ ("Multiple step"), FORM_PLAIN | FORM_STAIRS, 0, 5,
    0, N_ ("a flight of square steps goes down on one side") },
  { ARRANGEMENT_SEQUENTIAL, WALLS_CLOSED, "plain-tongue-and-groove", N_ ("Row of plain tenons"), FORM_PLAIN,
    0, 7, 0, N_ ("tenons with parallel walls stand side by side") },
  { ARRANGEMENT_SEQUENTIAL, WALLS_CLOSED, "tapered-tongue-and-groove", N_ ("Row of tapered tenons"),
    FORM_TAPERED, 0, 7, 0, N_ ("tenons that narrow towards their tips stand side by side") },
  { ARRANGEMENT_MIXED, WALLS_OPEN, "plain-tongue-and-groove", N_ ("Tongue on a tongue"), FORM_PLAIN, 0, 7, 0,
    N_ ("a plain tongue stands on a wider one, with a step on both sides") },
  { ARRANGEMENT_MIXED, WALLS_OPEN, "tapered-tongue-and-groove", N_ ("Compound tapered tongue"), FORM_TAPERED,
    FORM_PLAIN, 7, 0, N_ ("one tongue stands on another, and one of them tapers") },
  { ARRANGEMENT_MIXED, WALLS_OPEN, "dovetail", N_ ("Compound dovetail"), FORM_DOVETAIL,
    FORM_PLAIN | FORM_TAPERED, 7, 0, N_ ("one tongue stands on another, and one of them is a dovetail") },
  { ARRANGEMENT_MIXED, WALLS_OPEN, "stepped-tongue-and-groove", N_ ("Stepped tongue"), FORM_PLAIN | FORM_STEP,
    FORM_STAIRS, 6, 0, N_ ("a plain tongue has a step on one side only") },
  { ARRANGEMENT_MIXED, WALLS_CLOSED, "plain-tongue-and-groove", N_ ("Tenon on a tenon"), FORM_PLAIN, 0, 9, 0,
    N_ ("a plain tenon stands on a larger one") },
  { ARRANGEMENT_MIXED, WALLS_CLOSED, "cylindrical-tongue-and-groove", N_ ("Pin on a pin"), FORM_PIN, 0, 5, 0,
    N_ ("a pin stands on a thicker one") },
  { ARRANGEMENT_MIXED, WALLS_CLOSED, "mixed-cylindrical-tongue-and-groove", N_ ("Pin and tenon"),
    FORM_PIN | FORM_PLAIN, 0, 7, 0, N_ ("a pin and a flat-sided tenon stand one on the other") },
  { ARRANGEMENT_MIXED, WALLS_CLOSED, "tapered-tongue-and-groove", N_ ("Compound tapered tenon"), FORM_TAPERED,
    0, 8, 0, N_ ("a tapered tenon stands on another") },
  { ARRANGEMENT_MIXED, WALLS_CLOSED, "mixed-planar-tongue-and-groove", N_ ("Tapered and plain tenon"),
    FORM_PLAIN | FORM_TAPERED, 0, 8, 0, N_ ("a tapered and a plain tenon stand one on the other") },
  { ARRANGEMENT_MIXED, WALLS_CLOSED, "stepped-tongue-and-groove", N_ ("Stepped tenon"),
    FORM_PLAIN | FORM_STEP, 0, 8, 0, N_ ("a plain tenon has a step on one side only") },
};

const InterlockClass *
interlock_class_at (guint index)
{
  return &classes[index];
}

const InterlockClass *
interlock_class_of (Arrangement arrangement, Walls walls, guint forms)
{
  for (const InterlockClass *row = classes; row < classes + N_INTERLOCK_CLASSES; row++)
    if (row->arrangement == arrangement && row->walls == walls && (forms & ~row->may_have) == row->forms)
      return row;
  return NULL;
}

static const char *const arrangement_names[] = { N_ ("elementary"), N_ ("sequential"), N_ ("mixed") };
static const char *const walls_names[] = { N_ ("open"), N_ ("closed") };

const char *
arrangement_name (Arrangement arrangement)
{
  return arrangement_names[arrangement];
}

const char *
arrangement_label (Arrangement arrangement)
{
  return _ (arrangement_names[arrangement]);
}

const char *
walls_name (Walls walls)
{
  return walls_names[walls];
}

const char *
walls_label (Walls walls)
{
  return _ (walls_names[walls]);
}
