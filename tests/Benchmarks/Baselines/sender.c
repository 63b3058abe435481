/* Does next to nothing but observe. */
#include <halfwidth.h>

int main(void) {
    halfwidth_stream stream = halfwidth_open("values");
    int metric = halfwidth_metric("value");
    while (!halfwidth_should_stop()) halfwidth_record(metric, halfwidth_uniform(&stream));
}
