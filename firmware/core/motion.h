/* What the motors are told to do, and how that fails safe. */
#pragma once

#include "protocol.h"
#include "segment.h"

typedef struct {
    Channels used;
    Channels reversed;
    uint8_t stop_when;
    uint32_t counts[CHANNEL_COUNT];
    uint16_t braking[CHANNEL_COUNT]; /* 1/256 step by which each braking segment is shorter than the last */
} Setup;

/* Stops, releases the coils, forgets any fault and starts from this setup. */
void motion_open(const Setup *setup);

/* Does nothing after a fault. A segment that cannot be stepped latches one. */
void motion_push(const Position *end, uint8_t duration_ms, uint8_t flags);
void motion_energise(Channels channels);
void motion_halt(void);
void motion_clear_fault(void);

/* Brings the motors to rest, and latches this reason if there is none yet. */
void motion_fail(Fault reason);

/* The tick has stopped the motors already: this latches the reason. */
void motion_notice_stop_input(void);

/* Call at least every few milliseconds. */
void motion_supervise(void);

/* Call again and again for as long as the host is silent. */
void motion_abandon(void);

Fault motion_fault(void);
