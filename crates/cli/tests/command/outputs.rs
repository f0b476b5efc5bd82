//! Slips in the flags that name an output or a size.

use crate::support::{Project, assert_has};

#[test]
fn no_output_replaces_a_source_file() {
    let project = Project::oven();
    project.write("script", "press select\n");
    project.write("oven.de.PO", "# weeks of work\n");
    for name in ["oven.ron", "./oven.steps", "oven.de.PO", "script"] {
        let before = project.read(name);
        let ran = project.run(2, &["render", "oven.ron", "--steps", "script", "-o", name]);
        assert_has(&ran.err, "would replace the source file");
        assert_eq!(project.read(name), before);
    }
    let before = project.read("oven.ron");
    project.run(2, &["test", "--junit", "oven.ron"]);
    assert_eq!(project.read("oven.ron"), before);
}

#[test]
fn an_image_of_another_kind_is_refused() {
    let project = Project::oven();
    assert_has(&project.run(2, &["render", "oven.ron", "-o", "oven.JPG"]).err, "`.png`");
    assert!(!project.path("oven.JPG").exists());
}

#[test]
fn a_missing_folder_is_made_for_a_report_and_named_otherwise() {
    let project = Project::oven();
    project.run(0, &["test", "--accept", "--junit", "target/reports/panels.xml"]);
    assert_has(&project.read("target/reports/panels.xml"), r#"failures="0""#);
    let ran = project.run(2, &["render", "oven.ron", "-o", "nowhere/oven.txt"]);
    assert_has(&ran.err, "its folder does not exist");
}

#[test]
fn an_undeclared_size_is_a_wrong_call() {
    let project = Project::oven();
    let ran = project.run(2, &["render", "oven.ron", "--size", "40x2"]);
    assert_has(&ran.err, "does not declare the size 40x2");
    assert_has(&project.run(2, &["sim", "oven.ron", "--size", "40x2"]).err, "does not declare");
    project.write("bad.ron", "Ui(size: (16, 2))");
    project.run(1, &["render", "bad.ron", "--size", "16x2"]);
}

#[cfg(unix)]
#[test]
fn an_extraction_that_cannot_write_one_file_changes_none() {
    let panel = r#"Ui(size: (8, 1), translations: {"de": "de.po", "fr": "gone/fr.po"},
        screens: {"a": Screen(body: Label(text: "Tea"))})"#;
    let project = Project::with(&[("a.ron", panel), ("de.po", "# mine\n"), ("a.pot", "earlier")]);
    std::os::unix::fs::symlink("nowhere", project.path("gone")).unwrap();
    let ran = project.run(2, &["extract", "a.ron", "--template", "a.pot"]);
    assert_has(&ran.err, "cannot write gone/fr.po");
    assert_eq!([project.read("de.po"), project.read("a.pot")], ["# mine\n", "earlier"]);
    assert_eq!(std::fs::read_dir(project.path(".")).unwrap().count(), 4);
}
