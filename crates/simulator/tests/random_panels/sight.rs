//! What can be seen of a panel after a tick, and what its expressions must then come to.

use std::hash::{DefaultHasher, Hash, Hasher};

use dotpanel_compiler::model::{
    Condition, Id, Model, ScreenId, Source, Target, TermKind, Value, VarId,
};
use dotpanel_runtime::memory::ABSENT;
use dotpanel_simulator::Picture;

/// A panel after a tick.
#[derive(Clone, PartialEq)]
pub struct Sight {
    pub values: Values,
    pub screen: ScreenId,
    pub open: Vec<ScreenId>,
    /// For each menu of the survey, the marked item of each open level.
    pub marks: Vec<Vec<usize>>,
    /// For each, the marked row within the last of those.
    pub rows: Vec<u16>,
    /// For each form of the survey, the place of its focus.
    pub places: Vec<usize>,
    /// Its page, if the screen on top is all `Pages`.
    pub page: Option<usize>,
    /// What tells the open edit from others.
    pub edit: Option<(usize, u16)>,
    pub language: usize,
    pub picture: Picture,
    /// How many glyphs it would take to show all of the frame.
    pub glyphs: usize,
}

/// For each variable, what the firmware reads of it in each record. An expression has nothing.
#[derive(Clone, Debug, PartialEq)]
pub struct Values(pub Vec<Vec<Value>>);

impl Sight {
    pub fn value(&self, target: impl Into<Target>) -> &Value {
        let Target { var, record } = target.into();
        &self.values.0[var.index()][usize::from(record)]
    }

    pub fn word(&self, target: impl Into<Target>) -> i32 {
        self.value(target).word().unwrap_or(0)
    }

    /// What a write to `var` would change, unless its index is beyond the array.
    pub fn target(&self, model: &Model, var: VarId) -> Option<Target> {
        self.locate(model, var, 0)
    }

    fn locate(&self, model: &Model, var: VarId, row: u16) -> Option<Target> {
        let (var, record) = match &model.variables[var].source {
            Source::Element(field, index) => {
                (*field, index.evaluate(&|it| self.exact(model, it, row))?.try_into().ok()?)
            }
            _ => (var, row),
        };
        match model.variables[var].records {
            Some(id) => (record < model.records[id].count).then_some(Target { var, record }),
            None => Some(var.into()),
        }
    }

    /// `var` with the record or `row` at hand, worked out from the stored values alone.
    pub fn exact(&self, model: &Model, var: VarId, row: u16) -> Option<i64> {
        let (variable, target) = (model.declaration(var), self.locate(model, var, row));
        let row =
            if variable.records.is_some() { target.map_or(u16::MAX, |it| it.record) } else { row };
        match &variable.source {
            Source::Computed(term) if matches!(term.kind(), TermKind::Index) => Some(row.into()),
            Source::Computed(term) => term.evaluate(&|it| self.exact(model, it, row)),
            _ => match target.map_or(&variable.default, |it| self.value(it)) {
                Value::Word(ABSENT) if variable.kind.is_optional() => None,
                Value::Word(word) => Some((*word).into()),
                Value::Text(text) => {
                    let mut hasher = DefaultHasher::new();
                    text.hash(&mut hasher);
                    Some(hasher.finish().cast_signed())
                }
                Value::Rows(_) => None,
            },
        }
    }

    /// The same as a word.
    pub fn exact_word(&self, model: &Model, var: VarId, row: u16) -> i32 {
        self.exact(model, var, row).and_then(|it| it.try_into().ok()).unwrap_or(ABSENT)
    }

    pub fn holds(&self, model: &Model, condition: &Condition) -> bool {
        self.holds_in(model, condition, 0)
    }

    pub fn holds_in(&self, model: &Model, condition: &Condition, row: u16) -> bool {
        condition.holds(|var| self.exact_word(model, var, row))
    }
}
