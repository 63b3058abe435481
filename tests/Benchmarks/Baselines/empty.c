/* The least that a model can do: print one number that depends on its seed. */
#include <stdio.h>

int main(int argc, char **argv) {
    printf("x 0.%s\n", argv[argc - 1]);
    return 0;
}
