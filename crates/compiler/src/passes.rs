//! A panel is compiled once for each of its languages on each of its sizes. One size is kept, and
//! the others are only checked.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use dotpanel_frame::Size;

use crate::compiler::Compiler;
use crate::report::Files;
use crate::syntax::{self, Node};
use crate::translations::{Catalogue, join};
use crate::{Arena, Diagnostic, Panel, Problem, Severity, Source};

/// What came of compiling.
#[non_exhaustive]
pub struct Outcome<'a> {
    /// The panel, unless there are errors.
    pub panel: Option<Panel<'a>>,
    /// The errors and warnings, in the order of the source.
    pub diagnostics: Vec<Diagnostic>,
}

/// Compiles the panel in `source`, finding as many of its faults as can be told apart.
pub fn compile<'a>(source: &Source, arena: &'a Arena) -> Outcome<'a> {
    compile_for(source, None, arena)
}

/// Like [`compile`], for a `size` that the panel declares, and not for its first.
pub fn compile_for<'a>(source: &Source, size: Option<Size>, arena: &'a Arena) -> Outcome<'a> {
    let (mut files, mut diagnostics) = (Files::new(source), Vec::new());
    let Some(root) = syntax::parse(source.text(), &mut diagnostics) else {
        return Outcome { panel: None, diagnostics };
    };
    let mut own = Compiler::new(arena);
    own.wanted_size = size;
    let panel = own.panel(&root);
    let mut catalogues = Vec::new();
    for (index, language) in own.languages.declared.iter().enumerate().skip(1) {
        match Catalogue::load(language, index, source, &mut files) {
            Ok(catalogue) => catalogues.push(Rc::new(catalogue)),
            Err(faults) => diagnostics.extend(faults),
        }
    }
    let mut findings = Findings::default();
    let others: Vec<Size> = own.sizes.iter().copied().filter(|&other| other != own.size).collect();
    let passes = findings.in_each_language(&root, own, panel, &catalogues);
    for size in others {
        let arena = Arena::new();
        let mut own = Compiler::new(&arena);
        own.wanted_size = Some(size);
        let panel = own.panel(&root);
        findings.in_each_language(&root, own, panel, &catalogues);
    }
    diagnostics.extend(findings.into_diagnostics());
    let sound = diagnostics.iter().all(|found| found.severity != Severity::Error);
    let panel = passes.filter(|_| sound).and_then(|mut passes| {
        // An icon may be used in one language alone.
        let repertoire = std::mem::take(&mut passes.last_mut()?.0.repertoire);
        let (own, panel) = passes.first_mut()?;
        own.repertoire = repertoire;
        own.lint(panel);
        diagnostics.append(&mut own.diagnostics);
        join(passes, source)
    });
    Outcome { panel, diagnostics: files.locate(diagnostics) }
}

/// The diagnostics of all passes, each with the languages and the sizes that gave it.
#[derive(Default)]
struct Findings {
    found: HashMap<Diagnostic, Occasions>,
    all: Occasions,
}

#[derive(Default)]
struct Occasions {
    order: usize,
    languages: BTreeSet<String>,
    sizes: BTreeSet<(u8, u8)>,
}

impl Findings {
    /// Follows the pass in the panel's `own` language, which gave `panel`, with one for each of
    /// `catalogues`, and gives them all if each made a panel.
    fn in_each_language<'a>(
        &mut self,
        root: &Node,
        own: Compiler<'a>,
        panel: Option<Panel<'a>>,
        catalogues: &[Rc<Catalogue>],
    ) -> Option<Vec<(Compiler<'a>, Panel<'a>)>> {
        let mut passes = vec![(own, panel)];
        for catalogue in catalogues {
            let repertoire = std::mem::take(&mut passes.last_mut()?.0.repertoire);
            let own = &passes[0].0;
            let mut pass = Compiler::new(own.arena);
            (pass.wanted_size, pass.repertoire) = (own.wanted_size, repertoire);
            pass.languages.catalogue = Some(catalogue.clone());
            let panel = pass.panel(root);
            if !pass.has_errors() && !own.has_errors() && !pass.memory.is_laid_out_like(&own.memory)
            {
                let cause = "the length of a text changes how much memory a widget needs";
                let cure = "give each widget beside a label a `width`";
                pass.error(catalogue.span, Problem::new(cause, cure));
            }
            passes.push((pass, panel));
        }
        passes.iter_mut().for_each(|(pass, _)| self.take(pass));
        passes.into_iter().map(|(pass, panel)| Some((pass, panel?))).collect()
    }

    fn take(&mut self, pass: &mut Compiler<'_>) {
        let (language, size) =
            (pass.languages.code().to_owned(), (pass.size.columns, pass.size.rows));
        for diagnostic in pass.diagnostics.drain(..) {
            let new = Occasions { order: self.found.len(), ..Occasions::default() };
            let occasions = self.found.entry(diagnostic).or_insert(new);
            occasions.languages.insert(language.clone());
            occasions.sizes.insert(size);
        }
        self.all.languages.insert(language);
        self.all.sizes.insert(size);
    }

    /// Each diagnostic once. One that only some passes gave says which.
    fn into_diagnostics(self) -> impl Iterator<Item = Diagnostic> {
        let mut found = Vec::from_iter(self.found);
        found.sort_by_key(|(_, occasions)| occasions.order);
        found.into_iter().map(move |(mut diagnostic, Occasions { languages, sizes, .. })| {
            let mut words = Vec::new();
            if languages != self.all.languages {
                let codes = Vec::from_iter(languages.iter().map(|code| format!("`{code}`")));
                words.push(format!("in {}", codes.join(" and ")));
            }
            if sizes != self.all.sizes {
                let sizes =
                    Vec::from_iter(sizes.iter().map(|(columns, rows)| format!("{columns}x{rows}")));
                words.push(format!("on {}", sizes.join(" and ")));
            }
            if !words.is_empty() {
                diagnostic.problem.cause.insert_str(0, &(words.join(" ") + ", "));
            }
            diagnostic
        })
    }
}
