//! Readers go by the names of forms and fields, so rustc cannot tell if the schema has one more.

use dotpanel_compiler::schema::{Contents, DefaultValue, Form, Type, UI};
use dotpanel_compiler::{Source, model_of};

/// A value that no reader takes.
const WRONG: &str = "7..8";
const VARIABLES: &str =
    r#"{"n": Number(min: 0, max: 9), "on": Bool(), "code": Pin(), "rows": List(max: 4)}"#;

/// A value of `kind`, for the field called `name`.
fn sample(kind: Type, name: &str) -> String {
    let all = |kinds: &[Type]| Vec::from_iter(kinds.iter().map(|&it| sample(it, name))).join(", ");
    match kind {
        Type::Flag => "true".into(),
        Type::Whole(least, _) => least.max(1).to_string(),
        Type::Number => "1".into(),
        Type::Character => "'x'".into(),
        Type::Text | Type::Name | Type::Template | Type::Screen => "\"home\"".into(),
        Type::Condition => "\"on\"".into(),
        Type::Expression => "\"n\"".into(),
        Type::Variable if name == "pin" => "\"code\"".into(),
        Type::Variable if name == "list" => "\"rows\"".into(),
        Type::Variable => "\"n\"".into(),
        Type::Word(_, words) => words[0].into(),
        Type::Form(form) => written(form, None),
        Type::Family(family) => {
            let form = ["Spacer", "Home", "Show"].iter().find_map(|it| family().form(it));
            written(form.unwrap_or(family().forms[0]), None)
        }
        Type::List(entry) => format!("[{}]", sample(*entry, name)),
        Type::Map(key, value) => format!("{{{}: {}}}", sample(*key, name), sample(*value, name)),
        Type::Tuple(kinds) => format!("({})", all(kinds)),
        Type::Either([]) => "Spacer()".into(),
        Type::Either(kinds) => sample(kinds[0], name),
    }
}

/// The names and the types of what stands in the brackets of `form`.
fn slots(form: &Form) -> Vec<(&'static str, Type)> {
    match form.contents {
        Contents::Fields(_) => form.fields().map(|it| (it.name, it.kind)).collect(),
        Contents::Arguments(kinds, _) => kinds.iter().map(|&it| ("", it)).collect(),
    }
}

/// `form` with what it requires, and with the `given` value in the slot of that index.
fn written(form: &Form, given: Option<(usize, &str)>) -> String {
    let values = slots(form).into_iter().enumerate().filter_map(|(index, (name, kind))| {
        let value = match given {
            Some((slot, value)) if slot == index => value.to_owned(),
            _ if (form.name, name) == ("Ui", "vars") => VARIABLES.to_owned(),
            _ if (form.name, name) == ("Ui", "translations") => r#"{"de": "de.po"}"#.to_owned(),
            // It needs these unless it has a `value`.
            _ if form.name == "Number" && ["min", "max"].contains(&name) => sample(kind, name),
            _ if form.field(name).is_some_and(|it| it.default != DefaultValue::Required) => {
                return None;
            }
            _ => sample(kind, name),
        };
        Some(if name.is_empty() { value } else { format!("{name}: {value}") })
    });
    format!("{}({})", form.name, Vec::from_iter(values).join(", "))
}

#[derive(Default)]
struct Walk {
    forms: Vec<&'static Form>,
    unread: Vec<String>,
}

impl Walk {
    /// Tries every form within `kind`. `panel` gives a whole panel around a value of that kind.
    fn visit(&mut self, kind: Type, panel: &dyn Fn(&str) -> String) {
        match kind {
            Type::Form(form) => self.form(form, panel),
            Type::Family(family) => family().forms.iter().for_each(|it| self.form(it, panel)),
            Type::Either(kinds) => kinds.iter().for_each(|&it| self.visit(it, panel)),
            Type::List(entry) => self.visit(*entry, &|it| panel(&format!("[{it}]"))),
            Type::Map(&key, &value) => {
                self.visit(key, &|it| panel(&format!("{{{it}: {}}}", sample(value, ""))));
                self.visit(value, &|it| panel(&format!("{{{}: {it}}}", sample(key, ""))));
            }
            _ => {}
        }
    }

    fn form(&mut self, form: &'static Form, panel: &dyn Fn(&str) -> String) {
        if self.forms.iter().any(|&it| std::ptr::eq(it, form)) {
            return;
        }
        self.forms.push(form);
        // A form with no reader panics.
        model_of(&Source::new("panel.ron", &panel(&written(form, None))));
        for (index, (name, kind)) in slots(form).into_iter().enumerate() {
            let with = |value: &str| panel(&written(form, Some((index, value))));
            // A body is read where it is used.
            let text = match (form.name, name) {
                ("Component", "body") => with(WRONG).replace("body: Spacer()", "body: home()"),
                _ => with(WRONG),
            };
            let faults = model_of(&Source::new("panel.ron", &text)).1;
            if !faults.iter().any(|it| Some(it.span.start) == text.find(WRONG)) {
                self.unread.push(format!("{}.{name} in {text}", form.name));
            }
            self.visit(kind, &with);
        }
    }
}

#[test]
fn every_form_and_every_field_has_a_reader() {
    let mut walk = Walk::default();
    walk.form(&UI, &str::to_owned);
    assert!(walk.unread.is_empty(), "no reader refuses `{WRONG}` for {:#?}", walk.unread);
    for name in ["Number", "Menu", "Each", "Answer", "Lock", "Guard", "Chord", "Cycle", "Peak"] {
        assert!(walk.forms.iter().any(|it| it.name == name), "`{name}` was not reached");
    }
}
