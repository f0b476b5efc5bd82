//! What is kept of the model, which goes with the panel when that is taken.

use std::collections::BTreeMap;

use dotpanel_compiler::Span;
use dotpanel_compiler::model::{self, Id, Kind, Model, Piece, Template};
use dotpanel_compiler::tree::Quoted;

#[derive(Default)]
pub(crate) struct Facts {
    /// The variables, and the fields by names like `packs.cells`.
    pub variables: BTreeMap<String, Variable>,
    /// Each array, with its count.
    pub records: Vec<(String, u16)>,
    /// Each icon, with its dots and the place of its character.
    pub icons: Vec<(char, [u8; 8], Span)>,
    /// All that the panel shows, or calls by a name that no mention has, in the order of reading.
    pub texts: Vec<Text>,
    /// The paths of its PO files.
    pub translations: Vec<String>,
}

pub(crate) struct Variable {
    pub name: String,
    /// Its kind in a few words.
    pub detail: String,
    /// Its value at start-up, unless it is computed.
    pub default: Option<String>,
    /// What `Set` and comparisons can name.
    pub values: Vec<String>,
    pub is_choice: bool,
    pub is_saved: bool,
    /// The array that it is a field of.
    pub records: Option<String>,
}

#[derive(Default)]
pub(crate) struct Text {
    /// Its `msgctxt`, if it can be translated.
    pub context: Option<String>,
    /// Its `msgid`.
    pub id: String,
    /// That without the placeholders.
    pub literal: String,
    /// What those name.
    pub placeholders: Vec<String>,
    /// Whether it is an option that shows by its name.
    pub is_option: bool,
}

impl Facts {
    pub fn of(model: &Model, translations: Vec<String>) -> Facts {
        let icons = model.icons.iter();
        let names = model.canvases.iter().map(|it| &it.name.value);
        let names = names.chain(model.customs.iter().map(|it| &it.value));
        let fixed = names.chain(model.literals.iter().map(|it| &it.text.text));
        let texts = model.templates.iter().filter_map(|it| template(it, model));
        let texts = texts.chain(model.declared().flat_map(words));
        Facts {
            variables: model.declared().map(|it| (it.name.clone(), variable(it, model))).collect(),
            records: model.records.iter().map(|it| (it.name.clone(), it.count)).collect(),
            icons: icons
                .map(|it| (it.character.value, it.glyph.rows(), it.character.span))
                .collect(),
            texts: texts
                .chain(fixed.map(|it| Text { literal: it.clone(), ..Text::default() }))
                .collect(),
            translations,
        }
    }
}

fn variable(variable: &model::Variable, model: &Model) -> Variable {
    let model::Variable { name, kind, style, .. } = variable;
    let range = kind.range().map(|ends| <[i32; 2]>::from(ends).map(model::Value::Word));
    let range = range.map_or(String::new(), |ends| ends.map(|it| kind.format(&it)).join(" to "));
    let (detail, values) = match kind {
        Kind::Number(_) => (format!("Number, {range}{}", style.unit.text), Vec::new()),
        Kind::Bool => ("Bool".to_owned(), vec!["true".to_owned(), "false".to_owned()]),
        Kind::Choice(options) => (format!("Choice of {}", options.join(", ")), options.to_vec()),
        Kind::Composite(it) => (format!("{:?}, {range}", it.kind), Vec::new()),
        Kind::Text { max } => (format!("Text of up to {max} characters"), Vec::new()),
        Kind::List { max } => (format!("List of rows of up to {max} characters"), Vec::new()),
    };
    Variable {
        name: name.clone(),
        detail,
        default: variable.is_stored().then(|| kind.format(&variable.default)),
        values,
        is_choice: matches!(kind, Kind::Choice(_)),
        is_saved: variable.saved.is_some(),
        records: variable.records.map(|id| model.records[id].name.clone()),
    }
}

fn template(template: &Template, model: &Model) -> Option<Text> {
    let Template::Written { text, pieces, screen, .. } = template else { return None };
    let context = model.screens.get(screen.index()).map(model::Screen::context);
    let mut text = Text { context, id: text.text.clone(), ..Text::default() };
    for piece in pieces {
        match piece {
            Piece::Literal(literal) => text.literal += &literal.text,
            Piece::Placeholder(placeholder) => text.placeholders.push(placeholder.name.clone()),
        }
    }
    Some(text)
}

fn words(variable: &model::Variable) -> Vec<Text> {
    let style = &variable.style;
    let word = |word: &Quoted, is_option| Text {
        context: Some(variable.name.clone()),
        id: word.text.clone(),
        literal: word.text.clone(),
        placeholders: Vec::new(),
        is_option,
    };
    let labels = style.labels.iter().enumerate().map(|(nth, label)| {
        word(label, style.options.get(nth).is_some_and(|option| option.span == label.span))
    });
    let others = style.words.iter().chain(&style.formats).map(|(_, it)| it);
    let others = others.chain(style.units.iter().map(|it| &it.name)).chain(&style.format);
    labels.chain(others.chain([&style.unit]).map(|it| word(it, false))).collect()
}
