//! The kinds of variable.

use super::Type::{Condition, Expression, List, Map, Name, Number, Text, Variable, Whole};
use super::{DefaultValue, Family, Field, Form, Type, field, flag, form};
use crate::limits::MAX_RECORDS;

/// The most characters of a text or of a list's row.
const LENGTH: Type = Whole(1, 4096);
const ABSENT: Field = field("absent", Text, "Makes it optional, and shows while it has no value");
const FORMAT: Field = field("format", Text, "What would follow the colon in a placeholder");
const START: Field = field("default", Text, "The value at start-up");

const VALUE: Field = field("value", Expression, "Makes it computed: what it always is");
const SAVING: &[Field] = &[
    flag("persist", false, "Whether it is saved"),
    field("renamed_from", List(&Name), "The names that it was saved under before"),
];

static NUMBER: &[Field] = &[
    field("min", Number, "The least value of editors and actions; required without `value`"),
    field("max", Number, "The greatest"),
    VALUE,
    field("step", Number, "One step of an editor"),
    field("steps", Map(&Number, &Number), "Steps that take over from a value up"),
    field("decimals", Whole(0, 9), "Digits after the point").or(DefaultValue::Whole(0)),
    field("unit", Text, "Follows the value in an editor").or(DefaultValue::Text("")),
    Field { kind: Number, ..START },
    ABSENT,
    FORMAT,
    field("formats", Map(&Number, &Text), "Formats that take over from a value up"),
    field("words", Map(&Number, &Text), "Text in the place of a value"),
    field("units", Map(&Number, &Type::Form(&UNIT)), "Units that take over from a magnitude up"),
    field("unit_from", Variable, "A `Choice` or a `Bool` whose label is the unit"),
    field("min_from", Expression, "A number that raises `min`"),
    field("max_from", Expression, "A number that lowers `max`"),
    flag("wrap", false, "Whether a step past one end goes to the other"),
    field("jump_to", Number, "The least useful value above `min`"),
    field("stop_at", Number, "A value that no step passes over"),
];

const CLOCK: &[Field] = &[
    START,
    field("min", Text, "The earliest that an editor gives"),
    field("max", Text, "The latest"),
    FORMAT,
    ABSENT,
];

/// The kinds of variable.
pub static VARIABLES: Family = Family {
    noun: "kind of variable",
    forms: &[
        &form("Number", "A fixed-point number", &[NUMBER, SAVING]),
        &form(
            "Bool",
            "On or off",
            &[
                &[
                    flag("default", false, "The value at start-up"),
                    field("on", Text, "What shows for `true`").or(DefaultValue::Text("On")),
                    field("off", Text, "What shows for `false`").or(DefaultValue::Text("Off")),
                    Field { kind: Condition, ..VALUE },
                ],
                SAVING,
            ],
        ),
        &form(
            "Choice",
            "One of some options",
            &[
                &[
                    field("options", List(&Name), "Their names").required(),
                    field("labels", List(&Text), "What shows for each"),
                    START,
                    VALUE,
                    flag("wrap", true, "Whether the first option follows the last"),
                    field(
                        "offered",
                        Map(&Name, &Condition),
                        "Options that the user can pick only while a condition holds",
                    ),
                    field(
                        "renamed_options",
                        Map(&Name, &Text),
                        "The option that each old name has become",
                    ),
                ],
                SAVING,
            ],
        ),
        &form(
            "Language",
            "The choice of language",
            &[&[field("labels", List(&Text), "What shows for each language"), START], SAVING],
        ),
        &form("Time", "A time of day", &[CLOCK, SAVING]),
        &form("Date", "A day", &[CLOCK, SAVING]),
        &form("Ip", "An IPv4 address", &[&[START], SAVING]),
        &form(
            "Pin",
            "A secret number",
            &[
                &[field("digits", Whole(1, 9), "Its length").or(DefaultValue::Whole(4)), START],
                SAVING,
            ],
        ),
        &form(
            "Text",
            "Characters",
            &[
                &[
                    field("max", LENGTH, "The most that it holds").required(),
                    START.or(DefaultValue::Text("")),
                ],
                SAVING,
            ],
        ),
        &form(
            "List",
            "Rows that the firmware supplies",
            &[&[field("max", LENGTH, "The most characters of a row").required()], SAVING],
        ),
        &form(
            "Records",
            "An array of records",
            &[
                &[
                    field("count", Whole(1, MAX_RECORDS), "How many there are").required(),
                    field("fields", Map(&Name, &Type::Family(|| &VARIABLES)), "What each holds")
                        .required(),
                ],
                SAVING,
            ],
        ),
    ],
};

/// A larger unit for a number.
pub static UNIT: Form = form(
    "Unit",
    "A larger unit, in which a number is rounded",
    &[&[
        field("name", Text, "What follows the value").required(),
        field("per", Number, "The power of ten that is one of it; if left out, the magnitude"),
        field("decimals", Whole(0, 9), "Digits after the point").or(DefaultValue::Whole(0)),
    ]],
);
