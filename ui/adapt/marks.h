/* How the links of the query, the candidate and the result are told apart, and drawn. */
#pragma once

#include "ui/adapt/session.h"
#include "ui/render/layer.h"

/* Corresponding links have one colour and one number. The others are grey, with a sign for their fate. */
typedef struct
{
  char mark[12]; /* empty while there is no correspondence */
  Colour colour;
} LinkLook;

/* A link of any role as a link of the query, and of the candidate. Either may be NO_INDEX. */
LinkPair adapt_pair_of (TenonAdaptSession *session, Role role, uint32_t link);

LinkLook adapt_look_of (TenonAdaptSession *session, LinkPair links);
Fate adapt_fate_of (TenonAdaptSession *session, LinkPair links);

/* The link of `role` that stands for the pair, or NO_INDEX. */
uint32_t adapt_link_of (TenonAdaptSession *session, Role role, LinkPair links);

/* Each is NULL if there is nothing to show. The role must have a graph. */
Layer *adapt_links_layer (TenonAdaptSession *session, Role role);
Layer *adapt_subject_layer (TenonAdaptSession *session, Role role);

/* Shows the query in the candidate's frame. */
Layer *adapt_frame_layer (TenonAdaptSession *session);
