//! What keys, items and watches run.

use super::Type::{Condition, Expression, Name, Number, Screen, Text, Variable, Whole};
use super::screens::{ALARM, CONFIRM, DIALOG, OVERLAY, TOAST};
use super::{ACTION_LIST, DefaultValue, Family, call, field, form};

/// The actions.
pub static ACTIONS: Family = Family {
    noun: "action",
    forms: &[
        &call("Open", "Opens a screen or an overlay", &[Screen], "`Open(\"screen\")`"),
        &call(
            "Close",
            "Closes an overlay, or a screen and those above it",
            &[Screen],
            "`Close(\"screen\")`",
        ),
        &call(
            "Replace",
            "Closes the screen that it is on, and opens another",
            &[Screen],
            "`Replace(\"screen\")`",
        ),
        &call("Back", "Goes one step back", &[], "`Back`"),
        &call("Home", "Leaves only the start screen", &[], "`Home`"),
        &call("Emit", "Queues an event for the firmware", &[Name], "`Emit(\"event\")`"),
        &call("Set", "Sets a variable", &[Variable, Text], "`Set(\"variable\", \"value\")`"),
        &call(
            "Assign",
            "Sets a variable or a record from an expression",
            &[Variable, Expression],
            "`Assign(\"variable\", \"a + b\")`",
        ),
        &call(
            "Reset",
            "Gives a variable, a record or all records their defaults",
            &[Variable],
            "`Reset(\"variable\")`",
        ),
        &form(
            "If",
            "Runs one of two lists",
            &[&[
                field("when", Condition, "What decides").required(),
                field("run", ACTION_LIST, "What runs if it holds").required(),
                field("otherwise", ACTION_LIST, "What runs if it does not"),
            ]],
        ),
        &form(
            "Beep",
            "Asks the firmware for a sound",
            &[&[
                field("ms", Whole(1, 8000), "Its length").or(DefaultValue::Whole(100)),
                field("hz", Whole(20, 20_000), "Its pitch").or(DefaultValue::Whole(2000)),
            ]],
        ),
        &call("Wake", "Wakes the display", &[], "`Wake`"),
        &TOAST,
        &ALARM,
        &CONFIRM,
        &DIALOG,
        &OVERLAY,
        &call(
            "Add",
            "Adds to a number, or moves a choice",
            &[Variable, Number],
            "`Add(\"variable\", -5)`",
        ),
        &call("Toggle", "Flips a `Bool`", &[Variable], "`Toggle(\"variable\")`"),
        &call("Cycle", "Takes the next option or step", &[Variable], "`Cycle(\"variable\")`"),
        &call("FactoryReset", "Gives every saved variable its default", &[], "`FactoryReset`"),
    ],
};
