use super::both_ways;

const UNLOCK: &str = "press select; press 7; press select";

both_ways!(home_and_a_time_out_lock_a_menu_that_does_not_show, Ui(
    size: (16, 2),
    vars: { "code": Pin(digits: 1, default: "7"), "running": Bool() },
    keys: { F1: [Home] },
    screens: {
        "home": Screen(timeout_ms: 10000, body: Pages(next: [Right], pages: [
            If(when: "!running", show: Menu(items: [
                Submenu(label: "Service", guard: "pin", items: [Button(label: "Wipe", run: [Emit("wipe")])]),
            ])),
            Label(text: "Other"),
        ])),
        "pin": Guard(pin: "code"),
    },
),
    format!("{UNLOCK}; press select; expect event wipe"),
    format!("{UNLOCK}; set running true; wait 10000; set running false; press select; expect screen pin"),
    format!("{UNLOCK}; set running true; press f1; set running false; press select; expect screen pin"),
    format!("{UNLOCK}; press right; press f1; press right; press select; expect screen pin"),
);

both_ways!(the_right_pin_runs_only_the_item_that_asked, Ui(
    size: (16, 2),
    vars: { "code": Pin(digits: 1, default: "7"), "mode": Number(min: 0, max: 9), "n": Number(min: 0, max: 9) },
    screens: {
        "home": Screen(body: Switch(cases: [
            Case(when: "mode < 3", show: Menu(items: [
                Button(label: "Abort", guard: "pin", visible: "mode != 1", enabled: "mode != 2", run: [Emit("abort")]),
                Button(label: "Other", guard: "pin", run: [Emit("other")]),
            ])),
            Case(when: "mode == 3", show: Menu(items: [Button(label: "Start", run: [Emit("start")])])),
        ], otherwise: Edit(var: "n", run: [Emit("confirmed")]))),
        "pin": Guard(pin: "code", run: [Emit("own")]),
    },
),
    format!("{UNLOCK}; expect event abort; expect no event"),
    "press select; press 7; set mode 1; press select; expect no event; expect screen home",
    "press select; press 7; set mode 2; press select; expect no event; set mode 0; press select; expect screen pin",
    "press select; press 7; set mode 3; press select; expect no event",
    "press select; press 7; set mode 4; press select; expect no event",
);

both_ways!(an_overlay_that_passes_keys_hides_no_change_from_them, Ui(
    size: (16, 2),
    vars: { "code": Pin(digits: 1, default: "7"), "safe": Bool(default: true) },
    firmware: Firmware(opens: ["veil"]),
    screens: {
        "home": Screen(body: If(when: "safe", show: Menu(items: [
            Button(label: "Fire", guard: "pin", run: [Emit("fire")]),
            Button(label: "Free", run: [Emit("free")]),
        ]))),
        "pin": Guard(pin: "code"),
        "veil": Overlay(text: "Busy", input: Pass),
    },
),
    format!("open veil; {UNLOCK}; expect event fire; press select; expect no event"),
    "turn 1; open veil; set safe false; press select; expect no event",
);

both_ways!(a_lock_out_that_has_ended_stays_ended, Ui(
    size: (16, 2),
    vars: { "code": Pin(digits: 1, default: "7") },
    screens: {
        "home": Screen(body: Menu(items: [Button(label: "Go", guard: "pin", run: [Emit("go")])])),
        "pin": Guard(pin: "code", tries: 1, lockout_ms: 3600000),
    },
),
    "press select; press select; press back; wait 3599999; press select; expect text Wait",
    format!("press select; press select; press back; wait 4294967295; wait 9; {UNLOCK}; expect event go"),
);

both_ways!(an_item_that_vanishes_while_a_blink_is_dark_does_not_run, Ui(
    size: (16, 2),
    vars: { "case": Bool(default: true), "page": Bool(default: true) },
    screens: {
        "home": Screen(body: Blink(on_ms: 500, off_ms: 500, show: If(when: "case", show: Pages(pages: [
            Page(visible: "page", show: Menu(items: [Button(label: "Wipe", run: [Emit("wipe")])])),
            Label(text: "Other"),
        ])))),
    },
),
    "wait 700; press select; expect event wipe",
    "wait 700; set case false; press select; expect no event",
    "wait 700; set page false; press select; expect no event",
);

both_ways!(a_label_scrolls_afresh_when_its_submenu_closes, Ui(
    size: (16, 2),
    screens: {
        "home": Screen(body: Menu(marquee: true, items: [
            Button(label: "A", run: []),
            Button(label: "B", run: []),
            Submenu(label: "Mind the hot nozzle", items: [Button(label: "C", run: [])]),
        ])),
    },
),
    "turn 2; press select; wait 1500; press back; expect text Mind",
);
