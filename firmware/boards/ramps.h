/* The pins of RAMPS 1.4 on an Arduino Mega 2560. */
#pragma once

#define BOARD_CODE 2
#define CHANNEL_COUNT 5

/* A channel's number, then the port and bit of its STEP, DIR, ENABLE and sensor. */
#define EACH_CHANNEL(X, arg) \
    X( 0, F, 0, F, 1, D, 7, E, 5, arg) /* X, X-MIN */ \
    X( 1, F, 6, F, 7, F, 2, J, 1, arg) /* Y, Y-MIN */ \
    X( 2, L, 3, L, 1, K, 0, D, 3, arg) /* Z, Z-MIN */ \
    X( 3, A, 4, A, 6, A, 2, E, 4, arg) /* E0, X-MAX */ \
    X( 4, C, 1, C, 3, C, 7, J, 0, arg) /* E1, Y-MAX */

#define STOP_INPUT(X) X(D, 2) /* Z-MAX */
