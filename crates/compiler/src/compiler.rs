//! What all parts of one compilation share.

use std::cell::Cell;
use std::collections::HashMap;

use dotpanel_frame::Size;
use dotpanel_widgets::engine::Needs;
use dotpanel_widgets::state::{RowCache, Slot};

use crate::atlas::Atlas;
use crate::font::Repertoire;
use crate::keys::Keys;
use crate::limits::{MAX_OPTION_USES, MOST_KEPT};
use crate::lints::Lints;
use crate::overflow::Sample;
use crate::proof::Recorder;
use crate::settings::Settings;
use crate::stage::Staging;
use crate::syntax::Node;
use crate::theme::Theme;
use crate::translations::Languages;
use crate::{Arena, Diagnostic, Event, Problem, Severity, Span, Variable, unknown_name};

/// Names in the order of their declaration, which gives each its index.
#[derive(Default)]
pub(crate) struct Names {
    pub entries: Vec<(String, Span)>,
    indices: HashMap<String, usize>,
    /// How many unknown names have been looked for.
    misses: Cell<usize>,
}

impl Names {
    /// The index of `name`, which is added if it is new.
    pub fn add(&mut self, name: &str, span: Span) -> usize {
        *self.indices.entry(name.to_owned()).or_insert_with(|| {
            self.entries.push((name.to_owned(), span));
            self.entries.len() - 1
        })
    }

    /// The index of `name`, which should be a known `kind` of thing.
    pub fn find(&self, kind: &str, name: &str) -> Result<usize, Problem> {
        self.index(name).ok_or_else(|| {
            // A suggestion takes a look at every name, so none is made for faults past those shown.
            if self.misses.replace(self.misses.get() + 1) >= Diagnostic::MOST_SHOWN {
                return Problem::new(format!("unknown {kind} `{name}`"), "check its spelling");
            }
            unknown_name(kind, name, self.entries.iter().map(|(name, _)| name.as_str()))
        })
    }

    pub fn index(&self, name: &str) -> Option<usize> {
        self.indices.get(name).copied()
    }
}

/// Hands out the words of the state block.
pub(crate) struct Memory {
    used: usize,
    /// The length of each run that was handed out.
    runs: Vec<usize>,
    /// Runs of words that screens take turns with: their start, their length, and whether the
    /// current screen has taken them.
    scratch: Vec<(Slot, usize, bool)>,
    drafts: HashMap<usize, Slot>,
    /// The phases of the current screen's cycles, by their period.
    phases: Vec<(u32, Slot)>,
}

impl Memory {
    /// The most words that a [`Slot`] can reach.
    pub const MAX_WORDS: usize = u16::MAX as usize;

    /// Words that keep their values. Those of a screen's widgets are zeroed when it opens.
    pub fn take(&mut self, words: usize) -> Slot {
        self.used += words;
        self.runs.push(words);
        Slot((self.used - words) as u16)
    }

    /// Words that other screens use too, so a widget must set them up whenever it appears.
    pub fn scratch(&mut self, words: usize) -> Slot {
        if let Some(run) =
            self.scratch.iter_mut().find(|(_, length, taken)| *length == words && !taken)
        {
            run.2 = true;
            return run.0;
        }
        let slot = self.take(words);
        self.scratch.push((slot, words, true));
        slot
    }

    /// Words for the draft of whichever editor is open.
    pub fn draft(&mut self, words: usize) -> Slot {
        let slot = self.drafts.get(&words).copied().unwrap_or_else(|| self.take(words));
        *self.drafts.entry(words).or_insert(slot)
    }

    /// The words that keep the current screen's cycles of `period` in step.
    pub fn phase(&mut self, period: u32) -> Slot {
        if let Some(&(_, slot)) = self.phases.iter().find(|(other, _)| *other == period) {
            return slot;
        }
        let slot = self.take(dotpanel_widgets::widget::Cycle::PHASE_WORDS.into());
        self.phases.push((period, slot));
        slot
    }

    pub fn next_screen(&mut self) {
        self.phases.clear();
        self.scratch.iter_mut().for_each(|(_, _, taken)| *taken = false);
    }

    pub fn is_laid_out_like(&self, other: &Memory) -> bool {
        self.runs == other.runs
    }

    /// Starts on an overlay, which shares no scratch words, since the screen beneath keeps its own.
    pub fn set_scratch_aside(&mut self) -> Vec<(Slot, usize, bool)> {
        self.next_screen();
        std::mem::take(&mut self.scratch)
    }

    pub fn restore_scratch(&mut self, scratch: Vec<(Slot, usize, bool)>) {
        self.scratch = scratch;
    }

    pub fn used(&self) -> usize {
        self.used
    }
}

pub(crate) struct Compiler<'a> {
    pub arena: &'a Arena,
    pub diagnostics: Vec<Diagnostic>,
    pub size: Size,
    /// All the sizes that the panel declares, and the one that is asked for in place of the first.
    pub sizes: Vec<Size>,
    pub wanted_size: Option<Size>,
    pub proof: Recorder,
    pub atlas: Atlas,
    pub lints: Lints,
    /// The rows of text that the widgets placed so far show.
    pub samples: Vec<Sample>,
    pub memory: Memory,
    pub repertoire: Repertoire,
    pub languages: Languages<'a>,
    /// The cells that the widget being placed could have besides its own, if its text were longer.
    pub slack: usize,
    pub variable_names: Names,
    /// `None` for one whose declaration is wrong, so that its uses raise no further errors.
    pub variables: Vec<Option<Variable>>,
    pub screen_names: Names,
    pub event_names: Names,
    pub events: Vec<Event>,
    pub caches: Vec<RowCache>,
    pub declared: crate::widgets::Declared,
    pub keys: Keys<'a>,
    pub stage: Staging<'a>,
    pub theme: Theme,
    pub settings: Settings,
    /// The most messages that one key can queue.
    pub burst: usize,
    /// The parts of the engine that the widgets and the actions so far call for.
    pub needs: Needs,
    /// The event of the last `Emit` that was read.
    pub last_event: u16,
    /// The bits of the variables that the widget being built shows.
    pub watches: u32,
    /// The words that the innermost widget being built shows.
    pub watched: Vec<Slot>,
    /// The index of the variable that starts at each word.
    pub slots: HashMap<u16, usize>,
    /// The options of every use of a `Choice` so far.
    option_uses: usize,
    /// The errors and the warnings so far, and the latest that there was no room for.
    reported: ([usize; 2], Option<Diagnostic>),
    /// The field that each value belongs to, for messages.
    fields: HashMap<Span, String>,
}

impl<'a> Compiler<'a> {
    pub fn new(arena: &'a Arena) -> Compiler<'a> {
        Compiler {
            arena,
            diagnostics: Vec::new(),
            size: Size::MAX,
            sizes: Vec::new(),
            wanted_size: None,
            proof: Recorder::default(),
            atlas: Atlas::default(),
            lints: Lints::default(),
            samples: Vec::new(),
            memory: Memory {
                used: Slot::FIRST_FREE.0.into(),
                runs: Vec::new(),
                scratch: Vec::new(),
                drafts: HashMap::new(),
                phases: Vec::new(),
            },
            repertoire: Repertoire::default(),
            languages: Languages::default(),
            slack: 0,
            variable_names: Names::default(),
            variables: Vec::new(),
            screen_names: Names::default(),
            event_names: Names::default(),
            events: Vec::new(),
            caches: Vec::new(),
            declared: Default::default(),
            keys: Keys::default(),
            stage: Staging::default(),
            theme: Theme::USUAL,
            settings: Settings::default(),
            burst: 1,
            needs: Needs::default(),
            last_event: 0,
            watches: 0,
            watched: Vec::new(),
            slots: HashMap::new(),
            option_uses: 0,
            reported: Default::default(),
            fields: HashMap::new(),
        }
    }

    pub fn error(&mut self, span: Span, problem: Problem) -> &mut Diagnostic {
        self.report(Diagnostic::error(span, problem))
    }

    pub fn warn(&mut self, span: Span, problem: Problem) -> &mut Diagnostic {
        self.report(Diagnostic { severity: Severity::Warning, ..Diagnostic::error(span, problem) })
    }

    fn report(&mut self, diagnostic: Diagnostic) -> &mut Diagnostic {
        let (counts, dropped) = &mut self.reported;
        let count = &mut counts[usize::from(diagnostic.severity == Severity::Warning)];
        *count += 1;
        match *count > MOST_KEPT {
            true => dropped.insert(diagnostic),
            false => self.diagnostics.push_mut(diagnostic),
        }
    }

    /// Reports an error, and gives the `None` that its finder returns.
    pub fn fail<T>(
        &mut self,
        span: Span,
        cause: impl Into<String>,
        cure: impl Into<String>,
    ) -> Option<T> {
        self.error(span, Problem::new(cause, cure));
        None
    }

    /// The value of `result`, whose error is reported at `span`.
    pub fn check<T>(&mut self, span: Span, result: Result<T, Problem>) -> Option<T> {
        result.map_err(|problem| self.error(span, problem)).ok()
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }

    pub fn note_field(&mut self, name: &str, value: &Node) {
        self.fields.insert(value.span, name.to_owned());
    }

    pub fn field_of(&self, value: &Node) -> Option<&str> {
        self.fields.get(&value.span).map(String::as_str)
    }

    /// The variable called `name` at `span`.
    pub fn variable(&mut self, name: &str, span: Span) -> Option<Variable> {
        let index = self.check(span, self.variable_names.find("variable", name))?;
        self.lints.used_variables.insert(index);
        let variable = self.variables.get(index)?.clone()?;
        let before = self.option_uses;
        self.option_uses += variable.labels.len();
        if self.option_uses <= MAX_OPTION_USES {
            return Some(variable);
        }
        if before <= MAX_OPTION_USES {
            let cause = "the panel uses choices with too many options too often";
            let cure = format!("keep options times uses within {MAX_OPTION_USES}, or use a `List`");
            self.error(span, Problem::new(cause, cure));
        }
        None
    }

    /// The variable that starts at `slot`.
    pub fn variable_in(&self, slot: Slot) -> Option<&Variable> {
        self.variables.get(*self.slots.get(&slot.0)?)?.as_ref()
    }

    /// The variable that the text `node` names.
    pub fn variable_at(&mut self, node: &Node) -> Option<Variable> {
        let name = self.text(node)?;
        self.variable(&name.text, name.span)
    }

    /// The index of the screen that the text `node` names.
    pub fn screen_at(&mut self, node: &Node) -> Option<u16> {
        let name = self.text(node)?;
        self.check(name.span, self.screen_names.find("screen", &name.text))
            .map(|index| index as u16)
    }

    /// Has the widget being built redrawn whenever `slot` changes.
    pub fn watch(&mut self, slot: Slot) -> Slot {
        self.watches |= slot.bit();
        self.watched.push(slot);
        self.atlas.note_slot(slot);
        slot
    }
}
