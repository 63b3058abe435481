/* M/M/1 at load 0.9 by Lindley's recursion, with Marsaglia and Tsang's ziggurat for the exponential. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "xoshiro.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum { LAYERS = 256 };

static double width[LAYERS + 1], height[LAYERS + 1];

static void build_ziggurat(void)
{
    const double tail_start = 7.69711747013104972;
    const double layer_area = (tail_start + 1) * exp(-tail_start);
    for (int layer = 0; layer <= LAYERS; layer++) {
        width[layer] = layer < 2 ? tail_start + 1 - layer : layer == LAYERS ? 0 : -log(height[layer - 1] + layer_area / width[layer - 1]);
        height[layer] = exp(-width[layer]);
    }
}

HOT double exponential(generator *g)
{
    while (1) {
        uint64_t bits = random_bits(g);
        int layer = bits % LAYERS;
        double candidate = to_uniform(bits) * width[layer];
        if (__builtin_expect(candidate < width[layer + 1], 1))
            return candidate;
        double uniform = to_uniform(random_bits(g));
        if (layer == 0)
            return width[1] - log(uniform);
        if (height[layer] + uniform * (height[layer + 1] - height[layer]) < exp(-candidate))
            return candidate;
    }
}

/* A branch here would be mispredicted once in every busy period. */
HOT double at_least_zero(double value)
{
#ifdef __SSE2__
    return _mm_cvtsd_f64(_mm_max_pd(_mm_set1_pd(value), _mm_setzero_pd()));
#else
    return fmax(value, 0);
#endif
}

int main(int argc, char **argv)
{
    long customers = argc > 1 ? atol(argv[1]) : 1000000;
    generator g = first_state;
    double wait = 0, total = 0;
    build_ziggurat();
    for (long served = 0; served < customers; served++) {
        total += wait;
        double service = exponential(&g);
        double gap = exponential(&g) * (1 / 0.9);
        wait = at_least_zero(wait + (service - gap));
    }
    printf("mean wait %f\n", total / customers);
}
