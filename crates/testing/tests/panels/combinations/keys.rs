use super::both_ways;

both_ways!(a_field_leaves_keys_that_it_has_no_use_for, Ui(
    size: (16, 1),
    vars: { "n": Number(min: 0, max: 9), "t": Time(), "on": Bool() },
    screens: { "home": Screen(body: Pages(next: [Right, Select, Digit5], previous: [Left], pages: [
        Edit(var: "n"),
        Edit(var: "t"),
        Edit(var: "on"),
        Label(text: "last"),
    ])) },
),
    "press right; expect text 00:00; press right; expect text 00:00; press right; expect text Off",
    "press right; press left; press left; expect text last",
    "press up; press select; expect value n 1; expect no text :; press select; expect text 00:00",
    "press 5; press select; expect value n 5; press left; press left; press 5; expect text last",
);

both_ways!(a_field_and_a_guard_obey_four_keys, Ui(
    size: (16, 1),
    controls: Controls(keys: [Up, Down, Left, Right]),
    vars: { "t": Time(), "code": Pin(digits: 2, default: "11") },
    screens: {
        "home": Screen(body: Label(text: "home"), keys: { Select: [Open("field")], Up: [Open("pin")] }),
        "field": Screen(body: Edit(var: "t")),
        "pin": Guard(pin: "code", run: [Emit("in")]),
    },
),
    "press right; press up; press right; press up; press right; expect value t 01:01:00; press left; expect screen home",
    "press right; press up; press left; expect screen field; press left; expect screen home; expect value t 00:00:00",
    "press up; press up; press right; press up; press right; expect event in",
);

both_ways!(a_field_and_a_guard_step_with_left_and_right, Ui(
    size: (16, 1),
    controls: Controls(keys: [Left, Right, Select]),
    vars: { "t": Time(), "code": Pin(digits: 1, default: "2") },
    screens: {
        "field": Screen(body: Edit(var: "t", run: [Open("pin")])),
        "pin": Guard(pin: "code", run: [Emit("in")]),
    },
),
    "press right; press select; press left; press select; expect value t 01:59:00; press right; press right; press select; expect event in",
);

both_ways!(left_goes_back_from_a_field_but_cancels_no_edit, Ui(
    size: (16, 1),
    controls: Controls(keys: [Up, Down, Left, Right, Select]),
    vars: { "n": Number(min: 0, max: 9) },
    screens: {
        "home": Screen(body: Label(text: "home"), keys: { Select: [Open("field")] }),
        "field": Screen(body: Edit(var: "n")),
    },
),
    "press select; press up; press left; press select; expect value n 1; press left; expect screen home",
);

both_ways!(a_keypad_steps_what_its_digits_cannot_type, Ui(
    size: (16, 2),
    controls: Controls(keypad: true),
    vars: { "mode": Choice(options: ["A", "B", "C"]) },
    screens: {
        "field": Screen(body: Edit(var: "mode"), keys: { Digit0: [Open("ring")] }),
        "ring": Screen(body: Menu(style: Ring, items: [Edit(label: "Mode", var: "mode")])),
    },
),
    "press 2; press 2; press #; expect value mode C",
    "press 0; press 8; press #; expect value mode C",
);

both_ways!(a_ring_wraps_both_ways, Ui(
    size: (16, 2),
    vars: { "a": Number(min: 0, max: 9), "b": Number(min: 0, max: 9) },
    screens: { "ring": Screen(body: Menu(style: Ring, wrap: true, items: [
        Edit(label: "A", var: "a"),
        Edit(label: "B", var: "b"),
    ])) },
),
    "press up; press left; expect text >B; expect value a 1; press right; expect text >A",
);

both_ways!(a_ring_leaves_left_alone_where_it_is_the_only_way_back, Ui(
    size: (16, 2),
    controls: Controls(keys: [Up, Down, Left, Right]),
    screens: {
        "home": Screen(body: Label(text: "home"), keys: { Select: [Open("ring")] }),
        "ring": Screen(body: Menu(style: Ring, wrap: true, items: [Show(label: "A"), Show(label: "B")])),
    },
),
    "press right; press left; expect screen home",
);

both_ways!(what_a_locks_own_keys_open_gets_the_keys, Ui(
    size: (16, 2),
    vars: { "locked": Bool(default: true), "code": Pin(digits: 1, default: "7") },
    firmware: Firmware(opens: ["news", "pin", "other", "again"], closes: ["again"]),
    screens: {
        "home": Screen(body: Label(text: "home"), keys: { Down: [Emit("free")] }),
        "other": Screen(body: Label(text: "other"), keys: { Down: [Emit("free")] }),
        "pin": Guard(pin: "code", run: [Confirm(text: "Sure?", run: [Set("locked", "false")])]),
        "news": Dialog(text: "News", answers: [Answer(label: "OK", run: [Emit("read")])]),
        "again": Lock(),
        "lock": Lock(when: "locked", keys: {
            Select: [Confirm(text: "Unlock?", run: [Set("locked", "false")])],
            Right: [Open("pin")],
            Left: [Open("home")],
        }),
    },
),
    "press select; press up; press select; expect value locked false",
    "press select; press back; press down; expect no event; expect no text Unlock",
    "press right; press 7; press select; press up; press select; expect value locked false",
    "press right; press back; expect screen home; press down; expect no event",
    "press left; press down; expect no event",
    "press right; open other; press down; expect no event",
    "press right; press back; open pin; press back; expect screen pin",
    "press right; open again; press back; expect screen pin",
    "open news; press up; press right; expect text PIN; press back; expect text News; press down; expect no event",
);

both_ways!(a_stop_key_acts_over_everything, Ui(
    size: (16, 2),
    vars: { "n": Number(min: 0, max: 9), "armed": Bool() },
    sleep: Sleep(after_ms: 1000),
    firmware: Firmware(opens: ["alarm", "lock", "ask"], closes: ["lock"]),
    keys: { Always(F1): [Emit("stop")], When("armed", Always(Select)): [Emit("trip")], When("n > 5", Any): [] },
    screens: {
        "home": Screen(
            body: Menu(items: [Edit(label: "N", var: "n")]),
            keys: { Always(F2): [Emit("here")], Long(F1): [Emit("long")] },
        ),
        "alarm": Alarm(text: "HOT"),
        "lock": Lock(),
        "ask": Dialog(text: "Well?"),
    },
),
    "open alarm; press f1; expect event stop; expect text HOT; press f2; expect event here",
    "open lock; press f1; expect event stop",
    "open ask; keydown f1; expect event stop; wait 5000; keyup f1; expect no event",
    "press select; turn 1; press f1; expect event stop; press select; expect value n 1",
    "wait 1000; press f1; expect event stop; press select; expect text *N",
    "set n 9; press f1; expect event stop",
    "open alarm; set armed true; press select; expect event trip; set armed false; press select; expect no text HOT",
);

both_ways!(an_overlays_binding_comes_before_any_and_before_substitutes, Ui(
    size: (16, 2),
    vars: { "armed": Bool() },
    controls: Controls(keys: [Up, Down, Left, Right]),
    firmware: Firmware(opens: ["all", "left"]),
    screens: {
        "home": Screen(body: Label(text: "Home")),
        "all": Overlay(text: "All", keys: {
            Any: [Close("all")], Up: [Emit("up")], When("armed", Any): [Emit("armed")],
        }),
        "left": Overlay(text: "Left", keys: { Left: [Emit("left")], Up: [Close("left")] }),
    },
),
    "open all; press up; expect event up; expect text All; press down; expect text Home",
    "set armed true; open all; press up; expect event armed; expect no event",
    "open left; press left; expect event left; expect text Left",
);

both_ways!(a_question_that_cancels_itself_for_ever_comes_to_an_end, Ui(
    size: (16, 2),
    screens: {
        "home": Screen(body: Label(text: "Home"), keys: { Select: [Open("ask")] }),
        "ask": Dialog(text: "Sure?", cancel: "No", answers: [Answer(label: "No", run: [Open("ask"), Back])]),
    },
),
    "press select; press back; expect text Home",
);

both_ways!(a_screen_that_feedback_opens_gives_the_key_to_what_it_will_show, Ui(
    size: (16, 1),
    vars: { "to": Number(min: 0, max: 9), "first": Bool() },
    feedback: [
        If(when: "to == 1", run: [Open("switch")]),
        If(when: "to == 2", run: [Open("pages")]),
        If(when: "to == 3", run: [Open("overlay")]),
        If(when: "to == 4", run: [Set("first", "true")]),
    ],
    screens: {
        "home": Screen(body: Label(text: "home")),
        "switch": Screen(body: If(
            when: "first",
            show: Menu(items: [Button(label: "A", run: [Emit("first")])]),
            otherwise: Menu(items: [Button(label: "B", run: [Emit("second")])]),
        )),
        "pages": Screen(body: Pages(pages: [
            Page(visible: "first", show: Menu(items: [Button(label: "A", run: [Emit("first")])])),
            Menu(items: [Button(label: "B", run: [Emit("second")])]),
        ])),
        "overlay": Overlay(input: Take, body: If(
            when: "first",
            show: Menu(items: [Button(label: "A", run: [Emit("first")])]),
            otherwise: Menu(items: [Button(label: "B", run: [Emit("second")])]),
        )),
    },
),
    "set to 1; press select; expect event second",
    "set to 2; press select; expect event second",
    "set to 3; press select; expect event second",
    "set first true; set to 1; press select; expect event first",
    // It returns to a screen that last showed the other case.
    "set to 1; press up; set to 2; press up; set first true; set to 1; press select; expect event first",
    // The case that the user saw keeps the key.
    "set to 1; press up; set to 4; press select; expect event second",
);

both_ways!(an_overlay_that_another_hides_gives_the_key_to_what_it_would_show, Ui(
    size: (16, 1),
    vars: { "first": Bool() },
    screens: {
        "home": Screen(body: Label(text: "home"), keys: { Select: [Open("asks"), Open("cover")] }),
        "cover": Overlay(input: Pass, priority: 200, body: Label(text: "cover")),
        "asks": Overlay(input: Take, body: If(
            when: "first",
            show: Menu(items: [Button(label: "A", run: [Emit("first")])]),
            otherwise: Menu(items: [Button(label: "B", run: [Emit("second")])]),
        )),
    },
),
    "press select; expect text cover; press select; expect event second; expect text cover",
);

both_ways!(a_screen_that_a_release_opens_gives_the_key_to_what_it_will_show, Ui(
    size: (16, 1),
    vars: { "first": Bool() },
    keys: { Release(Select): [Open("switch")], Double(Select): [Home] },
    screens: {
        "home": Screen(body: Label(text: "home")),
        "switch": Screen(body: If(
            when: "first",
            show: Menu(items: [Button(label: "A", run: [Emit("first")])]),
            otherwise: Menu(items: [Button(label: "B", run: [Emit("second")])]),
        )),
    },
),
    "press select; expect event second",
);
