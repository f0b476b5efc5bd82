//! Every kind of saved variable, to and from a record that could be any.
#![no_std]
#![no_main]

use dotpanel::__private::frame::Flash;
use dotpanel::__private::rt::program::{Features, Field, Format, Reader};
use dotpanel::__private::rt::setting::Setting;
use dotpanel::{Panel, Persistent};
use probes::board::{report, sense};
use probes::parts::any;

dotpanel::ui!(mod saved, Ui(
    size: (16, 2),
    vars: { "name": Text(max: 7, persist: true), "level": Number(min: 0, max: 999, persist: true) },
    screens: { "main": Screen(body: Label(text: "{name} {level}")) },
));

/// Any table, with every feature and every kind of node.
struct Table;

impl Reader for Table {
    fn bytes(&self) -> Flash<'_> {
        any(saved::Panel::TABLE)
    }

    fn format(&self) -> &Format {
        const EVERY: Features = Features { options: u128::MAX, kinds: [u32::MAX; _] };
        &const { Format { features: EVERY, ..*saved::Panel::FORMAT } }
    }

    fn language(&self) -> usize {
        0
    }
}

probes::program!({
    loop {
        let (setting, font) = (Setting::from_raw(sense()), any(saved::Panel::FONT));
        let (memory, record): (&mut [u8], &[u8]) = any((&mut [], &[]));
        any(setting.encode(&Table, record, record, font, memory));
        report(setting.decode(&Table, record, memory, font).is_ok().into());
        any((setting.longest(&Table), setting.is_default(&Table, memory)));
        setting.restore(&Table, memory);
    }
});
