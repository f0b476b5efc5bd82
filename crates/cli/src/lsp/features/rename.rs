//! Renaming, in every panel that shares the name.

use std::collections::{BTreeMap, HashMap};
use std::path::PathBuf;
use std::rc::Rc;

use dotpanel_analysis::Finding;
use dotpanel_compiler::Severity;
use gen_lsp_types::{self as lsp, PrepareRenameParams, RenameParams, TextEdit, WorkspaceEdit};

use super::uses::{self, Uses};
use crate::lsp::file::File;
use crate::lsp::panel::Checked;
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
    check_others(workspace, &found, &edits)?;
    Ok(Some(workspace_edit(edits, workspace.client.has_versioned_edits)))
}

/// Refuses edits that may harm any panel but the first, such as one that only shares a PO file.
fn check_others(workspace: &Workspace, renamed: &[Uses], edits: &Edits) -> Result<(), String> {
    let fetch = |path: &str| {
        let mut file = workspace.fetch(path)?;
        for edit in edits.get(&file.identity).iter().flat_map(|(_, edits)| edits).rev() {
            Rc::make_mut(&mut file).text.replace(Some(edit.range), &edit.new_text);
        }
        Some(file)
    };
    let mut others = workspace.panels().to_vec();
    edits.values().for_each(|(file, _)| workspace.add_panels_naming(file, &mut others));
    others.retain(|other| other.root.identity != renamed[0].panel.root.identity);
    for other in others {
        let shared = edits.values().find(|(file, _)| other.seeing(file).is_some());
        let Some((shared, _)) = shared else { continue };
        let (who, before) = (other.root.name(), other.findings());
        let sharing = format!("{who} shares {}", shared.name());
        let is_renamed = renamed.iter().any(|it| it.panel.root.identity == other.root.identity);
        let is_open =
            |it: &Finding| other.file_of(&it.place).is_some_and(|it| it.version.is_some());
        // An error may hide a use of the name, which nobody would notice in a closed file.
        if before.iter().any(|it| it.severity == Severity::Error && !(is_renamed && is_open(it))) {
            return Err(format!("{sharing}, and has errors; mend those first"));
        }
        if is_renamed {
            continue;
        }
        let after = Checked::new(other.root.clone(), None, &fetch).findings();
        let is_new = |new: &&Finding| before.iter().all(|it| it.message != new.message);
        if let Some(new) = after.iter().find(is_new) {
            let help = "give it a file of its own, or rename by hand";
            return Err(format!("{sharing}, and would get a fault: {}; {help}", new.message));
        }
    }
    Ok(())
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
