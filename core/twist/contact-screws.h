/* What contacts allow. */
#pragma once

#include "core/contact/contact.h"
#include "core/twist/screw.h"

/* The mobility that these contacts leave while all stay closed. The result is expressed in `frame` (NULL for
 * the world), and its rows follow that frame's axes where they can. With no contacts, everything is free. */
Mobility contacts_mobility (const Contacts *contacts, const uint32_t *indices, guint count,
                            const Placement *frame);

/* What `part` can do while its neighbours stand still, in the world. */
Mobility part_mobility (const Contacts *contacts, uint32_t part);
