/* The parts of the C library that would end Node, use real time, or share state between loads.
 * All are weak, so firmware may bring its own. No header declares them here, to keep them hidden. */
#include <stddef.h>

#include "include/cosim.h"
#include "runtime.h"

#define WEAK __attribute__((weak))

WEAK void exit(int code) { cosim_fail("called exit(%d)", code); }
WEAK void _exit(int code) { cosim_fail("called _exit(%d)", code); }
WEAK void _Exit(int code) { cosim_fail("called _Exit(%d)", code); }
WEAK void quick_exit(int code) { cosim_fail("called quick_exit(%d)", code); }
WEAK void abort(void) { cosim_fail("called abort()"); }
WEAK void __assert_fail(const char *condition) { cosim_fail("failed assert(%s)", condition); }
WEAK void __stack_chk_fail(void) { cosim_fail("overran an array on the stack"); }

/* Firmware is switched off, and never exits. */
WEAK int atexit(void (*handler)(void)) { return 0; }
WEAK int __cxa_atexit(void (*handler)(void *), void *argument, void *library) { return 0; }

struct Time {
  long seconds, fraction;
};
#define BILLION 1000000000ull

WEAK unsigned sleep(unsigned seconds) { return cosim_delay_ns(seconds * BILLION), 0; }
WEAK int usleep(unsigned us) { return cosim_delay_ns(us * 1000ull), 0; }
WEAK int nanosleep(const struct Time *time, struct Time *left) {
  return cosim_delay_ns(time->seconds * BILLION + time->fraction), 0;
}
WEAK long clock(void) { return cosim_time_ns() / 1000; }
WEAK int clock_gettime(int clock, struct Time *time) {
  return *time = (struct Time){cosim_time_ns() / BILLION, cosim_time_ns() % BILLION}, 0;
}
WEAK int gettimeofday(struct Time *time, void *zone) {
  return *time = (struct Time){cosim_time_ns() / BILLION, cosim_time_ns() % BILLION / 1000}, 0;
}
WEAK long time(long *copy) {
  long seconds = cosim_time_ns() / BILLION;
  return copy ? *copy = seconds : seconds;
}

int rand_r(unsigned *state);
static unsigned randomState = 1;
WEAK void srand(unsigned seed) { randomState = seed; }
WEAK int rand(void) { return rand_r(&randomState); }

/* The library's own, under names that are not taken here. */
void *__memmove_chk(void *to, const void *from, size_t bytes, size_t room);
void *__memset_chk(void *to, int value, size_t bytes, size_t room);
void *__libc_realloc(void *block, size_t bytes);
void __libc_free(void *block);

static void refuseChip(const char *name, const void *pointer, size_t bytes) {
  if (bytes > 0 && (uint64_t)pointer - cosim_link.base < WINDOW_BYTES)
    cosim_fail("used %s on the chip at %p, which leaves the width and order of the accesses open", name, pointer);
}

WEAK void *memmove(void *to, const void *from, size_t bytes) {
  refuseChip("memcpy or memmove", to, bytes);
  refuseChip("memcpy or memmove", from, bytes);
  return __memmove_chk(to, from, bytes, -1);
}
WEAK void *memcpy(void *to, const void *from, size_t bytes) __attribute__((alias("memmove")));
WEAK void *memset(void *to, int value, size_t bytes) {
  refuseChip("memset", to, bytes);
  return __memset_chk(to, value, bytes, -1);
}

/* A heap of the load's own, in blocks of a power of two, so that firmware cannot spoil Node's by its use. */
struct Block {
  uint32_t state, order;
  struct Block *nextFree;
};
enum { IN_USE = 0x600dB10c, FREED = 0x0deadB10, LARGEST_ORDER = 30 };
static struct Block *freeBlocks[LARGEST_ORDER + 1];
static char *heapTop;

static void *allocate(size_t bytes) {
  if (bytes > 1 << LARGEST_ORDER) return NULL;
  unsigned order = 4;
  while (1u << order < bytes) order++;
  struct Block *block = freeBlocks[order];
  if (block) {
    freeBlocks[order] = block->nextFree;
  } else {
    size_t size = sizeof *block + (1u << order);
    if (!heapTop) heapTop = cosim_link.heap;
    if (size > (size_t)(cosim_link.heapEnd - heapTop)) return NULL;
    block = (struct Block *)heapTop;
    heapTop += size;
  }
  *block = (struct Block){IN_USE, order, NULL};
  return block + 1;
}

/* Null for memory from the library itself, such as strdup's. */
static struct Block *blockOf(void *memory) {
  if ((char *)memory < cosim_link.heap || (char *)memory >= cosim_link.heapEnd) return NULL;
  struct Block *block = (struct Block *)memory - 1;
  if (block->state == FREED) cosim_fail("freed a block twice");
  if (block->state != IN_USE) cosim_fail("freed what malloc did not give, or overran the block before it");
  return block;
}

WEAK void *malloc(size_t bytes) { return allocate(bytes); }

WEAK void free(void *memory) {
  struct Block *block = blockOf(memory);
  if (!block) return __libc_free(memory);
  block->state = FREED;
  block->nextFree = freeBlocks[block->order];
  freeBlocks[block->order] = block;
}

WEAK void *calloc(size_t count, size_t size) {
  size_t bytes;
  void *memory = __builtin_mul_overflow(count, size, &bytes) ? NULL : malloc(bytes);
  return memory ? memset(memory, 0, bytes) : NULL;
}

WEAK void *realloc(void *memory, size_t bytes) {
  if (!memory) return malloc(bytes);
  struct Block *block = blockOf(memory);
  if (!block) return __libc_realloc(memory, bytes);
  if (bytes <= 1u << block->order) return memory;
  void *larger = malloc(bytes);
  if (larger) memcpy(larger, memory, 1u << block->order), free(memory);
  return larger;
}

/* Printing goes to the test's console, since a runner may use the process's own output for its results. */
typedef struct File File;
struct FileFunctions {
  void *read;
  long (*write)(void *cookie, const char *text, size_t bytes);
  void *seek, *close;
};
File *fopencookie(void *cookie, const char *mode, struct FileFunctions functions);
void setbuf(File *file, char *buffer);
int vfprintf(File *file, const char *format, va_list values);
int fputs(const char *text, File *file);
int fputc(int character, File *file);
int fclose(File *file);

WEAK File *stdout, *stderr;
static File *console;

static long print(void *cookie, const char *text, size_t bytes) {
  return cosim_link.ask(PRINT, (int64_t)text, bytes, 0), bytes;
}

void cosim_open_streams(void) {
  stdout = stderr = console = fopencookie(NULL, "w", (struct FileFunctions){.write = print});
  setbuf(console, NULL);
}

__attribute__((destructor)) static void closeStreams(void) {
  if (console) fclose(console);
}

WEAK int vprintf(const char *format, va_list values) { return vfprintf(stdout, format, values); }
WEAK int putchar(int character) { return fputc(character, stdout); }
WEAK int puts(const char *text) { return fputs(text, stdout), fputc('\n', stdout); }
WEAK int printf(const char *format, ...) {
  va_list values;
  va_start(values, format);
  int count = vfprintf(stdout, format, values);
  va_end(values);
  return count;
}
