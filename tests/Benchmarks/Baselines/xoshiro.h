/* xoshiro256++, for the hand-written models that ours are measured against. */
#include <stdint.h>

typedef struct {
    uint64_t s[4];
} generator;

#define HOT static inline __attribute__((always_inline))

static const generator first_state = {{0x243f6a8885a308d3, 0x13198a2e03707344, 0xa4093822299f31d0, 0x082efa98ec4e6c89}};

HOT uint64_t rotate(uint64_t bits, int count)
{
    return bits << count | bits >> (64 - count);
}

HOT uint64_t random_bits(generator *g)
{
    uint64_t bits = rotate(g->s[0] + g->s[3], 23) + g->s[0];
    uint64_t shifted = g->s[1] << 17;
    g->s[2] ^= g->s[0];
    g->s[3] ^= g->s[1];
    g->s[1] ^= g->s[2];
    g->s[0] ^= g->s[3];
    g->s[2] ^= shifted;
    g->s[3] = rotate(g->s[3], 45);
    return bits;
}

/* In (0, 1]. */
HOT double to_uniform(uint64_t bits)
{
    return (double)(int64_t)((bits >> 11) + 1) * 0x1p-53;
}
