//! The readers that make input of samples.

use quote::quote;

use super::api::{Api, Constant};

const PASSED_ON: &str = "It passes at most one input on to the panel, and returns whether it did.";

pub(super) fn declare(api: &mut Api) {
    api.section("Readers of buttons and knobs");
    buttons(api);
    knobs(api);
}

fn buttons(api: &mut Api) {
    api.structure(
        "button",
        "A debounced button. The firmware keeps it, and samples its pin.",
        &[
            ("uint16_t contact[2]", "The library's own."),
            ("uint8_t key", "The library's own."),
            (
                "uint8_t debounce_ms",
                "How long the contact must stay put. It is 10 after $button_init.",
            ),
        ],
    );
    api.function(
        "void $button_init($button *out, $key key)",
        "Makes a button for `key`, which is up.",
        quote!(c::readers::Button::init(out, key)),
    );
    api.function(
        "bool $buttons_poll($button *buttons, size_t count, uint32_t down, uint32_t now)",
        &format!(
            "Takes a sample of up to 32 buttons, at least every 20 ms. Bit 0 of `down` is set if the \
             first is down, and so on. {PASSED_ON}"
        ),
        quote!(PANEL.poll(|| c::readers::scan(buttons.first(count), down, now), now)),
    );
    api.function(
        "bool $keypad_poll($button *buttons, size_t count, uint8_t columns, uint32_t down, uint32_t now)",
        "The same for a matrix, row by row. Three keys at the corners of a rectangle look like four; \
         while they are down, no further key counts.",
        quote!(PANEL.poll(|| c::readers::scan_keypad(buttons.first(count), columns, down, now), now)),
    );
    api.function(
        "bool $ladder_poll($button *buttons, size_t count, const uint16_t *levels, uint16_t idle, \
         uint16_t reading, uint32_t now)",
        "The same for keys on one ADC pin, which reads `idle` with none down, and for each button its \
         entry of `levels`. A `reading` belongs to the nearest.",
        quote! {
            PANEL.poll(|| c::readers::scan_ladder(buttons.first(count), levels, idle, reading, now), now)
        },
    );
}

fn knobs(api: &mut Api) {
    api.enumeration(
        "detent",
        "How many times an encoder's signals change from one detent to the next. If the marker moves \
         at every second click, take the next smaller; if it moves twice a click, the next larger.",
        [
            Constant::new("$DETENT_QUARTER", 1, "Once, or an encoder without detents."),
            Constant::new("$DETENT_HALF", 2, "Twice, as with 15 pulses and 30 detents."),
            Constant::new("$DETENT_FULL", 4, "Four times, as with 20 pulses and 20 detents. Any other value counts as this."),
        ],
    );
    api.structure(
        "encoder",
        "Decodes a rotary encoder.",
        &[("uint8_t state[5]", "The library's own.")],
    );
    api.function(
        "void $encoder_init($encoder *out, $detent detent, bool reversed)",
        "Makes a decoder. Unless it is `reversed`, A changes before B on a clockwise turn.",
        quote!(c::readers::init_encoder(out, detent, reversed)),
    );
    api.function(
        "int8_t $encoder_poll($encoder *encoder, bool a, bool b)",
        "Takes the levels of the signals, and returns the detents for $turn. It touches nothing but \
         `encoder`, so an interrupt may call it.",
        quote!(c::readers::detents(encoder, a, b)),
    );
    api.structure(
        "knob",
        "A rotary encoder with a push button.",
        &[
            ("$button button", "It is $KEY_SELECT, unless $button_init gives it another key."),
            ("$encoder encoder", "Its decoder."),
        ],
    );
    api.function(
        "void $knob_init($knob *out, $detent detent, bool reversed)",
        "Makes a knob, as $encoder_init makes a decoder.",
        quote!(c::readers::Knob::init(out, detent, reversed)),
    );
    api.function(
        "bool $knob_poll($knob *knob, bool a, bool b, bool pushed, uint32_t now)",
        &format!("Takes a sample, about every millisecond. {PASSED_ON}"),
        quote!(PANEL.poll(|| knob.and_then(|it| it.poll(a, b, pushed, now)), now)),
    );
}
