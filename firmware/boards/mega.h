/* The pins of a bare Arduino Mega 2560. */
#pragma once

#define BOARD_CODE 1
#define CHANNEL_COUNT 16

/* A channel's number, then the port and bit of its STEP, DIR, ENABLE and sensor. */
#define EACH_CHANNEL(X, arg) \
    X( 0, A, 0, D, 7, E, 5, F, 0, arg) /* D22 D38 D3 A0 */ \
    X( 1, A, 1, G, 2, G, 5, F, 1, arg) /* D23 D39 D4 A1 */ \
    X( 2, A, 2, G, 1, E, 3, F, 2, arg) /* D24 D40 D5 A2 */ \
    X( 3, A, 3, G, 0, H, 3, F, 3, arg) /* D25 D41 D6 A3 */ \
    X( 4, A, 4, L, 7, H, 4, F, 4, arg) /* D26 D42 D7 A4 */ \
    X( 5, A, 5, L, 6, H, 5, F, 5, arg) /* D27 D43 D8 A5 */ \
    X( 6, A, 6, L, 5, H, 6, F, 6, arg) /* D28 D44 D9 A6 */ \
    X( 7, A, 7, L, 4, B, 4, F, 7, arg) /* D29 D45 D10 A7 */ \
    X( 8, C, 7, L, 3, J, 1, K, 0, arg) /* D30 D46 D14 A8 */ \
    X( 9, C, 6, L, 2, J, 0, K, 1, arg) /* D31 D47 D15 A9 */ \
    X(10, C, 5, L, 1, H, 1, K, 2, arg) /* D32 D48 D16 A10 */ \
    X(11, C, 4, L, 0, H, 0, K, 3, arg) /* D33 D49 D17 A11 */ \
    X(12, C, 3, B, 3, D, 3, K, 4, arg) /* D34 D50 D18 A12 */ \
    X(13, C, 2, B, 2, D, 2, K, 5, arg) /* D35 D51 D19 A13 */ \
    X(14, C, 1, B, 1, D, 1, K, 6, arg) /* D36 D52 D20 A14 */ \
    X(15, C, 0, B, 0, D, 0, K, 7, arg) /* D37 D53 D21 A15 */

#define STOP_INPUT(X) X(E, 4) /* D2 */
