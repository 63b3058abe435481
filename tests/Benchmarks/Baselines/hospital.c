/* The hospital of Models/Hospital.cs. A patient who has left, or been seen, is skipped when their other event comes up. */
#include "calendar.h"

enum { ARRIVAL, LEAVING, TREATED, DISCHARGE };
enum { DOCTORS = 50, PRIORITIES = 3, RING = 1 << 16 };

static double arrived_at[RING], total_wait;
static char is_waiting[RING];
static unsigned short lines[PRIORITIES][RING], heads[PRIORITIES], tails[PRIORITIES], next_patient;
static long waits;
static int busy, observed;

static void record(double arrived) {
    total_wait += now - arrived;
    waits++;
}

static void treat(double arrived) {
    record(arrived);
    schedule(exponential(0.5), TREATED, 0);
}

static void arrive(void) {
    schedule(exponential(0.01), ARRIVAL, 0);
    if (busy < DOCTORS) {
        busy++;
        treat(now);
        return;
    }
    double u = uniform();
    int priority = (u >= 0.1) + (u >= 0.4), patient = next_patient++;
    arrived_at[patient] = now;
    is_waiting[patient] = 1;
    lines[priority][tails[priority]++] = patient;
    schedule(exponential(4), LEAVING, patient);
}

static void end_treatment(void) {
    observed++;
    schedule(exponential(3), DISCHARGE, 0);
    for (int priority = 0; priority < PRIORITIES; priority++)
        while (heads[priority] != tails[priority]) {
            int patient = lines[priority][heads[priority]++];
            if (is_waiting[patient]) {
                is_waiting[patient] = 0;
                treat(arrived_at[patient]);
                return;
            }
        }
    busy--;
}

int main(int argc, char **argv) {
    long patients = argc > 1 ? atol(argv[1]) : 1000000;
    chance = first_state;
    schedule(0, ARRIVAL, 0);
    while (waits < patients) {
        event next = take_earliest();
        if (next.kind == ARRIVAL) arrive();
        else if (next.kind == TREATED) end_treatment();
        else if (next.kind == DISCHARGE) observed--;
        else if (is_waiting[next.number]) {
            is_waiting[next.number] = 0;
            record(arrived_at[next.number]);
        }
    }
    printf("mean wait %f\n", total_wait / waits);
}
