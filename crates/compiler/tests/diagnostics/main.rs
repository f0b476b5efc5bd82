//! Compiles each panel in the folders beside this file.
//!
//! All that the compiler says about `NAME.ron` must be as in `NAME.stderr`. About `NAME.ok.ron` it
//! must say nothing. `DOTPANEL_BLESS=1` rewrites the `.stderr` files, but cannot make a panel of
//! one kind pass as the other. What panels include lies in `parts`, within their folder.

use std::path::{Path, PathBuf};
use std::{env, fs};

use dotpanel_compiler::{Source, compile};

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths = Vec::from_iter(fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()));
    paths.sort();
    paths
}

/// What the command would print in the panel's folder.
fn messages(panel: &Path) -> String {
    let name = panel.file_name().unwrap().display().to_string();
    let mut source = Source::decode(name, &fs::read(panel).unwrap()).unwrap();
    let translation = panel.with_extension("").with_extension("po");
    if let Ok(bytes) = fs::read(&translation) {
        source = source.with_file(translation.file_name().unwrap().to_str().unwrap(), &bytes);
    }
    let parts = panel.with_file_name("parts");
    for part in if parts.is_dir() { entries(&parts) } else { Vec::new() } {
        let name = format!("parts/{}", part.file_name().unwrap().display());
        source = source.with_file(&name, &fs::read(part).unwrap());
    }
    let said = source.render(&compile(&source).diagnostics, false);
    said.strip_suffix('\n').unwrap_or_default().to_owned()
}

fn check(panel: &Path, bless: bool) -> Result<(), String> {
    let (said, stored) = (messages(panel), panel.with_extension("stderr"));
    if panel.to_string_lossy().ends_with(".ok.ron") {
        return if said.is_empty() { Ok(()) } else { Err(format!("should pass, but:\n{said}")) };
    }
    if said.is_empty() {
        return Err("should get an error or a warning, but passes".to_owned());
    }
    if bless {
        return fs::write(stored, said).map_err(|error| error.to_string());
    }
    match fs::read_to_string(stored).unwrap_or_default().replace("\r\n", "\n") {
        expected if expected == said => Ok(()),
        expected => Err(format!(
            "should get:\n{expected}\nbut gets:\n{said}\nIf that is right, set DOTPANEL_BLESS=1."
        )),
    }
}

#[test]
fn each_panel_gets_its_messages() {
    let bless = env::var_os("DOTPANEL_BLESS").is_some();
    let folders = entries("tests/diagnostics".as_ref()).into_iter().filter(|path| path.is_dir());
    let files = Vec::from_iter(folders.flat_map(|folder| entries(&folder)));
    assert!(!files.is_empty());
    let failures = Vec::from_iter(files.iter().filter_map(|path| {
        let failure = match path.extension()?.to_str()? {
            "ron" => check(path, bless).err()?,
            "stderr" if !path.with_extension("ron").exists() => "has no panel".to_owned(),
            _ => return None,
        };
        Some(format!("{} {failure}", path.display()))
    }));
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}
