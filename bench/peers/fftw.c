/* A multitaper spectrogram on FFTW: a measured plan for all of a frame's real transforms, and OpenMP over the frames.
 * It takes the lines that Engine.Timer takes, and answers each with the seconds of its best pass:
 *
 *     PASSES THREADS PRECISION SAMPLES,WINDOW,STEP,NFFT,TAPERS ...
 *
 * The precision is fixed when it is built: -DSINGLE for float. Planning, and the first touch of memory, are not timed.
 */
#include <fftw3.h>
#include <math.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef SINGLE
typedef float number;
#define API(name) fftwf_##name
#else
typedef double number;
#define API(name) fftw_##name
#endif

struct shape {
    int threads, samples, window, step, nfft, tapers;
};

struct work {
    struct shape shape;
    int frames, bins, pitch; /* pitch: the numbers from one taper's buffer to the next, in whole cache lines */
    number *record, *tapers, *rows;
    API(plan) plan;
};

static number *zeros(size_t count) {
    number *numbers = API(alloc_real)(count);
    if (!numbers) {
        perror("fftw");
        exit(1);
    }
    return memset(numbers, 0, count * sizeof(number));
}

static void row(const struct work *w, int frame, number *restrict tapered, number *restrict spectra) {
    const int window = w->shape.window, bins = w->bins;
    const number *restrict x = w->record + (size_t)frame * w->shape.step;
    number *restrict power = w->rows + (size_t)frame * bins;
    for (int k = 0; k < w->shape.tapers; k++) {
        const number *restrict taper = w->tapers + (size_t)k * w->pitch;
        number *restrict product = tapered + (size_t)k * w->pitch;
        for (int u = 0; u < window; u++) product[u] = taper[u] * x[u];
    }
    API(execute_dft_r2c)(w->plan, tapered, (API(complex) *)spectra);

    /* The first taper sets the row, and the others are added two at a time. */
    for (int b = 0; b < bins; b++) power[b] = spectra[2 * b] * spectra[2 * b] + spectra[2 * b + 1] * spectra[2 * b + 1];
    for (int k = 1; k < w->shape.tapers; k += 2) {
        const number *restrict y = spectra + (size_t)k * w->pitch, *restrict z = y + w->pitch;
        for (int b = 0; b < bins; b++) {
            number re = y[2 * b] * y[2 * b] + z[2 * b] * z[2 * b];
            power[b] += re + (y[2 * b + 1] * y[2 * b + 1] + z[2 * b + 1] * z[2 * b + 1]);
        }
    }
}

static double pass(const struct work *w) {
    double start = omp_get_wtime();
#pragma omp parallel num_threads(w->shape.threads)
    {
        /* The spectrum after the last stays zero, for an even number of tapers. */
        number *tapered = zeros((size_t)w->shape.tapers * w->pitch);
        number *spectra = zeros((size_t)(w->shape.tapers + 1) * w->pitch);
#pragma omp for schedule(dynamic, w->frames > 2048 ? 64 : w->frames / 32 + 1)
        for (int frame = 0; frame < w->frames; frame++) row(w, frame, tapered, spectra);
        API(free)(tapered);
        API(free)(spectra);
    }
    return omp_get_wtime() - start;
}

/* The cost does not depend on the tapers' values, so they are noise too. */
static void prepare(struct work *w, struct shape s) {
    API(free)(w->record);
    API(free)(w->tapers);
    API(free)(w->rows);
    if (w->plan) API(destroy_plan)(w->plan);
    *w = (struct work){s, (s.samples - s.window) / s.step + 1, s.nfft / 2 + 1, (s.nfft + 33) / 32 * 32};
    size_t batch = (size_t)s.tapers * w->pitch;
    w->record = zeros(s.samples);
    w->tapers = zeros(batch);
    w->rows = zeros((size_t)w->frames * w->bins);
    for (int t = 0; t < s.samples; t++) w->record[t] = (number)rand() / RAND_MAX - 0.5;
    for (size_t i = 0; i < batch; i++) w->tapers[i] = (number)rand() / RAND_MAX - 0.5;

    number *in = zeros(batch), *out = zeros(batch);
    w->plan = API(plan_many_dft_r2c)(
        1, &s.nfft, s.tapers, in, NULL, 1, w->pitch, (API(complex) *)out, NULL, 1, w->pitch / 2, FFTW_MEASURE);
    API(free)(in);
    API(free)(out);
    pass(w);
}

int main(void) {
    struct work work = {0};
    struct shape s;
    int passes;
    while (scanf("%d %d %*s %d,%d,%d,%d,%d%*[^\n]", &passes, &s.threads, &s.samples, &s.window, &s.step, &s.nfft,
                 &s.tapers) == 7) {
        if (memcmp(&s, &work.shape, sizeof s)) prepare(&work, s);
        double best = INFINITY;
        while (passes-- > 0) best = fmin(best, pass(&work));
        printf("%.7f\n", best);
        fflush(stdout);
    }
    return 0;
}
