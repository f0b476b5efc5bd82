//! `vars`.

use std::collections::HashMap;

use dotpanel_runtime::memory::ABSENT;

use super::Resolver;
use super::languages::own_name;
use super::saving::Keys;
use crate::expand::Series;
use crate::limits::{MAX_IDS, MAX_OPTIONS};
use crate::model::{
    Array, Composite, CompositeKind, Id, Kind, LiteralUse, Number, Style, Value, VarId, Variable,
};
use crate::report::{Report, Span, count};
use crate::schema::{Fields, Read, VARIABLES};
use crate::syntax::{Data, Node, Quoted};

/// Characters that mean something in a template or a condition.
const RESERVED: &str = "{}:()!&|<>='\"";

/// What one kind's reader finds.
type Declared = (Kind, Value, Style);

impl Resolver<'_> {
    pub(super) fn declare_variables(&mut self, node: &Node) -> Option<()> {
        let (mut keys, mut declared) = (Keys::default(), Vec::new());
        let mut entries = self.entries(node);
        if let Some((key, _)) = entries.get(MAX_IDS) {
            self.refuse(key.span, "there are too many variables", format!("use at most {MAX_IDS}"));
            // The rest are not read, so any name may be one of them.
            self.variables.set_fallback(None);
            entries = &entries[..MAX_IDS];
        }
        for (name, key, node) in self.keyed(entries, "variable", Self::declared_name) {
            if let Some(sign) = name.chars().find(|&c| RESERVED.contains(c)) {
                let message = format!("`{sign}` keeps this name out of templates or conditions");
                self.warn(key.span, message, "use letters, digits and `_`, like `fan_speed`");
            }
            let fields = self.form(node, &VARIABLES).and_then(|form| self.fields(node, form));
            let mut variable =
                fields.as_ref().and_then(|fields| self.declaration(&name, key.span, fields));
            if let (Some(variable), Some(fields)) = (&mut variable, fields) {
                variable.saved = self.saved(variable, &fields, &mut keys);
                // Saving it for the firmware is a use.
                variable.is_used = variable.saved.is_some();
                declared.push((variable.id, fields));
            }
            self.variables.add(&name, variable.map(|variable| self.model.variables.push(variable)));
        }
        declared.iter().for_each(|(id, fields)| self.link_style(*id, fields));
        Some(())
    }

    /// Declares those of `series` that are variables.
    pub(super) fn declare_arrays(&mut self, series: &[Series]) {
        let (mut by_place, mut seen): (HashMap<Span, Vec<VarId>>, HashMap<String, Span>) =
            Default::default();
        for variable in self.model.variables.iter() {
            by_place.entry(variable.span).or_default().push(variable.id);
            seen.insert(variable.name.clone(), variable.span);
        }
        for Series { stem, span, first } in series {
            let Some(members) = by_place.remove(span) else { continue };
            let name = format!("{stem}_at");
            self.first_use(&mut seen, "name", &name, *span);
            self.model.arrays.push(Array { name, first: *first, members });
        }
    }

    fn declaration(&mut self, name: &str, span: Span, fields: &Fields<'_>) -> Option<Variable> {
        let (kind, default, style) = match fields.form.name {
            "Number" => self.number(fields),
            "Bool" => self.truth_value(fields),
            "Choice" => self.choice(fields),
            "Language" => self.language(fields),
            "Time" => self.composite(fields, CompositeKind::Time),
            "Date" => self.composite(fields, CompositeKind::Date),
            "Ip" => self.composite(fields, CompositeKind::Ip),
            "Pin" => {
                let digits = fields.whole(self, "digits");
                self.composite(fields, CompositeKind::Pin(digits))
            }
            "Text" => self.characters(fields),
            _ => Some((
                Kind::List { max: fields.given(self, "max")? },
                Value::Rows(Vec::new()),
                Style::default(),
            )),
        }?;
        Some(Variable {
            name: name.to_owned(),
            id: VarId::new(self.model.variables.len()),
            span,
            style: self.style(fields, &kind, style),
            kind,
            default,
            is_language: fields.form.name == "Language",
            saved: None,
            is_used: false,
        })
    }

    fn number(&mut self, fields: &Fields<'_>) -> Option<Declared> {
        let unit = fields.text(self, "unit").filter(|_| fields.has("unit")).unwrap_or_default();
        let decimals = if fields.has("decimals") { fields.given(self, "decimals")? } else { 0 };
        let [min, max, step, default] = ["min", "max", "step", "default"]
            .map(|name| fields.read(self, name, |it, node| it.fixed(node, decimals)));
        if step.is_some_and(|step| step <= 0) {
            self.refuse(
                fields.span("step"),
                "`step` must be above zero",
                "use a positive step, or leave it out",
            );
        }
        let number = Number {
            min: min?,
            max: max?,
            step: step.unwrap_or(1).max(1),
            decimals,
            optional: fields.has("absent"),
        };
        if number.min > number.max {
            let message = format!("the range {} is empty: `min` is above `max`", number.range());
            self.refuse(fields.span("min"), message, "swap the two, or mend one")
                .relate(fields.span("max"), "`max`");
            return None;
        }
        let default =
            default.and_then(|value| self.check(fields.span("default"), number.admit(value)));
        let usual = if number.optional { ABSENT } else { 0.clamp(number.min, number.max) };
        Some((
            Kind::Number(number),
            Value::Word(default.unwrap_or(usual)),
            Style { unit, ..Style::default() },
        ))
    }

    fn composite(&mut self, fields: &Fields<'_>, kind: CompositeKind) -> Option<Declared> {
        let all = Composite::new(kind);
        let [min, max, default] = ["min", "max", "default"].map(|name| {
            fields.read(self, name, |it, node| {
                if let Data::Number(digits) = &node.data {
                    return it.mismatch(node, "text in double quotes", &format!("`\"{digits}\"`"));
                }
                let text = it.text(node)?;
                it.check(text.span, kind.parse(&text.text))
            })
        });
        let composite = Composite {
            kind,
            min: min.unwrap_or(all.min),
            max: max.unwrap_or(all.max),
            optional: fields.has("absent"),
        };
        if composite.min > composite.max {
            let span = fields.span(if min.is_some() { "min" } else { "max" });
            return self.fail(
                span,
                format!("the range {} is empty", composite.range()),
                "give a `min` that comes before the `max`",
            );
        }
        let kind = Kind::Composite(composite);
        let default = default.and_then(|word| self.check(fields.span("default"), kind.admit(word)));
        let usual = if composite.optional { ABSENT } else { composite.min.max(0) };
        Some((kind, Value::Word(default.unwrap_or(usual)), Style::default()))
    }

    fn truth_value(&mut self, fields: &Fields<'_>) -> Option<Declared> {
        let default = Value::Word(fields.flag(self, "default").into());
        let labels = vec![fields.text(self, "off")?, fields.text(self, "on")?];
        Some((Kind::Bool, default, Style { labels, ..Style::default() }))
    }

    fn choice(&mut self, fields: &Fields<'_>) -> Option<Declared> {
        if matches!(fields.get("options"), Some(Node { data: Data::List(options), .. }) if options.len() > MAX_OPTIONS)
        {
            let help = format!("use at most {MAX_OPTIONS}, or a `List`");
            return self.fail(fields.span("options"), "this `Choice` has too many options", help);
        }
        let mut seen = HashMap::new();
        let options = fields.each(self, "options", |it, option| {
            let name = it.name(option)?;
            it.first_use(&mut seen, "option", &name, option.span);
            it.text(option).cloned()
        });
        let labels = fields.each(self, "labels", |it, label| it.text(label).cloned());
        let (default, span) = (fields.text(self, "default"), fields.span("options"));
        let options = options?;
        if options.is_empty() {
            return self.fail(span, "this `Choice` has no options", "give it at least one");
        }

        if let Some(labels) = labels.as_ref().filter(|labels| labels.len() != options.len()) {
            let message = format!(
                "there are {} for {}",
                count(labels.len(), "label"),
                count(options.len(), "option")
            );
            self.refuse(
                fields.span("labels"),
                message,
                "give one label for each option, in the same order",
            );
        }
        Some(self.options(options.clone(), labels.unwrap_or(options), default))
    }

    fn options(
        &mut self,
        options: Vec<Quoted>,
        labels: Vec<Quoted>,
        default: Option<Quoted>,
    ) -> Declared {
        let kind = Kind::Choice(options.iter().map(|option| option.text.clone()).collect());
        let default = default.and_then(|name| self.check(name.span, kind.parse(&name.text)));
        (kind, default.unwrap_or(Value::Word(0)), Style { options, labels, ..Style::default() })
    }

    fn language(&mut self, fields: &Fields<'_>) -> Option<Declared> {
        if !self.model.is_translated() {
            let help = "add `translations`, like `{\"de\": \"panel.de.po\"}`";
            return self.fail(fields.head, "the panel has only one language to choose from", help);
        }
        if let Some(other) = self.model.variables.iter().find(|other| other.is_language) {
            let message = format!("`{}` is already the panel's `Language`", other.name);
            return self.fail(fields.head, message, "keep one of the two");
        }
        let codes = Vec::from_iter(
            self.model.languages.iter().map(|it| Quoted::implied(&it.code.value, it.code.span)),
        );
        let usual = || {
            codes.iter().map(|code| Quoted::implied(own_name(&code.text), fields.head)).collect()
        };
        let labels =
            fields.each(self, "labels", |it, label| it.text(label).cloned()).unwrap_or_else(usual);
        if labels.len() != codes.len() {
            let message = format!(
                "there are {} languages, and {}",
                codes.len(),
                count(labels.len(), "label")
            );
            let order = Vec::from_iter(self.model.language_codes()).join(", ");
            return self.fail(
                fields.span("labels"),
                message,
                format!("give one for each, in this order: {order}"),
            );
        }
        let default = fields.text(self, "default");
        Some(self.options(codes, labels, default))
    }

    fn characters(&mut self, fields: &Fields<'_>) -> Option<Declared> {
        let (max, default) = (fields.given(self, "max"), fields.text(self, "default")?);
        let initial_text =
            Some(self.literal(default.clone(), LiteralUse::Value(max.unwrap_or(u16::MAX))));
        Some((
            Kind::Text { max: max? },
            Value::Text(default.text),
            Style { initial_text, ..Style::default() },
        ))
    }
}
