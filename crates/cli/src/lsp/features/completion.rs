//! What can be typed at a place.

use dotpanel_analysis::{Completion, Kind};
use gen_lsp_types::{CompletionItem, CompletionItemKind, CompletionParams};
use gen_lsp_types::{InsertTextFormat, TextEdit};

use crate::lsp::file::File;
use crate::lsp::workspace::Workspace;

/// The characters after which a name starts.
pub const TRIGGERS: [&str; 8] = ["(", "[", "{", "\"", "'", ".", "$", ":"];

pub fn complete(workspace: &Workspace, params: &CompletionParams) -> Option<Vec<CompletionItem>> {
    let (file, offset) = workspace.locate(&params.text_document_position_params)?;
    let (analysis, path) = workspace.panels().iter().find_map(|panel| panel.seeing(file))?;
    let items = analysis.completions(path, offset).into_iter().enumerate();
    Some(items.map(|(rank, it)| item(it, rank, file, workspace.client.has_snippets)).collect())
}

fn item(completion: Completion, rank: usize, file: &File, has_snippets: bool) -> CompletionItem {
    let Completion { label, kind, detail, doc, range, text, cursor } = completion;
    let (format, new) = match text.split_at_checked(cursor) {
        Some((before, after)) if has_snippets && !after.is_empty() => {
            (InsertTextFormat::Snippet, format!("{}$0{}", escaped(before), escaped(after)))
        }
        _ => (InsertTextFormat::PlainText, text),
    };
    CompletionItem {
        label,
        kind: Some(item_kind(kind)),
        detail: Some(detail).filter(|detail| !detail.is_empty()),
        documentation: (!doc.is_empty()).then(|| doc.into()),
        sort_text: Some(format!("{rank:05}")),
        insert_text_format: Some(format),
        text_edit: Some(TextEdit::new(file.text.range(&range), new).into()),
        ..CompletionItem::default()
    }
}

/// `text` as part of a snippet.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('$', "\\$").replace('}', "\\}")
}

fn item_kind(kind: Kind) -> CompletionItemKind {
    match kind {
        Kind::Form => CompletionItemKind::Constructor,
        Kind::Field => CompletionItemKind::Field,
        Kind::Word => CompletionItemKind::Keyword,
        Kind::Function => CompletionItemKind::Function,
        Kind::Variable => CompletionItemKind::Variable,
        Kind::Records => CompletionItemKind::Struct,
        Kind::Option => CompletionItemKind::EnumMember,
        Kind::Screen => CompletionItemKind::Module,
        Kind::Event => CompletionItemKind::Event,
        Kind::Component => CompletionItemKind::Class,
        Kind::Parameter => CompletionItemKind::TypeParameter,
        Kind::Glyph => CompletionItemKind::Constant,
        Kind::Item => CompletionItemKind::Property,
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_snippet_keeps_its_text() {
        assert_eq!(super::escaped(r"{$var}\n"), r"{\$var\}\\n");
    }
}
