/* What a number measures. Lengths are in millimetres, angles in degrees, times in seconds. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* The powers of length, angle and time. */
typedef struct
{
  int length, angle, time;
} Quantity;

#define QUANTITY_NUMBER ((Quantity){ 0, 0, 0 })
#define QUANTITY_LENGTH ((Quantity){ 1, 0, 0 })
#define QUANTITY_AREA ((Quantity){ 2, 0, 0 })
#define QUANTITY_VOLUME ((Quantity){ 3, 0, 0 })
#define QUANTITY_ANGLE ((Quantity){ 0, 1, 0 })
#define QUANTITY_TIME ((Quantity){ 0, 0, 1 })

static inline bool
quantity_equal (Quantity a, Quantity b)
{
  return a.length == b.length && a.angle == b.angle && a.time == b.time;
}

/* For people, in their locale: "10 mm", "15°", "2.5". NAN is "not measured". The caller frees it. */
char *quantity_format (Quantity quantity, double value);

/* For files, as expressions spell it: "mm", "mm^2", "deg", or "". The caller frees it. */
char *quantity_file_unit (Quantity quantity);
