//! Compiling for an editor, which has its own files and wants all that can be read of them.

use std::sync::Arc;

use dotpanel_frame::Size;

use super::{Reading, Wanted, build, read};
use crate::model::Model;
use crate::panel::Panel;
use crate::report::{Diagnostic, Files, Folder, Mentions, ReadText, Source, Span};
use crate::schema::{PART, UI};
use crate::syntax::{Data, Node};

/// What came of that.
#[non_exhaustive]
pub struct Study {
    /// The panel, or else as much of its model as can be read.
    pub panel: Result<Panel, Option<Model>>,
    /// The errors and warnings, in the order of the source.
    pub diagnostics: Vec<Diagnostic>,
    /// Where its names stand.
    pub mentions: Mentions,
    /// Where the spans of those and of the model lie.
    pub places: Places,
}

/// The files of a [`Study`].
pub struct Places(Files);

impl Places {
    /// The file of `span`, unless that is the panel's, and the bytes within it.
    pub fn of(&self, span: Span) -> (Option<Arc<Source>>, Span) {
        self.0.place(span)
    }
}

/// Like [`compile_for`](super::compile_for), with the files that `texts` gives for their paths.
/// A `Part` gets only the faults that it would have in any panel.
pub fn study(source: &Source, size: Option<Size>, texts: ReadText<'_>) -> Study {
    let folder = Folder { panel: source, texts: Some(texts) };
    let Reading { model, is_sound, mut report, mut files, mentions, .. } =
        read(folder, Wanted::Mentions);
    let panel = match model {
        Some(model) if is_sound => build(model, size, folder, &mut files, &mut report),
        model => Err(model.map(Box::new)),
    };
    Study {
        panel: panel.map_err(|model| model.map(|it| *it)),
        diagnostics: files.locate(report.diagnostics, source),
        mentions: mentions.unwrap_or_default(),
        places: Places(files),
    }
}

/// Turns the `root` of a part into that of a panel, so that its names can be looked up.
pub(super) fn make_panel(root: &mut Node) {
    if let Data::Call(call) = &mut root.data {
        call.name.iter_mut().for_each(|name| name.text = UI.name.to_owned());
        call.fields.retain(|(name, _)| PART.field(&name.text).is_some());
    }
}
