/* An ATmega2560 or 328P in simavr, as a library for Python (serial_link/virtual/chip.py).
 *
 * The ports are modelled here: a line that nothing holds low reads high only if it is pulled up,
 * an ENABLE has the resistor that the manual asks for, and every pulse is timed. */
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include <avr_uart.h>
#include <sim_avr.h>
#include <sim_io.h>

#define CHANNELS 16
#define PORTS 11
#define MAX_EVENTS 256
#define WIRE_BYTES 65536
#define CYCLES_PER_BYTE 704 /* simavr gives a byte 11 bits; 250,000 baud */
#define UNCOUNTED_CYCLES 10 /* entering and leaving an interrupt, which simavr's signal leaves out */
#define TIMSK1_ADDRESS 0x6F
#define USART0_ADDRESS 0xC0
#define PAINT 0xA5

/* The address of PINx for ports A to L. DDRx and PORTx follow it. */
static const uint16_t PIN_REGISTERS[PORTS] = {0x20, 0x23,  0x26,  0x29,  0x2C, 0x2F,
                                              0x32, 0x100, 0x103, 0x106, 0x109};

typedef struct {
    const char *name;
    int first_port, end_port;
    int tick_vector; /* TIMER1_COMPA */
    int ram_start;
} Mcu;

static const Mcu MCUS[] = {{"atmega2560", 0, PORTS, 17, 0x200}, {"atmega328p", 1, 4, 11, 0x100}};

/* Where a four-wire motor's coils pull its rotor, in half steps round one cycle; -1 where they do not.
 * Coil n + 1 is bit n, and lies at 2n - 1. */
static const int8_t ROTOR_PLACES[16] = {-1, 7, 1, 0, 3, -1, 2, -1, 5, 6, -1, -1, 4, -1, -1, -1};

typedef struct {
    uint64_t cycle;
    uint16_t stepped, forward, enabled; /* a bit a channel */
} Event;

typedef struct {
    uint64_t shortest_high, shortest_low, shortest_dir_setup, shortest_dir_hold;
    uint64_t worst_tick, in_ticks, ticks, asleep;
} Timing; /* in cycles */

typedef struct {
    int step, dir, enable; /* 8 * port + bit */
    uint64_t rose_at, fell_at, turned_at;
    int coils[4], half_steps_per_step, rotor; /* a four-wire motor has these instead */
} Wiring;

typedef struct {
    uint8_t bytes[WIRE_BYTES];
    uint16_t in, out;
} Wire;

typedef struct {
    /* Python reads these. */
    uint64_t cycle;
    Timing timing;
    Event events[MAX_EVENTS];
    int quiet_events; /* so many of the first are steps that no sensor can notice */
    /* Python writes these: how many more such steps each motor can make. */
    uint16_t quiet_steps[CHANNELS];

    const Mcu *mcu;
    avr_t *avr;
    void (*reset_core)(avr_t *);
    uint64_t skipped, tick_began;
    int event_count, channel_count;
    Wiring wiring[CHANNELS];
    uint16_t stepping, forward, enabled;
    uint8_t held_low[PORTS];
    Wire to_chip, from_chip;
    bool receiver_full;
} Chip;

static void keep_least(uint64_t *least, uint64_t value)
{
    if (value < *least)
        *least = value;
}

static bool is_driven(const Chip *chip, int pin, bool high)
{
    const uint8_t *registers = chip->avr->data + PIN_REGISTERS[pin / 8];
    return (registers[1] & (high ? registers[2] : ~registers[2])) >> pin % 8 & 1;
}

static void time_pulse(Timing *timing, Wiring *wiring, bool rose, bool fell, bool turned, uint64_t now)
{
    if (turned) {
        keep_least(&timing->shortest_dir_hold, now - wiring->rose_at);
        wiring->turned_at = now;
    }
    if (rose) {
        keep_least(&timing->shortest_low, now - wiring->fell_at);
        keep_least(&timing->shortest_dir_setup, now - wiring->turned_at);
        wiring->rose_at = now;
    }
    if (fell) {
        keep_least(&timing->shortest_high, now - wiring->rose_at);
        wiring->fell_at = now;
    }
}

static void add_event(Chip *chip, Event event)
{
    if (chip->event_count < MAX_EVENTS)
        chip->events[chip->event_count++] = event;
}

/* Steps that change no coils. Half of the room for events is kept for what may come before Python looks. */
static void add_steps(Chip *chip, Event event)
{
    bool quiet = chip->quiet_events == chip->event_count && chip->event_count < MAX_EVENTS / 2;
    for (int channel = 0; quiet && event.stepped >> channel; channel++)
        if (event.stepped >> channel & 1)
            quiet = chip->quiet_steps[channel] && chip->quiet_steps[channel]--;
    chip->quiet_events += quiet;
    add_event(chip, event);
}

/* A rotor turns the short way to where its coils pull. */
static void look_at_coils(Chip *chip, uint64_t now)
{
    for (int channel = 0; channel < chip->channel_count; channel++) {
        Wiring *wiring = &chip->wiring[channel];
        int pattern = 0, bit = 1 << channel, stride = wiring->half_steps_per_step;
        for (int coil = 0; coil < 4; coil++)
            pattern |= is_driven(chip, wiring->coils[coil], true) << coil;
        if (!pattern != !(chip->enabled & bit))
            add_event(chip, (Event){now, 0, 0, chip->enabled ^= bit});
        if (ROTOR_PLACES[pattern] < 0)
            continue;
        int half_steps = (ROTOR_PLACES[pattern] - wiring->rotor + 12) % 8 - 4;
        for (int steps = abs(half_steps) / stride; steps--;) {
            wiring->rotor = (wiring->rotor + (half_steps > 0 ? stride : 8 - stride)) % 8;
            add_steps(chip, (Event){now, bit, half_steps > 0 ? bit : 0, chip->enabled});
        }
    }
}

static void look_at_outputs(Chip *chip)
{
    uint64_t now = chip->avr->cycle + chip->skipped;
    if (chip->wiring[0].half_steps_per_step) {
        look_at_coils(chip, now);
        return;
    }
    uint16_t stepping = 0, forward = 0, enabled = 0;
    for (int channel = 0; channel < chip->channel_count; channel++) {
        Wiring *wiring = &chip->wiring[channel];
        bool high = is_driven(chip, wiring->step, true), was_high = chip->stepping >> channel & 1;
        bool ahead = is_driven(chip, wiring->dir, true), was_ahead = chip->forward >> channel & 1;
        time_pulse(&chip->timing, wiring, high && !was_high, was_high && !high, ahead != was_ahead, now);
        stepping |= high << channel;
        forward |= ahead << channel;
        enabled |= is_driven(chip, wiring->enable, false) << channel;
    }
    uint16_t stepped = stepping & ~chip->stepping;
    if (enabled != chip->enabled)
        add_event(chip, (Event){now, stepped, forward, enabled});
    else if (stepped)
        add_steps(chip, (Event){now, stepped, forward, enabled});
    chip->stepping = stepping;
    chip->forward = forward;
    chip->enabled = enabled;
}

static void on_port_write(avr_t *avr, avr_io_addr_t address, uint8_t value, void *chip)
{
    if (avr->data[address] != value) {
        avr->data[address] = value;
        look_at_outputs(chip);
    }
}

static uint8_t on_pin_read(avr_t *avr, avr_io_addr_t address, void *held_low)
{
    return avr->data[address + 2] & ~*(uint8_t *)held_low;
}

static void put(Wire *wire, uint8_t byte)
{
    if ((uint16_t)(wire->in + 1) != wire->out)
        wire->bytes[wire->in++] = byte;
}

static avr_irq_t *uart_signal(avr_t *avr, int signal)
{
    return avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), signal);
}

static avr_cycle_count_t deliver_byte(avr_t *avr, avr_cycle_count_t when, void *context)
{
    Chip *chip = context;
    if (chip->to_chip.in == chip->to_chip.out)
        return 0;
    if (!chip->receiver_full)
        avr_raise_irq(uart_signal(avr, UART_IRQ_INPUT), chip->to_chip.bytes[chip->to_chip.out++]);
    return when + CYCLES_PER_BYTE;
}

/* simavr passes bytes at any setting. A real adapter needs 250,000 baud and 8N1. */
static bool uart_suits_the_host(const avr_t *avr)
{
    const uint8_t *usart = avr->data + USART0_ADDRESS; /* UCSR0A, B and C, a gap, then UBRR0 */
    int cycles_per_bit = (usart[0] & 2 ? 8 : 16) * ((usart[5] << 8 | usart[4]) + 1);
    return cycles_per_bit == 64 && usart[2] == 0x06;
}

static void on_uart(avr_irq_t *signal, uint32_t value, void *context)
{
    Chip *chip = context;
    if (signal->irq == UART_IRQ_OUTPUT)
        put(&chip->from_chip, uart_suits_the_host(chip->avr) ? value : 0xFF);
    else
        chip->receiver_full = signal->irq == UART_IRQ_OUT_XOFF && value;
}

static void on_tick(avr_irq_t *signal, uint32_t entering, void *context)
{
    Chip *chip = context;
    if (entering) {
        chip->tick_began = chip->avr->cycle;
        return;
    }
    uint64_t cycles = chip->avr->cycle - chip->tick_began + UNCOUNTED_CYCLES;
    if (cycles > chip->timing.worst_tick)
        chip->timing.worst_tick = cycles;
    chip->timing.in_ticks += cycles;
    chip->timing.ticks++;
}

static void on_sleep(avr_t *avr, avr_cycle_count_t cycles)
{
    ((Chip *)avr->custom.data)->timing.asleep += cycles;
}

static void on_reset(avr_t *avr)
{
    Chip *chip = avr->custom.data;
    if (chip->reset_core)
        chip->reset_core(avr);
    for (int port = chip->mcu->first_port; port < chip->mcu->end_port; port++)
        memset(avr->data + PIN_REGISTERS[port], 0, 3);
    avr->run_cycle_limit = 1000; /* instructions run in batches, each up to the next timer */
    chip->receiver_full = false;
    chip->to_chip.out = chip->to_chip.in;
    look_at_outputs(chip);
}

static avr_cycle_count_t wake(avr_t *avr, avr_cycle_count_t when, void *context)
{
    return 0;
}

static void stay_quiet(avr_t *avr, const int level, const char *format, va_list values) {}

static void restart_timing(Chip *chip)
{
    chip->timing = (Timing){UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX, 0, 0, 0, 0};
}

Chip *chip_new(const char *mcu, const uint8_t *program, int program_bytes)
{
    avr_global_logger_set(stay_quiet);
    Chip *chip = calloc(1, sizeof *chip);
    for (size_t index = 0; index < sizeof MCUS / sizeof *MCUS; index++)
        if (!strcmp(mcu, MCUS[index].name))
            chip->mcu = &MCUS[index];
    if (!chip->mcu) {
        free(chip);
        return NULL;
    }
    avr_t *avr = chip->avr = avr_make_mcu_by_name(chip->mcu->name);
    avr_init(avr);
    avr->frequency = 16000000;
    avr_loadcode(avr, (uint8_t *)program, program_bytes, 0);
    memset(avr->data + chip->mcu->ram_start, PAINT, avr->ramend + 1 - chip->mcu->ram_start);

    avr->custom.data = chip;
    avr->sleep = on_sleep;
    chip->reset_core = avr->reset;
    avr->reset = on_reset;
    for (int port = chip->mcu->first_port; port < chip->mcu->end_port; port++) {
        int pin = AVR_DATA_TO_IO(PIN_REGISTERS[port]);
        avr->io[pin].r.c = on_pin_read;
        avr->io[pin].r.param = &chip->held_low[port];
        avr->io[pin + 1].w.c = avr->io[pin + 2].w.c = on_port_write;
        avr->io[pin + 1].w.param = avr->io[pin + 2].w.param = chip;
    }
    uint32_t no_flags = 0; /* neither sleep when polled nor print */
    avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &no_flags);
    for (int signal = UART_IRQ_OUTPUT; signal <= UART_IRQ_OUT_XOFF; signal++)
        avr_irq_register_notify(uart_signal(avr, signal), on_uart, chip);
    avr_irq_t *tick = avr_get_interrupt_irq(avr, chip->mcu->tick_vector);
    avr_irq_register_notify(tick + AVR_INT_IRQ_RUNNING, on_tick, chip);
    restart_timing(chip);
    avr_reset(avr);
    return chip;
}

void chip_free(Chip *chip)
{
    avr_terminate(chip->avr);
    free(chip);
}

void chip_add_channel(Chip *chip, int step, int dir, int enable)
{
    chip->wiring[chip->channel_count++] = (Wiring){.step = step, .dir = dir, .enable = enable};
}

void chip_add_coils(Chip *chip, int in1, int in2, int in3, int in4, int half_steps_per_step)
{
    chip->wiring[chip->channel_count++] =
        (Wiring){.coils = {in1, in2, in3, in4}, .half_steps_per_step = half_steps_per_step};
}

void chip_hold_low(Chip *chip, int pin, bool low)
{
    chip->held_low[pin / 8] = (chip->held_low[pin / 8] & ~(1 << pin % 8)) | low << pin % 8;
}

/* Returns early at an event that is not quiet, so that the sensors can follow before the next tick.
 * The result is the number of events, or -1 if the program has crashed. */
int chip_run(Chip *chip, uint64_t until_cycle)
{
    avr_t *avr = chip->avr;
    uint64_t until = until_cycle - chip->skipped;
    chip->quiet_events = 0;
    if (avr->cycle < until)
        avr_cycle_timer_register(avr, until - avr->cycle, wake, chip);
    while (avr->cycle < until && chip->event_count == chip->quiet_events) {
        int state = avr_run(avr);
        if (state == cpu_Done || state == cpu_Crashed)
            return -1;
    }
    chip->cycle = avr->cycle + chip->skipped;
    int count = chip->event_count;
    chip->event_count = 0;
    memset(chip->quiet_steps, 0, sizeof chip->quiet_steps);
    return count;
}

/* Time passes and the program does not run. */
void chip_skip(Chip *chip, uint64_t until_cycle)
{
    chip->skipped = until_cycle - chip->avr->cycle;
    chip->cycle = until_cycle;
}

void chip_reset(Chip *chip)
{
    avr_reset(chip->avr);
    chip->avr->state = cpu_Running;
    chip_skip(chip, chip->cycle); /* some versions of simavr start their count again */
}

/* Sends the program into an endless loop, as a bug might. */
void chip_hang(Chip *chip)
{
    const uint8_t jump_to_itself[] = {0xFF, 0xCF};
    chip->avr->pc = chip->avr->flashend - 0x1FF;
    memcpy(chip->avr->flash + chip->avr->pc, jump_to_itself, sizeof jump_to_itself);
    chip->avr->state = cpu_Running;
}

/* Switches the tick's interrupt off, as a stray write might. */
void chip_silence_tick(Chip *chip)
{
    chip->avr->data[TIMSK1_ADDRESS] = 0;
}

void chip_write(Chip *chip, const uint8_t *bytes, int count)
{
    for (int index = 0; index < count; index++)
        put(&chip->to_chip, bytes[index]);
    if (!avr_cycle_timer_status(chip->avr, deliver_byte, chip))
        avr_cycle_timer_register(chip->avr, 1, deliver_byte, chip);
}

int chip_read(Chip *chip, uint8_t *bytes, int room)
{
    int count = 0;
    while (count < room && chip->from_chip.out != chip->from_chip.in)
        bytes[count++] = chip->from_chip.bytes[chip->from_chip.out++];
    return count;
}

/* The longest stretch of RAM that neither variables nor the stack have reached. */
int chip_untouched_ram(const Chip *chip)
{
    int longest = 0, stretch = 0;
    for (int address = chip->mcu->ram_start; address <= chip->avr->ramend; address++) {
        stretch = chip->avr->data[address] == PAINT ? stretch + 1 : 0;
        if (stretch > longest)
            longest = stretch;
    }
    return longest;
}
