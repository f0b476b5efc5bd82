//! What is at a place, with a picture of its screen.

use dotpanel_simulator::live::preview;
use gen_lsp_types::{Hover, HoverParams, MarkupContent, MarkupKind};

use super::markdown;
use crate::lsp::workspace::Workspace;

pub fn hover(workspace: &Workspace, params: &HoverParams) -> Option<Hover> {
    let (file, offset) = workspace.locate(&params.text_document_position_params)?;
    let (panel, found) = workspace.panels().iter().find_map(|panel| {
        let (analysis, path) = panel.seeing(file)?;
        Some((panel, analysis.hover(path, offset)?))
    })?;
    let picture = found.screen.and_then(|screen| preview(panel.last_good.as_ref()?, &screen));
    let picture = picture.map(|picture| format!("{picture:#}").trim_end().to_owned());
    let title = Some(found.title).filter(|title| !title.is_empty());
    let (kind, blocks): (_, Vec<_>) = if workspace.client.has_markdown {
        let title = title.map(|title| markdown::fenced("text", &title));
        let text = found.text.iter().map(|text| markdown::paragraph(text));
        let picture = picture.map(|picture| markdown::fenced("text", &picture));
        (MarkupKind::Markdown, title.into_iter().chain(text).chain(picture).collect())
    } else {
        (MarkupKind::PlainText, title.into_iter().chain(found.text).chain(picture).collect())
    };
    let contents = MarkupContent::new(kind, blocks.join("\n\n")).into();
    Some(Hover::new(contents, Some(file.text.range(&found.range))))
}
