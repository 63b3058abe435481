/* M/M/1 by Lindley's recursion. Its mean wait is load / (1 - load).
 *
 *     cc -O2 -I sdk/c examples/c/queue.c -o queue -lm
 *     halfwidth run -- ./queue 0.8
 */
#include <halfwidth.h>

int main(int argc, char **argv) {
    double load = argc > 1 ? atof(argv[1]) : 0.9, wait = 0;
    halfwidth_stream arrivals = halfwidth_open("arrivals"), service = halfwidth_open("service");
    int metric = halfwidth_metric("wait");

    printf("M/M/1 at load %g\n", load);
    while (!halfwidth_should_stop()) {
        halfwidth_record(metric, wait);
        wait = fmax(0, wait + (halfwidth_exponential(&service, 1) - halfwidth_exponential(&arrivals, load)));
    }
    return 0;
}
