//! Where a name is declared, and where it is used.

use gen_lsp_types::{DefinitionParams, Location, ReferenceParams};

use super::uses;
use crate::lsp::workspace::Workspace;

/// A name in a part has a declaration for each panel that declares it itself.
pub fn definition(workspace: &Workspace, params: &DefinitionParams) -> Option<Vec<Location>> {
    let (file, offset) = workspace.locate(&params.text_document_position_params)?;
    let found = workspace.panels().iter().filter_map(|panel| {
        let (analysis, path) = panel.seeing(file)?;
        panel.location(&analysis.definition(path, offset)?)
    });
    in_order(found.collect())
}

pub fn references(workspace: &Workspace, params: &ReferenceParams) -> Option<Vec<Location>> {
    let (file, offset) = workspace.locate(&params.text_document_position_params)?;
    let mut found = Vec::new();
    for uses in uses::find(workspace, file, offset) {
        let declared = uses.ask(|analysis, path, offset| analysis.definition(path, offset));
        let declared = declared.flatten().and_then(|place| uses.panel.location(&place));
        let left_out = declared.filter(|_| !params.context.include_declaration);
        let places = uses.places.iter().map(|(file, range)| file.location(range));
        found.extend(places.filter(|place| Some(place) != left_out.as_ref()));
    }
    in_order(found)
}

fn in_order(mut places: Vec<Location>) -> Option<Vec<Location>> {
    places.sort_by(|a, b| (&a.uri.0, a.range).cmp(&(&b.uri.0, b.range)));
    places.dedup();
    Some(places).filter(|places| !places.is_empty())
}
