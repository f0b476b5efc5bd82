/* A Cortex-M under QEMU, which it reaches through semihosting. */

#include <stdint.h>
#include <string.h>

#include "board.h"

enum { SYS_OPEN = 1, SYS_WRITE = 5, SYS_EXIT = 0x18, FOR_WRITING = 4, SUCCESS = 0x20026 };

extern char data_start[], data_size[], data_image[], bss_start[], bss_size[], stack_top[];
int main(void);

static uintptr_t output, used;
static char line[128];

static uintptr_t call(uintptr_t operation, uintptr_t argument) {
  register uintptr_t r0 __asm__("r0") = operation;
  register uintptr_t r1 __asm__("r1") = argument;
  __asm__ volatile("bkpt 0xAB" : "+r"(r0) : "r"(r1) : "memory");
  return r0;
}

void board_put(char character) {
  line[used++] = character;
  if (character == '\n' || used == sizeof line) {
    const uintptr_t write[] = {output, (uintptr_t)line, used};
    call(SYS_WRITE, (uintptr_t)write);
    used = 0;
  }
}

bool board_answer(void) { return true; }

static void reset(void) {
#ifdef __ARM_FP
  /* CPACR, which switches the FPU on. */
  *(volatile uint32_t *)0xE000ED88 = 0xF << 20;
#endif
  memcpy(data_start, data_image, (size_t)data_size);
  memset(bss_start, 0, (size_t)bss_size);
  const uintptr_t open[] = {(uintptr_t) ":tt", FOR_WRITING, 3};
  output = call(SYS_OPEN, (uintptr_t)open);
  call(SYS_EXIT, main() == 0 ? SUCCESS : 0);
}

static void fault(void) { call(SYS_EXIT, 0); }

__attribute__((section(".vectors"), used)) static const uintptr_t vectors[] = {
    (uintptr_t)stack_top, (uintptr_t)reset, (uintptr_t)fault, (uintptr_t)fault};
