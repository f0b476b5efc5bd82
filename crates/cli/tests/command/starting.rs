//! `dotpanel new`, completions, and the start of the simulator.

use crate::support::{Project, assert_has};

#[test]
fn a_new_project_has_a_good_panel_and_its_pictures() {
    let project = Project::with(&[]);
    project.run(0, &["new", "My Kettle"]);
    assert_has(&project.read("My Kettle/Cargo.toml"), "name = \"my-kettle\"");
    assert_has(&project.read("My Kettle/Cargo.toml"), "dotpanel = { path = ");
    assert_eq!(project.run(0, &["check", "My Kettle/ui/panel.ron"]).err, "");
    project.run(0, &["test", "My Kettle"]);
}

#[test]
fn a_new_project_for_c_or_arduino_is_tested_by_the_command_alone() {
    let project = Project::with(&[]);
    for (kind, program) in [("c", "c/src/main.c"), ("arduino", "arduino/arduino.ino")] {
        assert_has(&project.run(0, &["new", kind, "--for", kind]).out, "dotpanel export");
        assert_has(&project.read(program), "PANEL_EVENT_HEAT");
        assert!(!project.path(kind).join("Cargo.toml").exists());
        project.run(0, &["test", kind]);
        let panel = format!("{kind}/ui/panel.ron");
        project.write(&panel, &project.read(&panel).replace("Water", "Milk"));
        project.run(1, &["test", kind]);
    }
    assert_has(&project.run(2, &["new", "x", "--for", "c", "--git", "url"]).err, "only a Rust");
}

#[test]
fn a_new_project_can_name_its_source() {
    let project = Project::with(&[]);
    project.run(0, &["new", "9", "--git", "ssh://host/a\"b", "--rev", "v1"]);
    assert_has(
        &project.read("9/Cargo.toml"),
        r#"dotpanel = { git = "ssh://host/a\"b", rev = "v1" }"#,
    );
    assert_has(&project.read("9/Cargo.toml"), "name = \"panel-9\"");
    assert_has(&project.run(2, &["new", "other", "--path", "9"]).err, "not a checkout");
    assert!(!project.path("other").exists());
}

#[test]
fn a_new_project_replaces_nothing() {
    let project = Project::with(&[("ui/panel.steps", "mine"), ("other/src", "a file")]);
    assert_has(&project.run(2, &["new", "."]).err, "panel.steps exists");
    assert_eq!(project.read("ui/panel.steps"), "mine");
    assert_has(&project.run(2, &["new", "other"]).err, "cannot write");
    assert!(!project.path("Cargo.toml").exists() && !project.path("other/Cargo.toml").exists());
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        assert_has(&Project::with(&[]).run(0, &["completions", shell]).out, "serial");
    }
}

#[test]
fn the_simulator_needs_a_terminal() {
    let project = Project::oven();
    assert_has(&project.run(2, &["sim", "oven.ron"]).err, "needs a terminal");
    project.write("oven.ron", "Ui(");
    assert_has(&project.run(1, &["sim", "oven.ron"]).err, "oven.ron:1:");
}
