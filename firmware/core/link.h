/* The board's side of docs/protocol.md, and the main loop's work. */
#pragma once

/* Announces the reset. Start the tick afterwards. */
void link_start(void);

/* Handles at most one frame, and never waits. */
void link_turn(void);
