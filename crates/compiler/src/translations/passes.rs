//! Compiling the panel again in each further language.

use std::collections::HashSet;
use std::path::PathBuf;
use std::rc::Rc;

use dotpanel_widgets::engine::{Language, Languages};
use proc_macro2::TokenStream;
use quote::quote;

use super::Catalogue;
use crate::built::Built;
use crate::compiler::Compiler;
use crate::report::Files;
use crate::syntax::Node;
use crate::{Diagnostic, Panel, Problem, Severity, Source};

/// What a translated panel adds to the firmware's module.
#[derive(Default)]
pub(crate) struct Translated {
    /// The statics `EDITORS` and `LANGUAGES`.
    pub code: TokenStream,
    /// Each PO file, as the panel names it and as it was found.
    pub files: Vec<(String, PathBuf)>,
}

/// Adds the translations to `panel`, which `own` has compiled from `root` in its own language.
/// Their diagnostics go to `own`.
pub(crate) fn translate<'a>(
    own: &mut Compiler<'a>,
    panel: &mut Panel<'a>,
    root: &Node,
    source: &Source,
    files: &mut Files,
) {
    let Some(memory) = own.languages.memory else { return };
    let known: HashSet<Diagnostic> = own.diagnostics.iter().cloned().collect();
    let mut trees = vec![Built { value: panel.tree, code: quote!(&TREE) }];
    let mut editors = vec![Built::slice(own.arena, own.languages.editors.clone())];
    for (index, language) in own.languages.declared.clone().iter().enumerate().skip(1) {
        let (name, span) = language.file.clone().unwrap_or_default();
        panel.translated.files.push((name.clone(), source.beside(&name)));
        let mut pass = Compiler::new(own.arena);
        pass.languages.current = index;
        match Catalogue::load(language, source, files) {
            Ok(catalogue) => pass.languages.catalogue = Some(Rc::new(catalogue)),
            Err(fault) => {
                own.diagnostics.push(*fault);
                continue;
            }
        }
        pass.repertoire = std::mem::take(&mut own.repertoire);
        let translated = pass.panel(root);
        own.repertoire = std::mem::take(&mut pass.repertoire);
        if !pass.has_errors() && !pass.memory.is_laid_out_like(&own.memory) {
            let cause = "the length of a text changes how much memory a widget needs";
            pass.error(span, Problem::new(cause, "give each widget beside a label a `width`"));
        }
        for mut found in std::mem::take(&mut pass.diagnostics) {
            if !known.contains(&found) {
                pass.link_to_original(&mut found);
                found.problem.cause = format!("in `{}`, {}", language.code, found.problem.cause);
                own.diagnostics.push(found);
            }
        }
        let Some(translated) = translated else { continue };
        let code = translated.tree_code;
        trees.push(Built { value: translated.tree, code: quote!(&#code) });
        editors.push(Built::slice(own.arena, pass.languages.editors));
        // The font has grown with each language.
        (panel.font, panel.typography) = (translated.font, translated.typography);
    }
    let pairs = trees.iter().zip(&editors);
    let all = pairs.map(|(tree, editors)| Language { tree: tree.value, editors: editors.value });
    let all = own.arena.alloc_slice_fill_iter(all);
    panel.switch = Some(own.arena.alloc(Languages { all, memory }));
    let (count, indices, memory) = (trees.len(), 0..trees.len(), Built::from(memory).code);
    let trees = trees.into_iter().map(|tree| tree.code);
    let editors = editors.into_iter().map(|editors| editors.code);
    panel.translated.code = quote! {
        static EDITORS: [&[&dyn rt::editor::Editor]; #count] = [#(#editors),*];
        static LANGUAGES: rt::engine::Languages<'static> = rt::engine::Languages {
            all: &[#(rt::engine::Language { tree: #trees, editors: EDITORS[#indices] }),*],
            memory: #memory,
        };
    };
}

impl Compiler<'_> {
    /// Has an error in a translation point at the text in the panel too.
    fn link_to_original(&self, found: &mut Diagnostic) {
        let mut texts = self.languages.texts.iter();
        let text =
            texts.find(|text| text.shown != text.original.span && text.shown.holds(found.span));
        if let (Some(text), None, Severity::Error) = (text, &found.related, found.severity) {
            found.relate(text.original.span, "the original");
        }
    }
}
