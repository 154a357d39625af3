/* Sensor edges, each with its step count, kept until the host acknowledges them. */
#pragma once

#include "hal.h"

typedef struct {
    uint8_t mark; /* the channel, with EDGE_HIGH and EDGE_BACKWARD */
    uint32_t count;
} Edge;

void edges_reset(Channels high_sensors);

/* Turns this many of the tick's sightings into edges. */
void edges_collect(uint8_t sightings);

/* Forgets the edges before this number. */
void edges_acknowledge(uint8_t next_number);

uint8_t edges_first_number(void);
uint8_t edges_waiting(void);
const Edge *edges_at(uint8_t index);

/* The levels after the newest edge. */
Channels edges_high_sensors(void);
