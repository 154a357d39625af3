/* The board's pin map, turned into one access a port. All of the map folds away at compile time. */
#include "pins.h"

#include <avr/io.h>
#include <util/delay.h>

#include "hal.h"

#define EACH_PORT(X) X(A) X(B) X(C) X(D) X(E) X(F) X(G) X(H) X(J) X(K) X(L)
#define PORT_NAME(port) ON_##port,
enum { EACH_PORT(PORT_NAME) };

/* Each picks one pin from a row of the map, and hands it to DO along with the port in question. */
#define STEP_PIN(n, p, b, dp, db, ep, eb, sp, sb, DO) DO(n, ON_##p, b)
#define DIR_PIN(n, tp, tb, p, b, ep, eb, sp, sb, DO) DO(n, ON_##p, b)
#define ENABLE_PIN(n, tp, tb, dp, db, p, b, sp, sb, DO) DO(n, ON_##p, b)
#define SENSOR_PIN(n, tp, tb, dp, db, ep, eb, p, b, DO) DO(n, ON_##p, b)

#define INLINE static inline __attribute__((always_inline))

/* Defines a function that gives the bits of one port that belong to these channels. */
#define DEFINE_BITS(name, PIN)                           \
    INLINE uint8_t name(uint8_t port, Channels channels) \
    {                                                    \
        uint8_t halves[2] = {channels, channels >> 8};   \
        uint8_t bits = 0;                                \
        EACH_CHANNEL(PIN, CHANNEL_TO_BIT)                \
        return bits;                                     \
    }
#define CHANNEL_TO_BIT(n, on, bit)                \
    if (on == port && halves[n / 8] & 1 << n % 8) \
        bits |= 1 << bit;

DEFINE_BITS(step_bits, STEP_PIN)
DEFINE_BITS(dir_bits, DIR_PIN)
DEFINE_BITS(enable_bits, ENABLE_PIN)
DEFINE_BITS(sensor_bits, SENSOR_PIN)

INLINE void write_bits(volatile uint8_t *port, uint8_t mask, uint8_t bits)
{
    if (mask == 0xFF)
        *port = bits;
    else if (mask)
        *port = (*port & ~mask) | bits;
}

#define WRITE(port, bits_of, channels) \
    write_bits(&PORT##port, bits_of(ON_##port, ALL_CHANNELS), bits_of(ON_##port, channels));

void hal_begin_pulses(Channels channels)
{
#define RAISE(port) WRITE(port, step_bits, channels)
    EACH_PORT(RAISE)
}

void hal_end_pulses(void)
{
#define LOWER(port) WRITE(port, step_bits, 0)
    EACH_PORT(LOWER)
}

void hal_set_directions(Channels low)
{
#define POINT(port) WRITE(port, dir_bits, ~low)
    EACH_PORT(POINT)
}

/* Locked, because ports H to L have no single-bit writes and the tick may write to the same port. */
void hal_energise(Channels channels)
{
#define SWITCH(port)                            \
    if (enable_bits(ON_##port, ALL_CHANNELS)) { \
        hal_lock();                             \
        WRITE(port, enable_bits, ~channels)     \
        hal_unlock();                           \
    }
    EACH_PORT(SWITCH)
}

Channels hal_high_sensors(void)
{
    uint8_t halves[2] = {0, 0};
#define BIT_TO_CHANNEL(n, on, bit)          \
    if (on == this_port && bits & 1 << bit) \
        halves[n / 8] |= 1 << n % 8;
#define SENSE(port)                                            \
    if (sensor_bits(ON_##port, ALL_CHANNELS)) {                \
        const uint8_t this_port = ON_##port, bits = PIN##port; \
        EACH_CHANNEL(SENSOR_PIN, BIT_TO_CHANNEL)               \
    }
    EACH_PORT(SENSE)
    return halves[0] | (Channels)halves[1] << 8;
}

bool hal_stop_input_is_high(void)
{
#define IS_HIGH(port, bit) (PIN##port & 1 << bit)
    return STOP_INPUT(IS_HIGH);
}

/* As long as the shortest tick can spare. */
void hal_wait_out_spike(void)
{
    _delay_us(4);
}

/* Levels first, then directions: an ENABLE that became an output while low would switch its coils on. */
void pins_init(void)
{
#define SET_UP(port)                                                                          \
    PORT##port = enable_bits(ON_##port, ALL_CHANNELS) | sensor_bits(ON_##port, ALL_CHANNELS); \
    DDR##port = enable_bits(ON_##port, ALL_CHANNELS) | step_bits(ON_##port, ALL_CHANNELS) |   \
                dir_bits(ON_##port, ALL_CHANNELS);
#define PULL_UP(port, bit) PORT##port |= 1 << bit;
    EACH_PORT(SET_UP)
    STOP_INPUT(PULL_UP)
}
