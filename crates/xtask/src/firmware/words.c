/* Runs a probe on simavr's ATmega328P. It reads the bytes of a file from GPIOR1, and the words
 * that it writes to GPIOR2 are printed. It ends by setting GPIOR0. */

#include <stdio.h>

#include "sim_avr.h"
#include "sim_elf.h"
#include "sim_io.h"

enum { GPIOR0 = 0x3E, GPIOR1 = 0x4A, GPIOR2 = 0x4B, RAM_START = 0x100, PAINT = 0xC5 };

/* A probe that hangs must not hang the check. */
#define MOST_CYCLES 4000000000ull

static uint8_t serve(avr_t *avr, avr_io_addr_t address, void *file) { return fgetc(file); }

static void take(avr_t *avr, avr_io_addr_t address, uint8_t byte, void *unused) {
    static uint32_t word, bytes;
    word = word >> 8 | (uint32_t)byte << 24;
    if (++bytes % 4 == 0) printf("%d\n", (int32_t)word);
}

int main(int count, char **arguments) {
    static elf_firmware_t firmware;
    avr_t *avr = avr_make_mcu_by_name("atmega328p");
    if (count != 3 || !avr || avr_init(avr) != 0) return 1;
    FILE *input = fopen(arguments[2], "rb");
    if (!input || elf_read_firmware(arguments[1], &firmware) != 0) return 1;
    avr_load_firmware(avr, &firmware);
    avr_register_io_read(avr, GPIOR1, serve, input);
    avr_register_io_write(avr, GPIOR2, take, NULL);

    uint8_t *bottom = avr->data + RAM_START + firmware.datasize + firmware.bsssize;
    *bottom = PAINT;
    while (!avr->data[GPIOR0]) {
        if (avr_run(avr) != cpu_Running || avr->cycle > MOST_CYCLES) return 3;
        if (*bottom != PAINT) return fputs("the stack ran into static RAM\n", stderr), 4;
    }
    return 0;
}
