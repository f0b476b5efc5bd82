//! Keys, the knob and the clock.

use dotpanel_runtime::Key;
use quote::quote;

use super::api::{Api, Constant};

fn about(key: Key) -> String {
    let about = match key {
        Key::Up => "The item before, or a higher value",
        Key::Down => "The next item, or a lower value",
        Key::Select => "Runs an item, or opens or commits an edit",
        Key::Back => "Cancels an edit, or closes a submenu or a screen",
        Key::Clockwise => "One detent: the next item, or a higher value",
        Key::Anticlockwise => "One detent: the item before, or a lower value",
        Key::Star => "The * of a keypad",
        Key::Hash => "The # of a keypad",
        _ if let Some(digit) = key.digit() => return format!("The {digit} of a keypad."),
        _ => "Free for a screen to bind",
    };
    format!("{about}.")
}

pub(super) fn declare(api: &mut Api) {
    api.section("Input and time");
    let keys = Key::ALL
        .iter()
        .map(|&key| Constant::new(format!("$KEY_{key:?}").to_uppercase(), key as i32, about(key)));
    api.enumeration("key", "A key of the panel.", keys);
    api.function(
        "void $click($key key, uint32_t now)",
        "A key went down and up again. It is never half of a double click, and never accelerates.",
        quote!(PANEL.key(key, Input::Click, now)),
    );
    api.function(
        "void $key_down($key key, uint32_t now)",
        "A key went down. Long presses, repeats and chords need this and $key_up.",
        quote!(PANEL.key(key, Input::Press, now)),
    );
    api.function(
        "void $key_up($key key, uint32_t now)",
        "A key came up.",
        quote!(PANEL.key(key, Input::Release, now)),
    );
    api.function(
        "void $turn(int8_t detents, uint32_t now)",
        "The knob moved; clockwise is positive. Quick turns may accelerate.",
        quote!(PANEL.input(Input::Turn(detents), now)),
    );
    api.function(
        "void $activity(uint32_t now)",
        "The user is at work on something that is no key. That wakes the display, and starts every \
         time without input anew.",
        quote!(PANEL.run(|ui| ui.activity(now))),
    );
    api.function(
        "void $tick(uint32_t now)",
        "Moves the panel's clock, runs watches and time-outs, and redraws what has changed.",
        quote!(PANEL.run(|ui| ui.tick(now))),
    );
}
