//! What an editor asks about a panel, as plain functions.
//!
//! Offsets count bytes of a file as the editor has it: with any byte-order mark, CRLF and loose
//! accents. This crate serves `dotpanel lsp` and the studio. It is internal: its API may change in
//! any release.

mod complete;
mod components;
mod describe;
mod document;
mod editing;
mod facts;
mod hover;
mod icons;
mod names;
mod outline;
mod rename;
mod root;
mod typed;
mod usage;

use std::cell::{OnceCell, RefCell};
use std::ops::Range;
use std::path::Path;

use components::Components;
use document::Document;
use dotpanel_compiler::{
    Diagnostic, Named, Panel, Places, Severity, Size, Source, Span, Study, study,
};
use facts::Facts;
pub use icons::Icon;
use names::Occurrence;
pub use root::{Root, root_of};

/// Gives the text of the file at a path, as the editor has it or else as it is saved.
pub type Read<'r> = &'r dyn Fn(&str) -> Option<String>;

/// Some bytes of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    /// Its path: the panel's, or that with the name of a part or a translation in place of its own.
    pub file: String,
    /// The bytes.
    pub range: Range<usize>,
}

/// An error or a warning.
#[derive(Clone, Debug)]
pub struct Finding {
    /// Where it is.
    pub place: Place,
    /// How bad it is.
    pub severity: Severity,
    /// What is wrong.
    pub message: String,
    /// What to do.
    pub help: String,
    /// Lines that show it, such as a picture of the row.
    pub note: Option<String>,
    /// Another place that has a part in it, and what that part is.
    pub related: Option<(Place, String)>,
}

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Kind {
    Form,
    Field,
    Word,
    Function,
    Variable,
    Records,
    Option,
    Screen,
    Event,
    Component,
    Parameter,
    Glyph,
    Item,
}

/// Something that can be typed at a place.
#[derive(Clone, Debug)]
pub struct Completion {
    /// What the list shows.
    pub label: String,
    /// What it is.
    pub kind: Kind,
    /// A few words beside that, such as a type.
    pub detail: String,
    /// A line about it, as plain text.
    pub doc: String,
    /// The bytes that it replaces.
    pub range: Range<usize>,
    /// What replaces them.
    pub text: String,
    /// The byte of `text` at which typing goes on.
    pub cursor: usize,
}

/// What is at a place. All is plain text.
#[derive(Clone, Debug)]
pub struct Hover {
    /// The bytes that it is about.
    pub range: Range<usize>,
    /// A line of code, such as `width: 1 to 40`.
    pub title: String,
    /// Paragraphs, such as the schema's.
    pub text: Vec<String>,
    /// The screen that it names or lies on. This crate runs no panel, so the caller draws that.
    pub screen: Option<String>,
}

/// A change to a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    /// What goes.
    pub place: Place,
    /// What comes.
    pub text: String,
}

/// An entry of a file's outline.
#[derive(Clone, Debug)]
pub struct Heading {
    /// Its name.
    pub name: String,
    /// What it is.
    pub kind: Kind,
    /// A few words beside that.
    pub detail: String,
    /// All its bytes.
    pub range: Range<usize>,
    /// Those of its name.
    pub name_range: Range<usize>,
    /// What lies in it.
    pub children: Vec<Heading>,
}

/// One version of a panel with its parts and translations, whatever faults they have.
pub struct Analysis {
    /// The paths of the files that it needs.
    paths: Vec<String>,
    /// Those that are there, after the panel's own.
    documents: Vec<Document>,
    panel: Option<Panel>,
    /// The bytes of its program, which stay when that is taken.
    program: Option<Vec<u8>>,
    diagnostics: Vec<Diagnostic>,
    places: Places,
    size: Option<Size>,
    /// `NAME.steps`, if that lies beside it.
    steps: Option<Document>,
    facts: Facts,
    /// In the order of reading, and once for each copy.
    occurrences: Vec<Occurrence>,
    ties: Vec<[Named; 2]>,
    components: OnceCell<Components>,
}

impl Analysis {
    /// Reads the panel at `path`, and compiles it for `size` or else for its first.
    pub fn new(path: &str, size: Option<Size>, read: Read<'_>) -> Analysis {
        let own = Document::new(path, read(path).unwrap_or_default());
        let asked = RefCell::new(vec![(path.to_owned(), Some(own.raw.clone()))]);
        let read_once = |path: &str| {
            let mut asked = asked.borrow_mut();
            match asked.iter().find(|(known, _)| known == path) {
                Some((_, text)) => text.clone(),
                None => asked.push_mut((path.to_owned(), read(path))).1.clone(),
            }
        };
        let Study { panel, diagnostics, mentions, places, .. } =
            study(&own.source, size, &read_once);
        let model = panel.as_ref().map_or_else(Option::as_ref, |panel| Some(&panel.model));
        // A panel with errors does not get as far as its translations.
        let translations = model.iter().flat_map(|it| &it.languages).flat_map(|it| &it.file);
        let translations =
            translations.map(|it| own.source.beside(&it.value).display().to_string());
        let translations = Vec::from_iter(translations.inspect(|path| _ = read_once(path)));
        let facts = model.map(|model| Facts::of(model, translations)).unwrap_or_default();
        let steps = Path::new(path).with_extension("steps").display().to_string();
        let asked = asked.into_inner();
        let paths = Vec::from_iter(asked.iter().map(|(path, _)| path.clone()));
        let others = asked.into_iter().skip(1);
        let others = others.filter_map(|(path, text)| Some(Document::new(&path, text?)));
        let documents = Vec::from_iter([own].into_iter().chain(others));
        let mut analysis = Analysis {
            paths,
            documents,
            program: panel.as_ref().ok().map(|it| it.program.nodes.bytes.clone()),
            panel: panel.ok(),
            diagnostics,
            places,
            size,
            steps: read(&steps).map(|text| Document::new(&steps, text)),
            facts,
            occurrences: Vec::new(),
            ties: mentions.ties,
            components: OnceCell::new(),
        };
        analysis.occurrences = mentions.all.into_iter().map(|it| analysis.occurrence(it)).collect();
        analysis
    }

    /// That of the same panel, with the texts that `changed` gives in place of its own.
    fn with(&self, changed: Read<'_>) -> Analysis {
        let own = |path: &str| Some(self.documents.iter().find(|it| it.path == path)?.raw.clone());
        Analysis::new(&self.paths[0], self.size, &|path| changed(path).or_else(|| own(path)))
    }

    /// The compiled panel, unless there are errors or it has been taken.
    pub fn take_panel(&mut self) -> Option<Panel> {
        self.panel.take()
    }

    /// The path of each file that it needs, its own first, even if that is missing.
    pub fn files(&self) -> Vec<String> {
        self.paths.clone()
    }

    /// The errors and warnings in all of them.
    pub fn findings(&self) -> Vec<Finding> {
        findings(&self.diagnostics, |file, span| self.documents[self.index_of(file)].place(span))
    }

    /// Where a span of the panel's model lies. One within a component gives the body's place.
    pub fn place(&self, span: Span) -> Option<Place> {
        let (file, span) = self.locate(span);
        let document = &self.documents[file];
        (span != Span::default() && span.end <= document.text().len()).then(|| document.place(span))
    }

    /// The same for all of the value that the span lies at the start of, such as a `Label(..)`.
    pub fn whole(&self, span: Span) -> Option<Place> {
        let (head, (file, span)) = (self.place(span)?, self.locate(span));
        let document = &self.documents[file];
        let path = std::iter::successors(Some(document.root()), |node| {
            node.children().find(|it| (it.span.start..it.span.end).contains(&span.start))
        });
        let node = path.last().filter(|node| node.span.start == span.start);
        Some(node.map_or(head, |node| document.place(node.span)))
    }

    /// The index of the document that a span of the model lies in, and its span there.
    fn locate(&self, span: Span) -> (usize, Span) {
        let (file, span) = self.places.of(span);
        (self.index_of(file.as_deref()), span)
    }

    /// The same for the editor's `offset` in `file`, if that is the panel or one of its parts.
    fn cursor(&self, file: &str, offset: usize) -> Option<(usize, usize)> {
        let index = self.documents.iter().position(|it| it.path == file && self.is_tree(it))?;
        Some((index, self.documents[index].offset(offset)))
    }

    fn is_tree(&self, document: &Document) -> bool {
        !self.facts.translations.contains(&document.path)
    }

    /// The panel and its parts.
    fn trees(&self) -> impl Iterator<Item = &Document> {
        self.documents.iter().filter(|it| self.is_tree(it))
    }

    fn components(&self) -> &Components {
        self.components.get_or_init(|| Components::of(self.trees()))
    }

    fn index_of(&self, file: Option<&Source>) -> usize {
        file.and_then(|file| self.documents.iter().position(|it| it.path == file.name()))
            .unwrap_or(0)
    }
}

/// The findings for the `diagnostics` of a file that stands alone, such as steps.
pub fn findings_in(path: &str, text: &str, diagnostics: &[Diagnostic]) -> Vec<Finding> {
    let document = Document::new(path, text.to_owned());
    findings(diagnostics, |_, span| document.place(span))
}

fn findings(all: &[Diagnostic], place: impl Fn(Option<&Source>, Span) -> Place) -> Vec<Finding> {
    let findings = Diagnostic::abridged(all).into_iter().map(|it| Finding {
        place: place(it.file.as_deref(), it.span),
        severity: it.severity,
        message: it.problem.message,
        help: it.problem.help,
        note: it.note,
        related: it.related.map(|(span, part)| (place(it.related_file.as_deref(), span), part)),
    });
    findings.collect()
}
