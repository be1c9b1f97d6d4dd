/* A disassembly in the viewport. */
#pragma once

#include "ui/render/layer.h"
#include "ui/tabs/disassembly/disassembly-rows.h"

/* The model after `time` steps, with the step in progress in colour. `solid` overrides the ghost switch. The
 * caller owns the layer. */
Layer *disassembly_motion_layer (const Disassembly *disassembly, double time, bool solid);

/* The topic's parts among ghosts, with a step's direction or a clash's place. `view` receives what to
 * frame, at the start of the step. The caller owns the layer. */
Layer *disassembly_topic_layer (const Disassembly *disassembly, DisassemblyTopic topic, Box *view);

/* Around the model, assembled and after `time` steps. */
Box disassembly_bounds (const Disassembly *disassembly, double time);
