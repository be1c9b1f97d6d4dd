/* Pairs of parts that are the same two shapes in the same relative pose, with the same contacts in the same
 * order. What holds between one such pair holds between its twins. */
#pragma once

#include "core/contact/contact.h"

/* For each of the contacts' pairs, the first of its twins, which may be itself. The caller frees the array.
 */
uint32_t *contacts_first_twins (const Contacts *contacts);
