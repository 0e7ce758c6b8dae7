/*
 * A stand-in for NVIDIA's driver, with the calls that ILGPU makes. It computes nothing and moves no data. It keeps
 * books on every object, holds each call to the limits in CUDA's programming guide, and fails where it is told to.
 *
 * Build it as libcuda.so.1. The environment describes the machine:
 *   STAND_IN_LOG       the file that gets a line "fault: ..." for each misuse, and each card's totals at exit
 *   STAND_IN_CARDS     the number of cards (1)
 *   STAND_IN_ARCH      their compute capability, times ten (89)
 *   STAND_IN_VERSION   the driver's CUDA version, as 1000 major + 10 minor (12040)
 *   STAND_IN_FREE_MIB  the memory that other programs have left on each (8192)
 *   STAND_IN_FAIL      "FUNCTION N ERROR": that function fails from its Nth call on
 * An error of 700 or more, as in CUDA, stays with its context, and fails every later call there.
 */
#include <pthread.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { INVALID_VALUE = 1, OUT_OF_MEMORY = 2, NO_DEVICE = 100, STICKY = 700 };
enum { MOST_CARDS = 8, MOST_OBJECTS = 4096, MOST_THREADS = 1024, MOST_SHARED = 49152, MOST_ARGUMENTS = 4096 };
enum { DEVICE_TAG = 0x6D }; /* the top byte of a device address, and of no host address or count */
enum kind { UNUSED, MEMORY, LOCK, STREAM, MODULE };

typedef struct {
    int card, open, error;
} context;

typedef struct object {
    enum kind kind;
    context *owner;
    uintptr_t start;
    size_t bytes;
    unsigned busy; /* for a lock, a bit for each stream with a copy in flight; for a stream, its own bit */
    int filled;    /* whether a lock has had a download */
    char *text;    /* a module's PTX */
} object;

static struct {
    size_t used, kernels, launches, up, down, pageable;
    unsigned threads, shared; /* of the launch with the most shared memory */
    int contexts;
} cards[MOST_CARDS];

static object objects[MOST_OBJECTS];
static __thread context *current;
static pthread_mutex_t books = PTHREAD_MUTEX_INITIALIZER;
static uintptr_t next_address = (uintptr_t)DEVICE_TAG << 56;
static unsigned streams_made;

static long setting(const char *name, long otherwise)
{
    const char *text = getenv(name);
    return text ? atol(text) : otherwise;
}

__attribute__((format(printf, 1, 2))) static int report(const char *format, ...)
{
    const char *path = getenv("STAND_IN_LOG");
    FILE *log = fopen(path ? path : "/dev/stderr", "a");
    va_list values;
    va_start(values, format);
    vfprintf(log, format, values);
    va_end(values);
    fclose(log);
    return INVALID_VALUE;
}

static int injected(const char *function)
{
    static long calls;
    const char *plan = getenv("STAND_IN_FAIL");
    char name[64];
    long first;
    int error;
    if (!plan || sscanf(plan, "%63s %ld %d", name, &first, &error) != 3 || strcmp(name, function) || ++calls < first)
        return 0;
    if (error >= STICKY && current)
        current->error = error;
    return error;
}

static void unlock(pthread_mutex_t **mutex) { pthread_mutex_unlock(*mutex); }

#define REQUIRE(condition) \
    if (!(condition)) return report("fault: %s needs %s\n", __func__, #condition)

#define ENTER \
    __attribute__((cleanup(unlock))) pthread_mutex_t *held = &books; \
    pthread_mutex_lock(held); \
    int failure = injected(__func__); \
    if (failure) return failure

#define ENTER_CONTEXT \
    ENTER; \
    REQUIRE(current && current->open); \
    if (current->error) return current->error

static object *add(enum kind kind, uintptr_t start, size_t bytes)
{
    object *o = objects;
    while (o->kind != UNUSED)
        if (++o == objects + MOST_OBJECTS)
            abort();
    *o = (object){kind, current, start ? start : (uintptr_t)o, bytes, 0, 0, NULL};
    return o;
}

/* The current context's object that holds a whole range. */
static object *find(enum kind kind, uintptr_t start, size_t bytes)
{
    for (object *o = objects; o < objects + MOST_OBJECTS; o++)
        if (o->kind == kind && o->owner == current && start >= o->start && start + bytes <= o->start + o->bytes)
            return o;
    return NULL;
}

static void drop(object *o)
{
    cards[o->owner->card].used -= o->kind == MEMORY ? o->bytes : 0;
    free(o->text);
    *o = (object){0};
}

static int release(enum kind kind, uintptr_t handle)
{
    object *o = find(kind, handle, 1);
    REQUIRE(o && o->start == handle);
    REQUIRE(kind != LOCK || !o->busy);
    drop(o);
    return 0;
}

static size_t free_bytes(void) { return (setting("STAND_IN_FREE_MIB", 8192) << 20) - cards[current->card].used; }

__attribute__((destructor)) static void close_books(void)
{
    for (int i = 0; i < setting("STAND_IN_CARDS", 1); i++) {
        if (cards[i].contexts)
            report("fault: card %d was left open\n", i);
        report("card %d kernels %zu launches %zu up %zu down %zu pageable %zu threads %u shared %u\n", i,
               cards[i].kernels, cards[i].launches, cards[i].up, cards[i].down, cards[i].pageable, cards[i].threads,
               cards[i].shared);
    }
}

/* The driver and its cards */

int cuInit(int flags)
{
    ENTER;
    REQUIRE(flags == 0);
    return setting("STAND_IN_CARDS", 1) ? 0 : NO_DEVICE;
}

int cuGetErrorString(int error, const char **text)
{
    *text = error == OUT_OF_MEMORY ? "out of memory"
        : error == 46 ? "the device is busy"
        : error == 702 ? "the launch timed out"
        : error == 803 ? "the driver and its kernel module do not match"
        : "an error of the stand-in";
    return 0;
}

int cuDriverGetVersion(int *version) { return *version = setting("STAND_IN_VERSION", 12040), 0; }
int cuDeviceGetCount(int *count) { return *count = setting("STAND_IN_CARDS", 1), 0; }
int cuDeviceGet(int *card, int ordinal) { return *card = ordinal, 0; }
int cuDeviceGetName(char *name, int length, int card) { return snprintf(name, length, "Stand-in %d", card), 0; }
int cuDeviceTotalMem_v2(size_t *bytes, int card) { return (void)card, *bytes = (size_t)8 << 30, 0; }

int cuDeviceGetAttribute(int *value, int attribute, int card)
{
    int arch = setting("STAND_IN_ARCH", 89);
    const int values[128] = {
        [1] = MOST_THREADS, [2] = MOST_THREADS, [3] = MOST_THREADS, [4] = 64, /* a block */
        [5] = INT32_MAX, [6] = 65535, [7] = 65535,                            /* a grid */
        [8] = MOST_SHARED, [10] = 32, [16] = 24, [39] = 1536,                 /* warp; multiprocessors, their threads */
        [19] = 1, [91] = 1,                                                   /* it can lock host memory */
        [33] = card, [75] = arch / 10, [76] = arch % 10,                      /* PCI bus; compute capability */
    };
    REQUIRE(attribute > 0 && attribute < 128);
    return *value = values[attribute], 0;
}

/* Contexts and streams */

int cuCtxCreate_v2(context **made, unsigned flags, int card)
{
    ENTER;
    REQUIRE(flags < 32 && card >= 0 && card < setting("STAND_IN_CARDS", 1) && card < MOST_CARDS);
    *made = current = malloc(sizeof(context));
    *current = (context){card, 1, 0};
    cards[card].contexts++;
    return 0;
}

/* A context that has failed can free nothing, so only a sound one is held to have freed everything. */
int cuCtxDestroy_v2(context *closing)
{
    ENTER;
    REQUIRE(closing && closing->open);
    for (object *o = objects; o < objects + MOST_OBJECTS; o++)
        if (o->owner == closing) {
            if (!closing->error)
                report("fault: an object of kind %d and %zu bytes was never freed\n", o->kind, o->bytes);
            drop(o);
        }
    closing->open = 0;
    cards[closing->card].contexts--;
    return 0;
}

int cuCtxSetCurrent(context *chosen)
{
    ENTER;
    REQUIRE(!chosen || chosen->open);
    return current = chosen, 0;
}

int cuCtxGetCacheConfig(int *config) { return *config = 0; }
int cuCtxGetSharedMemConfig(int *config) { return *config = 0; }

int cuStreamCreate(object **stream, unsigned flags)
{
    ENTER_CONTEXT;
    REQUIRE(flags <= 1);
    *stream = add(STREAM, 0, 1);
    (*stream)->busy = 1u << streams_made++ % 32;
    return 0;
}

int cuStreamDestroy_v2(uintptr_t stream)
{
    ENTER_CONTEXT;
    return release(STREAM, stream);
}

int cuStreamSynchronize(object *stream)
{
    ENTER_CONTEXT;
    REQUIRE(!stream || find(STREAM, (uintptr_t)stream, 1));
    for (object *o = objects; stream && o < objects + MOST_OBJECTS; o++)
        o->busy &= o->kind == LOCK ? ~stream->busy : ~0u;
    return 0;
}

/* Memory */

int cuMemGetInfo_v2(size_t *free, size_t *total)
{
    ENTER_CONTEXT;
    *free = free_bytes();
    return cuDeviceTotalMem_v2(total, current->card);
}

int cuMemAlloc_v2(uintptr_t *address, size_t bytes)
{
    ENTER_CONTEXT;
    REQUIRE(bytes > 0);
    if (bytes > free_bytes())
        return OUT_OF_MEMORY;
    cards[current->card].used += bytes;
    *address = add(MEMORY, next_address, bytes)->start;
    next_address += (bytes + 511) & ~(size_t)255;
    return 0;
}

int cuMemFree_v2(uintptr_t address)
{
    ENTER_CONTEXT;
    return address ? release(MEMORY, address) : 0;
}

int cuMemsetD8Async(uintptr_t address, unsigned char value, size_t bytes, uintptr_t stream)
{
    ENTER_CONTEXT;
    REQUIRE(value == 0 && find(MEMORY, address, bytes) && (!stream || find(STREAM, stream, 1)));
    return 0;
}

int cuMemHostRegister_v2(uintptr_t start, size_t bytes, unsigned flags)
{
    ENTER_CONTEXT;
    REQUIRE(bytes > 0 && flags < 4);
    for (object *o = objects; o < objects + MOST_OBJECTS; o++) {
        int shares_a_page = (start + bytes - 1) >> 12 >= o->start >> 12
            && start >> 12 <= (o->start + o->bytes - 1) >> 12;
        REQUIRE(o->kind != LOCK || !shares_a_page);
    }
    add(LOCK, start, bytes);
    return 0;
}

/* ILGPU tries to undo even a lock that failed. */
int cuMemHostUnregister(uintptr_t start)
{
    ENTER_CONTEXT;
    return !find(LOCK, start, 1) && getenv("STAND_IN_FAIL") ? INVALID_VALUE : release(LOCK, start);
}

int cuMemcpyAsync(uintptr_t to, uintptr_t from, size_t bytes, object *stream)
{
    ENTER_CONTEXT;
    int up = to >> 56 != 0;
    REQUIRE(find(MEMORY, up ? to : from, bytes) && (up ? from : to) >> 56 == 0);
    REQUIRE(!stream || find(STREAM, (uintptr_t)stream, 1));
    *(up ? &cards[current->card].up : &cards[current->card].down) += stream ? bytes : 0; /* tables use no stream */
    object *lock = find(LOCK, up ? from : to, bytes);

    /* Rows of zeros would send the host looking for an underflow. These bytes are a fraction in either precision. */
    if (!up && lock && !lock->filled++)
        memset((void *)lock->start, 0x3F, lock->bytes);
    if (stream && lock)
        lock->busy |= stream->busy;
    else if (stream)
        cards[current->card].pageable += bytes;
    return 0;
}

/* Kernels */

/* The newest PTX that a driver compiles, and the oldest that knows a target, times ten. */
static int newest_ptx(int version)
{
    int major = version / 1000, minor = version % 1000 / 10;
    return major > 12 ? 90
        : major == 12 ? 80 + minor - (minor > 5)
        : major == 11 ? 70 + minor
        : 60 + 3 * (major - 9) + minor;
}

static int oldest_ptx(int sm) { return sm > 90 ? 86 : sm > 80 ? 78 : sm == 80 ? 70 : sm == 75 ? 63 : 60; }

int cuModuleLoadDataEx(object **module, const char *ptx, unsigned count, const int *options, void **values)
{
    /* Options 5 and 6 are the error log and its size. */
    if (count == 2 && options[0] == 5 && options[1] == 6)
        snprintf(values[0], (size_t)values[1], "ptxas, line 7; error : the stand-in was told to refuse this\n");
    ENTER_CONTEXT;
    int major = 0, minor = 0, target = 0;
    const char *head = strstr(ptx, ".version");
    REQUIRE(head && sscanf(head, ".version %d.%d .target sm_%d", &major, &minor, &target) == 3);
    REQUIRE(target <= setting("STAND_IN_ARCH", 89) && 10 * major + minor >= oldest_ptx(target));
    REQUIRE(10 * major + minor <= newest_ptx(setting("STAND_IN_VERSION", 12040)));
    *module = add(MODULE, 0, 1);
    (*module)->text = strdup(ptx);
    cards[current->card].kernels++;
    return 0;
}

/* ILGPU tries to unload even a module that failed to load. */
int cuModuleUnload(uintptr_t module)
{
    ENTER_CONTEXT;
    return module ? release(MODULE, module) : INVALID_VALUE;
}

int cuModuleGetFunction(object **function, object *module, const char *name)
{
    ENTER_CONTEXT;
    REQUIRE(find(MODULE, (uintptr_t)module, 1) && strstr(module->text, name));
    return *function = module, 0;
}

int cuOccupancyMaxPotentialBlockSize(int *grid, int *block, uintptr_t function, void *sizer, size_t shared, int limit)
{
    ENTER_CONTEXT;
    REQUIRE(find(MODULE, function, 1) && !sizer && shared <= MOST_SHARED && limit >= 0);
    *grid = 24;
    return *block = limit && limit < MOST_THREADS ? limit : MOST_THREADS, 0;
}

int cuLaunchKernel(object *function, unsigned grid_x, unsigned grid_y, unsigned grid_z, unsigned x, unsigned y,
                   unsigned z, unsigned shared, uintptr_t stream, void **parameters, void **extra)
{
    ENTER_CONTEXT;
    REQUIRE(find(MODULE, (uintptr_t)function, 1) && find(STREAM, stream, 1));
    REQUIRE(grid_x >= 1 && grid_x <= INT32_MAX && grid_y >= 1 && grid_y <= 65535 && grid_z >= 1 && grid_z <= 65535);
    REQUIRE(x >= 1 && y >= 1 && z >= 1 && z <= 64 && (uint64_t)x * y * z <= MOST_THREADS);
    REQUIRE(shared <= MOST_SHARED && (shared > 0) == (strstr(function->text, ".extern .shared") != NULL));

    /* ILGPU passes one block of arguments. Whatever in it looks like a device's address must be a live one. */
    REQUIRE(!parameters && extra && extra[0] == (void *)1 && extra[2] == (void *)2);
    const uintptr_t *words = extra[1];
    size_t bytes = *(size_t *)extra[3];
    REQUIRE(bytes <= MOST_ARGUMENTS);
    for (size_t i = 0; i < bytes / sizeof *words; i++)
        REQUIRE(words[i] >> 56 != DEVICE_TAG || words[i] >= next_address || find(MEMORY, words[i], 1));
    cards[current->card].launches++;
    if (shared > cards[current->card].shared)
        cards[current->card].shared = shared, cards[current->card].threads = x;
    return 0;
}

/* Under the name libOpenCL.so.1 this is a loader with no drivers. */
int clGetPlatformIDs(unsigned room, void *platforms, unsigned *count)
{
    (void)room, (void)platforms;
    report("the OpenCL loader was asked\n");
    return *count = 0, -1001;
}
