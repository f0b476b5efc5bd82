//! Making one panel of its compilations in each language.

use std::path::PathBuf;

use dotpanel_widgets::engine::{Language, Languages, Needs};
use proc_macro2::TokenStream;
use quote::quote;

use crate::built::Built;
use crate::compiler::Compiler;
use crate::{Panel, Source};

/// What a translated panel adds to the firmware's module.
#[derive(Default)]
pub(crate) struct Translated {
    /// The statics `EDITORS` and `LANGUAGES`.
    pub code: TokenStream,
    /// Each PO file, as the panel names it and as it was found.
    pub files: Vec<(String, PathBuf)>,
}

/// The first of `passes`, which is in the panel's own language, with the trees of the others.
pub(crate) fn join<'a>(
    passes: Vec<(Compiler<'a>, Panel<'a>)>,
    source: &Source,
) -> Option<Panel<'a>> {
    let mut passes = passes.into_iter();
    let (own, mut panel) = passes.next()?;
    let Some(memory) = own.languages.memory else { return Some(panel) };
    let files = own.languages.declared.into_iter().filter_map(|language| language.file);
    panel.translated.files = files.map(|(name, _)| (name.clone(), source.beside(&name))).collect();
    panel.needs.add(Needs::TREE);
    let mut trees = vec![Built { value: panel.tree, code: quote!(&TREE) }];
    let mut editors = vec![Built::slice(own.arena, own.languages.editors)];
    for (pass, translated) in passes {
        let code = translated.tree_code;
        trees.push(Built { value: translated.tree, code: quote!(&#code) });
        editors.push(Built::slice(own.arena, pass.languages.editors));
        panel.needs.add(translated.needs);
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
    Some(panel)
}
