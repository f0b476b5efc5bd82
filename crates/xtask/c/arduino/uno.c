/* Runs a sketch on simavr's ATmega328P, with a knob on pins 2 to 4 and a PCF8574 at 0x27.
 *
 * Input                Meaning
 *   run MICROSECONDS
 *   knob MASK          the contacts that are closed: A, B and the button, from bit 0
 *   analog MILLIVOLTS  at A0
 *   backpack STATE     0 for one that answers, 1 for none, 2 for one that holds the clock low
 *   reset              prints "reset" and the bytes of the EEPROM; times then count from there
 *   show               prints "show"
 *
 * It also prints "i2c NANOSECONDS BYTE..", "spi NANOSECONDS BYTE", "pin NANOSECONDS NUMBER LEVEL"
 * for pins 5 to 13, and "serial LINE". */

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "avr_adc.h"
#include "avr_eeprom.h"
#include "avr_extint.h"
#include "avr_ioport.h"
#include "avr_spi.h"
#include "avr_twi.h"
#include "avr_uart.h"
#include "sim_avr.h"
#include "sim_elf.h"

enum { CYCLES_PER_US = 16, ADDRESS = 0x27, TWBR = 0xB8, KNOB_PIN = 2 };
enum { ANSWERS, MISSING, STUCK };

static avr_t *avr;
static avr_cycle_count_t started;
static unsigned backpack = ANSWERS;

static unsigned long long now_ns(void) { return (avr->cycle - started) * 1000 / CYCLES_PER_US; }

static avr_irq_t *pin(int number) {
  return avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ(number < 8 ? 'D' : 'B'), number % 8);
}

static void on_pin(avr_irq_t *irq, uint32_t level, void *number) {
  (void)irq;
  printf("pin %llu %zu %u\n", now_ns(), (size_t)number, level & 1);
}

static void on_spi(avr_irq_t *irq, uint32_t byte, void *unused) {
  (void)irq, (void)unused;
  printf("spi %llu %u\n", now_ns(), byte);
}

static void on_serial(avr_irq_t *irq, uint32_t byte, void *unused) {
  static char line[80];
  static int length;
  (void)irq, (void)unused;
  if (byte == '\n') {
    printf("serial %.*s\n", length, line);
    length = 0;
  } else if (byte != '\r' && length < (int)sizeof line) {
    line[length++] = (char)byte;
  }
}

/* simavr ends each byte within microseconds. This gives it the time that the sketch's clock does. */
static avr_cycle_count_t pace_twi(avr_t *chip, avr_cycle_count_t when, void *bits) {
  const avr_cycle_count_t cycles = (size_t)bits * (16u + 2u * chip->data[TWBR]);
  (void)when;
  for (avr_io_t *unit = avr->io_port; unit; unit = unit->next) {
    for (avr_cycle_timer_slot_p slot = avr->cycle_timers.timer; slot; slot = slot->next) {
      if (slot->param == unit && strcmp(unit->kind, "twi") == 0) {
        if (backpack == STUCK) {
          avr_cycle_timer_cancel(avr, slot->timer, unit);
        } else {
          avr_cycle_timer_register(avr, cycles, slot->timer, unit);
        }
        return 0;
      }
    }
  }
  return 0;
}

static void on_twi(avr_irq_t *irq, uint32_t value, void *answer) {
  static uint8_t bytes[64];
  static size_t length;
  static unsigned long long began;
  static bool selected;
  const avr_twi_msg_irq_t message = {.u.v = value};
  const unsigned kind = message.u.twi.msg;
  (void)irq;
  if (kind & TWI_COND_STOP) {
    if (selected) {
      printf("i2c %llu", began);
      for (size_t at = 0; at < length; at++) {
        printf(" %u", bytes[at]);
      }
      printf("\n");
    }
    selected = false;
    return;
  }
  /* An address counts with the start and the stop. This timer runs before the TWI's own. */
  avr_cycle_timer_register(avr, 0, pace_twi, (void *)(size_t)((kind & TWI_COND_START) ? 11 : 9));
  if (kind & TWI_COND_START) {
    selected = backpack == ANSWERS && message.u.twi.addr == ADDRESS << 1;
    began = now_ns();
    length = 0;
  } else if (length < sizeof bytes) {
    bytes[length++] = message.u.twi.data;
  }
  if (selected) {
    avr_raise_irq(answer, avr_twi_irq_msg(TWI_COND_ACK, message.u.twi.addr, 1));
  }
}

/* An open contact leaves its pin to the pull-up, so a sketch that sets none reads it as closed. */
static void set_knob(unsigned closed) {
  avr_ioport_state_t port;
  avr_ioport_external_t grounded = {.name = 'D', .mask = (closed << KNOB_PIN) & 0xFF, .value = 0};
  avr_ioctl(avr, AVR_IOCTL_IOPORT_SET_EXTERNAL('D'), &grounded);
  avr_ioctl(avr, AVR_IOCTL_IOPORT_GETSTATE('D'), &port);
  for (int number = KNOB_PIN; number < KNOB_PIN + 3; number++) {
    avr_raise_irq(pin(number), (port.port & ~grounded.mask) >> number & 1);
  }
}

static void reset(void) {
  uint8_t bytes[1024] = {0};
  avr_eeprom_desc_t all = {.ee = bytes, .offset = 0, .size = sizeof bytes};
  /* A reset clears the port's inputs, and simavr passes on only a change of level. */
  set_knob(7);
  avr_reset(avr);
  set_knob(0);
  /* Whatever comes back has then come from the EEPROM. */
  memset(avr->data + 0x100, 0x5A, avr->ramend + 1 - 0x100);
  started = avr->cycle;
  avr_ioctl(avr, AVR_IOCTL_EEPROM_GET, &all);
  printf("reset");
  for (size_t at = 0; at < sizeof bytes; at++) {
    printf(" %u", bytes[at]);
  }
  printf("\n");
}

static bool run(unsigned us) {
  const avr_cycle_count_t end = avr->cycle + (avr_cycle_count_t)us * CYCLES_PER_US;
  while (avr->cycle < end) {
    if (avr_run(avr) != cpu_Running) {
      return false;
    }
  }
  return true;
}

static void listen(uint32_t unit, int line, avr_irq_notify_t hook, void *argument) {
  avr_irq_register_notify(avr_io_getirq(avr, unit, line), hook, argument);
}

static void wire(void) {
  uint32_t quiet = 0;
  avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &quiet);
  listen(AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT, on_serial, NULL);
  listen(AVR_IOCTL_SPI_GETIRQ(0), SPI_IRQ_OUTPUT, on_spi, NULL);
  listen(AVR_IOCTL_TWI_GETIRQ(0), TWI_IRQ_OUTPUT, on_twi,
         avr_io_getirq(avr, AVR_IOCTL_TWI_GETIRQ(0), TWI_IRQ_INPUT));
  for (size_t number = 5; number <= 13; number++) {
    avr_irq_register_notify(pin((int)number), on_pin, (void *)number);
  }
  /* Else simavr polls these pins while they are low, as if for an interrupt on a level. */
  avr_extint_set_strict_lvl_trig(avr, 0, 0);
  avr_extint_set_strict_lvl_trig(avr, 1, 0);
}

int main(int count, char **arguments) {
  static elf_firmware_t firmware;
  avr = avr_make_mcu_by_name("atmega328p");
  if (count != 2 || !avr || avr_init(avr) != 0 || elf_read_firmware(arguments[1], &firmware) != 0) {
    return 1;
  }
  firmware.frequency = CYCLES_PER_US * 1000000;
  firmware.vcc = firmware.avcc = 5000;
  avr_load_firmware(avr, &firmware);
  wire();

  char line[80];
  unsigned number;
  while (fgets(line, sizeof line, stdin)) {
    if (sscanf(line, "run %u", &number) == 1) {
      if (!run(number)) {
        return 3;
      }
    } else if (sscanf(line, "knob %u", &number) == 1) {
      set_knob(number);
    } else if (sscanf(line, "analog %u", &number) == 1) {
      avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_ADC_GETIRQ, ADC_IRQ_ADC0), number);
    } else if (strcmp(line, "reset\n") == 0) {
      reset();
    } else if (strcmp(line, "show\n") == 0) {
      printf("show\n");
    } else if (sscanf(line, "backpack %u", &backpack) != 1) {
      return 2;
    }
  }
  return 0;
}
