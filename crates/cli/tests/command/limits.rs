//! Steps that would run for hours, or fill the memory.

use crate::support::{Project, assert_has};

/// Each detent raises 255 events. It asks for an update each millisecond, and never changes.
fn restless() -> Project {
    let events = r#"Emit("e"),"#.repeat(255);
    let panel = format!(
        r#"Ui(size: (1, 1), screens: {{"a": Screen(
            body: Spinner(frames: [" ", " "], step_ms: 1), keys: {{Clockwise: [{events}]}})}})"#
    );
    Project::with(&[("a.ron", &panel), ("out", "earlier")])
}

#[track_caller]
fn assert_refused(project: &Project, steps: &str, flags: &[&str], words: &str) {
    project.write("a.steps", steps);
    let call = [&["render", "a.ron", "--steps", "a.steps", "-o", "out"], flags].concat();
    let ran = project.run(1, &call);
    assert_has(&ran.err, words);
    assert_eq!(ran.err.matches("error").count(), 1, "{}", ran.err);
    assert_eq!(project.read("out"), "earlier");
}

#[test]
fn endless_updates_end_the_run() {
    let steps = "spin 1000000 4294967295\nwait 4294967295";
    assert_refused(&restless(), steps, &[], "more than 1000000 updates");
}

#[test]
fn a_flood_of_events_ends_the_run() {
    assert_refused(&restless(), "turn 1000000\nexpect no event", &[], "more than 1000000 events");
}

#[test]
fn a_trace_holds_only_so_much_of_one_step() {
    let project = Project::oven();
    project.write("a.ron", &project.read("oven.ron"));
    project.write("out", "earlier");
    let flags = ["--format", "vcd", "--bus", "parallel4"];
    assert_refused(&project, "wait 4294967295", &flags, "more than 1000000 bytes and pin writes");
}

#[test]
fn too_many_snaps_are_refused() {
    let steps: String = (0..100_002).map(|number| format!("snap {number}\n")).collect();
    assert_refused(&restless(), &steps, &[], "a.steps:100001:1");
}

#[test]
fn a_run_ends_once_it_has_more_faults_than_are_shown() {
    let steps = "expect screen main;".repeat(600);
    let ran = Project::oven().run(1, &["render", "oven.ron", "--format", "json", "--do", &steps]);
    assert_has(&ran.err, "more problems than these 500");
    assert_eq!(ran.out.lines().count(), 501);
}

#[test]
fn the_longest_wait_passes_on_a_still_screen() {
    let steps = "set recipe Pie; wait 4294967295; hold back 4294967295; expect text Pie";
    Project::oven().run(0, &["render", "oven.ron", "--do", steps]);
}

#[test]
fn the_steps_before_a_refused_wait_still_run() {
    let steps = "expect text nothing; press select; wait 1000002; press back";
    let ran = Project::oven().run(1, &["render", "oven.ron", "--heal", "1", "--do", steps]);
    assert_has(&ran.out, ">Start");
    for part in ["`nothing` is not on the display", "more than 1000000 updates", "--do:1:36"] {
        assert_has(&ran.err, part);
    }
}
