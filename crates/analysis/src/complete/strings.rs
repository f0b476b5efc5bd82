//! Completion within strings: `$` names, and strings that are one name.

use dotpanel_compiler::schema::Type;
use dotpanel_compiler::tree::Node;
use dotpanel_compiler::{NameKind, Named};

use super::{Offer, Site};
use crate::Kind;
use crate::components::parameters_of;
use crate::editing::escaped;
use crate::facts::Variable;
use crate::names::kind_of;
use crate::typed::{Slot, Typed, field_of, fields_of, text_of};
use crate::usage::open_placeholder;

/// `offers`, of which those that start with `begun` replace that too. A name may hold blanks.
pub(super) fn continuing(begun: &str, mut offers: Vec<Offer>) -> Vec<Offer> {
    for offer in offers.iter_mut().filter(|it| it.label.starts_with(begun)) {
        offer.reach = escaped(begun).len();
    }
    offers.retain(|it| begun.is_empty() || it.reach > 0);
    offers
}

impl<'a> Site<'a> {
    /// `before` is what the string has before the word at the cursor.
    pub(super) fn in_string(&self, before: &str) -> Vec<Offer> {
        let Some(own) = self.up(0) else { return Vec::new() };
        if before.ends_with('$') {
            return self.dollar_names();
        }
        let text = [own.lead, before].concat();
        if own.expects(|it| matches!(it, Type::Template)) {
            return open_placeholder(&text).map_or(Vec::new(), |it| self.in_expression(&it, false));
        }
        if own.expects(|it| matches!(it, Type::Condition | Type::Expression)) {
            return self.in_expression(&text, true);
        }
        let names = continuing(before, self.whole_names());
        if own.expects(|it| matches!(it, Type::Variable))
            && (names.is_empty() || !own.lead.is_empty())
        {
            return self.in_expression(&text, false);
        }
        names
    }

    pub(super) fn offer(&self, named: &Named) -> Offer {
        let (detail, doc) = (self.analysis.detail(named), self.analysis.summary(named).join(" "));
        Offer::new(&named.name, kind_of(named.kind), detail, doc).inserting(escaped(&named.name))
    }

    pub(super) fn declared(&self, kind: NameKind) -> Vec<Offer> {
        // The `Emit` that is being typed declares a name too.
        let is_own = |spot: (usize, dotpanel_compiler::Span)| {
            self.analysis.documents[spot.0].path == self.document.path
                && spot.1.start == self.word.start
        };
        let all =
            self.analysis.declared(kind).filter(|it| kind != NameKind::Event || !is_own(it.spot));
        all.map(|it| self.offer(&it.named)).collect()
    }

    /// The names that can be all of the string at the cursor.
    pub(super) fn whole_names(&self) -> Vec<Offer> {
        let (Some(own), Some(outer)) = (self.up(0), self.up(1)) else { return Vec::new() };
        match (outer.node.word(), outer.field_name(), own.slot) {
            _ if own.expects(|it| matches!(it, Type::Screen)) => {
                let mut screens = self.declared(NameKind::Screen);
                screens.retain(|it| own.field_name() != "guard" || it.detail == "Guard");
                screens
            }
            _ if own.expects(|it| matches!(it, Type::Variable)) => {
                let is_array_alone = own.field_name() == "list" || outer.node.word() == "Reset";
                self.variables(!is_array_alone)
            }
            ("Emit", ..) => self.declared(NameKind::Event),
            ("Set", _, Slot::Item(1)) => self.target().map_or(Vec::new(), values_of),
            ("Choice", ..) if own.field_name() == "default" => self.own_options(outer),
            (_, "offered", Slot::Key) | (_, "renamed_options", Slot::Value(_)) => {
                self.up(2).map_or(Vec::new(), |choice| self.own_options(choice))
            }
            (_, "allow_fallbacks", _) => self.declared(NameKind::Screen),
            _ => Vec::new(),
        }
    }

    /// The variable that the `Set` or the `Assign` around the cursor changes.
    pub(super) fn target(&self) -> Option<&'a Variable> {
        let action = self.up(1).filter(|it| matches!(it.node.word(), "Set" | "Assign"))?;
        self.variable_ending(text_of(action.node.children().next()?)?)
    }

    /// Those of the `Choice(..)` that is being written.
    pub(super) fn own_options(&self, choice: &Typed<'a>) -> Vec<Offer> {
        let list = field_of(choice.node, "options").or(field_of(self.whole(choice), "options"));
        let names = list.into_iter().flat_map(Node::children).filter_map(text_of);
        names.map(|it| Offer::new(it, Kind::Option, "option", "").inserting(escaped(it))).collect()
    }

    /// What the `Repeat`s and the component around the cursor replace, from the innermost.
    fn dollar_names(&self) -> Vec<Offer> {
        let mut offers = Vec::new();
        let mut add =
            |name: &str, detail| offers.push(Offer::new(name, Kind::Parameter, detail, ""));
        // The key of a `Repeat` in a map comes before it.
        let entries = Typed::root(self.document.root(), self.analysis.components());
        let entries = entries.path_to(self.word.start - 1).into_iter().rev().nth(1);
        let own_key = self.up(0).map(|it| it.node.span.start);
        let is_own =
            |it: &Typed<'_>| matches!(it.slot, Slot::Value(key) if Some(key.span.start) == own_key);
        let value = entries.and_then(|map| map.children().into_iter().find(is_own));
        let each = |it: &Typed<'a>| it.children().into_iter().find(Typed::is_repeat);
        let keyed = Vec::from_iter(std::iter::successors(value, each));
        for value in keyed.iter().chain(self.path.iter().rev()) {
            let field = |name| field_of(value.node, name).or(field_of(self.whole(value), name));
            if value.is_repeat() {
                let row =
                    field("over").map_or(&[][..], |it| fields_of(value.components.first_value(it)));
                row.iter().for_each(|(name, _)| add(&name.text, "field of a row"));
                if row.is_empty() {
                    add(field("name").and_then(text_of).unwrap_or("n"), "name of a Repeat");
                }
                field("counter").and_then(text_of).into_iter().for_each(|it| add(it, "counter"));
            } else if value.node.word() == "Component" {
                let all = [value.node, self.whole(value)].into_iter().flat_map(parameters_of);
                all.for_each(|(name, _)| add(name, "parameter"));
            }
        }
        offers
    }
}

/// What `variable` can be, if that is a word.
pub(super) fn values_of(variable: &Variable) -> Vec<Offer> {
    let kind = if variable.is_choice { Kind::Option } else { Kind::Word };
    let detail = format!("value of {}", variable.name);
    variable
        .values
        .iter()
        .map(|it| Offer::new(it, kind, &detail, "").inserting(escaped(it)))
        .collect()
}
