/* All that the core needs of a chip. avr/ provides it on an Arduino, and fuzz/ on a computer. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include BOARD_HEADER

typedef uint16_t Channels; /* a bit a channel */

#define ALL_CHANNELS ((Channels)((1UL << CHANNEL_COUNT) - 1))
#define HAL_CLOCK_HZ 15625UL

/* Called from the tick. */
void hal_start_look_ahead(void); /* stepper_look_ahead is to run next, before the main loop */
void hal_set_directions(Channels low);
void hal_begin_pulses(Channels channels);
void hal_end_pulses(void);
Channels hal_high_sensors(void);
bool hal_stop_input_is_high(void);
void hal_wait_out_spike(void); /* longer than the pick-up from one edge on a motor's wire */

/* Called from the main loop. Between lock and unlock no tick runs: keep it to a few microseconds. */
void hal_lock(void);
void hal_unlock(void);
void hal_energise(Channels channels);
uint16_t hal_clock(void);
void hal_feed_watchdog(void);

bool hal_receive(uint8_t *byte);
bool hal_is_sending(void);
void hal_send(const uint8_t *bytes, uint8_t count); /* they must stay untouched until sent */
