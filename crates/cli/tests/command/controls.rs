//! Control characters in names, texts and paths reach no terminal and no stored file.

use serde_json::Value;

use crate::support::{Project, assert_has};

/// ESC, BEL, DEL, the C1 code that starts a sequence, and two bidi overrides.
const CONTROLS: &str = "\u{1B}\u{7}\u{7F}\u{9B}\u{202E}\u{2066}";
const ESCAPED: &str = r"\u{1b}\u{7}\u{7f}\u{9b}\u{202e}\u{2066}";

const PANEL: &str = r#"Ui(
    size: (8, 1),
    translations: {"de": "de\u{202e}.po"},
    vars: {"t\u{202e}": Text(max: 8)},
    screens: {
        "a\u{2066}": Screen(body: Label(text: "{t\u{202e}}"), keys: {Select: [Emit("e\u{202e}")]}),
        "lost\u{202e}": Screen(body: Label(text: "Tea")),
    },
)"#;

#[track_caller]
fn assert_clean(text: &str) {
    assert!(!text.contains(|it| CONTROLS.contains(it)), "{text:?}");
}

/// All that the command prints, which must be clean.
#[track_caller]
fn printed(project: &Project, status: i32, arguments: &[&str]) -> String {
    let ran = project.run(status, arguments);
    let text = ran.out + &ran.err;
    assert_clean(&text);
    text
}

#[cfg(unix)]
#[test]
fn a_path_is_escaped_wherever_it_is_named() {
    let (stem, shown) = (format!("a{CONTROLS}\n\tb"), format!(r"a{ESCAPED}\n\tb"));
    let [ron, steps, jpg, lost] = [".ron", ".steps", ".jpg", "/x/y"].map(|end| stem.clone() + end);
    let folder = format!("{ron}/x");
    let project = Project::with(&[(&ron, PANEL), (&steps, "press select")]);
    let calls: &[(i32, &[&str])] = &[
        (1, &["check", &ron]),
        (2, &["check", &lost]),
        (0, &["extract", &ron]),
        (2, &["extract", &ron, "--template", &steps]),
        (2, &["render", &ron, "--size", "9x1"]),
        (2, &["render", &ron, "-o", &jpg]),
        (2, &["render", &ron, "-o", &lost]),
        (2, &["render", &ron, "-o", &steps]),
        (2, &["render", "x.ron", "--format", &stem]),
        (2, &["gallery", &ron, "-o", &folder]),
        (1, &["test", "--junit", "report.xml"]),
        (0, &["test", "--accept", "--crawl"]),
        (2, &["test", &lost]),
        (2, &["sim", &lost]),
        (2, &["run", &ron, "--serial", &lost, "--module", "serlcd"]),
        #[cfg(target_os = "linux")]
        (2, &["run", &ron, "--i2c", &lost]),
        (0, &["new", &stem]),
        (2, &["new", &stem]),
        (2, &[&stem]),
    ];
    for &(status, arguments) in calls {
        let text = printed(&project, status, arguments);
        assert!(!text.contains("\n\tb"), "{text}");
        assert!(text.contains(&shown) || arguments == ["extract", &ron], "{arguments:?}\n{text}");
    }
    for file in ["report.xml", &format!("{stem}.crawl")] {
        assert_clean(&project.read(file));
    }
    printed(&project, 0, &["gallery", &ron, "-o", "gallery"]);
    assert_clean(&project.read("gallery/index.html"));
    let json = printed(&project, 0, &["check", &ron, "--format", "json"]);
    let first: Value = serde_json::from_str(json.lines().last().unwrap()).unwrap();
    assert!(first["file"] == ron.as_str() || first["file"] == "de\u{202E}.po", "{first}");
}

#[test]
fn a_message_escapes_what_it_quotes() {
    let panel = format!(
        r#"Ui(size: (8, 1), // {CONTROLS}
        screens: {{"a": Screen(body: Bar(value: "{CONTROLS}\n"))}})"#
    );
    let project = Project::with(&[("a.ron", &panel)]);
    assert_has(&printed(&project, 1, &["check", "a.ron"]), &format!("variable `{ESCAPED}\\n`"));
    printed(&project, 1, &["check", "a.ron", "--format", "json"]);
    let (oven, step) = (Project::oven(), format!("expect text {CONTROLS}"));
    assert_has(&printed(&oven, 1, &["render", "oven.ron", "--do", &step]), ESCAPED);
    assert_has(&printed(&oven, 2, &["render", "oven.ron", "--module", CONTROLS]), ESCAPED);
}

#[test]
fn json_keeps_the_characters_and_escapes_them_itself() {
    let project = Project::with(&[("a.ron", PANEL), ("de\u{202E}.po", "")]);
    let steps = format!("set t\u{202E} {CONTROLS}; press select");
    let ran = project.run(0, &["render", "a.ron", "--format", "json", "--do", &steps]);
    assert_clean(&ran.out);
    let last: Value = serde_json::from_str(ran.out.lines().last().unwrap()).unwrap();
    assert_eq!([&last["screen"], &last["events"][0]["name"]], ["a\u{2066}", "e\u{202E}"]);
}

#[test]
fn a_snap_is_stored_under_its_escaped_name_and_one_stored_raw_still_matches() {
    let project = Project::oven();
    project.write("oven.steps", &format!("snap a{CONTROLS}z\nsnap a\u{1}z"));
    for format in ["text", "svg"] {
        printed(&project, 0, &["render", "oven.ron", "--steps", "oven.steps", "--format", format]);
    }
    printed(&project, 0, &["test", "--accept"]);
    let stored = project.read("oven.snapshot");
    assert_has(&stored, &format!("\nsnap a{ESCAPED}z\n"));
    project.write("oven.snapshot", &stored.replace(ESCAPED, CONTROLS));
    assert_has(&printed(&project, 0, &["test"]), "2 pictures");
    project.write("oven.snapshot", &stored.replace('│', CONTROLS));
    assert_has(&printed(&project, 1, &["test", "--junit", "report.xml"]), "2 differences");
    assert_clean(&project.read("report.xml"));
}
