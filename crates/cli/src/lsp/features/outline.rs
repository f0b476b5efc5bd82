//! What a file declares.

use dotpanel_analysis::{Heading, Kind};
use gen_lsp_types::{BaseSymbolInformation, SymbolInformation, SymbolKind};
use gen_lsp_types::{DocumentSymbol, DocumentSymbolParams, DocumentSymbolResponse};

use crate::lsp::file::File;
use crate::lsp::workspace::Workspace;

pub fn symbols(
    workspace: &Workspace,
    params: &DocumentSymbolParams,
) -> Option<DocumentSymbolResponse> {
    let file = workspace.file(&params.text_document.uri)?;
    let (analysis, path) = workspace.panels().iter().find_map(|panel| panel.seeing(file))?;
    let headings = analysis.outline(path);
    Some(match workspace.client.has_nested_symbols {
        true => nested(&headings, file).into(),
        false => flat(&headings, None, file).into(),
    })
}

fn nested(headings: &[Heading], file: &File) -> Vec<DocumentSymbol> {
    let symbol = |heading: &Heading| {
        DocumentSymbol::new(
            name(heading),
            Some(heading.detail.clone()).filter(|detail| !detail.is_empty()),
            symbol_kind(heading.kind),
            None,
            None,
            file.text.range(&heading.range),
            file.text.range(&heading.name_range),
            Some(nested(&heading.children, file)),
        )
    };
    headings.iter().map(symbol).collect()
}

fn flat(headings: &[Heading], parent: Option<&Heading>, file: &File) -> Vec<SymbolInformation> {
    let symbols = |heading| {
        let base = BaseSymbolInformation::new(
            name(heading),
            symbol_kind(heading.kind),
            None,
            parent.map(name),
        );
        let own = SymbolInformation::new(None, file.location(&heading.range), base);
        [own].into_iter().chain(flat(&heading.children, Some(heading), file))
    };
    headings.iter().flat_map(symbols).collect()
}

/// The protocol allows no blank name.
fn name(heading: &Heading) -> String {
    let name = &heading.name;
    if name.trim().is_empty() { format!("{name:?}") } else { name.clone() }
}

fn symbol_kind(kind: Kind) -> SymbolKind {
    match kind {
        Kind::Form => SymbolKind::Object,
        Kind::Field => SymbolKind::Field,
        Kind::Word => SymbolKind::Key,
        Kind::Function => SymbolKind::Function,
        Kind::Variable => SymbolKind::Variable,
        Kind::Records => SymbolKind::Struct,
        Kind::Option => SymbolKind::EnumMember,
        Kind::Screen => SymbolKind::Module,
        Kind::Event => SymbolKind::Event,
        Kind::Component => SymbolKind::Class,
        Kind::Parameter => SymbolKind::TypeParameter,
        Kind::Glyph => SymbolKind::Constant,
        Kind::Item => SymbolKind::Property,
    }
}
