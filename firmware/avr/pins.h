#pragma once

/* Coils off, STEP low, inputs pulled up. */
void pins_init(void);
