//! Every part of the language, every reader and every call of a panel, on values that could be any.
#![no_std]
#![no_main]
#![allow(deprecated, reason = "the panel warns of the texts that are not translated")]

use core::net::Ipv4Addr;

use dotpanel::input::{
    Button, Buttons, Detent, Encoder, KEYPAD_4X4, Keypad, Knob, Ladder, Quadrature,
};
use dotpanel::ufmt::{self, uwrite};
use dotpanel::{Appearance, Budget, Date, Fixed, Input, Key, Surface, Time};
use embedded_graphics_core::draw_target::DrawTarget;
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::primitives::Rectangle;
use probes::board::{Delay, report, sense};
use probes::parts::{Part, any};

dotpanel::include_ui!(mod all, "../panels/everything.ron");

impl dotpanel::Widget for all::widgets::Dial {
    fn draw(surface: &mut Surface<'_>) {
        any((surface.size(), surface.value(any(0)), surface.now()));
        surface.put(any(0), any(0), any('x'));
        surface.print(any(0), any(0), any("x"));
        surface.shape(any(0), any(0), any([0; 8]));
        surface.redraw_in(any(0));
    }
}

probes::program!(front: all::Panel => {
    let (detent, key) = (any(Detent::Full), any(Key::Up));
    let mut button = Button::new(Part, key).active_high().debounce_ms(any(0));
    let mut buttons = Buttons::new([key; 5]);
    let mut knob = Knob::new(Part, Part, Part, detent).reversed();
    let mut encoder = Encoder::new(Part, Part, detent);
    let mut quadrature = Quadrature::new(detent);
    let mut ladder = Ladder::new(any(0), any([(key, 0); 5]));
    let mut keypad = Keypad::new([Part; 4], [Part; 4], Delay, &KEYPAD_4X4);
    loop {
        let (ui, now) = (&mut front.ui, sense());
        let polled = [button.try_poll(now), knob.try_poll(now), encoder.try_poll(now), keypad.try_poll(now)];
        let sampled = [
            buttons.update(sense(), now),
            quadrature.update(any(true), any(true)),
            ladder.update(any(0), now),
            any(Some(Input::Turn(0))),
        ];
        for &input in polled.iter().flatten().chain(&sampled).flatten() {
            ui.input(input, now);
        }
        set_values(ui.vars_mut());
        navigate(ui);
        ui.tick(now);
        ui.fill_rows(|_, index, row| _ = uwrite!(row, "{}{}", any("é"), index));
        any((ui.next_event(), ui.due_in(now), front.lcd.due_in(now)));
        read_values(ui.vars());
        report(front.lcd.update(ui, now).is_ok().into());
        report(front.lcd.update_within(ui, now, any(Budget::micros(0))).is_ok().into());
    }
});

fn navigate(ui: &mut all::Ui) {
    match sense() {
        0 => ui.open(any(ui.screen())),
        1 => ui.close(any(ui.screen())),
        2 => ui.back(),
        3 => ui.home(),
        4 => ui.set_language(any(ui.language())),
        5 => ui.activity(sense()),
        6 => _ = any(ui.set_word(any(all::Var::A), any(0), ui.word(any(all::Var::A), any(0)))),
        7 => {
            _ = any(ui.set_text(any(all::Var::A), any(0), any("x"))
                && ui.text(any(all::Var::A), any(0)).is_some())
        }
        _ => *ui.appearance_mut() = any(Appearance::DEFAULT),
    }
}

fn set_values(vars: &mut all::Vars) {
    vars.set_a(any(0));
    vars.set_b(any(0));
    vars.set_probe(any(Some(Fixed::from_whole(any(0)))));
    vars.set_scale(any(all::Scale::C));
    vars.set_on(any(true));
    vars.set_now(Time::new(any(0), any(0), any(0)).or(Some(Time::from_seconds(sense()))));
    if let Some(date) = Date::new(any(0), any(0), any(0)) {
        vars.set_today(date);
    }
    vars.set_host(any(Ipv4Addr::LOCALHOST));
    vars.set_code(sense());
    vars.set_zone_at(any(0), any(0));
    vars.set_packs_amps(any(0), any(0));
    vars.set_packs_name(any(0), any("x"));
    vars.set_name(any("x"));
    vars.append_note(any("x"));
    vars.write_note().push_bytes(any(&[]));
    _ = uwrite!(vars.write_note(), "{}", sense().cast_signed());
    vars.set_files_len(any(0));
    vars.reload_files();
    vars.focus_files(any(0));

    let mut wave = vars.draw_wave();
    wave.fill(any(true));
    wave.set(any(0), any(0), wave.get(any(0), any(0)));
    _ = wave.fill_solid(&any(Rectangle::zero()), BinaryColor::On);
}

fn read_values(vars: &all::Vars) {
    let date = vars.today();
    any((date.year(), date.month(), date.day(), date.weekday()));
    any(vars.now().map(|time| (time.hour(), time.minute(), time.second())));
    any((vars.probe(), vars.scale(), vars.host(), vars.code(), vars.zone_at(any(0))));
    any((vars.huge(), vars.packs_twice(any(0)), vars.packs_name(any(0)).len()));
    any((vars.name() == any("x"), vars.note() == vars.name()));
}
