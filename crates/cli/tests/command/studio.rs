//! What the studio hands out, in the hands of the command.

use std::fs;
use std::io::read_to_string;

use base64::prelude::{BASE64_STANDARD, Engine};
use dotpanel_starter::{KETTLE, KETTLE_STEPS};
use dotpanel_studio::Studio;
use flate2::read::DeflateDecoder;
use serde_json::{Value, json};

use crate::support::{Project, assert_has};

const PANEL: &str = r#"Ui(size: [(16, 2), (20, 4)], include: ["parts/fan.ron"], translations: {"de": "fan.de.po"},
    vars: {"old": Bool()},
    screens: {"home": Screen(body: Column([
        Custom(name: "dial"),
        Menu(items: [Edit(label: "Speed", var: "speed"), Edit(label: "Old", var: "old")]),
    ]))},
)"#;
const PART: &str = r#"Part(vars: {"speed": Number(min: 0, max: 9)})"#;
const GERMAN: &str = "msgid \"Speed\"\nmsgstr \"Stärke\"\n";

#[track_caller]
fn call(studio: &mut Studio, request: Value) -> Value {
    let said: Value = serde_json::from_str(&studio.call(request.to_string().as_bytes())).unwrap();
    said.get("answer").unwrap_or_else(|| panic!("{said}")).clone()
}

fn files(panel: &str) -> Vec<(&str, &str)> {
    vec![("fan.ron", panel), ("parts/fan.ron", PART), ("fan.de.po", GERMAN)]
}

fn project(files: &[(&str, &str)]) -> Value {
    json!({ "panel": files[0].0, "files": Value::from_iter(files.iter().copied()) })
}

/// The download, unpacked, and the paths in it.
fn download(files: &[(&str, &str)], kind: &str) -> (Project, Vec<String>) {
    let request =
        json!({ "call": "download", "project": project(files), "name": "made", "kind": kind });
    let zip = call(&mut Studio::default(), request);
    let zip =
        rawzip::ZipArchive::from_slice(BASE64_STANDARD.decode(zip.as_str().unwrap()).unwrap());
    let (zip, folder) = (zip.unwrap(), Project::with(&[]));
    let (mut entries, mut paths) = (zip.entries(), Vec::new());
    while let Some(entry) = entries.next_entry().unwrap() {
        let path = entry.file_path().try_normalize().unwrap().as_ref().to_owned();
        let file = zip.get_entry(entry.wayfinder()).unwrap();
        folder.write(
            &path,
            &read_to_string(file.verifying_reader(DeflateDecoder::new(file.data()))).unwrap(),
        );
        paths.push(path);
    }
    (folder, paths)
}

fn count_files(path: &std::path::Path) -> usize {
    fs::read_dir(path).map_or(1, |all| all.map(|it| count_files(&it.unwrap().path())).sum())
}

#[test]
fn a_recording_passes_after_edits_and_on_another_display() {
    let studio = &mut Studio::default();
    let edited = PANEL.replace("\"old\"", "\"new\"").replace("dial", "gauge");
    for (panel, display, steps) in [
        (
            PANEL,
            json!({}),
            json!(["set old true", "snap first", "lang de", "press select", "turn 2"]),
        ),
        (&edited, json!({ "size": "20x4" }), json!(["snap large", "hold select 700"])),
        (&edited, json!({ "module": "st7032" }), json!(["turn 1", "snap other"])),
    ] {
        let load = json!({ "call": "load", "project": project(&files(panel)), "display": display, "keepPlace": true });
        let loaded = call(studio, load);
        assert!(loaded["running"].is_object() && loaded["notice"].is_null(), "{loaded}");
        call(studio, json!({ "call": "run", "ms": 250, "steps": steps }));
    }
    let steps = call(studio, json!({ "call": "journal" }));
    let tested = call(
        studio,
        json!({ "call": "test", "project": project(&files(&edited)), "steps": steps }),
    );
    let folder = Project::with(&files(&edited));
    folder.write("fan.steps", steps.as_str().unwrap());
    folder.write("fan.snapshot", tested["snapshot"].as_str().unwrap());
    assert_has(&folder.read("fan.snapshot"), "*Stärke        2");
    assert_has(&folder.run(0, &["test"]).out, "3 pictures");
}

#[test]
fn the_download_of_the_kettle_is_a_new_project() {
    for kind in ["rust", "c", "arduino"] {
        let (got, paths) =
            download(&[("kettle.ron", KETTLE), ("kettle.steps", KETTLE_STEPS)], kind);
        let new = Project::with(&[]);
        new.run(0, &["new", "made", "--for", kind]);
        assert_eq!(paths.len(), count_files(&new.path("made")));
        for path in paths {
            // Only the command has a checkout.
            let released = |line: &str| match line.split_once("{ path = ") {
                Some((name, _)) if path.ends_with(".toml") => {
                    format!("{name}\"{}\"\n", env!("CARGO_PKG_VERSION"))
                }
                _ => line.to_owned(),
            };
            assert_eq!(
                got.read(&path),
                String::from_iter(new.read(&path).split_inclusive('\n').map(released))
            );
        }
    }
}

#[test]
fn the_download_of_another_panel_passes_its_test() {
    let more = [("fan.steps", "snap a;b"), ("other.steps", "snap c"), ("fan.snapshot", "old")];
    for (kind, more) in [("rust", &more[..]), ("c", &[]), ("arduino", &[])] {
        let (folder, paths) = download(&[&files(PANEL), more].concat(), kind);
        folder.run(0, &["test", "made"]);
        assert_eq!(folder.read("made/ui/parts/fan.ron"), PART);
        for text in paths.iter().map(|path| folder.read(path).to_lowercase()) {
            assert!(
                !["kettle", "heat", "@events@", "@widgets@"].iter().any(|it| text.contains(it)),
                "{text}"
            );
        }
        if kind == "rust" {
            assert_has(&folder.read("made/src/widgets.rs"), "impl Widget for widgets::Dial");
            assert_eq!(folder.read("made/ui/other.steps.txt"), "snap c");
        }
    }
}
