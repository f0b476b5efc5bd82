/* Runs firmware on simavr's ATmega328P, wired as examples/atmega328p says.
 *
 * Each line of input is "BUTTONS MILLISECONDS": the buttons in that mask are down for that long.
 * Each change of the display's pins prints "pins NANOSECONDS RS E DATA". The line "show" prints
 * "memory" and the part's 32 cells. The line "reset" resets the chip, and prints "reset" and the
 * bytes of its EEPROM; times then count from there. The last line of output is "stack" and its peak
 * in bytes. */

#include <stdio.h>
#include <string.h>

#include "avr_eeprom.h"
#include "avr_ioport.h"
#include "sim_avr.h"
#include "sim_elf.h"
#include "hd44780.h"

#define HZ 16000000

static avr_t *avr;
static hd44780_t lcd;
/* D0 to D7, then RS and E. */
static unsigned levels;
static avr_cycle_count_t started;

static avr_irq_t *pin(char port, int bit) {
    return avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ(port), bit);
}

static void note(avr_irq_t *irq, uint32_t level, void *bit) {
    unsigned mask = 1u << (size_t)bit;
    levels = level & 1 ? levels | mask : levels & ~mask;
    unsigned long long ns = (avr->cycle - started) * 1000 / (HZ / 1000000);
    printf("pins %llu %u %u %u\n", ns, levels >> 8 & 1, levels >> 9, levels & 0xFF);
}

static void wire(avr_irq_t *from, int to, size_t bit) {
    avr_connect_irq(from, lcd.irq + to);
    avr_irq_register_notify(from, note, (void *)bit);
}

static void reset(void) {
    uint8_t bytes[1024];
    avr_eeprom_desc_t all = {.ee = bytes, .offset = 0, .size = sizeof bytes};
    /* A reset clears the port's inputs, and simavr passes on only a change of level. */
    for (int bit = 0; bit < 4; bit++) avr_raise_irq(pin('C', bit), 0);
    avr_reset(avr);
    /* Whatever comes back has then come from the EEPROM. */
    memset(avr->data + 0x100, 0x5A, avr->ramend + 1 - 0x100);
    started = avr->cycle;
    avr_ioctl(avr, AVR_IOCTL_EEPROM_GET, &all);
    printf("reset");
    for (size_t at = 0; at < sizeof bytes; at++) printf(" %u", bytes[at]);
    printf("\n");
}

int main(int count, char **arguments) {
    static elf_firmware_t firmware;
    avr = avr_make_mcu_by_name("atmega328p");
    if (count != 2 || !avr || avr_init(avr) != 0) return 1;
    if (elf_read_firmware(arguments[1], &firmware) != 0) return 1;
    firmware.frequency = HZ;
    avr_load_firmware(avr, &firmware);

    hd44780_init(avr, &lcd, 16, 2);
    for (int bit = 4; bit < 8; bit++) wire(pin('D', bit), IRQ_HD44780_D0 + bit, bit);
    wire(pin('B', 0), IRQ_HD44780_RS, 8);
    wire(pin('B', 1), IRQ_HD44780_E, 9);

    char line[80];
    unsigned buttons, ms, lowest = avr->ramend;
    while (fgets(line, sizeof line, stdin)) {
        if (strcmp(line, "show\n") == 0) {
            printf("memory");
            for (int cell = 0; cell < 32; cell++) printf(" %u", lcd.vram[cell / 16 * 0x40 + cell % 16]);
            printf("\n");
            continue;
        }
        if (strcmp(line, "reset\n") == 0) {
            reset();
            continue;
        }
        if (sscanf(line, "%u %u", &buttons, &ms) != 2) return 2;
        for (int bit = 0; bit < 4; bit++) avr_raise_irq(pin('C', bit), !(buttons >> bit & 1));
        for (avr_cycle_count_t end = avr->cycle + ms * (HZ / 1000ull); avr->cycle < end;) {
            if (avr_run(avr) != cpu_Running) return 3;
            /* The stack pointer is set in two halves, with a write of SREG between them. */
            unsigned next = avr->flash[avr->pc] | avr->flash[avr->pc + 1] << 8;
            unsigned sp = avr->data[R_SPL] | avr->data[R_SPH] << 8;
            int settled = (next & 0xF800) != 0xB800;
            if (settled && sp < lowest) lowest = sp;
        }
    }
    printf("stack %u\n", avr->ramend - lowest);
    return 0;
}
