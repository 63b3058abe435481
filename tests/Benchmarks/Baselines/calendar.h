/* A clock, and a binary heap of events that each carry a number. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include "xoshiro.h"

typedef struct {
    double time;
    int kind, number;
} event;

static generator chance;
static event calendar[1 << 17];
static int pending;
static double now;

HOT double uniform(void) { return to_uniform(random_bits(&chance)); }

HOT double exponential(double mean) { return -log(uniform()) * mean; }

static void schedule(double delay, int kind, int number) {
    event added = {now + delay, kind, number};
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
    now = earliest.time;
    return earliest;
}
