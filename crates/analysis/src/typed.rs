//! Going through a tree as it is written, with what the schema expects of each value.

use std::sync::LazyLock;

use dotpanel_compiler::schema::{Contents, Field, Form, PART, REPEAT, Type, UI};
use dotpanel_compiler::tree::{Data, Name, Node};

use crate::components::{Component, Components};
use crate::usage::Usage;

/// A value in its place.
#[derive(Clone)]
pub(crate) struct Typed<'a> {
    pub node: &'a Node,
    pub slot: Slot<'a>,
    /// What may stand there, without any `Either`. If there is none, anything may.
    pub expected: Vec<Type>,
    /// What a component's body puts before this text, like `packs[slot].`.
    pub lead: &'a str,
    pub components: &'a Components,
}

/// How a value stands in the one around it.
#[derive(Clone, Copy)]
pub(crate) enum Slot<'a> {
    Root,
    Field(&'a Name),
    /// In a list, or unnamed in round brackets.
    Item(usize),
    Key,
    /// In a map, after this key.
    Value(&'a Node),
}

/// Every form but `Ui`, `Part` and `Repeat`.
pub(crate) static FORMS: LazyLock<Vec<&'static Form>> = LazyLock::new(|| {
    let (mut forms, mut kinds) =
        (Vec::<&Form>::new(), Vec::from_iter(UI.fields().map(|it| it.kind)));
    while let Some(kind) = kinds.pop() {
        match kind {
            Type::List(&inner) => kinds.push(inner),
            Type::Map(&key, &value) => kinds.extend([key, value]),
            Type::Tuple(all) | Type::Either(all) => kinds.extend(all),
            _ => {}
        }
        for form in forms_of(&[kind]) {
            if !forms.iter().any(|known| std::ptr::eq(*known, form)) {
                forms.push(form);
                kinds.extend(form.fields().map(|it| it.kind));
            }
        }
    }
    forms
});

/// The forms among `kinds`.
pub(crate) fn forms_of(kinds: &[Type]) -> Vec<&'static Form> {
    let forms = kinds.iter().flat_map(|kind| match kind {
        Type::Form(form) => vec![*form],
        Type::Family(family) => family().forms.to_vec(),
        _ => Vec::new(),
    });
    forms.collect()
}

pub(crate) fn alternatives(kind: Type) -> Vec<Type> {
    match kind {
        Type::Either(all) => all.iter().copied().flat_map(alternatives).collect(),
        _ => vec![kind],
    }
}

pub(crate) fn field_of<'n>(node: &'n Node, name: &str) -> Option<&'n Node> {
    fields_of(node).iter().find(|(field, _)| field.text == name).map(|(_, value)| value)
}

pub(crate) fn fields_of(node: &Node) -> &[(Name, Node)] {
    if let Data::Call(call) = &node.data { &call.fields } else { &[] }
}

/// The entries of the map in the field `name`.
pub(crate) fn entries_of<'n>(node: &'n Node, name: &str) -> &'n [(Node, Node)] {
    match field_of(node, name).map(|it| &it.data) {
        Some(Data::Map(entries)) => entries,
        _ => &[],
    }
}

pub(crate) fn text_of(node: &Node) -> Option<&str> {
    if let Data::Text(text) = &node.data { Some(&text.text) } else { None }
}

impl<'a> Typed<'a> {
    /// The root of a file.
    pub fn root(node: &'a Node, components: &'a Components) -> Typed<'a> {
        Typed { expected: vec![Type::Form(&UI), Type::Form(&PART)], ..Typed::any(node, components) }
    }

    /// A value that could stand anywhere.
    pub fn any(node: &'a Node, components: &'a Components) -> Typed<'a> {
        Typed { node, slot: Slot::Root, expected: Vec::new(), lead: "", components }
    }

    /// The same value, which a `$` name takes to another place.
    pub fn used_as(self, usage: &'a Usage) -> Typed<'a> {
        Typed { expected: usage.expected.clone(), lead: &usage.lead, ..self }
    }

    /// The component that it uses.
    pub fn component(&self) -> Option<&'a Component> {
        self.components.get(self.node.word())
    }

    /// The form that it is. Where that is open, its fields decide among those of its name.
    pub fn form(&self) -> Option<&'static Form> {
        let (Data::Call(call), None) = (&self.node.data, self.component()) else { return None };
        let name = self.node.word();
        if name.is_empty() {
            let form = |it: &Type| if let Type::Form(form) = it { Some(*form) } else { None };
            return self.expected.iter().find_map(form);
        }
        let known =
            |form: &&Form| call.fields.iter().filter(|it| form.field(&it.0.text).is_some()).count();
        let is_word = self.expects(|it| matches!(it, Type::Word(..)));
        let anywhere = FORMS.iter().copied().filter(|form| form.name == name && !is_word);
        (forms_of(&self.expected).into_iter().find(|form| form.name == name))
            .or((name == REPEAT.name).then_some(&REPEAT))
            .or_else(|| anywhere.max_by_key(known))
    }

    /// Whether any type that may stand there passes `test`.
    pub fn expects(&self, test: fn(&Type) -> bool) -> bool {
        self.expected.iter().any(test)
    }

    /// The name of the field that it is the value of, which is empty if there is none.
    pub fn field_name(&self) -> &'a str {
        if let Slot::Field(name) = self.slot { &name.text } else { "" }
    }

    pub fn is_repeat(&self) -> bool {
        self.form().is_some_and(|form| std::ptr::eq(form, &REPEAT))
    }

    pub fn field(&self, name: &str) -> Option<&'static Field> {
        self.form()?.field(name)
    }

    /// The values within it.
    pub fn children(&self) -> Vec<Typed<'a>> {
        let child = |node, slot, expected| Typed { node, slot, expected, lead: "", ..*self };
        let inner = |pick: &dyn Fn(Type) -> Option<Type>| {
            Vec::from_iter(self.expected.iter().filter_map(|&it| pick(it)).flat_map(alternatives))
        };
        match &self.node.data {
            Data::Call(call) => {
                let (form, component) = (self.form(), self.component());
                let fields = call.fields.iter().map(|(name, node)| {
                    let slot = Slot::Field(name);
                    if let Some(own) = component.and_then(|it| it.parameter(&name.text)) {
                        return child(node, slot, Vec::new()).used_as(&own.usage);
                    }
                    match form.and_then(|form| form.field(&name.text)) {
                        Some(field) if field.name == "each" => {
                            child(node, slot, self.expected.clone())
                        }
                        field => {
                            child(node, slot, field.map_or(vec![], |it| alternatives(it.kind)))
                        }
                    }
                });
                let items = call.items.iter().enumerate().map(|(nth, node)| {
                    let expected = match form.map(|form| &form.contents) {
                        Some(Contents::Arguments(kinds, _)) => {
                            kinds.get(nth).map_or(Vec::new(), |&it| alternatives(it))
                        }
                        _ => inner(&|it| {
                            if let Type::Tuple(all) = it { all.get(nth).copied() } else { None }
                        }),
                    };
                    child(node, Slot::Item(nth), expected)
                });
                fields.chain(items).collect()
            }
            Data::List(items) => {
                let expected =
                    inner(&|it| if let Type::List(inner) = it { Some(*inner) } else { None });
                let item = |(nth, node)| child(node, Slot::Item(nth), expected.clone());
                items.iter().enumerate().map(item).collect()
            }
            Data::Map(entries) => {
                let [keys, values] = [0, 1].map(|side| {
                    inner(&|it| if let Type::Map(a, b) = it { Some(*[a, b][side]) } else { None })
                });
                let pairs = entries.iter().flat_map(|(key, value)| {
                    [
                        child(key, Slot::Key, keys.clone()),
                        child(value, Slot::Value(key), values.clone()),
                    ]
                });
                pairs.collect()
            }
            _ => Vec::new(),
        }
    }

    /// Itself, and then each value that holds the byte at `offset`, from the outermost.
    pub fn path_to(self, offset: usize) -> Vec<Typed<'a>> {
        let holds = |it: &Typed<'_>| (it.node.span.start..it.node.span.end).contains(&offset);
        std::iter::successors(Some(self), |it| it.children().into_iter().find(holds)).collect()
    }

    /// Calls `visit` with itself and all within it.
    pub fn walk(&self, visit: &mut impl FnMut(&Typed<'a>)) {
        visit(self);
        self.children().iter().for_each(|child| child.walk(visit));
    }
}
