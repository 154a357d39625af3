#include "stepper.h"

#include "protocol.h"

#define SLOTS (QUEUE_SEGMENTS + 1) /* at rest, the segment that ran last holds the position */
#define MAX_SIGHTINGS 16           /* cannot overflow: each one stops the watch on a sensor */

static Segment slots[SLOTS];

/* In the ring's order: running, released, newest. The tick goes no further than `released`. */
static Segment *volatile running = slots;
static Segment *volatile released = slots;
static Segment *newest = slots;

static volatile uint16_t ticks_left;
static volatile bool moving, stopped, stop_suspected, stop_input_seen, ticked;
static volatile Channels reversed, watched, high_sensors;
static volatile uint8_t stop_when;

static volatile Sighting sightings[MAX_SIGHTINGS];
static volatile uint8_t sightings_made;
static uint8_t sightings_taken;

static Segment *following(Segment *segment)
{
    return segment == slots + SLOTS - 1 ? slots : segment + 1;
}

bool stepper_stop_input_is_active(void)
{
    return stop_when == (hal_stop_input_is_high() ? STOP_WHEN_HIGH : STOP_WHEN_LOW);
}

static Channels changed_sensors(void)
{
    Channels changed = (hal_high_sensors() ^ high_sensors) & watched;
    if (!changed)
        return 0;
    hal_wait_out_spike();
    return changed & (hal_high_sensors() ^ high_sensors);
}

static void read_inputs(void)
{
    Channels changed = changed_sensors();
    if (changed) {
        volatile Sighting *sighting = &sightings[sightings_made++ % MAX_SIGHTINGS];
        sighting->at.segment = running;
        sighting->at.ticks_left = ticks_left;
        sighting->changed = changed;
        high_sensors ^= changed;
        watched ^= changed;
    }
    /* A stop waits for staff, so it takes two readings in a row. No step is made in between. */
    bool stop_is_active = stepper_stop_input_is_active();
    if (stop_is_active && stop_suspected)
        stopped = stop_input_seen = true;
    stop_suspected = stop_is_active;
}

/* Written out for each channel, which makes every offset and mask a constant. */
#define ADVANCE(channel, ...)                           \
    {                                                   \
        uint16_t rate = strides[channel].rate;          \
        uint16_t phase = strides[channel].phase + rate; \
        strides[channel].phase = phase;                 \
        if (phase < rate)                               \
            due[channel / 8] |= 1 << channel % 8;       \
    }

static Channels advance(Stride *strides)
{
    __asm__("" : "+r"(strides)); /* hides where it points, or GCC works out each address afresh */
    uint8_t due[2] = {0, 0};
    EACH_CHANNEL(ADVANCE, )
    return due[0] | (Channels)due[1] << 8;
}

/* No delay is needed for the drivers' sake. STEP stays high until the next tick, and the additions
 * take long enough to serve as its low time and as DIR's set-up time. */
void stepper_tick(void)
{
    hal_end_pulses();
    ticked = true;
    read_inputs(); /* before this tick's steps, so a whole tick after the last ones */

    Segment *segment = running;
    uint16_t left = ticks_left;
    if (stopped || (left == 0 && segment == released)) {
        if (moving)
            hal_set_tick_period(IDLE_TICK_US);
        moving = false;
        return;
    }
    if (stop_suspected)
        return;
    if (left == 0) {
        running = segment = following(segment);
        left = segment->ticks;
        moving = true;
        hal_set_tick_period(segment->tick_period_us);
        hal_set_directions(segment->backward ^ reversed);
    }
    ticks_left = left - 1;
    hal_begin_pulses(advance(segment->strides));
}

Channels stepper_configure(Channels sensors, Channels reversed_channels, uint8_t stop_level)
{
    hal_lock();
    Channels high = high_sensors = hal_high_sensors();
    watched = sensors;
    sightings_taken = sightings_made;
    reversed = reversed_channels;
    stop_when = stop_level;
    stop_input_seen = false;
    hal_unlock();
    return high & sensors;
}

void stepper_rest_at(const uint32_t *counts, Channels last_went_backward)
{
    stepper_stop();
    Segment *rest = following(newest);
    *rest = (Segment){.ends_at_rest = true};
    rest->backward = rest->backward_before = last_went_backward;
    for (uint8_t channel = 0; channel < CHANNEL_COUNT; channel++)
        rest->end[channel] = counts[channel] << 8 | HALF_STEP;
    hal_lock();
    running = released = newest = rest;
    ticks_left = 0;
    stopped = stop_input_seen;
    if (moving)
        hal_set_tick_period(IDLE_TICK_US);
    moving = false;
    hal_unlock();
}

const Segment *stepper_newest(void)
{
    return newest;
}

Segment *stepper_vacancy(void)
{
    Segment *vacancy = following(newest);
    hal_lock();
    bool in_use = vacancy == running;
    hal_unlock();
    return in_use ? 0 : vacancy;
}

void stepper_append(bool ends_batch)
{
    bool continues_a_move = released == newest && !newest->ends_at_rest;
    Segment *segment = following(newest);
    segment->number = newest->number + 1;
    hal_lock();
    newest = segment;
    if (ends_batch || continues_a_move)
        released = segment;
    hal_unlock();
}

void stepper_cut_short(void)
{
    hal_lock();
    if (running != released)
        released = following(running);
    newest = released;
    hal_unlock();
}

void stepper_stop(void)
{
    hal_lock();
    stopped = true;
    released = newest = running;
    hal_unlock();
}

bool stepper_runs_dry_within(uint8_t ms)
{
    hal_lock();
    Instant now = {running, ticks_left};
    hal_unlock();
    return now.segment == newest && !newest->ends_at_rest && now.ticks_left <= ms * newest->ticks_per_ms;
}

uint8_t stepper_queued(void)
{
    hal_lock();
    uint8_t queued = stopped ? 0 : newest->number - running->number + moving;
    hal_unlock();
    return queued;
}

Snapshot stepper_snapshot(void)
{
    hal_lock();
    if (!moving)
        read_inputs(); /* idle ticks are far apart */
    Snapshot now = {{running, ticks_left}, moving, stepper_sightings()};
    bool is_stopped = stopped;
    hal_unlock();
    now.queued = is_stopped ? 0 : now.queued + newest->number - now.at.segment->number;
    return now;
}

uint8_t stepper_sightings(void)
{
    return sightings_made - sightings_taken;
}

Sighting stepper_take_sighting(void)
{
    return sightings[sightings_taken++ % MAX_SIGHTINGS];
}

void stepper_watch(Channels sensors)
{
    hal_lock();
    watched |= sensors;
    hal_unlock();
}

static bool take(volatile bool *flag)
{
    if (!*flag)
        return false;
    *flag = false;
    return true;
}

bool stepper_take_stop_input(void)
{
    return take(&stop_input_seen);
}

bool stepper_take_tick(void)
{
    return take(&ticked);
}
