/* A model as it is shown: what is hidden, ghosted, exploded and lit. It holds no GL, and no camera. */
#pragma once

#include "core/geometry/polygon.h"
#include "ui/render/camera.h"
#include "ui/render/layer.h"

typedef struct Scene Scene;

typedef struct
{
  Placement placement; /* with its motion and the explosion */
  Colour colour;
  bool recoloured; /* by a layer, which overrides the colours of its faces too */
  Emphasis emphasis;
} ShownPart;

typedef enum
{
  PICK_NOTHING,
  PICK_FACE,
  PICK_CONTACT,
  PICK_CAP, /* where a section cuts `face.part`, which is no face */
} PickKind;

/* What lies under a pixel. */
typedef struct
{
  PickKind kind;
  FaceRef face;     /* `face.part` is the part. For a contact, its first face. */
  uint32_t contact; /* or NO_INDEX */
  Vec3 point;       /* in the world as the file has it */
  Vec3 shown;       /* where that is drawn, once exploded or moved */
} Pick;

#define NO_PICK ((Pick){ PICK_NOTHING, { NO_INDEX, NO_INDEX }, NO_INDEX })

/* A plane among the parts as they are shown. It cuts away the side that its unit normal points to. */
typedef struct
{
  Vec3 point, normal;
} Section;

#define MOST_SECTIONS 4

Scene *scene_new (const Model *model);
void scene_free (Scene *scene);
const Model *scene_model (const Scene *scene);

/* A guess at Camera.y_up, which files do not state: things tend to lie on their largest flat faces. */
bool model_seems_y_up (const Model *model);

/* Turns to the view in which a file opens, with that guess. It does not fit the model. */
void camera_face_model (Camera *camera, const Model *model);

void scene_set_dark (Scene *scene, bool dark);
bool scene_is_dark (const Scene *scene);
void scene_set_ghost (Scene *scene, bool ghost);

/* Quiet colours in place of the file's. */
void scene_set_neutral (Scene *scene, bool neutral);

/* From 0, assembled, to 1. */
void scene_set_explode (Scene *scene, double amount);

/* Copies them. Each is sunk by a hair, so that a face which lies in it is cut and does not flicker. */
void scene_set_sections (Scene *scene, const Section *sections, guint count);
const Section *scene_sections (const Scene *scene, guint *count);

/* How far a shown point lies beyond a section: positive if it is cut away. */
double scene_cut_depth (const Scene *scene, Vec3 shown);

/* Copies one flag for each part. */
void scene_set_hidden (Scene *scene, const bool *hidden);

/* Refs the layers, which are given lowest first. */
void scene_set_layers (Scene *scene, Layer *const *layers, guint count);
const GPtrArray *scene_layers (const Scene *scene);

/* Changes whenever the picture does, and is never the same for two scenes. */
guint scene_revision (const Scene *scene);

/* One for each part; valid until the scene is changed. */
const ShownPart *scene_parts (Scene *scene);

/* Around everything that is shown. */
Box scene_bounds (Scene *scene);

/* Where a point that follows `part` (or NO_INDEX) is drawn, and back. */
Vec3 scene_show_point (Scene *scene, uint32_t part, Vec3 point);
Vec3 scene_unshow_point (Scene *scene, uint32_t part, Vec3 shown);

/* Boxes in the camera's frame, for camera_fit. */
Box scene_see_all (Scene *scene, const Camera *camera);
Box scene_see_part (Scene *scene, const Camera *camera, uint32_t part);
Box scene_see_face (Scene *scene, const Camera *camera, FaceRef face);
Box scene_see_contact (Scene *scene, const Camera *camera, const Contact *contact);

/* A flag for each part: whether it is shown, and its box comes within `reach` pixels of this one. The caller
 * frees the array. */
bool *scene_parts_near (Scene *scene, const Camera *camera, double x, double y, double reach);

/* A Pick for every face under a pixel, buried ones too, from front to back. The caller owns the array. */
GArray *scene_faces_under (Scene *scene, const Camera *camera, double x, double y);

/* The parts (uint32_t) that lie wholly in a rectangle of pixels, or are `touching` it, buried ones too. What
 * is cut away does not count. The caller owns the array. */
GArray *scene_parts_in_rectangle (Scene *scene, const Camera *camera, Vec2 from, Vec2 to, bool touching);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Scene, scene_free)
