//! Events and notices, and the names of variables and screens that they carry.

use quote::quote;

use super::api::{Api, Constant};
use super::comment::quoted;
use super::names::shouted;
use crate::backend::rust::ident;
use crate::model::Model;

const FIRST_EMITTED: i32 = 32;

/// Each `NoticeKind`, from 1 up.
const NOTICES: [(&str, &str); 9] = [
    ("Edited", "The user committed an edit of `var`, or an action changed it."),
    ("FieldEdited", "The same for the field `var` of the record `index`."),
    ("EditBegun", "An editor of `var` opened. It needs `edit_events: true`."),
    ("EditEnded", "That editor closed; see `saved`. It needs `edit_events: true`."),
    ("Entered", "`screen` came to the top. It needs `screen_events: true`."),
    ("Left", "`screen` left the top. It needs `screen_events: true`."),
    ("Beep", "The panel asks for a sound of `hz` for `ms`."),
    ("FactoryReset", "The action of that name gave every saved variable its default."),
    ("Lost", "The queue was full, and events are missing here. Take them more often."),
];

pub(super) fn declare(api: &mut Api, model: &Model) {
    api.section("Events");
    let variables = (0..).zip(model.declared()).map(|(index, variable)| {
        let (name, noun) =
            (&variable.name, if variable.records.is_some() { "field" } else { "variable" });
        Constant::new(
            format!("$VAR_{}", shouted(name)),
            index,
            format!("The {noun} {}.", quoted(name)),
        )
        .made_from(name, variable.span)
    });
    api.enumeration("var", "A variable, or a field of records.", variables);
    let screens =
        (0..).zip(model.screen_names().zip(model.screens.iter())).map(|(index, (name, screen))| {
            Constant::new(
                format!("$SCREEN_{}", shouted(name)),
                index,
                format!("The screen {}.", quoted(name)),
            )
            .made_from(name, screen.span)
        });
    api.enumeration("screen", "A screen or an overlay.", screens);

    let notices = (1..).zip(NOTICES).map(|(value, (name, doc))| {
        let variant = ident(name);
        Constant::new(format!("$NOTICE_{}", shouted(name)), value, doc)
            .same_as(quote!(c::NoticeKind::#variant))
    });
    let emitted = (FIRST_EMITTED..).zip(model.events.iter()).map(|(value, event)| {
        let from = match (event.with_row, event.without_row) {
            (false, _) => "",
            (true, false) => ", from the row `index` of a list",
            (true, true) => ", from the row `index` if a list raised it",
        };
        let (name, doc) = (&event.name, format!("The event {}{from}.", quoted(&event.name)));
        Constant::new(format!("$EVENT_{}", shouted(name)), value, doc).made_from(name, event.span)
    });
    api.glue(quote!(
        const _: () = assert!(c::Event::FIRST_EMITTED as i32 == #FIRST_EMITTED);
    ));
    let doc = "Each `Emit` of the panel, and what the panel itself reports. Later releases may add notices.";
    api.enumeration("event_kind", doc, emitted.chain(notices));

    api.define("$NO_INDEX", "UINT16_MAX", "The `index` of an event that has none.");
    api.structure(
        "event",
        "What the firmware is told of.",
        &[
            ("$event_kind kind", "What happened."),
            ("$var var", "The variable that a notice is about, or -1."),
            ("$screen screen", "The screen that a notice is about, or -1."),
            ("uint16_t index", "The row of a list or the record, from 0, or $NO_INDEX."),
            ("uint16_t ms", "The length of a beep."),
            ("uint16_t hz", "Its pitch."),
            (
                "bool saved",
                "Whether the value of an edit that has ended stays. If not, it was cancelled.",
            ),
        ],
    );
    api.function(
        "bool $next_event($event *out)",
        "Takes the oldest event, and returns whether there was one. Call it until it returns false, \
         after each input and after $tick.",
        quote!(PANEL.next_event(out)),
    );
}
