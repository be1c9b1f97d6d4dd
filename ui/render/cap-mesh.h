/* The caps that close the parts at one section plane, on the GPU. */
#pragma once

#include "ui/render/batch.h"

typedef struct CapMesh CapMesh;

CapMesh *cap_mesh_new (Scene *scene, const Section *section);
void cap_mesh_free (CapMesh *mesh);
void cap_mesh_cull (CapMesh *mesh, const Sight *sights);

/* Larger parts come first, so that a screw covers the hole that it is too thick for. */
void cap_mesh_draw_fillings (const CapMesh *mesh);
void cap_mesh_draw_outlines (const CapMesh *mesh);
