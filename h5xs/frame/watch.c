/* The progress bar, and the monitor that connects modules to it. */
#define _XOPEN_SOURCE 700
#include "frame/watch.h"

#include "frame/command.h"
#include "frame/message.h"

#include <inttypes.h>
#include <math.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum { BAR_WIDTH = 30 };
static const double FIRST_DRAWING_S = 0.5;
static const double REDRAWING_S = 0.1;

static atomic_int caught_signal;

static struct {
    const char *label;
    bool visible;
    double started;
    double next_drawing;
} bar;

double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void draw_bar(double fraction, double elapsed) {
    char text[128];
    if (fraction > 0) {
        int filled = (int)(fmin(fraction, 1) * BAR_WIDTH);
        double left = fmax(elapsed / fraction - elapsed, 0);
        snprintf(text, sizeof text, "%s [%.*s%*s] %3.0f%%, %.0f %s left", bar.label, filled,
                 "==============================", BAR_WIDTH - filled, "", floor(100 * fraction),
                 ceil(left < 120 ? left : left / 60), left < 120 ? "s" : "min");
    } else {
        snprintf(text, sizeof text, "%s, %.0f s", bar.label, elapsed);
    }
    show_status_line(text);
}

void show_progress(double fraction) {
    if (!bar.visible)
        return;
    double now = seconds_now();
    if (now < bar.next_drawing)
        return;
    bar.next_drawing = now + REDRAWING_S;
    draw_bar(fraction, now - bar.started);
}

static int32_t on_progress(void *user, double fraction) {
    (void)user;
    if (fraction >= 1)
        show_status_line(NULL);
    else
        show_progress(fraction);
    return interrupted();
}

static void on_warning(void *user, int32_t code, const char *subject, uint64_t count,
                       const char *message) {
    (void)user;
    (void)subject;
    print_warning(code, count, message);
}

void print_warning(int32_t code, uint64_t count, const char *message) {
    const char *unit = code == BV_WARNING_NEGATIVE_TOTAL ? "point" : "line";
    if (count == 0)
        warn("%s%s", message, option_advice(message));
    else
        warn("%s%s (%" PRIu64 " %s%s)", message, option_advice(message), count, unit,
             plural(count));
}

const bv_monitor *watch(const char *label) {
    static const bv_monitor monitor = {
        .size = sizeof monitor, .progress = on_progress, .warning = on_warning};
    show_status_line(NULL);
    bar.label = label;
    bar.visible = isatty(STDERR_FILENO);
    bar.started = seconds_now();
    bar.next_drawing = bar.started + FIRST_DRAWING_S;
    return &monitor;
}

static void on_signal(int number) {
    caught_signal = number;
}

void catch_interrupts(void) {
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESETHAND | SA_RESTART};
    sigemptyset(&action.sa_mask);
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        struct sigaction before;
        /* What nohup or a shell's background job ignores stays ignored. */
        if (sigaction(signals[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            sigaction(signals[i], &action, NULL);
    }
}

int interrupted(void) {
    return caught_signal;
}
