//! Reading `vars`.

use std::collections::HashMap;

use dotpanel_widgets::engine::Message;

use super::{Composite, Form, Kind, Number, Style, Value, Variable};
use crate::compiler::Compiler;
use crate::limits::MAX_OPTIONS;
use crate::number::MAX_DECIMALS;
use crate::report::count;
use crate::syntax::{Fields, Node, Quoted};
use crate::template::Template;
use crate::translations::own_name;
use crate::{Problem, Span, settings};
use dotpanel_widgets::state::ABSENT;

/// The most characters of a text or of a list's row.
const MAX_CHARACTERS: u16 = 4096;
/// Characters that mean something in a template or a condition.
const RESERVED: &str = "{}:()!&|<>='\"";

/// What one kind's reader finds.
struct Declared {
    kind: Kind,
    default: Value,
    labels: Vec<Quoted>,
    unit: Quoted,
    style: Style,
}

impl Declared {
    fn new(kind: Kind, default: Value) -> Declared {
        Declared {
            kind,
            default,
            labels: Vec::new(),
            unit: Quoted::default(),
            style: Style::default(),
        }
    }
}

type Reader = fn(&mut Compiler<'_>, &Fields<'_>) -> Option<Declared>;

const NUMBER_FIELDS: &[&str] = &[
    "min",
    "max",
    "step",
    "decimals",
    "unit",
    "default",
    "absent",
    "format",
    "formats",
    "words",
    "unit_from",
    "min_from",
    "max_from",
    "wrap",
    "jump_to",
    "stop_at",
];
const CLOCK_FIELDS: &[&str] = &["default", "min", "max", "format", "absent"];

const KINDS: &[(&str, (&[&str], Reader))] = &[
    ("Number", (NUMBER_FIELDS, number)),
    ("Bool", (&["default", "on", "off"], boolean)),
    ("Choice", (&["options", "labels", "default", "renamed_options"], choice)),
    ("Language", (&["labels", "default"], language)),
    ("Time", (CLOCK_FIELDS, |compiler, fields| composite(compiler, fields, Form::Time))),
    ("Date", (CLOCK_FIELDS, |compiler, fields| composite(compiler, fields, Form::Date))),
    ("Ip", (&["default"], |compiler, fields| composite(compiler, fields, Form::Ip))),
    ("Pin", (&["digits", "default"], pin)),
    ("Text", (&["max", "default"], text)),
    ("List", (&["max"], list)),
];

impl Compiler<'_> {
    /// Declares the variables of the map `node`.
    pub fn declare_variables(&mut self, node: &Node) {
        for (name, key, node) in self.map(node, "variable", Compiler::declared_name) {
            if let Some(sign) = name.chars().find(|&c| RESERVED.contains(c)) {
                let cause = format!("`{sign}` keeps this name out of templates or conditions");
                let cure = "use letters, digits and `_`, like `fan_speed`";
                self.warn(key.span, Problem::new(cause, cure));
            }
            let id = self.variable_names.add(&name, key.span);
            if id == Message::MAX_IDS {
                self.error(
                    key.span,
                    Problem::new("there are too many variables", format!("use at most {id}")),
                );
            }
            if id >= Message::MAX_IDS {
                self.variables.push(None);
                continue;
            }
            // Each language has its name in its own words, and the choice has its place already.
            let language = self
                .languages
                .memory
                .filter(|_| node.name().is_some_and(|kind| kind.text == "Language"));
            let (declared, fields) = self.declaration(node).unzip();
            let variable =
                declared.map(|Declared { kind, default, labels, unit, style }| Variable {
                    id: id as u16,
                    slot: language.unwrap_or_else(|| self.memory.take(kind.words())),
                    kind,
                    default,
                    span: key.span,
                    is_language: language.is_some(),
                    has_long_getter: false,
                    labels: match language {
                        Some(_) => labels.iter().map(|label| self.respell(label)).collect(),
                        None => self.translate_labels(&labels, &name).into(),
                    },
                    unit: self.translate_word(&unit, &name),
                    style: style.translated(self, &name).into(),
                    name,
                });
            if let (Some(variable), Some(fields)) = (&variable, &fields) {
                self.slots.insert(variable.slot.0, id);
                self.persist(variable, fields);
            }
            self.variables.push(variable);
        }
        // These may name variables that come later.
        for variable in self.variables.clone().iter().flatten() {
            Template::check_style(self, variable);
            self.limits_of(variable);
        }
    }

    fn declaration<'n>(&mut self, node: &'n Node) -> Option<(Declared, Fields<'n>)> {
        let (known, read) = self.pick(node, "kind of variable", KINDS)?;
        let fields = self.fields(node, &node.name()?.text, &[known, settings::FIELDS].concat())?;
        let declared = read(self, &fields)?;
        Some((Declared { style: self.style(&fields, &declared.kind), ..declared }, fields))
    }

    /// Reports `text` if a variable of `max` characters cannot hold it.
    pub fn check_length(&mut self, text: &Quoted, max: u16) {
        let length = self.respell(text).text.chars().count();
        if length > max.into() {
            let cause = format!(
                "this text has {}, but the variable holds {max}",
                count(length, "character")
            );
            self.error(
                text.span,
                Problem::new(cause, "shorten the text, or raise the variable's `max`"),
            );
        }
    }
}

fn number(compiler: &mut Compiler<'_>, fields: &Fields<'_>) -> Option<Declared> {
    let unit = fields.optional(compiler, "unit", Compiler::text).cloned().unwrap_or_default();
    let decimals = match fields.get("decimals") {
        Some(node) => compiler.whole(node, 0..=MAX_DECIMALS)?,
        None => 0,
    };
    let fixed = |compiler: &mut Compiler<'_>, node: &Node| compiler.fixed(node, decimals);
    let min = fields.required(compiler, "min", fixed);
    let max = fields.required(compiler, "max", fixed);
    let step = fields.optional(compiler, "step", fixed).unwrap_or(1);
    let default = fields.optional(compiler, "default", fixed);
    if step <= 0 {
        compiler.error(
            fields.span("step"),
            Problem::new("`step` must be above zero", "use a positive step, or leave it out"),
        );
    }
    let optional = fields.get("absent").is_some();
    let number = Number { min: min?, max: max?, step, decimals, optional };
    if number.min > number.max {
        let problem = Problem::new(
            format!("the range {} is empty: `min` is above `max`", number.range()),
            "swap the two, or mend one",
        );
        compiler.error(fields.span("min"), problem).relate(fields.span("max"), "`max`");
        return None;
    }
    let default =
        default.and_then(|value| compiler.check(fields.span("default"), number.admit(value)));
    let usual = if optional { ABSENT } else { 0.clamp(number.min, number.max) };
    let default = Value::Word(default.unwrap_or(usual));
    Some(Declared { unit, ..Declared::new(Kind::Number(number), default) })
}

fn composite(compiler: &mut Compiler<'_>, fields: &Fields<'_>, form: Form) -> Option<Declared> {
    let mut composite = Composite::new(form);
    let any = Kind::Composite(composite);
    let [min, max, default] = ["min", "max", "default"]
        .map(|name| fields.optional(compiler, name, |it, node| it.quoted_word(node, &any)));
    composite.min = min.unwrap_or(composite.min);
    composite.max = max.unwrap_or(composite.max);
    composite.optional = fields.get("absent").is_some();
    if composite.min > composite.max {
        let cause = format!("the range {} is empty", composite.range());
        let span = fields.span(if min.is_some() { "min" } else { "max" });
        return compiler.fail(span, cause, "give a `min` that comes before the `max`");
    }
    let kind = Kind::Composite(composite);
    let default = default.and_then(|word| compiler.check(fields.span("default"), kind.admit(word)));
    let usual = if composite.optional { ABSENT } else { composite.min.max(0) };
    Some(Declared::new(kind, Value::Word(default.unwrap_or(usual))))
}

fn pin(compiler: &mut Compiler<'_>, fields: &Fields<'_>) -> Option<Declared> {
    let digits = fields.optional(compiler, "digits", |compiler, node| compiler.whole(node, 1..=9));
    composite(compiler, fields, Form::Pin(digits.unwrap_or(4)))
}

fn boolean(compiler: &mut Compiler<'_>, fields: &Fields<'_>) -> Option<Declared> {
    let default = fields.optional(compiler, "default", Compiler::boolean).unwrap_or(false);
    let labels = [("off", "Off"), ("on", "On")].map(|(field, usual)| {
        fields
            .optional(compiler, field, Compiler::text)
            .cloned()
            .unwrap_or_else(|| Quoted::implied(usual, fields.head))
    });
    Some(Declared {
        labels: labels.into(),
        ..Declared::new(Kind::Bool, Value::Word(default.into()))
    })
}

fn choice(compiler: &mut Compiler<'_>, fields: &Fields<'_>) -> Option<Declared> {
    let mut seen: HashMap<String, Span> = HashMap::new();
    let options = fields.required(compiler, "options", |compiler, node| {
        if compiler.list(node)?.len() > MAX_OPTIONS {
            let cure = format!("use at most {MAX_OPTIONS}, or a `List`");
            return compiler.fail(node.span, "this `Choice` has too many options", cure);
        }
        compiler.each(node, |compiler, option| {
            let name = compiler.name(option)?;
            compiler.first_use(&mut seen, "option", &name, option.span);
            compiler.text(option)
        })
    });
    let labels =
        fields.optional(compiler, "labels", |compiler, node| compiler.each(node, Compiler::text));
    let default = fields.optional(compiler, "default", Compiler::text);
    let options = options?;
    if options.is_empty() {
        return compiler.fail(
            fields.span("options"),
            "this `Choice` has no options",
            "give it at least one",
        );
    }
    if let Some(labels) = labels.as_ref().filter(|labels| labels.len() != options.len()) {
        let cause = format!(
            "there are {} for {}",
            count(labels.len(), "label"),
            count(options.len(), "option")
        );
        compiler.error(
            fields.span("labels"),
            Problem::new(cause, "give one label for each option, in the same order"),
        );
    }
    let names = options.iter().map(|option| (option.text.as_str(), option.span));
    compiler.check_rust_names(names, |name| vec![crate::emit::variant_name(name)]);
    let kind = Kind::Choice(options.iter().map(|option| option.text.clone()).collect());
    let default = default.and_then(|name| compiler.check(name.span, kind.parse(&name.text)));
    let labels = labels.unwrap_or(options).into_iter().cloned().collect();
    Some(Declared { labels, ..Declared::new(kind, default.unwrap_or(Value::Word(0))) })
}

fn language(compiler: &mut Compiler<'_>, fields: &Fields<'_>) -> Option<Declared> {
    let codes: Vec<String> = compiler.languages.declared.iter().map(|it| it.code.clone()).collect();
    if !compiler.is_translated() {
        let cure = "add `translations`, like `{\"de\": \"panel.de.po\"}`";
        return compiler.fail(fields.head, "the panel has only one language to choose from", cure);
    }
    if let Some(other) = compiler.variables.iter().flatten().find(|other| other.is_language) {
        let cause = format!("`{}` is already the panel's `Language`", other.name);
        return compiler.fail(fields.head, cause, "keep one of the two");
    }
    let labels = match fields.optional(compiler, "labels", |it, node| it.each(node, Compiler::text))
    {
        Some(labels) => labels.into_iter().cloned().collect(),
        None => {
            Vec::from_iter(codes.iter().map(|code| Quoted::implied(own_name(code), fields.head)))
        }
    };
    if labels.len() != codes.len() {
        let cause =
            format!("there are {} languages, and {}", codes.len(), count(labels.len(), "label"));
        let cure = format!("give one for each, in this order: {}", codes.join(", "));
        return compiler.fail(fields.span("labels"), cause, cure);
    }
    let kind = Kind::Choice(codes.into());
    let default = fields.optional(compiler, "default", Compiler::text);
    let default = default.and_then(|code| compiler.check(code.span, kind.parse(&code.text)));
    Some(Declared { labels, ..Declared::new(kind, default.unwrap_or(Value::Word(0))) })
}

fn text(compiler: &mut Compiler<'_>, fields: &Fields<'_>) -> Option<Declared> {
    let max =
        fields.required(compiler, "max", |compiler, node| compiler.whole(node, 1..=MAX_CHARACTERS));
    let default = fields.optional(compiler, "default", Compiler::text).cloned().unwrap_or_default();
    compiler.cells(&default, &default.text);
    compiler.check_length(&default, max?);
    Some(Declared::new(Kind::Text { max: max? }, Value::Text(default.text)))
}

fn list(compiler: &mut Compiler<'_>, fields: &Fields<'_>) -> Option<Declared> {
    let max = fields
        .required(compiler, "max", |compiler, node| compiler.whole(node, 1..=MAX_CHARACTERS))?;
    Some(Declared::new(Kind::List { max }, Value::Rows(Vec::new())))
}
