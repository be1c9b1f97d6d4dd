/* Where two trimmed faces come nearest. */
#pragma once

#include "core/model/model.h"

/* Gives a point of each, in the world. False if cancelled, or if either has no mesh. */
bool faces_nearest_points (const Model *model, FaceRef a, FaceRef b, Vec3 ends[2], GCancellable *cancellable);
