//! Screens that act by themselves, the light, and beeps.

use dotpanel::{Input, Key};

use crate::support::*;

dotpanel::ui!(mod kiln, Ui(
    size: (16, 2),
    firmware: Firmware(opens: ["door", "lock"]),
    screen_events: true,
    vars: { "card": Bool(), "hot": Bool(), "level": Number(min: 10, max: 100, default: 100), "files": List(max: 8) },
    light: [Light(when: "hot", colour: "#ff0000"), Light(colour: "#00ff00", brightness: "level")],
    sleep: Sleep(after_ms: 20000, brightness: 8),
    feedback: [Beep(ms: 5)],
    watch: { "card": [Open("files"), Wake], "!card": [Close("files")] },
    screens: {
        "home": Screen(body: Label(text: "Home"), keys: {
            Select: [If(when: "hot", run: [Toast(text: "Wait until it has cooled down", rows: 1)], otherwise: [Open("about")])],
        }),
        "files": Screen(
            body: Menu(items: [Each(list: "files", run: [Confirm(text: "Fire?", run: [Emit("fire")])])]),
            enter: [Emit("mount")],
            leave: [Emit("unmount")],
        ),
        "about": Screen(body: Label(text: "About"), watch: { "hot": [Back] }, light: Light(blinking: true)),
        "door": Alarm(text: "Door", light: Light(blink_ms: 500), every: (1000, [Beep(hz: 3000)])),
        "lock": Lock(keys: { Long(Select): [Close("lock")] }),
    },
));

const KILN: &str = <kiln::Panel as dotpanel::Panel>::SOURCE;

fn events(ui: &mut kiln::Ui, now: u32) -> Vec<kiln::Event> {
    ui.tick(now);
    std::iter::from_fn(|| ui.next_event()).collect()
}

#[test]
fn generated_code_does_what_the_file_does() {
    let steps = "set hot true; press select; wait 2000; set files a|b; set card true; turn 1; \
        press select; open door; wait 1700; press up; turn -1; open lock; hold select 2000; wait 30000";
    for (end, _) in steps.match_indices(';').chain([(steps.len(), "")]) {
        let built = dotpanel_testing::play(&mut kiln::Ui::new(), &steps[..end]);
        assert_eq!(built.pictures[0].1, run(KILN, &steps[..end]).picture, "{}", &steps[..end]);
    }
}

#[test]
fn the_firmware_opens_and_closes_screens_and_hears_of_it() {
    use dotpanel::Notice::{Entered, Left};
    use kiln::Event::{Mount, Ui, Unmount};
    use kiln::Screen::{About, Files, Home, Lock};
    let mut ui = kiln::Ui::new();
    assert_eq!(events(&mut ui, 0), [Ui(Entered(Home))]);
    ui.open(Files);
    assert_eq!(events(&mut ui, 0), [Ui(Left(Home)), Ui(Entered(Files)), Mount]);
    ui.open(About);
    assert_eq!(events(&mut ui, 0), [Ui(Left(Files)), Ui(Entered(About)), Unmount]);
    ui.close(Files);
    ui.close(Home);
    assert_eq!(events(&mut ui, 0), [Ui(Left(About)), Ui(Entered(Home))]);
    ui.open(Lock);
    assert_eq!((events(&mut ui, 0), ui.screen()), (vec![Ui(Entered(Lock))], Home));
    ui.close(Lock);
    assert_eq!(events(&mut ui, 0), [Ui(Left(Lock))]);
}

#[test]
fn conditions_open_and_close_screens() {
    assert_eq!(run(KILN, "set card true").screen, "files");
    assert_eq!(run(KILN, "set card true; press back; set hot true").screen, "home");
    assert_eq!(run(KILN, "set card true; open about; set card false").screen, "home");
    assert_eq!(run(KILN, "press select; set hot true").screen, "home");
    assert_eq!(run(KILN, "set hot true; open about").screen, "home");
}

#[test]
fn the_key_that_wakes_the_display_does_nothing_else() {
    let light = |steps| run(KILN, steps).picture.appearance.backlight;
    assert_eq!((light("wait 19999"), light("wait 20000")), (255, 8));
    let woken = run(KILN, "wait 20000; hold select 3000");
    assert_eq!((woken.screen.as_str(), woken.picture.appearance.backlight), ("home", 255));
    assert!(woken.picture.beeps.is_empty());
    assert_eq!(run(KILN, "wait 20000; press select; press select").screen, "about");
    assert_eq!(light("wait 20000; set card true"), 255);
    assert_eq!(light("open door; wait 60000"), 255);
    assert_eq!(light("open door; wait 60000; close door; wait 19999"), 255);
}

#[test]
fn the_light_and_beeps_show_in_snapshots() {
    let below =
        |steps| run(KILN, steps).picture.to_string().lines().skip(4).collect::<Vec<_>>().join("; ");
    assert_eq!(below("set level 50"), "backlight 127/255; colour #00ff00");
    assert_eq!(below("set hot true"), "colour #ff0000");
    assert_eq!(below("press select"), "colour #00ff00; backlight blinking; beep 5 ms at 2000 Hz");
    assert_eq!(below("press select; snap a; close about"), "colour #00ff00");
    assert_eq!(
        below("open door; wait 2500"),
        "backlight off; colour #00ff00; beep 100 ms at 3000 Hz, 3 times"
    );
    assert!(run(KILN, "open door; wait 2500").events.is_empty());
}

#[test]
fn the_clicks_of_a_spun_knob_do_not_fill_the_queue() {
    let mut ui = kiln::Ui::new();
    events(&mut ui, 0);
    ui.input(Input::Turn(100), 0);
    assert_eq!(events(&mut ui, 0), [kiln::Event::Ui(kiln::Notice::Beep { ms: 5, hz: 2000 })]);
}

#[test]
fn overlays_and_sleep_are_the_same_across_the_clock_s_wrap() {
    let frames = |start: u32| {
        let mut ui = kiln::Ui::new();
        let frame = |tenth: u32| {
            let now = start.wrapping_add(tenth * 100);
            match tenth {
                1 => ui.vars_mut().set_hot(true),
                2 | 150 => ui.input(Input::Click(Key::Select), now),
                90 => ui.open(kiln::Screen::Door),
                _ => {}
            }
            (events(&mut ui, now), dotpanel_testing::Picture::of(&ui))
        };
        (0..400).map(frame).collect::<Vec<_>>()
    };
    for before in [1000, 3000, 10_000, 30_000] {
        assert!(frames(0) == frames(0u32.wrapping_sub(before)));
        assert!(frames(0) == frames((1 << 31) - before));
    }
}

#[test]
fn screens_that_open_each_other_for_ever_do_not_hang() {
    let ron = r#"Ui(size: (8, 1), screens: {
        "a": Screen(body: Label(text: "A"), enter: [Open("b")]),
        "b": Screen(body: Label(text: "B"), enter: [Back]) })"#;
    assert!(["A", "B"].contains(&rows(ron, "wait 50; press up")[0].trim()));
}

#[test]
fn all_of_a_turn_that_wakes_the_display_is_swallowed() {
    let mut ui = kiln::Ui::new();
    dotpanel_testing::play(&mut ui, "set files a|b|c; set card true; wait 20000");
    ui.input(Input::Turn(3), 20000);
    ui.tick(20000);
    let picture = dotpanel_testing::Picture::of(&ui);
    assert_eq!((picture.rows()[0].trim(), picture.appearance.backlight), (">a", 255));
}
