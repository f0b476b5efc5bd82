use crate::support::{Project, assert_has};

const START: &str = "press select; press select";

#[test]
fn expectations_that_hold_pass() {
    let steps = format!(
        "expect no event; expect screen home; expect text 21/180; expect no text Start; {START}; \
         wait 10; expect no event stop; EXPECT Event start; expect no event; \
         expect value running true; set setpoint 181; snap one; expect cost 2 instructions; \
         expect cost 1 upload; expect cost 2 ms; wait 1; expect cost 0 bytes"
    );
    Project::oven().run(0, &["render", "oven.ron", "--do", &steps]);
}

#[test]
fn each_kind_fails_with_its_place_and_what_was_found() {
    let project = Project::oven();
    for (steps, message) in [
        ("expect value temp 22", "`temp` is `21`, not `22`"),
        ("expect event start", "the event `start` was not raised"),
        ("START; expect event stop", "`stop` was not raised, only `start`"),
        ("START; expect event start 0", "`start 0` was not raised, only `start`"),
        ("START; expect event start; expect event start", "`start` was not raised"),
        ("START; expect no event", "the panel raised `start`"),
        ("expect text Start", "`Start` is not on the display"),
        ("expect no text Crème", "`Crème` is on the display"),
        ("expect screen main", "the screen is `home`, not `main`"),
        ("set setpoint 181; expect cost 1 instruction", "cost 2 instructions, more than 1"),
        ("press select; snap a; expect cost 10 bytes", "bytes, more than 10"),
        ("press select; expect cost 100 us", "us, more than 100"),
        ("expect temp 21", "write `expect value temp 21`"),
        ("expect event strat", "`start`"),
        ("expect cost 5", "needs a limit and its unit"),
    ] {
        let ran = project.run(1, &["render", "oven.ron", "--do", &steps.replace("START", START)]);
        assert_has(&ran.err, message);
        assert_has(&ran.err, "--do:1:");
    }
}

#[test]
fn a_limit_in_bytes_cannot_pass_for_want_of_a_bus() {
    let steps = "press select; expect cost 1 byte";
    let ran = Project::oven().run(1, &["render", "oven.ron", "--bus", "parallel4", "--do", steps]);
    assert_has(&ran.err, "no serial bus");
}

#[test]
fn an_unmet_expectation_leaves_the_earlier_output() {
    let project = Project::oven();
    for name in ["out.txt", "out.json", "out.png", "out.svg", "out.gif"] {
        project.write(name, "earlier");
        project.run(1, &["render", "oven.ron", "--do", "expect screen main", "-o", name]);
        assert_eq!(project.read(name), "earlier");
    }
}
