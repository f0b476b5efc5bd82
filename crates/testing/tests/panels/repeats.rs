//! `Repeat`.

use crate::support::*;

dotpanel::ui!(mod smoker, Ui(
    size: (16, 2),
    firmware: Firmware(vars: ["kind0", "kind1"]),
    vars: {
        "probe$n": Repeat(to: 3, each: Number(min: 0, max: 500)),
        "name$n": Repeat(to: 3, each: Text(max: 8, default: "Probe $n")),
        "kind$n": Repeat(from: 0, to: 1, each: Choice(options: ["Pit", "Food"])),
    },
    screens: {
        "menu": Screen(body: Menu(items: [
            Repeat(to: 3, each: Button(label: "{name$n}", visible: "probe$n > 0", run: [Open("probe$n")])),
            Repeat(over: ["PLA", "PETG"], each: Repeat(name: "i", to: 2, each: Button(label: "$n $i", run: [Emit("heat_$n_$i")]))),
        ])),
        "probe$n": Repeat(to: 3, each: Screen(body: Label(text: "{name$n}: {probe$n}"))),
    },
));

const SMOKER: &str = <smoker::Panel as dotpanel::Panel>::SOURCE;

#[test]
fn items_screens_and_variables_repeat_over_numbers_and_words() {
    let end = run(SMOKER, "set probe2 161; turn -1; press select");
    assert_eq!((end.screen.as_str(), end.rows[0].trim()), ("probe2", "Probe 2: 161"));
    assert_eq!(run(SMOKER, "turn 2; press select").events, ["heat_PETG_1"]);
}

#[test]
fn the_firmware_reaches_an_array_by_number() {
    let mut ui = smoker::Ui::new();
    for number in 0..9 {
        ui.vars_mut().set_probe_at(number, 100 + i32::from(number));
    }
    ui.vars_mut().set_name_at(3, "Brisket");
    ui.vars_mut().set_name_at(4, "Nowhere");
    ui.vars_mut().set_kind_at(1, smoker::Kind0::Food);
    let vars = ui.vars();
    assert_eq!(
        (vars.probe1(), vars.probe3(), vars.probe_at(2), vars.probe_at(4)),
        (101, 103, 102, 0)
    );
    assert!(
        vars.name3() == "Brisket" && vars.name_at(1) == "Probe 1" && vars.name_at(4).is_empty()
    );
    assert_eq!((vars.kind0(), vars.kind1()), (smoker::Kind0::Pit, smoker::Kind1::Food));
}

#[test]
fn the_word_of_a_repeat_may_hold_the_name_of_one_within_it() {
    let ron = r#"Ui(size: (16, 1),
        vars: {"$t": Repeat(name: "t", over: ["in$n", "out$n"],
            each: Repeat(to: 2, each: Number(min: 0, max: 9, default: "$n")))},
        screens: {"home": Screen(body: Row([Repeat(name: "t", over: ["in$n", "out$n"],
            each: Repeat(to: 2, each: Label(text: "{$t}")))]))})"#;
    assert_eq!(rows(ron, "set out1 7")[0].trim(), "1272");
}
