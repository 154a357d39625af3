#include "motion.h"

#include "edges.h"
#include "stepper.h"

/* Braking must be queued before the last segment ends. This outlasts the main loop's longest turn. */
#define UNDERRUN_MARGIN_MS 8
#define BRAKE_SEGMENTS_AHEAD 3
#define MAX_BRAKE_SEGMENTS 200 /* two seconds, however gently the host asked for it */

static Fault fault;
static bool stop_input_unreported;
static Channels energised;
static uint16_t braking[CHANNEL_COUNT];

static struct {
    bool active;
    Channels backward;
    uint16_t distance[CHANNEL_COUNT]; /* of the last braking segment */
    uint16_t shortening[CHANNEL_COUNT];
} brake;

static void latch(Fault reason)
{
    if (fault == FAULT_NONE)
        fault = reason;
}

static void stop_dead(Fault reason)
{
    stepper_stop();
    brake.active = false;
    latch(reason);
}

static bool append(const Position *end, uint8_t duration_ms, uint8_t flags)
{
    Segment *segment = stepper_vacancy();
    edges_collect(stepper_sightings()); /* some may point into that slot */
    if (!segment || !segment_plan(segment, stepper_newest(), end, duration_ms))
        return false;
    segment->ends_at_rest = flags & SEGMENT_ENDS_AT_REST;
    stepper_append(flags & SEGMENT_ENDS_BATCH);
    return true;
}

static void begin_braking(const Segment *from)
{
    uint8_t ticks = from->ticks_per_ms * BRAKE_SEGMENT_MS;
    for (uint8_t channel = 0; channel < CHANNEL_COUNT; channel++) {
        uint16_t distance = (uint32_t)from->strides[channel].rate * ticks >> 8;
        if (distance > MAX_DISTANCE(BRAKE_SEGMENT_MS))
            distance = MAX_DISTANCE(BRAKE_SEGMENT_MS);
        uint16_t least = distance / MAX_BRAKE_SEGMENTS + 1;
        brake.distance[channel] = distance;
        brake.shortening[channel] = braking[channel] > least ? braking[channel] : least;
    }
    brake.backward = from->backward;
    brake.active = true;
}

static void go_on_braking(void)
{
    const Position *start = stepper_newest()->end;
    Position end[CHANNEL_COUNT];
    bool still_moving = false;
    Channels bit = 1;
    for (uint8_t channel = 0; channel < CHANNEL_COUNT; channel++, bit <<= 1) {
        uint16_t distance = brake.distance[channel], shortening = brake.shortening[channel];
        brake.distance[channel] = distance = distance > shortening ? distance - shortening : 0;
        end[channel] = brake.backward & bit ? start[channel] - distance : start[channel] + distance;
        still_moving |= distance > 0;
    }
    brake.active = still_moving;
    if (!append(end, BRAKE_SEGMENT_MS, still_moving ? 0 : SEGMENT_ENDS_AT_REST))
        stop_dead(fault);
}

void motion_fail(Fault reason)
{
    if (fault != FAULT_NONE)
        return;
    fault = reason;
    stepper_cut_short();
    if (!stepper_newest()->ends_at_rest) {
        begin_braking(stepper_newest());
        go_on_braking();
    }
}

void motion_notice_stop_input(void)
{
    if (stepper_take_stop_input()) {
        stop_dead(FAULT_STOP_INPUT);
        stop_input_unreported = fault != FAULT_STOP_INPUT && fault != FAULT_HALTED;
    }
}

void motion_supervise(void)
{
    motion_notice_stop_input();
    if (brake.active) {
        if (stepper_queued() < BRAKE_SEGMENTS_AHEAD)
            go_on_braking();
    } else if (stepper_runs_dry_within(UNDERRUN_MARGIN_MS)) {
        motion_fail(FAULT_UNDERRUN);
    }
}

void motion_open(const Setup *setup)
{
    stepper_stop();
    motion_energise(0);
    stepper_configure(0, 0, STOP_WHEN_NEVER);
    stepper_rest_at(setup->counts, 0);
    edges_reset(stepper_configure(setup->used, setup->reversed, setup->stop_when));
    for (uint8_t channel = 0; channel < CHANNEL_COUNT; channel++)
        braking[channel] = setup->braking[channel];
    fault = FAULT_NONE;
    brake.active = stop_input_unreported = false;
}

void motion_push(const Position *end, uint8_t duration_ms, uint8_t flags)
{
    if (fault == FAULT_NONE && !append(end, duration_ms, flags))
        motion_fail(FAULT_REFUSED);
}

void motion_energise(Channels channels)
{
    energised = channels;
    hal_energise(channels);
}

void motion_halt(void)
{
    stop_dead(FAULT_HALTED);
}

static void rest_where_it_stands(void)
{
    Instant now = stepper_snapshot().at;
    uint32_t counts[CHANNEL_COUNT];
    Channels backward = 0;
    for (uint8_t channel = 0; channel < CHANNEL_COUNT; channel++) {
        counts[channel] = segment_count(now.segment, channel, now.ticks_left);
        if (segment_last_step_was_backward(now.segment, channel, now.ticks_left))
            backward |= (Channels)1 << channel;
    }
    edges_collect(stepper_sightings());
    stepper_rest_at(counts, backward);
}

void motion_clear_fault(void)
{
    motion_notice_stop_input();
    if (fault == FAULT_NONE || brake.active || stepper_queued())
        return;
    /* A host clears an underrun without asking anyone. It must not clear a pressed stop with it. */
    if (stop_input_unreported) {
        stop_input_unreported = false;
        fault = FAULT_STOP_INPUT;
    } else if (!stepper_stop_input_is_active()) {
        rest_where_it_stands();
        fault = FAULT_NONE;
    }
}

void motion_abandon(void)
{
    if (!energised && !stepper_queued())
        return;
    motion_fail(FAULT_HOST_SILENT);
    if (!brake.active && !stepper_queued())
        motion_energise(0);
}

Fault motion_fault(void)
{
    return fault;
}
