/* Akaroa's programming interface over halfwidth.h. MIT licence.
 *
 * Parameter n, counted from 1, is the metric parameterN. C++ has everything; C lacks the overloads and the class.
 */
#ifndef HALFWIDTH_AKAROA_H
#define HALFWIDTH_AKAROA_H

#include <stdarg.h>

#if defined(__has_include)
#if !__has_include("halfwidth.h")
#include "../halfwidth.h"
#endif
#endif
#ifndef HALFWIDTH_H
#include "halfwidth.h"
#endif

typedef double real;

typedef struct { int is_open, metrics[HALFWIDTH_METRICS + 1]; halfwidth_stream stream; } halfwidth_akaroa_state;

#ifdef __cplusplus
extern "C" {
#endif
HALFWIDTH_SHARED halfwidth_akaroa_state halfwidth_akaroa_;
#ifdef __cplusplus
}
#endif

static inline int halfwidth_parameter_(int parameter) {
    if (parameter < 0 || parameter > HALFWIDTH_METRICS) halfwidth_fail_("a parameter's number must be at most 256");
    if (!halfwidth_akaroa_.metrics[parameter]) {
        char name[32];
        snprintf(name, sizeof name, "parameter%d", parameter);
        halfwidth_akaroa_.metrics[parameter] = halfwidth_metric(name) + 1;
    }
    return halfwidth_akaroa_.metrics[parameter] - 1;
}

static inline void AkDeclareParameters(int count) {
    int parameter;
    for (parameter = 1; parameter <= count; parameter++) halfwidth_parameter_(parameter);
}

static inline void AkParamObservation(int parameter, real value) { halfwidth_record(halfwidth_parameter_(parameter), value); }
static inline void AkObservation(real value) { AkParamObservation(1, value); }
static inline int AkSimulationOver(void) { return halfwidth_should_stop(); }

static inline void AkMessage(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
}

static inline real AkRandomReal(void) {
    if (!halfwidth_akaroa_.is_open) halfwidth_akaroa_.stream = halfwidth_open("akaroa");
    halfwidth_akaroa_.is_open = 1;
    return halfwidth_uniform(&halfwidth_akaroa_.stream);
}

/* A whole number from 1 to 2^31 - 1. */
static inline unsigned long AkRandom(void) { return 1 + (unsigned long)(AkRandomReal() * 2147483647.0) % 2147483647UL; }

/* The distributions take a mean and a standard deviation. */
static inline real Uniform(real low, real high) { return low + (high - low) * AkRandomReal(); }
static inline long UniformInt(long low, long high) { return low + (long)(((real)high - (real)low + 1) * AkRandomReal()); }
static inline real Exponential(real mean) { return -mean * log(AkRandomReal()); }
static inline real Weibull(real shape, real scale) { return scale * pow(Exponential(1), 1 / shape); }
static inline long Geometric0(real mean) { return (long)(Exponential(1) / log(1 + 1 / mean)); }
static inline long Geometric1(real mean) { return 1 + Geometric0(mean - 1); }

static inline real Normal(real mean, real deviation) {
    real radius = sqrt(Exponential(2));
    return mean + deviation * radius * cos(6.283185307179586 * AkRandomReal());
}

static inline real LogNormal(real mean, real deviation) {
    real variance = log(1 + deviation * deviation / (mean * mean));
    return mean * exp(Normal(-variance / 2, sqrt(variance)));
}

static inline real Erlang(real mean, real deviation) {
    real phases = fmax(1, floor(mean * mean / (deviation * deviation) + 0.5)), sum = 0, phase;
    for (phase = 0; phase < phases; phase++) sum += Exponential(mean / phases);
    return sum;
}

static inline real HyperExponential(real mean, real deviation) {
    real scv = deviation * deviation / (mean * mean), chance = (1 + sqrt((scv - 1) / (scv + 1))) / 2;
    return Exponential(mean / (2 * (AkRandomReal() < chance ? chance : 1 - chance)));
}

static inline long Binomial(long trials, real chance) {
    long successes = 0;
    while (trials-- > 0) successes += AkRandomReal() < chance;
    return successes;
}

static inline long Poisson(real mean) {
    long count = 0;
    while ((mean -= Exponential(1)) > 0) count++;
    return count;
}

#ifdef __cplusplus
static inline void AkObservation(int parameter, real value) { AkParamObservation(parameter, value); }

/* The report's constants are short words that programs use too. A program's own macro may come before this header or
 * after it. One that has a global constant of such a name is compiled with -DHALFWIDTH_NO_CONSTANTS. */
enum { HALFWIDTH_CONT, HALFWIDTH_STOP, HALFWIDTH_LEQ = 101 };
#ifndef HALFWIDTH_NO_CONSTANTS
namespace halfwidth_akaroa {
#ifndef CONT
const int CONT = 0;
#endif
#ifndef STOP
const int STOP = 1;
#endif
#ifndef INTP
const int INTP = 2;
#endif
#ifndef ITRP
const int ITRP = 2;
#endif
#ifndef ESTN
const int ESTN = 3;
#endif
#ifndef EPOK
const int EPOK = 4;
#endif
#ifndef OKAS
const int OKAS = 5;
#endif
#ifndef SABP
const int SABP = 6;
#endif
#ifndef GEQ
const int GEQ = 100;
#endif
#ifndef LEQ
const int LEQ = 101;
#endif
#ifndef CONST
const int CONST = 102;
#endif
#ifndef GEOM
const int GEOM = 103;
#endif
}
using namespace halfwidth_akaroa;
#endif

/* The class of the AKAROA report. The run decides when to stop, so it answers only CONT, or STOP when alone, and its
 * queries describe this replication's plain mean, with a rough standard error from 32 to 64 batches. */
class Spectralanalysis {
public:
    explicit Spectralanalysis(double precision = 0.05, double confidence = 0.95, int = 1) : tallies() { ask(precision, confidence, ""); }

    Spectralanalysis(double precision, double confidence, int constraint, double threshold, int = 1) : tallies() {
        char more[64];
        snprintf(more, sizeof more, " --threshold 'parameter1%s=%g'", constraint == HALFWIDTH_LEQ ? "<" : ">", threshold);
        ask(precision, confidence, more);
    }

    int processnewobs(double value, int parameter = 1) {
        AkParamObservation(parameter, value);
        tallies[parameter].add(value);
        return AkSimulationOver() ? HALFWIDTH_STOP : HALFWIDTH_CONT;
    }

    double getmean(int parameter = 1) const { return tallies[parameter].sum / (double)tallies[parameter].count; }
    double getstderr(int parameter = 1) const { return tallies[parameter].error(getmean(parameter)); }
    double getsigma(int parameter = 1) const { return 2 * getstderr(parameter) / fabs(getmean(parameter)); }
    int getrlength(int parameter = 1) const { return (int)tallies[parameter].count; }
    int getntrans(int = 1) const { return 0; }

    /* --generator, --checkpoints and --report do these jobs. */
    void set_generator(int) {}
    void set_checkpoint_type(int) {}
    void set_result_fnames(const char *, const char *) {}

private:
    struct Tally {
        double sum, batches[64];
        long count;
        int shift;

        void add(double value) {
            if (count >> shift == 64) {
                for (int i = 0; i < 64; i++) batches[i] = i < 32 ? batches[2 * i] + batches[2 * i + 1] : 0;
                shift++;
            }
            batches[count++ >> shift] += value;
            sum += value;
        }

        double error(double mean) const {
            double squares = 0, full = (double)(count >> shift);
            for (int i = 0; i < full; i++) squares += pow(ldexp(batches[i], -shift) - mean, 2);
            return sqrt(squares / (full * (full - 1)));
        }
    } tallies[HALFWIDTH_METRICS + 1];

    static void ask(double precision, double confidence, const char *more) {
        char note[256];
        const char *asked = getenv("HALFWIDTH_PRECISION"), *level = getenv("HALFWIDTH_CONFIDENCE");
        halfwidth_start_();
        snprintf(note, sizeof note, "its source asks for --precision %g --confidence %g%s, but only the run's own options count.",
                 precision, confidence, more);
        if (*more || (asked && level && (atof(asked) != precision || atof(level) != confidence)))
            halfwidth_send_text_(HALFWIDTH_NOTE_TAG, note);
    }
};

typedef Spectralanalysis SPECTRALANALYSIS;
#endif

#endif
