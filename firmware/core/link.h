/* The board's side of docs/protocol.md, and the main loop's work. */
#pragma once

#include <stdbool.h>

/* Announces the reset. Start the tick afterwards. */
void link_start(void);

/* Takes or sends at most one frame, and never waits. True if it did, as there may be more to do. */
bool link_turn(void);
