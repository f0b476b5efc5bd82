#include <OvenUi.h>

const uint8_t HEATER = 8;
OvenUi ui;

void handle(const oven_event &event) {
  if (event.kind == OVEN_EVENT_START) digitalWrite(HEATER, HIGH);
  if (event.kind == OVEN_EVENT_STOP) digitalWrite(HEATER, LOW);
}

void setup() {
  pinMode(HEATER, OUTPUT);
  pinMode(LED_BUILTIN, OUTPUT);
  ui.begin(0x27);         // The address of the I2C backpack.
  ui.attachKnob(2, 3, 4); // A, B and the button.
  ui.onEvent(handle);
}

void loop() {
  long celsius = analogRead(A0) * 500L / 1023; // 10 mV a degree.
  oven_set_temp(celsius);
  digitalWrite(LED_BUILTIN, celsius >= oven_get_setpoint());
  ui.update();
}
