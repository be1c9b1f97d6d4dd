/* A mechanism as marks in a layer. */
#pragma once

#include "core/motion/posture.h"
#include "ui/render/layer.h"

/* Every link in its colour and with its number, and the axis of every joint that has room. */
void layer_add_mechanism (Layer *layer, const Mechanism *mechanism);

/* One link or one joint, with the rest as ghosts. */
void layer_show_link (Layer *layer, const Mechanism *mechanism, uint32_t link);
void layer_show_joint (Layer *layer, const Mechanism *mechanism, uint32_t joint);

void layer_add_posture (Layer *layer, const Mechanism *mechanism, const Posture *posture);
