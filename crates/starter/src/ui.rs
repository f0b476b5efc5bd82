//! The folder `ui`: the panel, its test, and the files beside it.

use dotpanel_compiler::{Source, escape_controls};
use dotpanel_simulator::{TestFailure, run_usual_test};
use dotpanel_testing::Snapshot;

use crate::{Design, Entry, entry};

const HEADING: &str =
    "# `dotpanel test` compares each snap with panel.snapshot, and `--accept` updates that.\n";

pub fn files(design: &Design<'_>) -> Result<Vec<Entry>, String> {
    let steps = match design.steps.unwrap_or("snap start\n") {
        // In a Rust test, a `;` would end a step that stands alone.
        line if !line.trim().contains('\n') => format!("{HEADING}{line}"),
        lines => lines.to_owned(),
    };
    let source = Source::new("panel.steps", &steps);
    let snaps = run_usual_test(design.panel, source.text()).map_err(|failure| match failure {
        TestFailure::Steps(faults) => {
            format!("the project's steps fail\n{}", source.render(&faults[..1], false).trim_end())
        }
        TestFailure::Display(trouble) => trouble,
    })?;
    let mut files = vec![
        entry("ui/panel.ron", design.text),
        entry("ui/panel.steps", &steps),
        entry("ui/panel.snapshot", &Snapshot::of(&snaps).to_string()),
    ];
    for (path, text) in &design.others {
        // To `dotpanel test`, these would be the tests of panels that are missing.
        let suffix = match path.rsplit_once('.') {
            Some((_, "snapshot")) => continue,
            Some((_, "steps" | "crawl")) => ".txt",
            _ => "",
        };
        files.push((beside_panel(path)? + suffix, text.clone()));
    }
    Ok(files)
}

fn beside_panel(path: &str) -> Result<String, String> {
    match path.strip_prefix("../") {
        None => Ok(format!("ui/{path}")),
        Some(above) if !above.starts_with("../") => Ok(above.to_owned()),
        Some(_) => Err(format!(
            "`{}` would lie outside the project\nhelp: move it into the panel's folder",
            escape_controls(path)
        )),
    }
}
