//! Noting where names stand, for an editor. Without one, all of this returns at once.

use std::collections::HashSet;
use std::rc::Rc;

use super::Resolver;
use super::actions::Origin;
use crate::model::{Axis, Id, Kind, RecordsId, Variable};
use crate::report::{NameKind, Named, Role, Spelling};
use crate::schema::{ACTIONS, Fields, ITEMS, SCREEN, VARIABLES, WIDGETS};
use crate::syntax::{Data, Node, Quoted};

impl Resolver<'_> {
    /// Notes `name`, a slice of `text`, as whichever variable, field, index or array it means here.
    pub(super) fn note_value(&mut self, text: &Quoted, name: &str) {
        if !self.reader.is_noting() {
            return;
        }
        let records = self.scope.records.filter(|&it| self.own_fields[it].get(name).is_some());
        let (kind, owner) = match (records, &self.scope.index) {
            (Some(records), _) => (NameKind::Field, self.model.records[records].name.clone()),
            (_, Some((own, var))) if own == name => (NameKind::Index, var.index().to_string()),
            _ if self.records.get(name).is_some() => (NameKind::Records, String::new()),
            _ if self.variables.get(name).is_some() => (NameKind::Variable, String::new()),
            _ => return,
        };
        self.reader.note((kind, &owner), Role::Uses, text, name);
    }

    /// Notes the array `records` and its `field`, which are slices of `text`, as far as they exist.
    pub(super) fn note_field(&mut self, text: &Quoted, records: &str, field: &str) {
        if self.reader.is_noting()
            && let Some(id) = self.records.get(records)
        {
            self.reader.note((NameKind::Records, ""), Role::Uses, text, records);
            if id.is_some_and(|id| self.own_fields[id].get(field).is_some()) {
                self.reader.note((NameKind::Field, records), Role::Uses, text, field);
            }
        }
    }

    /// Notes the options that `variable` declares with its `fields`, and the default among them.
    pub(super) fn note_options(&mut self, variable: &Variable, fields: &Fields<'_>) {
        let (Kind::Choice(options), true) = (&variable.kind, self.reader.is_noting()) else {
            return;
        };
        // It keeps the options, so that no others can come to have their address.
        self.choices.insert(options.as_ptr(), (variable.name.clone(), Rc::clone(options)));
        for option in &variable.style.options {
            let role = Role::Declares(fields.head);
            self.reader.note((NameKind::Option, &variable.name), role, option, &option.text);
        }
        if let Some(default) = fields.get("default") {
            self.note_option_at(&variable.kind, default, Role::Uses);
        }
    }

    /// Notes the text `node`, if it is an option of `kind`.
    pub(super) fn note_option_at(&mut self, kind: &Kind, node: &Node, role: Role) {
        if let (Data::Text(text), true) = (&node.data, self.reader.is_noting()) {
            self.note_option(kind, &text.text, text.spelling(&text.text), role);
        }
    }

    /// The same for `name`, wherever it is.
    pub(super) fn note_option(
        &mut self,
        kind: &Kind,
        name: &str,
        at: Option<Spelling>,
        role: Role,
    ) {
        if let Some((owner, options)) = self.choice_of(kind)
            && options.iter().any(|it| it == name)
        {
            self.reader.note_at((NameKind::Option, &owner), role, name, at);
        }
    }

    /// Notes that the options of two kinds are matched by their names.
    pub(super) fn tie_options(&mut self, kinds: [&Kind; 2]) {
        if let [Some((a, ours)), Some((b, theirs))] = kinds.map(|it| self.choice_of(it)) {
            let theirs = HashSet::<&String>::from_iter(theirs.iter());
            let common = ours.iter().filter(|it| theirs.contains(it));
            self.tie(NameKind::Option, [&a, &b], common.map(String::as_str));
        }
    }

    /// The same for the fields of two arrays.
    pub(super) fn tie_fields(&mut self, [ours, theirs]: [RecordsId; 2]) {
        if self.reader.is_noting() {
            let [a, b] = [ours, theirs].map(|it| self.model.records[it].name.clone());
            let names = self.own_fields[ours].iter();
            let common = names.filter(|it| self.own_fields[theirs].get(it).is_some());
            let common = Vec::from_iter(common.map(str::to_owned));
            self.tie(NameKind::Field, [&a, &b], common.iter().map(String::as_str));
        }
    }

    fn tie<'n>(&mut self, kind: NameKind, owners: [&str; 2], names: impl Iterator<Item = &'n str>) {
        if let Some(mentions) = self.reader.mentions.as_mut().filter(|_| owners[0] != owners[1]) {
            mentions.ties.extend(names.map(|name| owners.map(|it| Named::new(kind, it, name))));
        }
    }

    /// The variable that has declared `kind`, and its options.
    fn choice_of(&self, kind: &Kind) -> Option<(String, Rc<[String]>)> {
        let Kind::Choice(options) = kind else { return None };
        self.choices.get(&options.as_ptr()).cloned()
    }

    /// Reads `node`, which stands nowhere in the panel, as everything that its name can be.
    pub(super) fn probe(&mut self, node: &Node) {
        let name = node.word();
        let [is_widget, is_item, is_action, is_variable] =
            [&WIDGETS, &ITEMS, &ACTIONS, &VARIABLES].map(|it| it.form(name).is_some());
        if is_widget {
            self.site.is_in_form = name == "Button";
            self.widget(node, Axis::Down);
        }
        if is_item {
            self.lone_item(node);
        }
        if is_action {
            self.steps(node, Origin::Single);
        }
        match &node.data {
            _ if is_widget || is_item || is_action => {}
            _ if name == SCREEN.name => _ = self.screen(node),
            Data::Call(call) if is_variable => {
                let holds_names = |name: &str| name == "value" || name.ends_with("_from");
                let fields = call.fields.iter().filter(|(name, _)| holds_names(&name.text));
                fields.for_each(|(_, value)| _ = self.condition(value));
            }
            _ => node.children().for_each(|child| self.probe(child)),
        }
    }
}
