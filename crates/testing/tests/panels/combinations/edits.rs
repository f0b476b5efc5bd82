use super::both_ways;

const ENDS: [&str; 4] = ["press select", "press back", "wait 5000", "press f3"];

/// `steps`, which leave `heat` at `value`, and then each way to end an edit in turn.
fn ended(steps: &str, value: i32) -> String {
    let round = |end| format!("set heat 50; {steps}; {end}; expect value heat {value}; press f3");
    ENDS.map(round).join(";")
}

both_ways!(the_end_of_a_live_edit_leaves_a_later_write_alone, Ui(
    size: (16, 2),
    vars: { "heat": Number(min: 0, max: 99, default: 50, persist: true) },
    keys: { F1: [Set("heat", "0")], F2: [FactoryReset], F3: [Home], F4: [Add("heat", 10)] },
    screens: { "home": Screen(timeout_ms: 3000, body: Menu(items: [
        Edit(label: "Heat", var: "heat", commit: Live),
    ])) },
),
    ended("press select; turn 2; press f1", 0),
    ended("press select; turn 2; press f2", 50),
    ended("press select; turn 2; press f4", 62),
    ended("press select; turn 2; set heat 7", 7),
    ended("press select; set heat 7", 7),
    ended("press select; turn -50; press f1", 0),
    ended("press select; turn 2; set heat 7; press right", 7),
    "press select; turn 2; press f1; turn 1; expect value heat 1; press back; expect value heat 0",
    "press select; turn 2; set heat 52; press back; expect value heat 50",
    "press select; turn 2; set heat 7; turn 1; expect value heat 53",
);

both_ways!(a_draft_that_an_action_has_overruled_is_saved_only_by_the_user, Ui(
    size: (16, 2),
    vars: { "heat": Number(min: 0, max: 99, default: 50) },
    keys: { F1: [Set("heat", "0")], F3: [Home] },
    screens: { "home": Screen(timeout_ms: 3000, body: Edit(var: "heat", commit: Leave)) },
),
    "turn 2; press f1; press f3; expect value heat 0",
    "turn 2; press f1; wait 3000; expect value heat 0",
    "turn 2; press f1; press select; expect value heat 52",
    "turn 2; press f1; turn 1; press f3; expect value heat 53",
);

both_ways!(a_live_text_leaves_a_later_write_alone, Ui(
    size: (16, 2),
    vars: { "name": Text(max: 4, default: "AB") },
    screens: { "home": Screen(body: Edit(var: "name", commit: Live)) },
),
    "turn 1; press select; expect value name BB; set name Z; wait 1000; expect value name Z",
    "turn 1; set name Z; press back; expect value name Z",
);

both_ways!(a_live_text_tells_a_later_write_from_its_own, Ui(
    size: (16, 2),
    vars: { "name": Text(max: 4, default: "BAB") },
    screens: { "home": Screen(body: Edit(var: "name", commit: Live)) },
),
    "turn -1; press select; expect value name AAB; set name BHA; press back; expect value name BHA",
    "turn -1; press select; set name BHA; wait 1000; expect value name BHA",
    "turn -1; press select; set name AAB; press back; expect value name BAB",
    "turn -1; press select; set name BHA; turn 1; press select; expect value name ABB",
    "turn -1; press select; set name Z; turn 1; set name AAB; press select; expect value name AAB",
);

both_ways!(what_the_user_has_not_changed_stays, Ui(
    size: (20, 2),
    vars: {
        "n": Number(min: 50, max: 168, default: 100, words: {0: "Off"}),
        "t": Time(min: "09:30"),
        "d": Date(),
    },
    screens: { "home": Screen(body: Menu(items: [
        Edit(label: "N", var: "n"),
        Edit(label: "D", var: "n", digits: true),
        Edit(label: "T", var: "t"),
        Edit(label: "D", var: "d"),
    ])) },
),
    "set n 0; press select; expect text Off; press select; expect value n 0",
    "set n 0; press select; turn 1; press select; expect value n 50",
    "set n 999; press select; turn 1; turn -1; press select; expect value n 999",
    "set n 999; press select; turn 3; turn -1; press select; expect value n 167",
    "set n 7; turn 1; press select; press select; press select; press select; expect value n 7",
    "set t 07:15:42; turn 2; press select; press select; press select; expect value t 07:15:42",
    "set d 1999-12-31; turn 3; press select; press right; press right; press select; expect value d 1999-12-31",
);

/// Sets `var` to `value`, and turns each of the `places` of the `item` away and back.
fn away_and_back(item: usize, var: &str, value: &str, places: usize) -> String {
    let turns = [1, -1, 2, -3].map(|detents| format!("turn {detents}; turn {}", -detents));
    let round = |turn| {
        let place = format!("{turn}; press select;").repeat(places);
        format!("set {var} {value}; press select; {place} expect value {var} {value}")
    };
    format!("turn {item}; {}", turns.map(round).join(";"))
}

both_ways!(turning_away_and_back_gives_what_was_there, Ui(
    size: (20, 2),
    vars: {
        "wraps": Number(min: 0, max: 20, step: 5, wrap: true),
        "jumps": Number(min: -50, max: 99, step: 5, jump_to: 30, stop_at: 40),
        "n": Number(min: 0, max: 255, step: 16),
        "d": Date(min: "2020-06-10"),
        "t": Time(min: "09:30"),
        "s": Text(max: 2),
    },
    screens: { "home": Screen(body: Menu(items: [
        Edit(label: "W", var: "wraps"),
        Edit(label: "J", var: "jumps"),
        Edit(label: "D", var: "d"),
        Edit(label: "T", var: "t"),
        Edit(label: "S", var: "s"),
        Edit(label: "N", var: "n"),
    ])) },
),
    away_and_back(0, "wraps", "17", 1),
    away_and_back(1, "jumps", "37", 1),
    away_and_back(2, "d", "2028-02-29", 3),
    away_and_back(2, "d", "2021-01-31", 3),
    away_and_back(3, "t", "10:15:00", 2),
    away_and_back(4, "s", "é!", 3),
    "turn 5; set n 232; press select; turn 2; turn -2; press select; expect value n 232",
    "turn 5; set n 999; press select; turn -2; turn 2; press select; expect value n 999",
    "turn 2; set d 2027-01-31; press select; press select; turn 2; press select; press select; expect value d 2027-03-31",
);

both_ways!(a_step_from_a_limit_goes_back_onto_the_grid, Ui(
    size: (16, 2),
    vars: {
        "n": Number(min: -7, max: 255, step: 16, max_from: "top"),
        "top": Number(min: 0, max: 255, default: 255),
    },
    keys: { F1: [Add("n", -16)], F2: [Add("n", -1)] },
    screens: { "home": Screen(body: Menu(items: [Edit(label: "N", var: "n")])) },
),
    "press select; turn 20; turn -1; press select; expect value n 240",
    "set n -7; press select; turn 2; press select; expect value n 16",
    "set top 100; set n 100; press select; turn -1; press select; expect value n 96",
    "set n 255; press f1; expect value n 240",
    "set n 255; press f2; expect value n 254",
);

fn typed(item: usize, digits: &str) -> String {
    let key = |digit| format!("press {digit}; expect no text #;");
    format!("{} press #; {}", "press 8;".repeat(item), String::from_iter(digits.chars().map(key)))
}

both_ways!(typing_keeps_the_sign_and_the_half_of_the_day, Ui(
    size: (20, 2),
    controls: Controls(keypad: true),
    vars: {
        "n": Number(min: -400, max: 400, default: -100),
        "small": Number(min: -9, max: 40, default: -5),
        "t": Time(format: "%I:%M %p", default: "15:00"),
        "cook": Number(min: 0, max: 5999, format: "%M:%S"),
        "soak": Number(min: 0, max: 86340, format: "%H:%M"),
    },
    screens: { "home": Screen(body: Menu(items: [
        Edit(label: "N", var: "n"),
        Edit(label: "D", var: "n", digits: true),
        Edit(label: "S", var: "small", digits: true),
        Edit(label: "T", var: "t"),
        Edit(label: "C", var: "cook"),
        Edit(label: "K", var: "soak"),
    ])) },
),
    typed(0, "012") + "press #; expect value n -12",
    typed(1, "050") + "press #; expect value n -50",
    typed(2, "23") + "press #; expect value small -3",
    typed(3, "0430") + "press #; expect value t 16:30:00",
    typed(3, "1200") + "press #; expect value t 12:00:00",
    format!("set t 03:00; {} press #; expect value t 00:05:00", typed(3, "1205")),
    typed(4, "130") + "press #; expect value cook 90",
    typed(4, "90") + "press #; expect value cook 90",
    typed(4, "1700") + "press #; expect value cook 1020",
    typed(5, "215") + "press #; expect value soak 8100",
);

both_ways!(an_editors_time_out_holds_off_that_of_its_screen, Ui(
    size: (16, 2),
    vars: { "n": Number(min: 0, max: 600) },
    screens: {
        "home": Screen(body: Label(text: "Home"), keys: { Select: [Open("menu")] }),
        "menu": Screen(timeout_ms: 1000, body: Menu(items: [Edit(label: "Z", var: "n", timeout_ms: 9000)])),
    },
),
    "press select; press select; turn 5; wait 8999; press select; expect value n 5",
    "press select; press select; turn 5; wait 9000; expect screen home; expect value n 0",
);

both_ways!(a_change_of_language_keeps_the_draft, Ui(
    size: (16, 2),
    translations: { "de": "tests/panels/empty.po" },
    vars: { "n": Number(min: 0, max: 99) },
    screens: {
        "field": Screen(body: Edit(var: "n"), keys: { F1: [Open("ring")] }),
        "ring": Screen(body: Menu(style: Ring, items: [Edit(label: "1", var: "n")])),
    },
),
    "turn 5; lang de; turn 1; expect value n 0; press select; expect value n 6",
    "press f1; turn 5; lang de; expect value n 0; press back; expect screen ring; expect value n 0",
);

both_ways!(a_step_that_a_limit_cuts_short_can_be_turned_back, Ui(
    size: (16, 1),
    vars: { "n": Number(min: 0, max: 100, step: 10, default: 50), "day": Date(max: "2029-03-10") },
    screens: {
        "home": Screen(body: Edit(var: "n", commit: Live), keys: { F1: [Open("day")] }),
        "day": Screen(body: Edit(var: "day", commit: Live)),
    },
),
    "set day 2028-02-29; press f1; turn 2; turn -1; expect value day 2029-02-28",
    "set n 25; turn -3; expect value n 0; turn 1; expect value n 5; turn 2; expect value n 25",
);

both_ways!(turning_back_does_not_save_a_half_typed_value, Ui(
    size: (16, 1),
    vars: { "n": Number(min: 50, max: 250) },
    screens: { "home": Screen(body: Edit(var: "n", commit: Live)) },
),
    "press 2; turn 1; turn -1; expect value n 50",
);

both_ways!(a_marquee_that_appears_with_a_change_of_language_starts_afresh, Ui(
    size: (8, 1),
    translations: { "de": "tests/panels/empty.po" },
    vars: { "language": Language() },
    screens: {
        "home": Screen(body: If(when: "language == 'de'", show: Marquee(text: "Mind the hot nozzle"))),
    },
),
    "lang de; wait 2500; expect no text Mind; lang en; lang de; expect text Mind",
);
