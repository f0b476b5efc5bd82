//! What the editor asks about a place in the text, and what the glyph editor writes into it.

use dotpanel_analysis::Analysis;
use dotpanel_compiler::compose;
use dotpanel_simulator::live::preview;
use serde::Deserialize;
use serde_json::json;

use crate::calls::Answer;
use crate::project::{Project, join, plain, units};

#[derive(Deserialize)]
pub struct At {
    project: Project,
    file: String,
    offset: usize,
}

impl At {
    /// The analysis, its name for the file, and the byte.
    fn analyse(&self) -> (Analysis, String, usize) {
        let analysis = self.project.analyse(None);
        let file = analysis.files().into_iter().find(|path| plain(path) == self.file);
        (analysis, file.unwrap_or(self.file.clone()), self.project.byte(&self.file, self.offset))
    }
}

pub fn complete(at: &At) -> Answer {
    let (analysis, file, byte) = at.analyse();
    let completions = analysis.completions(&file, byte).into_iter().map(|it| {
        let [from, to] = at.project.units(&at.file, &it.range);
        json!({
            "label": it.label,
            "kind": format!("{:?}", it.kind).to_ascii_lowercase(),
            "detail": it.detail,
            "doc": it.doc,
            "from": from,
            "to": to,
            "text": it.text,
            "cursor": units(&it.text[..it.text.floor_char_boundary(it.cursor)]),
        })
    });
    Ok(completions.collect())
}

pub fn hover(at: &At) -> Answer {
    let (mut analysis, file, byte) = at.analyse();
    let hover = analysis.hover(&file, byte).map(|it| {
        let [from, to] = at.project.units(&at.file, &it.range);
        let shown = it.screen.zip(analysis.take_panel());
        let picture = shown.and_then(|(screen, panel)| Some(preview(&panel, &screen)?.rows()));
        json!({ "from": from, "to": to, "title": it.title, "text": it.text, "picture": picture })
    });
    Ok(hover.into())
}

pub fn definition(at: &At) -> Answer {
    let (analysis, file, byte) = at.analyse();
    Ok(analysis.definition(&file, byte).map(|place| at.project.place(&place)).into())
}

pub fn draw_glyph(project: &Project, character: &str, dots: [u8; 8]) -> Answer {
    let character = compose(character).parse().map_err(|_| {
        "a glyph stands for exactly one character\nhelp: type one, like `♥`".to_owned()
    })?;
    let edits = project.analyse(None).draw_glyph(character, dots)?.into_iter();
    Ok(edits.map(|edit| join(project.place(&edit.place), json!({ "text": edit.text }))).collect())
}
