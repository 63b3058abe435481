/* Halfwidth for C99 and C++. Header only, MIT licence.
 *
 *     int wait = halfwidth_metric("wait");
 *     halfwidth_stream arrivals = halfwidth_open("arrivals");
 *     while (!halfwidth_should_stop()) {
 *         ... halfwidth_exponential(&arrivals, 0.9) ...
 *         halfwidth_record(wait, value);
 *     }
 *
 * Under `halfwidth run` observations travel on a private channel, so standard output stays the program's own, and the
 * program is ended when the run is. Alone, it is told to stop after a million observations and prints their plain means.
 * Observe from one thread only.
 */
#ifndef HALFWIDTH_H
#define HALFWIDTH_H

#include <errno.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef _WIN32
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/un.h>
#define HALFWIDTH_SHARED __attribute__((weak))
#else
#include <time.h>
#define HALFWIDTH_SHARED __declspec(selectany)
#endif

enum { HALFWIDTH_METRICS = 256, HALFWIDTH_NAME = 200, HALFWIDTH_BUFFER = 1 << 16, HALFWIDTH_ALONE = 1000000 };
enum { HALFWIDTH_NAME_TAG = -1, HALFWIDTH_NOTE_TAG = -2, HALFWIDTH_NO_TAG = -3 };

typedef struct {
    int started, channel, prints_lines, over, metrics;
    int32_t tag, count;         /* of the record that is being filled */
    size_t header, filled, due; /* places in the buffer */
    double flushed_at;
    long observations;
    char names[HALFWIDTH_METRICS][HALFWIDTH_NAME + 1];
    double sums[HALFWIDTH_METRICS], weights[HALFWIDTH_METRICS];
    char buffer[HALFWIDTH_BUFFER + 1024];
    FILE *pipe; /* the channel on Windows */
} halfwidth_state;

/* One for the whole program, however many files include this. */
#ifdef __cplusplus
extern "C" {
#endif
HALFWIDTH_SHARED halfwidth_state halfwidth_;
#ifdef __cplusplus
}
#endif

/* ---- The connection ---- */

static inline void halfwidth_fail_(const char *message) {
    fprintf(stderr, "halfwidth: %s\n", message);
    exit(1);
}

static inline void halfwidth_end_record_(void) {
    if (halfwidth_.tag != HALFWIDTH_NO_TAG) memcpy(halfwidth_.buffer + halfwidth_.header + 4, &halfwidth_.count, 4);
    halfwidth_.tag = HALFWIDTH_NO_TAG;
}

static inline void halfwidth_begin_record_(int32_t tag) {
    halfwidth_end_record_();
    halfwidth_.tag = tag;
    halfwidth_.count = 0;
    halfwidth_.header = halfwidth_.filled;
    memcpy(halfwidth_.buffer + halfwidth_.header, &tag, 4);
    halfwidth_.filled += 8;
}

/* A fast program sends large blocks, and a slow one sends each observation as it comes. */
static inline void halfwidth_flush_(void) {
    double now;
#ifdef _WIN32
    halfwidth_end_record_();
    if (fwrite(halfwidth_.buffer, 1, halfwidth_.filled, halfwidth_.pipe) < halfwidth_.filled || fflush(halfwidth_.pipe)) halfwidth_.over = 1;
    now = (double)clock() / CLOCKS_PER_SEC;
#else
    struct timeval clock;
    size_t sent = 0;
    halfwidth_end_record_();
    while (sent < halfwidth_.filled && !halfwidth_.over) {
        long more = (long)send(halfwidth_.channel, halfwidth_.buffer + sent, halfwidth_.filled - sent, 0);
        if (more >= 0) sent += (size_t)more;
        else halfwidth_.over = errno != EINTR;
    }
    gettimeofday(&clock, NULL);
    now = (double)clock.tv_sec + 1e-6 * (double)clock.tv_usec;
#endif
    halfwidth_.due = now - halfwidth_.flushed_at < 0.05 ? 2 * halfwidth_.filled : halfwidth_.filled / 4;
    if (halfwidth_.due > HALFWIDTH_BUFFER) halfwidth_.due = HALFWIDTH_BUFFER;
    halfwidth_.flushed_at = now;
    halfwidth_.filled = 0;
}

static inline void halfwidth_finish_(void) {
    int m;
    if (halfwidth_.channel) halfwidth_flush_();
    for (m = 0; m < halfwidth_.metrics && !halfwidth_.channel && !halfwidth_.prints_lines; m++)
        fprintf(stderr, "%s: plain mean %g. For an interval, use: halfwidth run -- PROGRAM\n", halfwidth_.names[m],
                halfwidth_.sums[m] / halfwidth_.weights[m]);
}

/* It runs before main, so that nothing the program prints is taken for an observation. */
#ifdef __GNUC__
__attribute__((constructor))
#endif
static inline void halfwidth_start_(void) {
    const char *path;
    if (halfwidth_.started) return;
    halfwidth_.started = 1;
    halfwidth_.tag = HALFWIDTH_NO_TAG;
    halfwidth_.prints_lines = getenv("HALFWIDTH_SEED") != NULL;
    atexit(halfwidth_finish_);
#ifdef _WIN32
    path = getenv("HALFWIDTH_PIPE");
    halfwidth_.pipe = path && *path ? fopen(path, "wb") : NULL;
    halfwidth_.channel = halfwidth_.pipe != NULL;
#else
    path = getenv("HALFWIDTH_CHANNEL");
    if (path && *path) {
        struct sockaddr_un address;
        memset(&address, 0, sizeof address);
        address.sun_family = AF_UNIX;
        strncpy(address.sun_path, path, sizeof address.sun_path - 1);
        halfwidth_.channel = socket(AF_UNIX, SOCK_STREAM, 0);
        if (connect(halfwidth_.channel, (struct sockaddr *)&address, sizeof address) != 0) halfwidth_.channel = 0;
    }
#endif
}

static inline void halfwidth_send_text_(int32_t tag, const char *text) {
    if (!halfwidth_.channel) return;
    halfwidth_begin_record_(tag);
    halfwidth_.count = (int32_t)strlen(text);
    memcpy(halfwidth_.buffer + halfwidth_.filled, text, (size_t)halfwidth_.count);
    halfwidth_.filled += (size_t)halfwidth_.count;
    halfwidth_flush_();
}

static inline void halfwidth_put_(int metric, int weighted, double value, double weight) {
    if (metric < 0 || metric >= halfwidth_.metrics) halfwidth_fail_("record into a number that halfwidth_metric gave");
    if (halfwidth_.channel) {
        size_t filled;
        if (halfwidth_.tag != 2 * metric + weighted) halfwidth_begin_record_(2 * metric + weighted);
        filled = halfwidth_.filled;
        memcpy(halfwidth_.buffer + filled, &value, 8);
        if (weighted) memcpy(halfwidth_.buffer + filled + 8, &weight, 8);
        halfwidth_.count++;
        if ((halfwidth_.filled = filled + (weighted ? 16 : 8)) >= halfwidth_.due) halfwidth_flush_();
    } else if (halfwidth_.prints_lines) {
        if (weighted) printf("\n%s %.17g %.17g\n", halfwidth_.names[metric], value, weight);
        else printf("\n%s %.17g\n", halfwidth_.names[metric], value);
    } else {
        halfwidth_.sums[metric] += value * weight;
        halfwidth_.weights[metric] += weight;
        halfwidth_.over = ++halfwidth_.observations >= HALFWIDTH_ALONE;
    }
}

/* ---- Observing ---- */

/* The number by which to record a metric. */
static inline int halfwidth_metric(const char *name) {
    int m;
    halfwidth_start_();
    for (m = 0; m < halfwidth_.metrics; m++)
        if (strcmp(halfwidth_.names[m], name) == 0) return m;
    if (m == HALFWIDTH_METRICS || strlen(name) > HALFWIDTH_NAME) halfwidth_fail_("at most 256 metrics, with names of 200 bytes");
    strcpy(halfwidth_.names[m], name);
    halfwidth_send_text_(HALFWIDTH_NAME_TAG, name);
    return halfwidth_.metrics++;
}

static inline void halfwidth_record(int metric, double value) { halfwidth_put_(metric, 0, value, 1); }

/* The weight is usually the time for which the value was held. */
static inline void halfwidth_record_weighted(int metric, double value, double weight) { halfwidth_put_(metric, 1, value, weight); }

/* The one line to add to a simulator. It looks the name up each time. */
static inline void halfwidth_observe(const char *name, double value) { halfwidth_record(halfwidth_metric(name), value); }

static inline int halfwidth_should_stop(void) { return halfwidth_.over; }

/* ---- Random numbers: the streams of the .NET toolkit, four xoshiro256++ generators taken in turn ---- */

typedef struct { uint64_t w[4]; } halfwidth_bits_;
typedef struct { halfwidth_bits_ lanes[4]; unsigned next; } halfwidth_stream;

static inline uint64_t halfwidth_setting_(const char *name, uint64_t usual) {
    const char *text = getenv(name);
    return text ? strtoull(text, NULL, 10) : usual;
}

/* For a generator of your own: from 1 to 2^31 - 1, and different in each replication. */
static inline long halfwidth_seed(void) { return (long)halfwidth_setting_("HALFWIDTH_SEED", 1); }

static inline uint64_t halfwidth_mix_(uint64_t bits) {
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9u;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111ebu;
    return bits ^ bits >> 31;
}

static inline void halfwidth_step_(halfwidth_bits_ *state) {
    uint64_t a = state->w[0], b = state->w[1], c = state->w[2] ^ a, d = state->w[3] ^ b;
    state->w[0] = a ^ d;
    state->w[1] = b ^ c;
    state->w[2] = c ^ b << 17;
    state->w[3] = d << 45 | d >> 19;
}

/* Multiplies by x, modulo the generator's characteristic polynomial. */
static inline void halfwidth_shift_(halfwidth_bits_ *polynomial) {
    static const uint64_t modulus[4] = {0x9d116f2bb0f0f001u, 0x0280002bcefd1a5eu, 0x04b4edcf26259f85u, 0x0003c03c3f3ecb19u};
    uint64_t overflow = 0 - (polynomial->w[3] >> 63);
    int i;
    for (i = 3; i >= 0; i--) polynomial->w[i] = (polynomial->w[i] << 1 | (i ? polynomial->w[i - 1] >> 63 : 0)) ^ (modulus[i] & overflow);
}

/* Evaluates a polynomial in a linear step, and applies it to some bits. */
static inline halfwidth_bits_ halfwidth_apply_(halfwidth_bits_ polynomial, void (*step)(halfwidth_bits_ *), halfwidth_bits_ bits) {
    halfwidth_bits_ sum = {{0, 0, 0, 0}};
    int power, i;
    for (power = 0; power < 256; power++, step(&bits))
        for (i = 0; i < 4; i++) sum.w[i] ^= bits.w[i] & (0 - (polynomial.w[power / 64] >> power % 64 & 1));
    return sum;
}

/* Open each stream once. It starts replication * 2^192 + hash(name) * 2^130 steps after the run's seed. */
static inline halfwidth_stream halfwidth_open(const char *name) {
    const char *generator = getenv("HALFWIDTH_GENERATOR");
    uint64_t seed = halfwidth_setting_("HALFWIDTH_RUN_SEED", 1), hash = 0xcbf29ce484222325u, distance[2];
    halfwidth_bits_ state, jump = {{2, 0, 0, 0}}, lane_jump = jump;
    halfwidth_stream stream;
    int i;
    if (generator && strcmp(generator, "xoshiro") != 0) halfwidth_fail_("halfwidth.h has only the xoshiro generator");
    while (*name) hash = (hash ^ (unsigned char)*name++) * 0x100000001b3u;
    distance[0] = halfwidth_mix_(hash) >> 2 << 2;
    distance[1] = halfwidth_setting_("HALFWIDTH_REPLICATION", 0);
    for (i = 0; i < 4; i++) state.w[i] = halfwidth_mix_(seed + (uint64_t)(i + 1) * 0x9e3779b97f4a7c15u);
    for (i = 0; i < 224; i++, jump = halfwidth_apply_(jump, halfwidth_shift_, jump)) {
        if (i == 128) lane_jump = jump;
        if (i >= 128 && (distance[i / 64 - 2] >> i % 64 & 1)) state = halfwidth_apply_(jump, halfwidth_step_, state);
    }
    for (i = 0; i < 4; i++, state = halfwidth_apply_(lane_jump, halfwidth_step_, state)) stream.lanes[i] = state;
    stream.next = 0;
    return stream;
}

/* Strictly between 0 and 1. */
static inline double halfwidth_uniform(halfwidth_stream *stream) {
    halfwidth_bits_ *lane = &stream->lanes[stream->next++ % 4];
    uint64_t sum = lane->w[0] + lane->w[3], bits = (sum << 23 | sum >> 41) + lane->w[0];
    halfwidth_step_(lane);
    return ((double)(int64_t)(bits >> 12) + 0.5) / 4503599627370496.0;
}

static inline double halfwidth_exponential(halfwidth_stream *stream, double rate) { return -log(halfwidth_uniform(stream)) / rate; }

#endif
