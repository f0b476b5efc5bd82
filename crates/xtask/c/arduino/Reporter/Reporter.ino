// The oven, which prints each of its events and each change in the status of its updates.

#include <OvenUi.h>

OvenUi ui;

void handle(const oven_event &event) {
  if (event.kind == OVEN_EVENT_START) {
    Serial.println("event start");
  } else if (event.kind == OVEN_EVENT_STOP) {
    Serial.println("event stop");
  }
}

void setup() {
  Serial.begin(1000000);
  ui.begin();
  ui.attachKnob(2, 3, 4);
  ui.onEvent(handle);
}

void loop() {
  static int last = OVEN_OK;
  oven_set_temp(analogRead(A0) * 500L / 1023);
  const int status = ui.update();
  if (status != last) {
    Serial.print("status ");
    Serial.println(status);
  }
  last = status;
}
