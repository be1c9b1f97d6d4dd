/* Comments in N-Rep: from the entities that they stand beside to their places, and back into text. */
#pragma once

#include "core/feature/definition/comments.h"
#include "core/feature/format/nrep-entities.h"

/* Those beside the entities of a definition that has been read whole. */
void nrep_read_comments (const SectionReader *reader, const GPtrArray *entities);

/* Those beside `DATA;` and `ENDSEC;`. Either entity may be NULL. */
void nrep_read_frame_comments (Definition *definition, const Entity *opening, const Entity *closing);

/* Moves the entity's comments at this position to `texts`, which frees them. */
void nrep_take_comments (Entity *entity, CommentPosition position, GPtrArray *texts);

/* A line for each text (const char *). */
void nrep_write_comments (GString *text, const GPtrArray *texts);

/* Puts those of `comments` (Comment) that are at the place above or behind the line that begins at `start`.
 */
void nrep_insert_comments (GString *text, gsize start, const GArray *comments, CommentPlace place);
