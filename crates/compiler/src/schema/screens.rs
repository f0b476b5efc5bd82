//! Screens, overlays and the light.

use super::Type::{
    Condition, Either, Expression, Flag, List, Map, Template, Text, Tuple, Variable, Whole, Word,
};
use super::panel::GESTURE;
use super::widgets::ROWS;
use super::{
    ACTION_LIST, BYTE, DefaultValue, Family, Field, Form, TIME, TIME_OR_ZERO, Type, WIDGET, field,
    flag, form,
};

pub(super) const KEY_MAP: Type = Map(&GESTURE, &ACTION_LIST);
pub(super) const WATCHES: Type = Map(&Condition, &ACTION_LIST);
pub(super) const LIGHTS: Type = Either(&[Type::Form(&LIGHT), List(&Type::Form(&LIGHT))]);
const LEVEL: Type = Either(&[BYTE, Variable]);

const KEYS: Field = field("keys", KEY_MAP, "Actions for keys and gestures");
const TIMEOUT: Field =
    field("timeout_ms", super::TIMEOUT, "The time without input after which `Home` runs");
const WHILE_SHOWN: &[Field] = &[
    field("enter", ACTION_LIST, "Actions for when it comes to show"),
    field("leave", ACTION_LIST, "Actions for when it ceases to"),
    field("watch", WATCHES, "Conditions that run actions meanwhile"),
    field("every", Tuple(&[TIME, ACTION_LIST]), "A period, and actions to run at it"),
    field("light", LIGHTS, "The light meanwhile"),
];

/// A screen.
pub static SCREEN: Form = form(
    "Screen",
    "What fills the display at one time",
    &[
        &[field("body", WIDGET, "The widget that fills the display").required(), KEYS, TIMEOUT],
        WHILE_SHOWN,
    ],
);

/// A screen that asks for a PIN.
pub static GUARD: Form = form(
    "Guard",
    "A screen that asks for a PIN",
    &[&[
        field("pin", Variable, "The variable with the right PIN").required(),
        field("tries", Whole(1, 255), "The wrong PINs in a row that start a lock-out")
            .or(DefaultValue::Whole(3)),
        field("lockout_ms", TIME, "How long a lock-out lasts").or(DefaultValue::Whole(60_000)),
        field("text", Template, "The request").or(DefaultValue::Text("PIN")),
        field("wrong", Template, "What shows after a wrong PIN")
            .or(DefaultValue::Text("Wrong PIN")),
        field("blocked", Template, "What shows during a lock-out").or(DefaultValue::Text("Wait")),
        field("run", ACTION_LIST, "Actions for the right PIN, when no item asked for it"),
        field("refused", ACTION_LIST, "Actions for each wrong PIN"),
        TIMEOUT,
    ]],
);

/// The fields in which the kinds of overlay differ only by their defaults.
const fn overlay(priority: u32, timeout_ms: u32) -> [Field; 4] {
    [
        field("when", Condition, "Opens it when it comes to hold, and closes it when it ceases to"),
        field("priority", BYTE, "Higher ones lie over lower ones")
            .or(DefaultValue::Whole(priority)),
        field(
            "timeout_ms",
            Either(&[TIME_OR_ZERO, Expression]),
            "The time until it closes; 0 for never",
        )
        .or(DefaultValue::Whole(timeout_ms)),
        KEYS,
    ]
}

const WAKE: Field = flag("wake", true, "Whether it keeps the display awake");
const MESSAGE: &[Field] = &[
    field("text", Template, "The text, centred"),
    field("body", WIDGET, "Any widget in its place, but no editor"),
    field("row", ROWS, "The first row that it covers"),
    field("rows", ROWS, "How many rows it covers"),
    field("input", Word("kind of input", &["Pass", "Dismiss", "Take"]), "What it does with keys"),
];
const QUESTION: Field = field("text", Template, "The question").required();

pub(super) static OVERLAY: Form = form(
    "Overlay",
    "Anything that lies over the screen",
    &[MESSAGE, &overlay(100, 0), WHILE_SHOWN, &[WAKE]],
);
pub(super) static TOAST: Form =
    form("Toast", "A short message", &[MESSAGE, &overlay(50, 3000), WHILE_SHOWN, &[WAKE]]);
pub(super) static ALARM: Form =
    form("Alarm", "A message that stays", &[MESSAGE, &overlay(200, 0), WHILE_SHOWN, &[WAKE]]);
pub(super) static DIALOG: Form = form(
    "Dialog",
    "A question with any answers",
    &[
        &[
            QUESTION,
            field("answers", List(&Type::Form(&ANSWER)), "The answers")
                .or(DefaultValue::Text("OK")),
            field("default", Text, "The answer that is marked at first, and that a time-out gives"),
            field("cancel", Text, "The answer that `Back` gives"),
        ],
        &overlay(100, 0),
        WHILE_SHOWN,
        &[WAKE],
    ],
);
pub(super) static CONFIRM: Form = form(
    "Confirm",
    "A question to say yes or no to",
    &[
        &[
            QUESTION,
            field("run", ACTION_LIST, "Actions for yes").required(),
            field("otherwise", ACTION_LIST, "Actions for no"),
            field("yes", Template, "The label for yes").or(DefaultValue::Text("Yes")),
            field("no", Template, "The label for no").or(DefaultValue::Text("No")),
        ],
        &overlay(100, 0),
        WHILE_SHOWN,
        &[WAKE],
    ],
);

static SPLASH: Form =
    form("Splash", "A greeting at start-up", &[MESSAGE, &overlay(175, 2000), WHILE_SHOWN, &[WAKE]]);
static LOCK: Form = form(
    "Lock",
    "Takes the keys, and shows nothing",
    &[&overlay(150, 0), WHILE_SHOWN, &[WAKE.or(DefaultValue::Flag(false))]],
);

/// The kinds of overlay.
pub static OVERLAYS: Family = Family {
    noun: "overlay",
    forms: &[&OVERLAY, &TOAST, &SPLASH, &ALARM, &DIALOG, &CONFIRM, &LOCK],
};

/// An answer of a `Dialog`.
pub static ANSWER: Form = form(
    "Answer",
    "One way to close a dialog",
    &[&[
        field("label", Template, "What shows").required(),
        field("run", ACTION_LIST, "What runs once the dialog has closed"),
    ]],
);

/// Settings for the light.
pub static LIGHT: Form = form(
    "Light",
    "Settings for the backlight",
    &[&[
        field("when", Condition, "A condition under which it counts"),
        field("brightness", LEVEL, "The backlight's level"),
        field("colour", Text, "Red, green and blue, as `\"#rrggbb\"`"),
        field("blinking", Flag, "Whether the module blinks by itself"),
        field("blink_ms", TIME_OR_ZERO, "Turns it on and off for this long each; 0 for steady"),
        field("contrast", LEVEL, "The contrast"),
    ]],
);

/// When the display sleeps.
pub static SLEEP: Form = form(
    "Sleep",
    "Dims the display when nobody uses it",
    &[&[
        field("after_ms", super::TIMEOUT, "The time without input").required(),
        field("brightness", LEVEL, "The backlight's level in sleep").or(DefaultValue::Whole(0)),
        field("unless", Condition, "A condition that keeps it awake"),
        field("enter", ACTION_LIST, "Actions for when it falls asleep"),
        field("leave", ACTION_LIST, "Actions for when it wakes"),
    ]],
);
