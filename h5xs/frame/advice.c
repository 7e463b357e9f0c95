/* Modules serve every host, so their messages name no option of ours. This finds the one meant. */
#include "frame/advice.h"

#include "frame/command.h"

#include <string.h>

static const struct {
    const char *words;
    const char *pointer;
} ADVICE[] = {
    {"no line has a width for broadener", ", with --broadener"},
    {"choose another broadener", " with --broadener"},
    {"give partition sums of your own", " with --partition-sums"},
    {"give a finer table", " with --partition-sums"},
    {"turn line mixing on to use them", ", with --line-mixing"},
    {"turn line mixing off", " by leaving out --line-mixing"},
    {"lower the resolving power", " with --resolving-power"},
    {"raise the resolving power", " with --resolving-power"},
    {"float64 keeps them", ", so leave out --float32"},
};

const char *option_advice(const char *message) {
    for (size_t i = 0; i < COUNT_OF(ADVICE); i++)
        if (strstr(message, ADVICE[i].words))
            return ADVICE[i].pointer;
    return "";
}
