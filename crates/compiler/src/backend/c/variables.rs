//! A getter and a setter for each variable.

use proc_macro2::TokenStream;
use quote::quote;

use super::api::{Api, Constant};
use super::comment::quoted;
use super::names::{shouted, snake};
use super::navigation::language_type;
use crate::backend::rust::address_by_number;
use crate::model::{CompositeKind, Kind, Variable};
use crate::panel::Panel;

/// How a variable's functions are named, and how they find it.
struct Access<'p> {
    variable: &'p Variable,
    /// The end of their names.
    name: String,
    /// What their comments call it.
    about: String,
    address: TokenStream,
    redraw: u8,
    /// The parameter that picks a record or one of an array.
    picker: Option<&'static str>,
}

impl Access<'_> {
    /// The list of a function's parameters, whose own are `rest`.
    fn parameters(&self, rest: &str) -> String {
        let all = Vec::from_iter(self.picker.into_iter().chain([rest]).filter(|it| !it.is_empty()));
        if all.is_empty() { "void".to_owned() } else { all.join(", ") }
    }

    fn record(&self) -> TokenStream {
        if self.variable.records.is_some() { quote!(index) } else { quote!(0) }
    }
}

pub(super) fn declare(api: &mut Api, panel: &Panel) {
    let model = &panel.model;
    api.section("Variables");
    shared(api, panel);
    for records in model.records.iter() {
        api.made_from(&records.name, records.span, |api| {
            let doc = format!(
                "The number of the records {}. Past that, fields read as their defaults and cannot be set.",
                quoted(&records.name)
            );
            api.define(&format!("${}_COUNT", shouted(&records.name)), records.count, &doc);
        });
    }
    for variable in model.declared() {
        let (symbol, is_field) = (panel.program.variables[variable.id], variable.records.is_some());
        let (name, address) = (quoted(&variable.name), symbol.var.0);
        let access = Access {
            variable,
            name: snake(&variable.name),
            about: if is_field { format!("{name} in the record `index`") } else { name },
            address: quote!(#address),
            redraw: symbol.redraw.0,
            picker: is_field.then_some("uint16_t index"),
        };
        api.made_from(&variable.name, variable.span, |api| {
            options(api, variable);
            functions(api, &access);
        });
    }
    for array in &model.arrays {
        let (first, (address, redraw)) =
            (&model.variables[array.members[0]], address_by_number(panel, array));
        let last = usize::from(array.first) + array.members.len() - 1;
        let access = Access {
            variable: first,
            name: snake(&array.name),
            about: format!(
                "the one like {} whose `number` is given, from {} to {last}",
                quoted(&first.name),
                array.first
            ),
            address,
            redraw,
            picker: Some("uint16_t number"),
        };
        api.made_from(&array.name, first.span, |api| functions(api, &access));
    }
}

/// What all variables of a kind have in common.
fn shared(api: &mut Api, panel: &Panel) {
    let model = &panel.model;
    api.define(
        "$ABSENT",
        "INT32_MIN",
        "What a variable that may have no value holds while it has none.",
    );
    let longest = model
        .declared()
        .filter_map(|it| if let Kind::Text { max } = it.kind { Some(max) } else { None });
    let doc = "The size of a buffer that holds any text of the panel, with its zero.";
    api.define("$TEXT_SIZE", usize::from(longest.max().unwrap_or(0)) * 4 + 1, doc);
    let has = |kind| model.declared().any(|it| it.kind.composite() == Some(kind));
    if has(CompositeKind::Time) {
        let value = "((int32_t)(hour) * 3600 + (int32_t)(minute) * 60 + (second))";
        api.define(
            "$TIME(hour, minute, second)",
            value,
            "A time of day, on a 24-hour clock. It only adds up its parts.",
        );
    }
    if has(CompositeKind::Date) {
        let value = "((int32_t)(year) * 10000 + (int32_t)(month) * 100 + (day))";
        api.define("$DATE(year, month, day)", value, "A date. Months and days count from 1.");
    }
    if has(CompositeKind::Ip) {
        let value = "\\\n    ((uint32_t)(a) << 24 | (uint32_t)(b) << 16 | (uint32_t)(c) << 8 | (uint32_t)(d))";
        api.define("$IP(a, b, c, d)", value, "The IP address a.b.c.d.");
    }
    language_type(api, model);
}

fn choice_type(variable: &Variable) -> String {
    if variable.is_language {
        "language".to_owned()
    } else {
        format!("choice_{}", snake(&variable.name))
    }
}

fn options(api: &mut Api, variable: &Variable) {
    let (Kind::Choice(_), false) = (&variable.kind, variable.is_language) else { return };
    let options = (0..).zip(&variable.style.options).map(|(index, option)| {
        let name = format!("${}_{}", shouted(&variable.name), shouted(&option.text));
        Constant::new(name, index, format!("The option {}.", quoted(&option.text)))
            .made_from(&option.text, option.span)
    });
    let doc = format!("An option of {}.", quoted(&variable.name));
    api.enumeration(&choice_type(variable), &doc, options);
}

fn functions(api: &mut Api, access: &Access<'_>) {
    match access.variable.kind {
        Kind::Text { max } => text(api, access, max),
        Kind::List { .. } => list(api, access),
        _ => single(api, access, &Scalar::of(access.variable)),
    }
}

/// How a variable of one word appears in C.
struct Scalar {
    kind: String,
    /// What its values are, after a comma.
    about: String,
    /// The value for the `i32` called `word`.
    from_word: TokenStream,
    /// Whether the one called `value` is any of the type's. Others are ignored.
    is_valid: TokenStream,
}

impl Scalar {
    fn of(variable: &Variable) -> Scalar {
        let word = |about: String, is_valid: TokenStream| Scalar {
            kind: "int32_t".to_owned(),
            about: about + &limits(variable),
            from_word: quote!(word),
            is_valid: match variable.kind.is_optional() {
                true => quote!(value == ABSENT || #is_valid),
                false => is_valid,
            },
        };
        let other = |kind: &str, from_word: TokenStream, is_valid: TokenStream| Scalar {
            kind: kind.to_owned(),
            about: ".".to_owned(),
            from_word,
            is_valid,
        };
        match (&variable.kind, variable.kind.composite()) {
            (Kind::Number(number), _) => {
                let unit = &variable.style.unit.text;
                let unit =
                    if unit.is_empty() { String::new() } else { format!(" {}", quoted(unit)) };
                let about = match number.decimals {
                    0 if unit.is_empty() => String::new(),
                    0 => format!(", in{unit}"),
                    decimals => format!(", in counts of 0.{:0>1$}{unit}", 1, decimals.into()),
                };
                word(about, quote!(true))
            }
            (Kind::Choice(options), _) => {
                let count = options.len();
                other(
                    &format!("${}", choice_type(variable)),
                    quote!(if (word as u32) < #count as u32 { word as c_int } else { 0 }),
                    quote!(c::index_below(value, #count).is_some()),
                )
            }
            (_, Some(CompositeKind::Time)) => {
                word(", in seconds since midnight".to_owned(), quote!((0..86_400).contains(&value)))
            }
            (_, Some(CompositeKind::Date)) => {
                word(", as the digits yyyymmdd".to_owned(), quote!(dotpanel::Date::is_word(value)))
            }
            (_, Some(CompositeKind::Pin(_))) => word(String::new(), quote!(value >= 0)),
            (_, Some(CompositeKind::Ip)) => Scalar {
                about: match variable.kind.is_optional() {
                    true => ", as $IP makes it. `(uint32_t)$ABSENT` is no address.".to_owned(),
                    false => ", as $IP makes it.".to_owned(),
                },
                ..other("uint32_t", quote!(word as u32), quote!(true))
            },
            _ => other("bool", quote!(word != 0), quote!(true)),
        }
    }
}

/// The end of a sentence about a variable's words, and another about their range.
fn limits(variable: &Variable) -> String {
    let (min, max) = variable.kind.range().unwrap_or_default();
    let keeps = match (variable.is_stored(), variable.records) {
        (true, None) => "Editors keep it",
        (true, Some(_)) => "It is kept",
        (false, _) => "It is computed, and lies",
    };
    let absent = if variable.may_lack_value() { " It may be $ABSENT." } else { "" };
    format!(". {keeps} within {min} to {max}.{absent}")
}

fn single(api: &mut Api, access: &Access<'_>, scalar: &Scalar) {
    let (Access { variable, name, about, address, redraw, .. }, record) = (access, access.record());
    let Scalar { kind, about: values, from_word, is_valid } = scalar;
    let (read, write) = match variable.is_plain() {
        true => (quote!(PANEL.get(#address)), quote!(PANEL.set(value as i32, #address, #redraw))),
        false => (
            quote!(PANEL.evaluate(#record, #address)),
            quote!(PANEL.set_field(#record, value as i32, #address)),
        ),
    };
    api.function(
        &format!("{kind} $get_{name}({})", access.parameters("")),
        &format!("The value of {about}{values}"),
        quote!(let word = #read; #from_word),
    );
    if variable.is_stored() {
        api.function(
            &format!("void $set_{name}({})", access.parameters(&format!("{kind} value"))),
            &format!("Sets {about}{values}"),
            quote!(if #is_valid { #write }),
        );
    }
}

fn text(api: &mut Api, access: &Access<'_>, max: u16) {
    let (Access { variable, name, about, address, redraw, .. }, record) = (access, access.record());
    api.function(
        &format!("size_t $get_{name}({})", access.parameters("char *utf8, size_t size")),
        &format!(
            "Copies as many characters of {about} as fit in `size` bytes with a zero, and returns \
             the bytes of them all, without the zero."
        ),
        quote!(PANEL.get_text(utf8, size, #address, #record)),
    );
    let parameters = access.parameters("const char *utf8");
    api.function(
        &format!("void $set_{name}({parameters})"),
        &format!(
            "Sets {about} to the first {max} characters of `utf8`. What is not UTF-8 becomes `?`."
        ),
        match variable.is_plain() {
            true => quote!(PANEL.set_text(utf8, #address, #max, #redraw)),
            false => quote!(PANEL.set_text_field(index, utf8, #address, #max)),
        },
    );
    if variable.is_plain() {
        api.function(
            &format!("void $append_{name}({parameters})"),
            &format!("Adds `utf8` to {about}, which keeps its last {max} characters."),
            quote!(PANEL.append_text(utf8, #address, #max, #redraw)),
        );
    }
}

fn list(api: &mut Api, access: &Access<'_>) {
    let Access { name, about, address, .. } = access;
    let change = |call: TokenStream| {
        quote!(PANEL.change(|ui| {
            let memory = ui.engine_mut().memory_mut();
            ListVar(#address).#call
        }))
    };
    api.function(
        &format!("uint16_t $get_{name}_len({})", access.parameters("")),
        &format!("The number of rows of {about}."),
        quote!(PANEL.read(|ui| ListVar(#address).len(ui.engine().memory())).unwrap_or(0)),
    );
    api.function(
        &format!("void $set_{name}_len({})", access.parameters("uint16_t len")),
        &format!("Sets the number of rows of {about}. If it differs, $fill_rows asks for the visible ones again."),
        change(quote!(set_len(memory, len))),
    );
    api.function(
        &format!("void $reload_{name}({})", access.parameters("")),
        &format!("Has $fill_rows ask again for the visible rows of {about}."),
        change(quote!(reload(memory))),
    );
    api.function(
        &format!("void $focus_{name}({})", access.parameters("uint16_t index")),
        &format!("Moves the mark to the row `index` of {about}, when a menu next shows the list."),
        change(quote!(focus(memory, index))),
    );
}
