//! Panels that include other files.

use crate::support::{Project, assert_has};

const PANEL: &str =
    r#"Ui(size: (8, 1), include: ["parts/sign.ron"], screens: {"home": Screen(body: Sign())})"#;
/// By itself, it has an unknown variable.
const PART: &str = r#"Part(include: ["../vars.ron"],
    components: {"Sign": Component(body: Label(text: "At {n}"))})"#;

fn project() -> Project {
    Project::with(&[
        ("ui/panel.ron", PANEL),
        ("ui/panel.steps", "expect text At 7"),
        ("ui/parts/sign.ron", PART),
        ("ui/vars.ron", r#"Part(vars: {"n": Number(min: 7, max: 9), "spare": Bool()})"#),
    ])
}

#[test]
fn a_path_starts_from_the_including_file() {
    assert_has(&project().run(0, &["render", "ui/panel.ron"]).out, "At 7");
}

#[test]
fn check_and_test_pass_over_a_part() {
    let project = project();
    let all = ["check", "--deny-warnings", "ui/panel.ron", "ui/parts/sign.ron", "ui/vars.ron"];
    assert_eq!(project.run(0, &all).err, "");
    assert_eq!(project.run(0, &["check", "ui/parts/sign.ron"]).err, "");
    project.run(0, &["test", "ui/parts/sign.ron"]);
    project.run(0, &["test", "ui", "--crawl", "--accept"]);
    assert!(project.path("ui/panel.crawl").exists() && !project.path("ui/vars.crawl").exists());
    assert_has(&project.run(1, &["render", "ui/vars.ron"]).err, "this file is a part");
}

#[test]
fn a_fault_in_a_part_names_its_file_and_the_use() {
    let project = project();
    project.write("ui/vars.ron", "Part()");
    let said = project.run(1, &["check", "ui/panel.ron"]).err;
    assert_has(&said, "ui/parts/sign.ron:2:");
    assert_has(&said, "ui/panel.ron:1:");
    assert_has(&project.run(1, &["check", "--format", "json", "ui/panel.ron"]).out, "sign.ron");
}

#[test]
fn a_part_that_includes_its_panel_is_refused() {
    let project = project();
    project.write("ui/vars.ron", r#"Part(include: ["panel.ron"])"#);
    assert_has(&project.run(1, &["check", "ui/panel.ron"]).err, "cannot be included");
}
