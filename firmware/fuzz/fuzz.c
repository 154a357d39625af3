/* Throws frames at the core. Usage: fuzz SEED ROUNDS [SECONDS]; it stops at whichever limit comes first.
 *
 * Each round opens a session and checks three claims, while the sanitizers watch the buffers:
 *   1. Wrong frames make no pulse and switch no coil on.
 *   2. Among damaged and repeated frames, a move ends exactly where it was sent, and edges carry the
 *      true count.
 *   3. After intact frames of any content, the counts reported are those of the pins. */
#define _GNU_SOURCE
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "bench.h"
#include "framing.h"
#include "link.h"
#include "protocol.h"

#define EACH_USED(channel)                                    \
    for (int channel = 0; channel < CHANNEL_COUNT; channel++) \
        if (host.used >> channel & 1)
#define COUNT_MASK 0xFFFFFF

/* Offsets in a STATUS frame. */
enum { NEXT_SEQUENCE = 4, FAULT, QUEUED, FLAGS, SENSORS, FIRST_EDGE = 10, COUNTS };

static struct {
    uint16_t session;
    uint8_t sequence, next_edge;
    Channels used, reversed;
    uint32_t first_count[CHANNEL_COUNT], position[CHANNEL_COUNT];
} host;

static uint64_t random_state, rounds, frames;

void fail(const char *claim, const char *file, int line)
{
    fprintf(stderr, "%s:%d: in round %" PRIu64 ", not true: %s\n", file, line, rounds, claim);
    exit(1);
}

/* SplitMix64 (Steele, Lea and Flood 2014): the same on every machine. */
static uint32_t any(void)
{
    uint64_t mixed = random_state += 0x9E3779B97F4A7C15;
    mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9;
    mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EB;
    return mixed ^ mixed >> 31;
}

static uint32_t below(uint32_t limit)
{
    return any() % limit;
}

bool is_held_up(void)
{
    return !below(4);
}

static void send(Bytes wire)
{
    frames++;
    deliver(&wire);
}

static Bytes with_noise(Bytes bytes, int count)
{
    while (count--)
        append(&bytes, below(4) ? any() : below(2) - 1, 1);
    return bytes;
}

static Bytes damaged(Bytes wire)
{
    Bytes result = wire;
    for (int blows = 1 + below(3); blows-- && result.count > 2;) {
        size_t at = 1 + below(result.count - 2), after = result.count - at;
        switch (below(6)) {
        case 0: result.at[at] ^= 1 << below(8); break;
        case 1: result.at[at] = below(2) ? any() : 0; break;
        case 2: memmove(result.at + at, result.at + at + 1, after - 1), result.count--; break;
        case 3: memmove(result.at + at + 1, result.at + at, after), result.count++; break;
        case 4: result.count = at; break;
        default: result.count = at, result = with_noise(result, below(150));
        }
    }
    append(&result, 0, 1);
    return memmem(result.at, result.count, wire.at, wire.count) ? damaged(wire) : result;
}

static uint32_t count_on_pins(int channel)
{
    uint32_t turned = host.reversed >> channel & 1 ? -bench.turned[channel] : bench.turned[channel];
    return (host.first_count[channel] + turned) & COUNT_MASK;
}

/* Returns the first of the edges. */
static const uint8_t *poll_and_check_counts(void)
{
    Bytes poll = header(KIND_POLL, host.session, 0);
    append(&poll, host.next_edge, 1);
    send(encoded(poll));
    REQUIRE(bench.reply.at[0] == KIND_STATUS);
    const uint8_t *field = bench.reply.at + COUNTS;
    EACH_USED(channel) {
        REQUIRE(read24(field) == count_on_pins(channel));
        field += 3;
    }
    host.sequence = bench.reply.at[NEXT_SEQUENCE];
    host.next_edge = bench.reply.at[FIRST_EDGE] + (bench.reply.at + bench.reply.count - field) / 4;
    return field;
}

static void open_session(void)
{
    send(encoded(with_noise(header(KIND_OPEN, any(), 0), 5 + 5 * below(18))));
    send(encoded(header(KIND_HELLO, 0, 0)));
    host.session = read16(bench.reply.at + 1) % 0xFFFF + 1;
    host.used = (below(2) ? any() | 1 : 0xFFFF) & ALL_CHANNELS;
    host.reversed = any() & host.used;
    host.sequence = host.next_edge = 0;
    Bytes open = header(KIND_OPEN, host.session, 0);
    append(&open, host.used | (uint32_t)host.reversed << 16, 4);
    append(&open, STOP_WHEN_HIGH, 1);
    EACH_USED(channel) {
        host.first_count[channel] = below(2) ? any() : (below(2) << 23) - below(50); /* or about to wrap */
        host.position[channel] = host.first_count[channel] << 8;
        bench.turned[channel] = 0;
        append(&open, host.first_count[channel], 3);
        append(&open, below(2) ? any() : below(3), 2);
    }
    append(&open, any(), 2 * FOUR_WIRE);
    bench.stop_input_is_high = false;
    send(encoded(open));
}

/* Moves `position` to a place that the board can reach: now and then, only just. */
static Bytes segment(uint32_t *position, uint16_t session, uint8_t sequence, uint8_t flags)
{
    uint32_t duration_ms = below(30) ? 5 + below(10) : 5 + below(246);
    uint32_t reach = ((duration_ms * 20 - 2) << 8) >> below(14);
    Bytes body = header(KIND_SEGMENT, session, sequence);
    append(&body, duration_ms | flags << 8, 2);
    EACH_USED(channel) {
        position[channel] += below(8) ? below(2 * reach + 1) - reach : below(2) ? reach : -reach;
        append(&body, position[channel], 4);
    }
    return body;
}

static Bytes tempting_order(uint16_t session, uint8_t sequence)
{
    uint32_t position[CHANNEL_COUNT];
    memcpy(position, host.position, sizeof position);
    if (below(4))
        return segment(position, session, sequence, SEGMENT_ENDS_BATCH | below(2));
    return with_noise(header(KIND_ENERGISE, session, sequence), 2);
}

static void send_malformed_order(void)
{
    Bytes body = tempting_order(host.session, host.sequence++);
    if (body.at[0] == KIND_ENERGISE || below(2))
        body.count = below(2) ? 4 + below(body.count - 4) : body.count + 1 + below(3);
    else if (below(2))
        body.at[4] = below(2) ? below(MIN_SEGMENT_MS) : MAX_SEGMENT_MS + 1 + below(5);
    else
        body.at[9] ^= 1 + below(255); /* 65,536 steps away, or more */
    send(encoded(body));
    send(encoded(header(KIND_CLEAR, host.session, host.sequence++)));
}

static void wrong_frames_move_nothing(void)
{
    uint64_t pulses = bench.pulses;
    for (int count = 0; count < 200; count++) {
        switch (below(10)) {
        case 0: send(encoded(tempting_order(host.session + 1 + below(0xFFFF), host.sequence))); break;
        case 1: send(encoded(tempting_order(host.session, host.sequence + 1 + below(255)))); break;
        case 2: send(with_noise((Bytes){0}, below(600))); break;
        case 3: send_malformed_order(); break;
        default: send(damaged(encoded(tempting_order(host.session, host.sequence))));
        }
        run_ticks(1);
        REQUIRE(bench.pulses == pulses && !bench.energised);
    }
}

static void check_an_edge(void)
{
    int channel = below(CHANNEL_COUNT);
    uint32_t count = count_on_pins(channel);
    bench.high_sensors ^= 1 << channel;
    run_ticks(1 + below(40));
    const uint8_t *edge = poll_and_check_counts();
    if (host.used >> channel & 1) {
        REQUIRE(edge + 4 == bench.reply.at + bench.reply.count);
        REQUIRE((edge[0] & EDGE_CHANNEL) == channel && read24(edge + 1) == count);
        REQUIRE(!(edge[0] & EDGE_HIGH) == !(bench.high_sensors >> channel & 1));
    }
}

static void a_move_ends_where_it_was_sent(void)
{
    for (int left = 1 + below(below(8) ? 4 : QUEUE_SEGMENTS); left--;) {
        uint8_t flags = left ? 0 : SEGMENT_ENDS_AT_REST | SEGMENT_ENDS_BATCH;
        Bytes wire = encoded(segment(host.position, host.session, host.sequence++, flags));
        send(damaged(wire));
        for (int copies = 1 + below(2); copies--;)
            send(wire);
    }
    do
        check_an_edge();
    while (bench.reply.at[QUEUED]);
    REQUIRE(bench.reply.at[FAULT] == FAULT_NONE);
    EACH_USED(channel)
        REQUIRE(count_on_pins(channel) == (host.position[channel] + 128) >> 8);
}

static void counts_stay_true_through_anything(void)
{
    for (int count = 0; count < 30; count++) {
        uint8_t kind = below(4) ? KIND_POLL + below(5) : any() | 8;
        if (below(2))
            send(encoded(segment(host.position, host.session, host.sequence, any())));
        else if (below(2))
            send(encoded(header(KIND_CLEAR, host.session, host.sequence)));
        else
            send(encoded(
                with_noise(header(kind, host.session, host.sequence + below(2)), below(1 << below(9)))));
        bench.stop_input_is_high = !below(30);
        for (int ticks = below(20); ticks--; run_ticks(1))
            bench.high_sensors ^= any() & any() & any();
        poll_and_check_counts();
        if (bench.reply.at[FAULT])
            EACH_USED(channel)
                host.position[channel] = count_on_pins(channel) << 8;
    }
}

int main(int count, char **arguments)
{
    REQUIRE(count == 3 || count == 4);
    random_state = strtoull(arguments[1], NULL, 10);
    uint64_t most_rounds = strtoull(arguments[2], NULL, 10);
    time_t end = count == 4 ? time(NULL) + atol(arguments[3]) : 0;
    link_start();
    for (; rounds < most_rounds && (!end || time(NULL) < end); rounds++) {
        open_session();
        wrong_frames_move_nothing();
        a_move_ends_where_it_was_sent();
        counts_stay_true_through_anything();
    }
    printf("{\"rounds\": %" PRIu64 ", \"frames\": %" PRIu64 ", \"pulses\": %" PRIu64 "}\n", rounds, frames,
           bench.pulses);
    return 0;
}
