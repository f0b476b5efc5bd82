/* Runs the firmware in the second argument on the chip in the first. It prints what that writes to
 * GPIOR0, and ends at a write to GPIOR1. */

#include <stdio.h>
#include <stdlib.h>

#include "sim_avr.h"
#include "sim_elf.h"
#include "sim_io.h"

enum { GPIOR0 = 0x3E, GPIOR1 = 0x4A, MOST_CYCLES = 1000000000 };

static void on_write(avr_t *avr, avr_io_addr_t address, uint8_t value, void *unused) {
  (void)avr;
  (void)unused;
  if (address == GPIOR1)
    exit(0);
  putchar(value);
}

int main(int count, char **arguments) {
  static elf_firmware_t firmware;
  avr_t *avr = count == 3 ? avr_make_mcu_by_name(arguments[1]) : NULL;
  if (!avr || avr_init(avr) != 0 || elf_read_firmware(arguments[2], &firmware) != 0)
    return 1;
  avr_load_firmware(avr, &firmware);
  avr_register_io_write(avr, GPIOR0, on_write, NULL);
  avr_register_io_write(avr, GPIOR1, on_write, NULL);
  while (avr->cycle < MOST_CYCLES && avr_run(avr) == cpu_Running) {
  }
  return 2;
}
