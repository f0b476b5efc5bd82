/* Plays steps on the export `p`, with the timing of the simulator's `Player`. */
#ifndef PLAYER_H
#define PLAYER_H

#include "p.h"

/* The generated script defines these. */
void script_play(void);
void script_report_values(void);

/* The panel's clock. */
extern uint32_t now;

void start(uint32_t repair_ms);
void set_rows(p_var list, const char *const *texts);
void hold(p_key key, uint32_t ms);
void turn(p_key key, uint32_t detents);
void spin(int8_t direction, uint32_t detents, uint32_t ms);
void pass(uint32_t ms);
/* Makes the update that ends a step, and reports the panel's state. */
void end_step(void);

void report(const char *name, int32_t number);
void report_text(const char *text);

#endif
