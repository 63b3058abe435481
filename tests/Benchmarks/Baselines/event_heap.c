/* M/M/1 at load 0.9 as an event list: a binary heap of function pointers, and a ring of arrival times. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "xoshiro.h"

typedef struct {
    double time;
    void (*happen)(void);
} event;

enum { RING = 1 << 16 };

static generator chance;
static event calendar[16];
static int pending, is_busy;
static double now, total_wait, arrived_at[RING];
static long customers, arrived, started;

HOT double exponential(void) { return -log(to_uniform(random_bits(&chance))); }

static void schedule(double delay, void (*happen)(void)) {
    event added = {now + delay, happen};
    int hole = pending++;
    for (; hole > 0 && added.time < calendar[(hole - 1) / 2].time; hole = (hole - 1) / 2) calendar[hole] = calendar[(hole - 1) / 2];
    calendar[hole] = added;
}

static event take_earliest(void) {
    event earliest = calendar[0], last = calendar[--pending];
    int hole = 0;
    for (int child = 1; child < pending; hole = child, child = 2 * hole + 1) {
        child += child + 1 < pending && calendar[child + 1].time < calendar[child].time;
        if (last.time <= calendar[child].time) break;
        calendar[hole] = calendar[child];
    }
    calendar[hole] = last;
    return earliest;
}

static void serve_next(void) {
    is_busy = started < arrived;
    if (!is_busy) return;
    total_wait += now - arrived_at[started++ & (RING - 1)];
    schedule(exponential(), serve_next);
}

static void arrive(void) {
    arrived_at[arrived++ & (RING - 1)] = now;
    if (arrived < customers) schedule(exponential() * (1 / 0.9), arrive);
    if (!is_busy) serve_next();
}

int main(int argc, char **argv) {
    customers = argc > 1 ? atol(argv[1]) : 1000000;
    chance = first_state;
    schedule(0, arrive);
    while (pending > 0) {
        event next = take_earliest();
        now = next.time;
        next.happen();
    }
    printf("mean wait %f\n", total_wait / started);
}
