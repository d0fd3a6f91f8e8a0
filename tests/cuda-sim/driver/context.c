/* The lock, contexts, and the default stream. All work is done at once, so to synchronise is only to learn of a fault. */
#include <pthread.h>
#include <time.h>

#include "driver.h"

__thread Context *current;
static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;

static double thread_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return now.tv_sec + 1e-9 * now.tv_nsec;
}

double lock(void)
{
    pthread_mutex_lock(&mutex);
    return thread_seconds();
}

void unlock(double *since)
{
    counts.own_seconds += thread_seconds() - *since;
    pthread_mutex_unlock(&mutex);
}

Result context_state(const char *caller)
{
    if (!current)
        return REFUSE(INVALID_CONTEXT, "%s: this thread has no current context", caller);
    return current->destroyed ? REFUSE(CONTEXT_IS_DESTROYED, "%s: the context was destroyed", caller) : current->fault;
}

/* A context is never freed, so that a late use of it can be reported. */
Result cuCtxCreate_v2(Context **context, unsigned flags, int device)
{
    (void)flags;
    ENTER;
    if (device_state(device))
        return device_state(device);
    if (settings.busy >> device & 1)
        return DEVICE_UNAVAILABLE;
    if (settings.taken >= settings.memory)
        return OUT_OF_MEMORY;
    *context = current = calloc(1, sizeof(Context));
    current->device = device;
    counts.contexts++;
    return SUCCESS;
}

Result cuCtxDestroy_v2(Context *context)
{
    ENTER;
    if (!context || context->destroyed)
        return REFUSE(INVALID_CONTEXT, "cuCtxDestroy: no such context");
    free_all(context);
    context->destroyed = 1;
    if (current == context)
        current = NULL;
    return SUCCESS;
}

Result cuCtxSetCurrent(Context *context) { return current = context, SUCCESS; }

Result cuCtxGetCacheConfig(int *config) { return *config = 0, context_state(__func__); }

Result cuCtxGetSharedMemConfig(int *config) { return *config = 1, context_state(__func__); }

Result cuCtxSynchronize(void)
{
    ENTER_CONTEXT;
    return SUCCESS;
}

Result cuStreamSynchronize(void *stream)
{
    ENTER_CONTEXT;
    return stream ? INVALID_HANDLE : SUCCESS;
}
