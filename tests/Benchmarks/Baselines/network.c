/* The network of Models/Network.cs, with a ring of arrival times for each queue. */
#include "calendar.h"

enum { ARRIVAL, DEPARTURE };
enum { QUEUES = 1000, JOBS = 104000, RING = 256 };

static struct {
    unsigned char head, tail, is_busy;
    double arrived_at[RING];
} queues[QUEUES];
static double total_wait;
static long waits;

static void serve(int node, double arrived) {
    total_wait += now - arrived;
    waits++;
    schedule(exponential(1), DEPARTURE, node);
}

int main(int argc, char **argv) {
    long visits = argc > 1 ? atol(argv[1]) : 1000000;
    chance = first_state;
    for (int i = 0; i < JOBS; i++) schedule(exponential(125), ARRIVAL, 0);
    while (waits < visits) {
        event next = take_earliest();
        if (next.kind == ARRIVAL) {
            int node = (int)((1 - uniform()) * QUEUES);
            if (queues[node].is_busy) queues[node].arrived_at[queues[node].tail++] = now;
            else queues[node].is_busy = 1, serve(node, now);
        } else {
            int node = next.number;
            schedule(exponential(125), ARRIVAL, 0);
            if (queues[node].head != queues[node].tail) serve(node, queues[node].arrived_at[queues[node].head++]);
            else queues[node].is_busy = 0;
        }
    }
    printf("mean wait %f\n", total_wait / waits);
}
