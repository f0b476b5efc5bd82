/* Paints the free RAM of simavr's ATmega328P, runs a probe, and prints the peak of its stack.
 *
 * The probe ends by setting GPIOR0. GPIOR1 and GPIOR2 then hold the bytes of its stack that count
 * as static RAM, which are taken off. "overflow" says that the stack has used all the free RAM. */

#include <stdio.h>
#include <string.h>

#include "sim_avr.h"
#include "sim_elf.h"

enum { GPIOR0 = 0x3E, GPIOR1 = 0x4A, GPIOR2 = 0x4B, RAM_START = 0x100, PAINT = 0xC5 };

/* A probe that hangs must not hang the benchmark. */
#define MOST_CYCLES 4000000000ull

int main(int count, char **arguments) {
    static elf_firmware_t firmware;
    avr_t *avr = avr_make_mcu_by_name("atmega328p");
    if (count != 2 || !avr || avr_init(avr) != 0) return 1;
    if (elf_read_firmware(arguments[1], &firmware) != 0) return 1;
    avr_load_firmware(avr, &firmware);

    unsigned bottom = RAM_START + firmware.datasize + firmware.bsssize, top = avr->ramend + 1;
    if (bottom >= top) return puts("overflow") < 0;
    memset(avr->data + bottom, PAINT, top - bottom);
    while (!avr->data[GPIOR0] && avr->data[bottom] == PAINT) {
        if (avr_run(avr) != cpu_Running || avr->cycle > MOST_CYCLES) return 3;
    }

    unsigned lowest = bottom;
    while (lowest < top && avr->data[lowest] == PAINT) lowest++;
    if (lowest == bottom) return puts("overflow") < 0;
    printf("stack %u\n", top - lowest - (avr->data[GPIOR1] | avr->data[GPIOR2] << 8));
    return 0;
}
