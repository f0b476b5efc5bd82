//! The widgets.

use dotpanel_frame::{MAX_SLOTS, Size};

use super::Type::{
    Character, Condition, Either, List, Name, Number, Template, Text, Variable, Whole, Word,
};
use super::menus::{BUTTON, FIELD, MENU};
use super::{
    BYTE, DefaultValue, Family, Field, Form, KEY, TIME, TIME_OR_ZERO, Type, WIDGET, call, field,
    flag, form,
};

pub(super) const COLUMNS: Type = Whole(1, Size::MAX.columns as u32);
pub(super) const ROWS: Type = Whole(1, Size::MAX.rows as u32);
const SPACE: Type = Whole(0, Size::MAX.columns as u32);

const TEXT: Field = field("text", Template, "The text").required();
const WIDTH: Field = field("width", COLUMNS, "Its cells across");
const HEIGHT: Field = field("height", ROWS, "Its rows");
const ONE_ROW: Field = HEIGHT.or(DefaultValue::Whole(1));
const ALIGN: Field =
    field("align", Word("alignment", &["Left", "Center", "Right"]), "Where the text sits")
        .or(DefaultValue::Word("Left"));
const SHOW: Field = field("show", WIDGET, "What shows").required();
const OTHERWISE: Field = field("otherwise", WIDGET, "What shows at other times");
const WHEN: Field = field("when", Condition, "When it shows").required();
const RUNNING: Field = field("when", Condition, "While it fails, the first frame stays");
const NAME: Field = field("name", Name, "What the firmware calls it").required();
const TURNING: &[Field] = &[
    field("every_ms", TIME, "Turns the pages by time"),
    field("next", List(&KEY), "The keys for the next page"),
    field("previous", List(&KEY), "The keys for the page before"),
];

const VALUE: Field = field("value", Variable, "The `Number`").required();
const RANGE: &[Field] =
    &[field("min", Number, "The value at one end"), field("max", Number, "The value at the other")];
const BASE_AND_PEAK: &[Field] = &[
    field("base", Whole(0, 8), "The steps that are always lit").or(DefaultValue::Whole(0)),
    field("peak", Type::Form(&PEAK), "A mark at the recent peak"),
];

static SOLID: Form = call("Solid", "Lit all across", &[], "`Solid`");
static NARROW: Form = call("Narrow", "The middle three dots", &[], "`Narrow`");
static STEPS: Form =
    call("Steps", "Your own characters, from empty to full", &[Text], "`Steps(\" -=\")`");
static BAR_STYLES: Family = Family {
    noun: "style",
    forms: &[
        &SOLID,
        &call("Outlined", "Within a box", &[], "`Outlined`"),
        &call("Striped", "Every other column", &[], "`Striped`"),
        &STEPS,
    ],
};
static METER_STYLES: Family = Family { noun: "style", forms: &[&SOLID, &NARROW, &STEPS] };
static SPARKLINE_STYLES: Family = Family {
    noun: "style",
    forms: &[&SOLID, &NARROW, &STEPS, &call("Line", "A line of dots", &[], "`Line`")],
};

const fn style(styles: fn() -> &'static Family) -> Field {
    field("style", Type::Family(styles), "Its look").or(DefaultValue::Word("Solid"))
}

/// The widgets.
pub static WIDGETS: Family = Family {
    noun: "widget",
    forms: &[
        &call("Column", "Widgets one above another", &[List(&WIDGET)], "`Column([.., ..])`"),
        &call("Row", "Widgets side by side", &[List(&WIDGET)], "`Row([.., ..])`"),
        &form("Spacer", "Empty room", &[&[Field { kind: SPACE, ..WIDTH }]]),
        &form("Label", "One row of text", &[&[TEXT, WIDTH, ALIGN]]),
        &form(
            "Marquee",
            "One row that scrolls while its text does not fit",
            &[&[
                TEXT,
                WIDTH,
                field("pause_ms", TIME_OR_ZERO, "The rest before it moves")
                    .or(DefaultValue::Whole(1000)),
                field("step_ms", TIME, "The time for one cell").or(DefaultValue::Whole(400)),
                field("gap", BYTE, "The blanks between the end and the start")
                    .or(DefaultValue::Whole(3)),
                field(
                    "mode",
                    Word("mode", &["Loop", "Bounce", "Once"]),
                    "What it does after the rest",
                )
                .or(DefaultValue::Word("Loop")),
                ALIGN,
            ]],
        ),
        &form("Ticker", "The end of a text", &[&[TEXT, WIDTH, ALIGN]]),
        &form(
            "Paragraph",
            "Text that wraps, on as many pages as it needs",
            &[
                &[
                    TEXT,
                    WIDTH,
                    HEIGHT,
                    ALIGN,
                    field("more", Character, "Marks a page that has another after it")
                        .or(DefaultValue::Character('↓')),
                ],
                TURNING,
            ],
        ),
        &form(
            "BigDigits",
            "A number in digits of two or four rows",
            &[&[TEXT, WIDTH, HEIGHT.or(DefaultValue::Whole(2)), ALIGN]],
        ),
        &form(
            "Bar",
            "A number as a length",
            &[
                &[VALUE, WIDTH],
                RANGE,
                &[style(|| &BAR_STYLES), field("origin", Number, "The value at which it is empty")],
                BASE_AND_PEAK,
            ],
        ),
        &form(
            "Meter",
            "Numbers as upright bars",
            &[
                &[
                    field("values", List(&Variable), "A `Number` for each band").required(),
                    HEIGHT,
                    field("thickness", COLUMNS, "The cells across a band")
                        .or(DefaultValue::Whole(1)),
                    field("gap", SPACE, "The cells between two bands").or(DefaultValue::Whole(0)),
                ],
                RANGE,
                &[style(|| &METER_STYLES)],
                BASE_AND_PEAK,
            ],
        ),
        &form(
            "Sparkline",
            "The recent values of a number",
            &[
                &[
                    VALUE,
                    WIDTH.required(),
                    ONE_ROW,
                    field("every_ms", TIME, "The time between samples")
                        .or(DefaultValue::Whole(1000)),
                ],
                RANGE,
                &[style(|| &SPARKLINE_STYLES)],
            ],
        ),
        &form("Canvas", "Dots that the firmware draws", &[&[NAME, WIDTH.required(), ONE_ROW]]),
        &form(
            "Custom",
            "A widget that the firmware draws",
            &[&[
                NAME,
                WIDTH,
                ONE_ROW,
                field("values", List(&Variable), "The variables that it reads"),
                field(
                    "shapes",
                    Whole(0, MAX_SLOTS as u32),
                    "The most shapes that it shows at once",
                )
                .or(DefaultValue::Whole(0)),
                field("characters", Text, "The characters that it shows and the ROM may lack")
                    .or(DefaultValue::Text("")),
            ]],
        ),
        &form("If", "One of two widgets, by a condition", &[&[WHEN, SHOW, OTHERWISE]]),
        &form(
            "Switch",
            "The first widget whose condition holds",
            &[&[
                field("cases", List(&Type::Form(&CASE)), "The cases, in order").required(),
                OTHERWISE,
            ]],
        ),
        &form(
            "Pages",
            "Widgets that time or keys turn through",
            &[
                &[field("pages", List(&Either(&[Type::Form(&PAGE), WIDGET])), "The pages")
                    .required()],
                TURNING,
                &[
                    flag("wrap", true, "Whether the first page follows the last"),
                    field("page", Variable, "A `Number` that holds the page, from 0"),
                ],
            ],
        ),
        &form(
            "Blink",
            "Two widgets that take turns",
            &[&[
                SHOW,
                OTHERWISE,
                RUNNING,
                field("on_ms", TIME, "The time for `show`").or(DefaultValue::Whole(500)),
                field("off_ms", TIME, "The time for `otherwise`"),
            ]],
        ),
        &form(
            "Spinner",
            "Texts that take turns",
            &[&[
                field("frames", List(&Template), "The texts"),
                field("step_ms", TIME, "The time for each").or(DefaultValue::Whole(250)),
                RUNNING,
                ALIGN,
            ]],
        ),
        &FIELD,
        &MENU,
        &form(
            "Form",
            "Editors and buttons among which a focus moves",
            &[&[
                field("body", WIDGET, "The widget that holds them").required(),
                flag("wrap", false, "Whether the first follows the last"),
                field("focus", Variable, "A `Number` that holds the place of the focus, from 0"),
            ]],
        ),
        &BUTTON,
    ],
};

/// A case of a `Switch`.
pub static CASE: Form = form("Case", "A widget, and when it shows", &[&[WHEN, SHOW]]);

/// One of some `Pages`.
pub static PAGE: Form = form(
    "Page",
    "A page with a condition or a time of its own",
    &[&[
        SHOW,
        field("visible", Condition, "While it fails, the page is skipped"),
        field("ms", TIME, "How long it stays"),
    ]],
);

/// A bar's peak mark.
pub static PEAK: Form = form(
    "Peak",
    "A mark that the bar pushes up",
    &[&[
        field("hold_ms", TIME_OR_ZERO, "How long it stays").or(DefaultValue::Whole(1000)),
        field("fall_ms", TIME_OR_ZERO, "The time to sink one step; 0 to drop at once")
            .or(DefaultValue::Whole(100)),
    ]],
);
