//! Panels in several languages.

mod extraction;
mod missing;
mod po_files;
mod sharing;
mod switching;

use dotpanel_compiler::Source;

/// A 16x1 panel around `body`, whose German is `po`.
fn panel(body: &str, po: impl AsRef<[u8]>) -> Source {
    let ron = format!(
        "Ui(size: (16, 1), translations: {{\"de\": \"de.po\"}},\n\
         vars: {{{vars}}},\n\
         screens: {{\"home\": Screen(body: {body})}})",
        vars = [("{n", r#""n": Number(min: 0, max: 999),"#), ("{fan", r#""fan": Bool(),"#)]
            .map(|(used, declaration)| if body.contains(used) { declaration } else { "" })
            .concat(),
    );
    Source::new("panel.ron", &ron).with_file("de.po", po.as_ref())
}
