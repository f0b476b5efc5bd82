//! A project as a zip file, with the firmware that `dotpanel new` puts around it.

use std::io::Write;

use base64::prelude::{BASE64_STANDARD, Engine};
use dotpanel_compiler::{Panel, Severity, Source, escape_controls};
use dotpanel_simulator::{TestFailure, run_usual_test};
use dotpanel_starter::{Dependency, Design, Entry};
use flate2::Compression;
use flate2::write::DeflateEncoder;
use rawzip::time::UtcDateTime;
use rawzip::{CompressionMethod, ZipArchiveWriter};
use serde::Deserialize;

use crate::calls::Answer;
use crate::project::{Project, stays_within};

/// The start of 2020. The module has no clock, and some tools refuse a file without a date.
const DATE: i64 = 1_577_836_800;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Rust,
    C,
    Arduino,
    /// The files as they are, with no firmware.
    Files,
}

/// All its files lie in the folder `name`.
pub fn zip(project: &Project, name: &str, kind: Kind) -> Answer {
    if !stays_within(name) || name.contains('/') {
        let name = escape_controls(name);
        return Err(format!("`{name}` cannot name a folder\nhelp: use letters, digits and `-`"));
    }
    let files = match kind {
        Kind::Rust => starter(project, name, &dotpanel_starter::Kind::Rust(Dependency::Registry))?,
        Kind::C => starter(project, name, &dotpanel_starter::Kind::C)?,
        Kind::Arduino => starter(project, name, &dotpanel_starter::Kind::Arduino)?,
        Kind::Files => Vec::from_iter(project.files.clone()),
    };
    let bytes = pack(name, &files).map_err(|error| format!("cannot make the zip file: {error}"))?;
    Ok(BASE64_STANDARD.encode(bytes).into())
}

/// The steps that would be the test of a download, if they fail and so are only kept beside it.
pub fn failing_steps(project: &Project) -> Option<&str> {
    let panel = project.analyse(None).take_panel()?;
    steps_of(project).filter(|path| fail(project, path, &panel)).map(String::as_str)
}

fn steps_of(project: &Project) -> Option<&String> {
    let own = project.files.get_key_value(&project.companion("steps")).map(|(path, _)| path);
    own.or_else(|| project.files.keys().find(|path| path.ends_with(".steps")))
}

fn fail(project: &Project, steps: &str, panel: &Panel) -> bool {
    let source = Source::new(steps, project.text(steps));
    matches!(run_usual_test(panel, source.text()), Err(TestFailure::Steps(_)))
}

fn starter(
    project: &Project,
    name: &str,
    kind: &dotpanel_starter::Kind,
) -> Result<Vec<Entry>, String> {
    let mut analysis = project.analyse(None);
    let Some(panel) = analysis.take_panel() else {
        let first = analysis.findings().into_iter().find(|it| it.severity == Severity::Error);
        let first = first.map(|it| format!(", like this in {}: {}", it.place.file, it.message));
        return Err(format!(
            "the panel has errors{}\nhelp: mend them first, or download the files alone",
            first.unwrap_or_default()
        ));
    };
    let steps = steps_of(project).filter(|path| !fail(project, path, &panel));
    let others =
        project.files.iter().filter(|(path, _)| **path != project.panel && Some(*path) != steps);
    let design = Design {
        panel: &panel,
        text: project.text(&project.panel),
        steps: steps.map(|path| project.text(path)),
        others: others
            .map(|(path, text)| (seen_from(&project.panel, path), text.clone()))
            .collect(),
    };
    dotpanel_starter::project(kind, name, &design)
}

/// The way to `path` from the folder of `panel`.
fn seen_from(panel: &str, path: &str) -> String {
    let (mut folder, mut way) = (panel, String::new());
    loop {
        folder = folder.trim_end_matches('/').trim_end_matches(|it| it != '/');
        match path.strip_prefix(folder) {
            Some(rest) => return way + rest,
            None => way += "../",
        }
    }
}

fn pack(folder: &str, files: &[Entry]) -> Result<Vec<u8>, rawzip::Error> {
    let mut zip = ZipArchiveWriter::new(Vec::new());
    for (path, text) in files {
        let path = format!("{folder}/{path}");
        let file = zip.new_file(&*path).compression_method(CompressionMethod::DEFLATE);
        let (mut entry, config) = file.last_modified(UtcDateTime::from_unix(DATE)).start()?;
        let mut writer = config.wrap(DeflateEncoder::new(&mut entry, Compression::default()));
        writer.write_all(text.as_bytes())?;
        let (encoder, descriptor) = writer.finish()?;
        encoder.finish()?;
        entry.finish(descriptor)?;
    }
    zip.finish()
}
