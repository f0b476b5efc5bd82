//! `check` and `extract`.

use serde_json::Value;

use crate::support::{Project, assert_has};

const PANEL: &str = r#"Ui(
    size: [(8, 1), (10, 1)],
    translations: {"de": "po/de.po"},
    screens: {"home": Screen(body: Label(text: "Heat", align: Right))},
)"#;

#[test]
fn a_panel_goes_from_extraction_to_a_clean_check() {
    let project = Project::with(&[("ui/panel.ron", PANEL)]);
    assert_has(&project.run(1, &["check", "ui/panel.ron"]).err, "`dotpanel extract` writes");
    assert_has(&project.run(0, &["extract", "ui/panel.ron"]).out, "new, 0 of 1 translated");
    assert_has(&project.read("ui/po/de.po"), "#. Room: 8 characters");
    assert_has(&project.run(0, &["check", "ui/panel.ron"]).err, "ui/po/de.po:12:8");
    assert_has(&project.run(1, &["check", "--deny-warnings", "ui/panel.ron"]).err, "1 warning");

    let po = project.read("ui/po/de.po").replace("Heat\"\nmsgstr \"", "Heat\"\nmsgstr \"Wärme");
    project.write("ui/po/de.po", &po);
    assert_has(&project.run(0, &["extract", "ui/panel.ron"]).out, "up to date, 1 of 1");
    assert_eq!(project.run(0, &["check", "--deny-warnings", "ui/panel.ron"]).err, "");
    let ran = project.run(0, &["render", "ui/panel.ron", "--size", "10x1", "--do", "lang de"]);
    assert_has(&ran.out, "│     Wärme│");

    project.write("ui/panel.ron", &PANEL.replace("Heat", "Cool"));
    let ran = project.run(0, &["extract", "ui/panel.ron"]);
    assert_has(&ran.out, "updated, 0 of 1 translated\n  retired \"Heat\"\n");
}

#[test]
fn json_gives_an_editor_the_place_in_each_file() {
    let po = "msgid \"Heat\"\nmsgstr \"Wärmeplan\"\n";
    let project = Project::with(&[("panel.ron", PANEL), ("po/de.po", po)]);
    let ran = project.run(1, &["check", "panel.ron", "--format", "json"]);
    let found: Value = serde_json::from_str(&ran.out).unwrap();
    let place = ["file", "line", "column", "end_column"].map(|key| found[key].to_string());
    assert_eq!(place, ["\"po/de.po\"", "2", "8", "19"]);
    assert_eq!((&found["severity"], &found["related"]["line"]), (&"error".into(), &4.into()));
    assert_has(found["message"].as_str().unwrap(), "in `de` on 8x1, ");
    assert_eq!(ran.err, "");
}

#[test]
fn json_reports_a_file_in_utf_16_too() {
    let project = Project::with(&[("panel.ron", "U\0i\0")]);
    assert_has(&project.run(1, &["check", "panel.ron", "--format", "json"]).out, "UTF-16");
    assert_has(&project.run(2, &["check", "absent.ron"]).err, "error: cannot read absent.ron");
}

#[test]
fn a_template_never_replaces_a_translation() {
    let po = "msgid \"Heat\"\nmsgstr \"Wärme\"\n";
    let project = Project::with(&[("panel.ron", PANEL), ("po/de.po", po)]);
    project.run(2, &["extract", "panel.ron", "--template", "po/de.po"]);
    assert_eq!(project.read("po/de.po"), po);
    project.run(0, &["extract", "panel.ron", "--template", "panel.pot"]);
    assert_has(&project.read("panel.pot"), "msgid \"Heat\"\nmsgstr \"\"");
}

#[test]
fn paths_may_hold_blanks_and_accents() {
    let project = Project::oven();
    let (panel, steps) = ("mon four/é e\u{301}.ron", "mon four/é e\u{301}.steps");
    project.write(panel, &project.read("oven.ron").replace('\n', "\r\n"));
    project.write(steps, &format!("\u{FEFF}{}", project.read("oven.steps")));
    project.run(0, &["render", panel, "--steps", steps, "-o", "mon four/tout ça.txt"]);
    let plain = project.run(0, &["render", "oven.ron", "--steps", "oven.steps"]);
    assert_eq!(project.read("mon four/tout ça.txt"), plain.out);
    project.run(0, &["test", "mon four", "--accept"]);
    project.run(0, &["test", panel]);
}

#[test]
fn a_file_past_the_limit_is_a_fault_and_leaves_the_earlier_output() {
    let project =
        Project::with(&[("big.ron", &" ".repeat((16 << 20) + 1)), ("out.txt", "earlier")]);
    assert_has(&project.run(1, &["check", "big.ron"]).err, "16 MiB");
    assert_has(&project.run(1, &["render", "big.ron", "-o", "out.txt"]).err, "16 MiB");
    assert_eq!(project.read("out.txt"), "earlier");
}

#[test]
fn a_translation_is_found_if_its_name_has_its_accents_apart() {
    let panel = r#"Ui(size: (8, 1), translations: {"de": "thé.po"}, screens: {"a": Screen(body: Label(text: "Tea"))})"#;
    let project =
        Project::with(&[("a.ron", panel), ("the\u{301}.po", "msgid \"Tea\"\nmsgstr \"Tee\"\n")]);
    assert_has(&project.run(0, &["render", "a.ron", "--do", "lang de"]).out, "Tee");
    assert_has(&project.run(0, &["extract", "a.ron"]).out, "updated, 1 of 1 translated");
}

#[test]
fn emit_names_each_of_several_files() {
    let panel = r#"Ui(size: (8, 1), screens: {"home": Screen(body: Label(text: "Hi"))})"#;
    let project = Project::with(&[("a.ron", panel), ("b.ron", ""), ("c.ron", panel)]);
    for stage in ["model", "program"] {
        let alone = project.run(0, &["check", "--emit", stage, "a.ron"]).out;
        assert_eq!(
            project.run(1, &["check", "--emit", stage, "a.ron", "b.ron", "c.ron"]).out,
            format!("==> a.ron <==\n{alone}\n==> b.ron <==\n\n==> c.ron <==\n{alone}")
        );
    }
}
