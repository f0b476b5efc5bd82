use std::fs;

use crate::support::{Project, assert_has, examples};

fn accepted() -> Project {
    let project = Project::oven();
    project.run(0, &["test", "--accept"]);
    project
}

impl Project {
    fn edit(&self, name: &str, from: &str, to: &str) {
        assert_has(&self.read(name), from);
        self.write(name, &self.read(name).replace(from, to));
    }
}

#[test]
fn the_example_panels_match_their_snapshots() {
    let [oven, menu] =
        ["oven.ron", "menu8.ron"].map(|name| examples().join(name).display().to_string());
    let ran = Project::with(&[]).run(0, &["test", &oven, &menu]);
    assert_has(&ran.out, "oven.steps: 4 pictures");
    assert_has(&ran.out, "oven.crawl: ");
}

#[test]
fn a_missing_snapshot_fails_until_it_is_accepted() {
    let project = Project::oven();
    assert_has(&project.run(1, &["test"]).out, "the snapshot oven.snapshot is missing");
    assert!(!project.path("oven.snapshot").exists());
    project.run(0, &["test", "--accept"]);
    for path in [".", "oven.ron", "oven.steps", "oven.snapshot"] {
        assert_has(&project.run(0, &["test", path, "./oven.ron"]).out, "1 passed, 0 failed");
    }
}

#[test]
fn a_difference_shows_both_pictures_and_changes_no_file() {
    let project = accepted();
    let stored = project.read("oven.snapshot");
    project.edit("oven.ron", "\"Setpoint\"", "\"Setpaint\"");
    let ran = project.run(1, &["test"]);
    assert_has(&ran.out, "snap setpoint differs");
    assert_has(&ran.out, "│>Setpoint  190°C│   │>Setpaint  190°C│   │     ^          │");
    assert_eq!(project.read("oven.snapshot"), stored);
}

#[test]
fn a_change_to_an_icons_dots_alone_is_a_difference() {
    let project = accepted();
    project.edit("oven.ron", "\".###.\"", "\".#.#.\"");
    assert_has(&project.run(1, &["test"]).out, "3 differences");
}

#[test]
fn new_and_stale_snaps_fail() {
    let project = accepted();
    project.edit("oven.steps", "snap scrolled", "snap moved");
    let ran = project.run(1, &["test"]);
    assert_has(&ran.out, "snap moved is missing");
    assert_has(&ran.out, "snap scrolled is stale");
    project.run(0, &["test", "--accept"]);
    assert!(!project.read("oven.snapshot").contains("scrolled"));
}

#[test]
fn a_snapshot_without_steps_is_stale_and_only_ours_are_removed() {
    let project = accepted();
    project.write("gone.snapshot", &project.read("oven.snapshot"));
    project.write("gone.crawl", &project.read("oven.snapshot"));
    project.write("disk.snapshot", "another program's");
    assert_has(&project.run(1, &["test"]).out, "1 passed, 2 failed");
    project.run(0, &["test", "--accept"]);
    assert!(!project.path("gone.snapshot").exists() && !project.path("gone.crawl").exists());
    assert!(project.path("disk.snapshot").exists());
}

#[test]
fn finding_no_tests_fails() {
    let project = Project::oven();
    fs::remove_file(project.path("oven.steps")).unwrap();
    assert_has(&project.run(1, &["test", "--accept"]).err, "found no tests");
    assert_has(&project.run(1, &["test", "oven.ron"]).err, "oven.ron has no tests");
    project.run(2, &["test", "elsewhere"]);
    project.write("lone.steps", "snap a");
    assert_has(&project.run(1, &["test"]).err, "no panel lone.ron");
}

#[test]
fn folders_are_searched_but_not_built_or_hidden_ones() {
    let oven = Project::oven();
    let (panel, steps) = (oven.read("oven.ron"), "press select");
    let project = Project::with(&[
        ("ui/ré glage/v1.2.ron", &panel),
        ("ui/ré glage/v1.2.steps", steps),
        ("target/copy.steps", steps),
        (".git/copy.steps", steps),
        ("config.ron", "(port: 1)"),
    ]);
    assert_has(&project.run(0, &["test", "--crawl", "--accept"]).out, "2 passed");
    assert_has(&project.read("ui/ré glage/v1.2.snapshot"), "last picture");
}

#[test]
fn a_failed_run_accepts_nothing() {
    let project = accepted();
    let (stored, steps) = (project.read("oven.snapshot"), project.read("oven.steps"));
    for faulty in ["snap new\npress sideways", "snap new\nexpect screen main"] {
        project.write("oven.steps", faulty);
        assert_has(&project.run(1, &["test", "--accept"]).err, "oven.steps:2:");
    }
    project.write("oven.steps", &steps);
    project.edit("oven.ron", "{temp", "{tmp");
    assert_has(&project.run(1, &["test", "--accept"]).err, "oven.ron:");
    assert_eq!(project.read("oven.snapshot"), stored);
    assert_eq!(fs::read_dir(project.path("")).unwrap().count(), 3);
}

#[test]
fn a_file_that_agrees_is_left_as_it_was_saved() {
    let project = accepted();
    let saved =
        format!("\u{FEFF}{}", project.read("oven.snapshot").trim_end().replace('\n', " \r\n"));
    project.write("oven.snapshot", &saved);
    project.run(0, &["test"]);
    project.run(0, &["test", "--accept"]);
    assert_eq!(project.read("oven.snapshot"), saved);
}

#[test]
fn a_damaged_snapshot_can_be_replaced_but_not_a_later_format() {
    let project = accepted();
    project.edit("oven.snapshot", "snapshot 1", "snapshot 2");
    assert_has(&project.run(1, &["test", "--accept"]).err, "later release");
    project.edit("oven.snapshot", "dotpanel snapshot 2", "<<<<<<< HEAD");
    assert_has(&project.run(1, &["test"]).err, "oven.snapshot:1:1");
    project.run(0, &["test", "--accept"]);
    project.run(0, &["test"]);
}

#[test]
fn a_stored_crawl_is_checked_without_the_flag() {
    let project = accepted();
    project.run(1, &["test", "--crawl"]);
    project.run(0, &["test", "--crawl", "--accept"]);
    project.edit("oven.ron", "\"Light\"", "\"Lamp\"");
    let ran = project.run(1, &["test"]);
    assert_has(&ran.out, "ok     oven.steps");
    assert_has(&ran.out, "snap main/Options/Lamp is missing");
}

#[test]
fn junit_holds_each_result_as_text() {
    let project = accepted();
    project.write("a&b.ron", &project.read("oven.ron"));
    project.write("a&b.steps", "set recipe </failure>]]>\nsnap <x y=\"\u{1}\">");
    project.run(1, &["test", "--junit", "report.xml"]);
    let xml = project.read("report.xml");
    let document = roxmltree::Document::parse(&xml).unwrap();
    let all = |tag| document.descendants().filter(move |node| node.has_tag_name(tag));
    let suite = all("testsuite").next().unwrap();
    assert_eq!((suite.attribute("tests"), suite.attribute("failures")), (Some("2"), Some("1")));
    let names: Vec<_> = all("testcase").filter_map(|case| case.attribute("name")).collect();
    assert_eq!(names, ["a&b.steps", "oven.steps"]);
    assert_has(all("failure").next().unwrap().text().unwrap(), "│</failure>]]>   │");
}

#[test]
fn a_closed_pipe_neither_fails_a_good_run_nor_passes_a_bad_one() {
    for (project, status) in [(accepted(), 0), (Project::oven(), 1)] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = project.command(&["test"]).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(status), Vec::new()));
    }
}

#[test]
fn a_crawl_is_of_the_module_that_is_chosen() {
    let panel = r#"Ui(size: (16, 2), screens: {"home": Screen(body: BigDigits(text: "42"))})"#;
    let project = Project::with(&[("big.ron", panel)]);
    project.run(0, &["test", "--crawl", "--accept"]);
    project.run(0, &["test", "--module", "hd44780"]);
    assert_has(&project.run(1, &["test", "--module", "serlcd"]).out, "snap home differs");
    assert_has(&project.run(2, &["test", "--module", "dm-lcd1601-412"]).err, "is 16x1");
}
