#include "core/feature/datum.h"

static void
set_datum (Datum *datum, const Model *model, FaceRef face)
{
  const Carrier *carrier = &datum->carrier;
  Vec3 centroid = placement_point (&model->parts[face.part].placement, model_face (model, face)->centroid);

  datum->face = face;
  datum->carrier = model_carrier (model, face);
  datum->direction = carrier->axis;
  datum->kind = carrier->kind == CARRIER_PLANE    ? DATUM_PLANE
                : carrier->kind == CARRIER_SPHERE ? DATUM_POINT
                : carrier_has_axis (carrier)      ? DATUM_AXIS
                                                  : DATUM_NONE;
  if (carrier->kind == CARRIER_PLANE)
    datum->point = carrier_project (carrier, centroid);
  else if (carrier->kind == CARRIER_SPHERE || carrier->kind == CARRIER_TORUS)
    datum->point = carrier->origin;
  else
    datum->point =
        datum->kind == DATUM_AXIS ? vec3_sub (centroid, carrier_radial (carrier, centroid)) : centroid;
}

Datums
datums_of (const Subject *subject)
{
  Datums datums;

  datums.subject = subject;
  for (guint i = 0; i < MOST_ITEM_FACES; i++)
    if (i < subject->n_faces)
      set_datum (&datums.at[i], subject->contacts->model, subject->faces[i]);
    else
      datums.at[i] = (Datum){ DATUM_NONE };
  return datums;
}

PlacedFace
datums_face (const Datums *datums, int index)
{
  return placed_face_in_world (datums->subject->contacts->model, datums->at[index].face);
}

bool
datums_are_planes (const Datums *datums)
{
  return datums->at[0].kind == DATUM_PLANE && datums->at[1].kind == DATUM_PLANE;
}

double
datums_inclination (const Datums *datums)
{
  const Datum *a = &datums->at[0], *b = &datums->at[1];

  if (a->kind > DATUM_AXIS || b->kind > DATUM_AXIS)
    return NAN;

  double angle = atan2 (vec3_length (vec3_cross (a->direction, b->direction)),
                        fabs (vec3_dot (a->direction, b->direction)));
  return a->kind == b->kind ? angle : M_PI / 2 - angle;
}

static Vec3
nearest_on (const Datum *datum, Vec3 point)
{
  if (datum->kind == DATUM_PLANE)
    return carrier_project (&datum->carrier, point);
  return datum->kind == DATUM_AXIS ? vec3_sub (point, carrier_radial (&datum->carrier, point)) : datum->point;
}

bool
datums_span (const Datums *datums, Vec3 *from, Vec3 *to)
{
  const Model *model = datums->subject->contacts->model;
  const Datum *a = &datums->at[0], *b = &datums->at[1];

  if (a->kind == DATUM_NONE || b->kind == DATUM_NONE || datums_inclination (datums) > ANGLE_EPSILON)
    return false;

  /* Start from the one that fixes a place best: a point before an axis before a plane, and the smaller face.
   */
  bool from_b = a->kind != b->kind ? b->kind > a->kind
                                   : model_face (model, b->face)->area < model_face (model, a->face)->area;
  *from = from_b ? nearest_on (a, b->point) : a->point;
  *to = from_b ? b->point : nearest_on (b, a->point);
  return true;
}
