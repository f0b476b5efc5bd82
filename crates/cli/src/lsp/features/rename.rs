//! Renaming, in every panel that shares the name.

use std::collections::{BTreeMap, HashMap};
use std::path::PathBuf;
use std::rc::Rc;

use gen_lsp_types::{self as lsp, PrepareRenameParams, RenameParams, TextEdit, WorkspaceEdit};

use super::uses;
use crate::lsp::file::File;
use crate::lsp::workspace::Workspace;

type Edits = BTreeMap<PathBuf, (Rc<File>, Vec<TextEdit>)>;

/// The range of the name at a place.
pub fn prepare(workspace: &Workspace, params: &PrepareRenameParams) -> Option<lsp::Range> {
    let (file, offset) = workspace.locate(&params.text_document_position_params)?;
    let place = workspace.panels().iter().find_map(|panel| {
        let (analysis, path) = panel.seeing(file)?;
        let mut places = analysis.references(path, offset).into_iter();
        places.find(|it| it.file == path && (it.range.start..=it.range.end).contains(&offset))
    })?;
    Some(file.text.range(&place.range))
}

/// The edits, or why there can be none.
pub fn rename(
    workspace: &Workspace,
    params: &RenameParams,
) -> Result<Option<WorkspaceEdit>, String> {
    let Some((file, offset)) = workspace.locate(&params.text_document_position_params) else {
        return Ok(None);
    };
    let Some((analysis, path)) = workspace.panels().iter().find_map(|it| it.seeing(file)) else {
        return Ok(None);
    };
    let (found, name) = (uses::find(workspace, file, offset), &params.new_name);
    if found.is_empty() {
        return analysis.rename(path, offset, name).map(|_| None);
    }
    let mut edits = Edits::new();
    for uses in &found {
        let own = uses.ask(|analysis, path, offset| analysis.rename(path, offset, name));
        let own = own.transpose().map_err(|reason| match found.len() {
            1 => reason,
            _ => format!("in {}: {reason}", uses.panel.root.name()),
        })?;
        for edit in own.into_iter().flatten() {
            let Some(file) = uses.panel.file_of(&edit.place) else { continue };
            let (_, known) = edits.entry(file.identity.clone()).or_insert((file.clone(), vec![]));
            known.push(TextEdit::new(file.text.range(&edit.place.range), edit.text));
        }
    }
    for (file, edits) in edits.values_mut() {
        edits.sort_by_key(|edit| edit.range);
        edits.dedup();
        if edits.windows(2).any(|pair| pair[0].range.end > pair[1].range.start) {
            return Err(format!(
                "the panels that share {} need different edits in it",
                file.name()
            ));
        }
    }
    Ok(Some(workspace_edit(edits, workspace.client.has_versioned_edits)))
}

fn workspace_edit(edits: Edits, is_versioned: bool) -> WorkspaceEdit {
    if !is_versioned {
        let changes = edits.into_values().map(|(file, edits)| (file.uri.clone(), edits));
        return WorkspaceEdit::new(Some(HashMap::from_iter(changes)), None, None);
    }
    let changes = edits.into_values().map(|(file, edits)| {
        let document = lsp::TextDocumentIdentifier::new(file.uri.clone());
        let document = lsp::OptionalVersionedTextDocumentIdentifier::new(file.version, document);
        lsp::TextDocumentEdit::new(document, edits.into_iter().map(Into::into).collect()).into()
    });
    WorkspaceEdit::new(None, Some(changes.collect()), None)
}
