/* Shafts that are thicker than their holes as modelled: press fits, and threads. */
#pragma once

#include "core/contact/contact.h"

/* The endless tube between a hole and the shaft that overfills it, in the world. */
typedef struct
{
  Carrier hole;
  double shaft_radius;
} TightFit;

/* Those between two parts. The caller owns the array. */
GArray *tight_fits_between (const Contacts *contacts, uint32_t a, uint32_t b);

/* Whether `point` lies in one of the tubes, or within `margin` of it. */
bool tight_fits_hold (const GArray *fits, Vec3 point, double margin);
