//! The PO files, as `dotpanel extract` would write them.

use std::path::Path;

use dotpanel_compiler::Source;
use serde_json::json;

use crate::calls::Answer;
use crate::project::{Project, plain};

pub fn extract(project: &Project) -> Answer {
    let mut source = Source::new(&project.panel, project.text(&project.panel));
    let folder = &project.panel[..project.panel.rfind('/').map_or(0, |at| at + 1)];
    for path in project.analyse(None).files().iter().skip(1) {
        // To `extract`, an empty translation is as good as a missing one.
        let name = path.strip_prefix(folder).unwrap_or(path);
        source = source.with_file(name, project.text(path).as_bytes());
    }
    let extraction = dotpanel_compiler::extract(&source);
    if let Some(fault) = extraction.diagnostics.first() {
        let file = fault.file.as_deref().unwrap_or(&source);
        let (name, (line, _)) = (plain(file.name()), file.position(fault.span.start));
        return Err(format!(
            "the texts cannot be listed, because of {name}:{line}: {}\nhelp: mend that first",
            fault.problem.message
        ));
    }
    let name = |path: &Path| plain(&path.display().to_string());
    let files = extraction.files.iter().map(
        |file| json!({ "path": name(&file.path), "text": file.text, "retired": file.retired.len() }),
    );
    Ok(json!({ "files": Vec::from_iter(files), "template": extraction.template }))
}
