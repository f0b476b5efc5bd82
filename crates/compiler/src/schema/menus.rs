//! Menus, their items, and editors.

use super::Type::{
    Condition, Either, Flag, List, Map, Name, Number, Screen, Template, Text, Variable, Whole, Word,
};
use super::widgets::COLUMNS;
use super::{
    ACTION_LIST, DefaultValue, Family, Field, Form, TIME, TIMEOUT, Type, field, flag, form,
};

const ITEM_LIST: Field = field("items", List(&Type::Family(|| &ITEMS)), "The items").required();
const LABEL: Field = field("label", Template, "The text at the left").required();
const VALUE: Field = field("value", Template, "A text at the right");
const VAR: Field = field("var", Variable, "The variable").required();
const RUN: Field = field("run", ACTION_LIST, "What `Select` runs").required();
const VISIBLE: Field = field("visible", Condition, "While it fails, the item is not there");
const ENABLED: Field = field("enabled", Condition, "While it fails, the item does nothing");
const CHECKED: Field = field("checked", Condition, "While it holds, a mark shows at the right");
const ACCESS: &[Field] =
    &[VISIBLE, ENABLED, field("guard", Screen, "The `Guard` that asks for a PIN first")];

const COUNT: Type = Whole(1, 255);
const EDITING: &[Field] = &[
    field("commit", Word("policy", &["Confirm", "Leave", "Live"]), "When the variable is written")
        .or(DefaultValue::Word("Confirm")),
    field("timeout_ms", TIMEOUT, "Ends the edit after this long without input"),
    field(
        "on_timeout",
        Word("outcome", &["Save", "Revert"]),
        "What a time-out does with the draft",
    ),
    field("accelerate", Either(&[Flag, Map(&COUNT, &COUNT)]), "Whether hurried steps grow")
        .or(DefaultValue::Flag(false)),
    flag("digits", false, "Edits a number digit by digit"),
    field("steps", List(&Number), "The steps that the cursor goes through"),
    field("characters", Text, "The characters to pick from, in order"),
    field("width", COLUMNS, "The cells that a text scrolls in"),
    field("format", Text, "Takes the place of the variable's"),
    field("value", Template, "What shows in the place of the variable"),
    flag("left_to_right", false, "Whether the cursor goes through a time or a date as it shows"),
    field("blink_ms", TIME, "Has the draft lit and dark for this long each"),
];
const CONFIRMED: &[Field] =
    &[field("run", ACTION_LIST, "Actions that run after the user confirms")];

/// An `Edit` on a screen.
pub static FIELD: Form =
    form("Edit", "A variable that keys change in place", &[&[VAR], EDITING, CONFIRMED]);

/// A `Button` in a form.
pub(super) static BUTTON: Form =
    form("Button", "Runs actions, within a `Form`", &[&[Field { doc: "The text", ..LABEL }, RUN]]);

pub(super) static MENU: Form = form(
    "Menu",
    "A scrolling list of items",
    &[&[
        ITEM_LIST,
        field("wrap", Flag, "Whether the first item follows the last"),
        field("title", Template, "A title in the top row"),
        field("style", Word("style", &["Rows", "Pages", "Ring"]), "How the items show")
            .or(DefaultValue::Word("Rows")),
        flag("scroll_marks", false, "Whether the last column shows where there are more items"),
        flag("scroll_bar", false, "Whether it shows how far down the mark is, instead"),
        flag("adjust", false, "Whether `Left` and `Right` change the marked setting at once"),
        field("marquee", Either(&[Flag, Type::Form(&SCROLL)]), "Whether long labels scroll")
            .or(DefaultValue::Flag(false)),
    ]],
);

/// With more, the longest text would not end well within the clock's range.
const SCROLL_TIME: Type = Whole(1, 60_000);

/// How a menu's long labels scroll.
pub static SCROLL: Form = form(
    "Scroll",
    "How long labels scroll",
    &[&[
        field("pause_ms", SCROLL_TIME, "The rest before it moves").or(DefaultValue::Whole(500)),
        field("step_ms", SCROLL_TIME, "The time for one cell").or(DefaultValue::Whole(300)),
    ]],
);

/// The kinds of item.
pub static ITEMS: Family = Family {
    noun: "menu item",
    forms: &[
        &form("Button", "Runs actions", &[&[LABEL, RUN, VALUE, CHECKED], ACCESS]),
        &form(
            "Edit",
            "Shows a variable and edits it",
            &[
                &[LABEL, VAR],
                ACCESS,
                EDITING,
                &[field(
                    "full_screen",
                    Either(&[Flag, Template]),
                    "Whether it takes the whole display, or its title there",
                )
                .or(DefaultValue::Flag(false))],
                CONFIRMED,
            ],
        ),
        &form(
            "Show",
            "A variable, a text, or the label alone",
            &[&[LABEL, VAR.or(DefaultValue::Absent), VALUE, VISIBLE]],
        ),
        &form(
            "Heading",
            "A text that the mark skips",
            &[&[Field { doc: "The text", ..LABEL }, VISIBLE]],
        ),
        &form(
            "Submenu",
            "Opens another level",
            &[
                &[LABEL, ITEM_LIST, field("title", Template, "Its title, if not the label"), VALUE],
                ACCESS,
                &[
                    field("timeout_ms", TIMEOUT, "Closes it after this long without input"),
                    field("enter", ACTION_LIST, "Actions for when it comes to show"),
                    field(
                        "leave",
                        ACTION_LIST,
                        "Actions for when it closes, or its screen ceases to show",
                    ),
                ],
            ],
        ),
        &form(
            "Each",
            "A row for each row of a list, or for each record",
            &[&[
                field("list", Variable, "The `List` or the `Records`").required(),
                field("as", Name, "A name for the row's index"),
                field("label", Template, "For records, the text at the left"),
                Field { doc: "For records, a text at the right", ..VALUE },
                Field { doc: "For records: while it holds, a mark shows at the right", ..CHECKED },
                RUN,
                field("fixed", Whole(0, 20), "The cells at the start that do not scroll")
                    .or(DefaultValue::Whole(0)),
                VISIBLE,
                ENABLED,
            ]],
        ),
    ],
};
