//! `Ui`, and what only it holds.

use super::Type::{
    Character, Condition, Either, List, Map, Name, Screen, Text, Tuple, Variable, Whole, Word,
};
use super::screens::{KEY_MAP, LIGHTS, WATCHES};
use super::{
    ACTION_LIST, DefaultValue, Family, Field, Form, KEY, TIME, Type, call, field, flag, form,
};
use super::{GUARD, OVERLAYS, SCREEN, SLEEP, VARIABLES};
use dotpanel_frame::Size;
use dotpanel_runtime::Key;
use dotpanel_runtime::program::Field as _;

/// The names of the keys, in the order of [`Key::ALL`].
pub const KEYS: &[&str] = Key::NAMES;

const SIZE: Type = Tuple(&[Whole(1, Size::MAX.columns as u32), Whole(1, Size::MAX.rows as u32)]);
const ROM: Type = Word("ROM", dotpanel_frame::rom::NAMES);
const SCRIPT: Type =
    Word("script", &["Latin1", "LatinExtended", "Greek", "Cyrillic", "Katakana", "Symbols"]);
const ANY_SCREEN: Type =
    Either(&[Type::Form(&SCREEN), Type::Form(&GUARD), Type::Family(|| &OVERLAYS)]);

static VARS: Field = field("vars", Map(&Name, &Type::Family(|| &VARIABLES)), "Variables, by name");
static GLYPHS: Field = field("glyphs", Map(&Character, &Type::Form(&GLYPH)), "Icons, by character");
static SCREENS: Field = field("screens", Map(&Name, &ANY_SCREEN), "Screens and overlays, by name");
static COMPONENTS: Field =
    field("components", Map(&Name, &Type::Form(&COMPONENT)), "Components, by name");
const INCLUDE: Field =
    field("include", List(&Text), "Files with a `Part`, by their paths from this one");
/// Any value at all.
const ANY: Type = Either(&[]);

/// A file that panels include.
pub static PART: Form = form(
    "Part",
    "What a file adds to the panels that include it",
    &[&[VARS, GLYPHS, COMPONENTS, SCREENS, INCLUDE]],
);

/// A value with parameters.
pub static COMPONENT: Form = form(
    "Component",
    "A value with parameters, which is used like a built-in form",
    &[&[
        field("params", List(&Name), "The parameters that each use must give"),
        field("defaults", Map(&Name, &ANY), "Those that it may leave out, with their values"),
        field("body", ANY, "What a use stands for").required(),
    ]],
);

/// A whole panel.
pub static UI: Form = form(
    "Ui",
    "A front panel",
    &[&[
        field("size", Either(&[SIZE, List(&SIZE)]), "The columns and the rows, or a list of them")
            .required(),
        field("rom", Either(&[ROM, List(&ROM)]), "The character ROM, or a list of them")
            .or(DefaultValue::Word("A00")),
        field("language", Name, "The code of the language that it is written in")
            .or(DefaultValue::Text("en")),
        field("translations", Map(&Name, &Name), "A PO file for each further language"),
        field("scripts", List(&SCRIPT), "The letters that text set at run time can show"),
        VARS,
        GLYPHS,
        COMPONENTS,
        INCLUDE,
        field("start", Screen, "The screen that is always open"),
        SCREENS.required(),
        field("event_queue", Whole(1, 255), "How many events can wait"),
        field("controls", Type::Form(&CONTROLS), "The product's keys and knob"),
        field("keys", KEY_MAP, "Actions for keys on every screen"),
        field("theme", Type::Form(&THEME), "The marks of menus and dialogs"),
        field("watch", WATCHES, "Conditions that run actions"),
        field("light", LIGHTS, "The backlight and the contrast"),
        field("sleep", Type::Form(&SLEEP), "When the display goes dark"),
        field("feedback", ACTION_LIST, "Actions for every key"),
        flag("screen_events", false, "Whether the firmware gets an event for each screen"),
        flag("edit_events", false, "Whether it gets one as each edit begins and ends"),
        field("firmware", Type::Form(&FIRMWARE), "What the firmware does, for the checks"),
        field(
            "allow_fallbacks",
            List(&Text),
            "The screens and languages where glyphs may give way",
        ),
    ]],
);

/// An icon.
pub static GLYPH: Form = form(
    "Glyph",
    "An icon of 5 by 8 dots",
    &[&[
        field("rows", List(&Either(&[Text, Whole(0, 31)])), "7 or 8 rows of dots").required(),
        field("fallback", Character, "What shows when all slots are taken")
            .or(DefaultValue::Character('?')),
    ]],
);

/// What answers the lints.
pub static FIRMWARE: Form = form(
    "Firmware",
    "What the firmware does with the panel",
    &[&[
        field("opens", List(&Screen), "The screens that it opens"),
        field("closes", List(&Screen), "The screens that it closes"),
        field("vars", List(&Variable), "The variables that only it uses"),
        field("glyphs", List(&Character), "The icons that only its text has"),
    ]],
);

const fn mark(name: &'static str, default: char, doc: &'static str) -> Field {
    field(name, Character, doc).or(DefaultValue::Character(default))
}

/// The marks.
pub static THEME: Form = form(
    "Theme",
    "The marks of menus and dialogs",
    &[&[
        mark("focus", '>', "Before the marked item or answer"),
        mark("edit", '*', "In its place during an edit"),
        mark("disabled", '-', "Before a disabled item"),
        mark("disabled_focus", 'x', "Before a disabled item that has the focus"),
        mark("submenu", ' ', "At the right of a submenu"),
        mark("checked", '*', "At the right of an item that is `checked`"),
        mark("up", '^', "More items above"),
        mark("down", 'v', "More items below, or another page"),
        mark("both", ':', "More items both ways, in a menu of one row"),
    ]],
);

/// The product's keys.
pub static CONTROLS: Form = form(
    "Controls",
    "What the user works the panel with",
    &[&[
        field("keys", List(&KEY), "The keys"),
        flag("knob", false, "Whether there is an encoder"),
        flag("keypad", false, "Whether there are ten digits, `Star` and `Hash`"),
        field("map", Map(&GESTURE, &KEY), "Gestures that stand for keys"),
        flag("repeat", true, "Whether keys that step repeat while held"),
        field("long_ms", TIME, "The time of a long press").or(DefaultValue::Whole(600)),
        field("double_ms", TIME, "The longest pause in a double click")
            .or(DefaultValue::Whole(250)),
        field("repeat_after_ms", TIME, "The time to the first repeat").or(DefaultValue::Whole(500)),
        field("repeat_ms", TIME, "The time between the first repeats").or(DefaultValue::Whole(200)),
        field("quick_ms", TIME, "The longest pause between hurried detents")
            .or(DefaultValue::Whole(60)),
    ]],
);

pub(super) const GESTURE: Type = Either(&[KEY, Type::Family(|| &GESTURES)]);

/// What a key map binds, besides plain keys.
pub static GESTURES: Family = Family {
    noun: "key",
    forms: &[
        &call(
            "Long",
            "A key that is held",
            &[KEY],
            "`Long(Select)`, or `Long(Select, 3000)` for 3 seconds",
        ),
        &call("Double", "Two quick presses", &[KEY], "`Double(Select)`"),
        &call("Repeat", "A press, and again while the key is held", &[KEY], "`Repeat(Up)`"),
        &call("Release", "A key that comes up", &[KEY], "`Release(Up)`"),
        &call(
            "Held",
            "A key or a detent while another key is down",
            &[KEY, KEY],
            "`Held(Select, Clockwise)`",
        ),
        &call("Chord", "Two keys together", &[KEY, KEY], "`Chord(Up, Down)`"),
        &call("Any", "Every key", &[], "`Any`"),
        &call(
            "When",
            "A gesture, while a condition holds",
            &[Condition, GESTURE],
            "`When(\"running\", Select)`",
        ),
        &call("Always", "A key that acts over everything", &[KEY], "`Always(F1)`"),
    ],
};

/// Copies in a list or a map.
pub static REPEAT: Form = form(
    "Repeat",
    "Copies of a value, in a list or a map",
    &[&[
        field("to", Whole(0, u16::MAX as u32), "The last number"),
        field("from", Whole(0, u16::MAX as u32), "The first number").or(DefaultValue::Whole(1)),
        field("over", List(&ANY), "Words, numbers or rows, in place of `from` and `to`"),
        field("name", Name, "What follows the `$`").or(DefaultValue::Text("n")),
        field(
            "counter",
            Name,
            "A further `$` name, for the copy's place: from 0, or with `over` from `from`",
        ),
        field("each", ANY, "The value to copy").required(),
    ]],
);
