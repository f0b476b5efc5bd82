/* Plays pin levels into simavr's HD44780 part, with no firmware.
 *
 * Each line of input is "NANOSECONDS RS E DATA", or "show" to print the part's memory. */

#include <stdio.h>
#include <string.h>

#include "sim_avr.h"
#include "sim_cycle_timers.h"
#include "hd44780.h"

/* A cycle is a nanosecond. Each timer fires at its own time, since it may start another. */
static void advance(avr_t *avr, avr_cycle_count_t until) {
    while (avr->cycle < until) {
        avr_cycle_count_t ahead = avr_cycle_timer_process(avr);
        avr_cycle_count_t left = until - avr->cycle;
        avr->cycle += ahead > 0 && ahead < left ? ahead : left;
    }
    avr_cycle_timer_process(avr);
}

int main(void) {
    static hd44780_t lcd;
    avr_t *avr = avr_make_mcu_by_name("atmega328p");
    if (!avr || avr_init(avr) != 0) return 1;
    avr->frequency = 1000000000;
    hd44780_init(avr, &lcd, 16, 2);

    char line[80];
    while (fgets(line, sizeof line, stdin)) {
        unsigned long long ns;
        unsigned rs, e, data;
        if (strcmp(line, "show\n") == 0) {
            printf("memory %.16s|%.16s\n", (char *)lcd.vram, (char *)lcd.vram + 0x40);
        } else if (sscanf(line, "%llu %u %u %u", &ns, &rs, &e, &data) == 4) {
            advance(avr, ns);
            avr_raise_irq(lcd.irq + IRQ_HD44780_RS, rs);
            for (int bit = 0; bit < 8; bit++)
                avr_raise_irq(lcd.irq + IRQ_HD44780_D0 + bit, data >> bit & 1);
            avr_raise_irq(lcd.irq + IRQ_HD44780_E, e);
        } else {
            return 2;
        }
    }
    return 0;
}
