/* Telling of a save that failed after its window had closed, or had gone on to another file. */
#pragma once

/* In a dialog of its own, which keeps the program running until it is closed. `cause` is plain text. */
void lost_save_tell (const char *cause);
