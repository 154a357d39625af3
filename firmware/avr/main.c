/* Start-up, the two timers and the watchdog of the ATmega2560. */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <avr/wdt.h>

#include "link.h"
#include "pins.h"
#include "stepper.h"
#include "uart.h"

#define CYCLES_PER_US (F_CPU / 1000000)

_Static_assert(F_CPU / 1024 == HAL_CLOCK_HZ, "timer 3 is the core's clock");

/* After it has fired, the watchdog stays on at 16 ms until its flag is cleared, and not every
 * bootloader does that. This runs before the RAM is filled in. */
__attribute__((naked, used, section(".init3"))) static void calm_watchdog(void)
{
    MCUSR = 0;
    wdt_disable();
}

__attribute__((flatten)) ISR(TIMER1_COMPA_vect)
{
    stepper_tick();
}

/* The counter must not have passed the new period: so shorten it only early in a tick. */
void hal_set_tick_period(uint16_t period_us)
{
    OCR1A = period_us * (uint16_t)CYCLES_PER_US - 1;
}

uint16_t hal_clock(void)
{
    return TCNT3;
}

void hal_lock(void)
{
    cli();
}

void hal_unlock(void)
{
    sei();
}

void hal_feed_watchdog(void)
{
    wdt_reset();
}

static void start_timers(void)
{
    TCCR1B = _BV(WGM12) | _BV(CS10); /* counts cycles up to OCR1A */
    hal_set_tick_period(IDLE_TICK_US);
    TCNT1 = 0;
    TIMSK1 = _BV(OCIE1A);
    TCCR3B = _BV(CS32) | _BV(CS30); /* runs free, at a 1,024th of the clock */
}

static void sleep_until_interrupt(void)
{
    cli();
    if (uart_has_input()) {
        sei();
        return;
    }
    sei(); /* takes effect one instruction late, so no byte can slip in before the sleep */
    sleep_cpu();
}

int main(void)
{
    pins_init();
    wdt_enable(WDTO_250MS);
    uart_init();
    link_start();
    start_timers();
    sleep_enable();
    for (;;)
        if (!link_turn())
            sleep_until_interrupt();
}
