//! `vars`.

use std::collections::HashMap;

use dotpanel_runtime::memory::ABSENT;

use super::Resolver;
use super::languages::own_name;
use super::saving::Keys;
use crate::expand::Series;
use crate::limits::{MAX_IDS, MAX_OPTIONS};
use crate::model::{
    Array, Composite, CompositeKind, Kind, LiteralUse, Number, Records, Style, Value, VarId,
    Variable,
};
use crate::report::{NameKind, Report, Role, Span, count};
use crate::schema::{Fields, Read, VARIABLES};
use crate::syntax::{Data, Node, Quoted};

/// Characters that mean something in a template or a condition.
const RESERVED: &str = "{}:()!&|<>='\"";

/// What one kind's reader finds.
type Declared = (Kind, Value, Style);

/// The variables and fields that have been declared, each with its fields.
pub(super) type Declarations<'n> = Vec<(VarId, Fields<'n>)>;

/// Whether the two have the same type in Rust, so that one method can serve both.
fn are_alike(a: &Variable, b: &Variable) -> bool {
    let is_like = match (&a.kind, &b.kind) {
        (Kind::Number(a), Kind::Number(b)) => a.decimals == b.decimals,
        (Kind::Choice(a), Kind::Choice(b)) => a.len() == b.len(),
        (Kind::Composite(a), Kind::Composite(b)) => a.kind == b.kind,
        (a, b) => a == b,
    };
    is_like && a.kind.is_optional() == b.kind.is_optional()
}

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
            let fields = self.variable_fields(&name, key.span, node);
            let is_array = node.word() == "Records";
            let kind = if is_array { NameKind::Records } else { NameKind::Variable };
            self.reader.note_node((kind, ""), Role::Declares(node.span), key);
            if is_array {
                let id = fields.and_then(|it| {
                    self.declare_records((&name, key.span), &it, &mut keys, &mut declared)
                });
                self.records.add(&name, id);
                continue;
            }
            let id = fields.and_then(|fields| {
                let mut variable = self.declaration(&name, key.span, &fields)?;
                variable.saved = self.saved(&variable, &fields, &mut keys);
                Some(self.add_declared(variable, node, fields, &mut declared))
            });
            self.variables.add(&name, id);
        }
        self.link(&declared)
    }

    /// The fields of `node`, which declares `name` at `span`.
    pub(super) fn variable_fields<'n>(
        &mut self,
        name: &str,
        span: Span,
        node: &'n Node,
    ) -> Option<Fields<'n>> {
        if let Some(sign) = name.chars().find(|&c| RESERVED.contains(c)) {
            self.has_signs = true;
            let message = format!("`{sign}` can keep this name out of templates or conditions");
            self.warn(span, message, "use letters, digits and `_`, like `fan_speed`");
        }
        let form = self.form(node, &VARIABLES)?;
        self.fields(node, form)
    }

    pub(super) fn add_declared<'n>(
        &mut self,
        variable: Variable,
        node: &Node,
        fields: Fields<'n>,
        declared: &mut Declarations<'n>,
    ) -> VarId {
        // Saving it for the firmware is a use.
        let id =
            self.model.variables.push(Variable { is_used: variable.saved.is_some(), ..variable });
        if fields.has("value") {
            self.defer_value(id, node, &fields);
        }
        declared.push((id, fields));
        id
    }

    /// Reads all in the declarations that names other variables, which may come later.
    fn link(&mut self, declared: &Declarations<'_>) -> Option<()> {
        for id in Vec::from_iter(self.model.records.entries().map(|(id, _)| id)) {
            let Records { count, span, .. } = self.model.records[id];
            self.model.records[id].index = self.row_index("index", count, span)?;
        }
        for (id, _) in declared {
            self.define(*id, self.model.variables[*id].span);
        }
        for (id, fields) in declared {
            self.within(self.scope_of(*id), |it| it.link_style(*id, fields));
        }
        // Those that have been named so far have yet to get all of their fields' styles.
        Vec::from_iter(self.model.variables.iter().map(|it| it.id))
            .into_iter()
            .for_each(|it| self.copy_style(it));
        Some(())
    }

    /// Declares those of `series` that are variables.
    pub(super) fn declare_arrays(&mut self, series: &[Series]) {
        let (mut by_place, mut seen): (HashMap<Span, Vec<VarId>>, HashMap<String, Span>) =
            Default::default();
        for variable in self.model.declared().filter(|it| it.records.is_none()) {
            by_place.entry(variable.span).or_default().push(variable.id);
            seen.insert(variable.name.clone(), variable.span);
        }
        for Series { stem, span, first } in series {
            let Some(members) = by_place.remove(span) else { continue };
            let each = || members.iter().map(|&it| &self.model.variables[it]);
            if !each().zip(each().cycle().skip(1)).all(|(a, b)| a.is_plain() && are_alike(a, b)) {
                continue;
            }
            let name = format!("{stem}_at");
            self.first_use(&mut seen, "name", &name, *span);
            self.model.arrays.push(Array { name, first: *first, members });
        }
    }

    pub(super) fn declaration(
        &mut self,
        name: &str,
        span: Span,
        fields: &Fields<'_>,
    ) -> Option<Variable> {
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
        let variable = Variable {
            style: self.style(fields, &kind, style),
            default,
            is_language: fields.form.name == "Language",
            ..Variable::new(name, self.model.variables.len(), span, kind)
        };
        self.note_options(&variable, fields);
        Some(variable)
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
        // The ends that a computed number leaves out follow from its `value`, later.
        let [min, max] = [("min", min, -i32::MAX), ("max", max, i32::MAX)].map(
            |(name, given, open)| match fields.has(name) {
                true => given,
                false if fields.has("value") => Some(open),
                false => fields.lack(self, name),
            },
        );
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
                .local()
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
