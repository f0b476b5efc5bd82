//! Menus: their focus, their styles, and their guards.

use crate::support::*;

fn panel(size: &str, options: &str, items: &str) -> String {
    format!(
        r#"Ui(size: {size},
        vars: {{ "n": Number(min: 0, max: 99, unit: "%"), "m": Number(min: 0, max: 9), "on": Bool(),
            "name": Text(max: 30), "code": Pin(digits: 2, default: "12"), "at": Time() }},
        screens: {{
            "menu": Screen(body: Menu({options} items: [{items}])),
            "about": Screen(body: Label(text: "About")),
            "unlock": Guard(pin: "code", tries: 2, lockout_ms: 30000, run: [Open("about")], refused: [Emit("wrong")]),
        }})"#
    )
}

fn buttons(labels: &str) -> String {
    let button = |label: &str| match label.strip_suffix('?') {
        Some(label) => {
            format!(r#"Button(label: "{label}", visible: "on", run: [Emit("{label}")]),"#)
        }
        None => format!(r#"Button(label: "{label}", run: [Emit("{label}")]),"#),
    };
    labels.split(' ').map(button).collect()
}

#[track_caller]
fn shown(ron: &str, steps: &str) -> String {
    rows(ron, steps).iter().map(|row| row.trim_end()).collect::<Vec<_>>().join("|")
}

#[test]
fn the_focus_stays_on_its_item_as_others_come_and_go() {
    let ron = panel("(16, 2)", "", &buttons("A? B C? D E?"));
    assert_eq!(shown(&ron, "turn 1"), " B|>D");
    assert_eq!(shown(&ron, "turn 1; set on true"), " C|>D");
    assert_eq!(run(&ron, "set on true; turn 3; set on false; press select").events, ["D"]);
    assert_eq!(run(&ron, "set on true; turn 2; set on false; press select").events, ["D"]);
    assert_eq!(run(&ron, "set on true; turn 4; set on false; press select").events, ["D"]);
}

#[test]
fn items_that_appear_without_input_are_drawn_and_reachable() {
    let ron = panel("(16, 4)", "", &buttons("A B C? D?"));
    assert_eq!(shown(&ron, "set on true"), ">A| B| C| D");
    assert_eq!(run(&ron, "set on true; turn 9; press select").events, ["D"]);
}

#[test]
fn a_menu_with_nothing_to_select_takes_every_key_and_goes_back() {
    let keys = "press up; press down; press left; press right; press select; turn 2; turn -2";
    for style in [
        "",
        "wrap: true,",
        r#"title: "T", scroll_marks: true, marquee: true,"#,
        "style: Pages,",
        "style: Ring,",
    ] {
        for items in [
            "",
            r#"Button(label: "A", visible: "on", run: [Emit("a")])"#,
            r#"Button(label: "A", enabled: "on", run: [Emit("a")])"#,
        ] {
            let ron =
                panel("(16, 2)", style, items).replace("screens:", r#"start: "about", screens:"#);
            let end = run(&ron, &format!("open menu; {keys}; press back"));
            assert_eq!((end.screen.as_str(), end.events.len()), ("about", 0));
        }
    }
}

#[test]
fn a_shorter_page_leaves_no_old_row_and_the_way_back_keeps_the_focus() {
    let items = format!(
        r#"{} Submenu(label: "More", items: [{}]), Button(label: "About", run: [Open("about")])"#,
        buttons("A B C"),
        buttons("X Y Z")
    );
    let ron = panel("(16, 4)", "", &items);
    assert_eq!(shown(&ron, "turn 3; press select"), ">X| Y| Z|");
    assert_eq!(shown(&ron, "turn 3; press select; turn 1; press back"), " A| B| C|>More");
    assert_eq!(shown(&ron, "turn 4; press select; press back"), " B| C| More|>About");
}

#[test]
fn a_plain_menu_reaches_its_last_item_on_both_sides_of_a_byte() {
    for count in [249, 250, 251, 255, 256, 257] {
        let labels: Vec<String> = (1..=count).map(|number| format!("i{number}")).collect();
        let ron = panel("(16, 2)", "wrap: true,", &buttons(&labels.join(" ")));
        assert_eq!(rows(&ron, "press up")[1].trim_end(), format!(">i{count}"));
        assert_eq!(rows(&ron, "press up; press down")[0].trim_end(), ">i1");
    }
}

#[test]
fn submenus_work_at_any_depth_that_builds() {
    let nested = |levels| {
        let wrap = |inner, _| format!(r#"Submenu(label: "In", items: [{inner}])"#);
        panel("(16, 1)", "", &(0..levels).fold(buttons("Deep"), wrap))
    };
    let deepest =
        (1..100).take_while(|&levels| !diagnostics(&nested(levels)).contains("error")).count();
    assert!(deepest >= 20 && diagnostics(&nested(deepest + 1)).contains("nested too deeply"));
    let (ron, descend) = (nested(deepest), "press select;".repeat(deepest));
    assert_eq!(shown(&ron, &descend), ">Deep");
    assert_eq!(shown(&ron, &format!("{descend} press back; press select")), ">Deep");
}

#[test]
fn titles_follow_submenus_and_marks_say_where_there_is_more() {
    let items = format!(
        r#"Submenu(label: "Sub", items: [Submenu(label: "x", title: "Inner", items: [])]), {}"#,
        buttons("B C D")
    );
    let ron = panel("(8, 3)", r#"title: "Top", scroll_marks: true,"#, &items);
    let ron = ron.replace("tries: 2,", r#"tries: 2, wrong: "No","#);
    assert_eq!(shown(&ron, ""), "  Top|>Sub| B     v");
    assert_eq!(shown(&ron, "turn 2"), "  Top| B     ^|>C     v");
    assert_eq!(shown(&ron, "turn 3"), "  Top| C     ^|>D");
    assert_eq!(shown(&ron, "press select"), "  Sub|>x|");
    assert_eq!(shown(&ron, "press select; press select"), " Inner||");
    assert_eq!(shown(&ron.replace("(8, 3)", "(8, 2)"), "turn 1"), "  Top|>B     :");
}

#[test]
fn a_theme_changes_the_marks() {
    let ron =
        panel("(16, 2)", "", r#"Edit(label: "N", var: "n"), Submenu(label: "Sub", items: [])"#)
            .replace("vars:", "theme: Theme(focus: '→', edit: '=', submenu: '>'), vars:");
    assert_eq!(shown(&ron, ""), "→N            0%| Sub           >");
    assert_eq!(shown(&ron, "press select"), "=N            0%| Sub           >");
}

#[test]
fn a_disabled_item_is_marked_does_nothing_and_loses_its_edit() {
    let ron = panel(
        "(16, 2)",
        "",
        r#"Edit(label: "N", var: "n", enabled: "on"), Show(label: "M", var: "m")"#,
    );
    assert_eq!(shown(&ron, "press select"), "xN            0%| M             0");
    assert_eq!(
        shown(&ron, "turn 1; press select; turn 1; set m 7"),
        "-N            0%|>M             7"
    );
    let end = run(&ron, "set on true; press select; turn 5; set on false; press select");
    assert_eq!((end.rows[0].as_str(), end.var("n")), ("xN            0%", "0"));
}

#[test]
fn a_run_time_value_never_covers_its_label() {
    let ron = panel("(16, 1)", "", r#"Show(label: "Host", var: "name")"#);
    assert_eq!(shown(&ron, "set name abcdefghijklmnopqrst"), ">Host abcdefghij");
}

#[test]
fn only_the_focused_label_scrolls_and_it_stops_at_its_end() {
    let items = r#"Edit(label: "Fan speed limit", var: "n"), Button(label: "Calibrate the first layer", run: [])"#;
    let ron = panel("(16, 2)", "marquee: true,", items);
    assert_eq!(shown(&ron, "wait 499"), ">Fan speed l  0%| Calibrate the f");
    assert_eq!(shown(&ron, "wait 800"), ">n speed lim  0%| Calibrate the f");
    assert_eq!(shown(&ron, "wait 60000"), ">speed limit  0%| Calibrate the f");
    assert_eq!(shown(&ron, "wait 60000; turn 1; wait 500"), " Fan speed l  0%|>alibrate the fi");
    assert!(diagnostics(&panel("(16, 2)", "", items)).contains("has room for"));
}

const SETTINGS: &str = r#"Edit(label: "Fan speed limit", var: "n"), Edit(label: "Light", var: "on"), Edit(label: "At", var: "at")"#;

#[test]
fn a_page_has_the_label_over_the_value_or_in_turn_with_it() {
    let ron = panel("(16, 2)", "style: Pages,", SETTINGS);
    assert_eq!(shown(&ron, "press select; turn 4"), "*Fan speed limit|              4%");
    assert_eq!(shown(&ron, "turn 1"), ">Light|             Off");
    let ron = panel("(16, 1)", "style: Pages,", SETTINGS);
    assert_eq!(shown(&ron, ""), ">Fan speed limit");
    assert_eq!(shown(&ron, "press select; turn 4"), "*             4%");
    assert_eq!(shown(&ron, "turn 1"), ">Light       Off");
}

#[test]
fn a_ring_changes_at_once_and_saves_on_leaving() {
    let ron = panel("(16, 2)", "style: Ring, wrap: true,", SETTINGS);
    let n = |steps: &str| run(&ron, &format!("press up; press up; {steps}")).var("n").to_owned();
    assert_eq!(
        [n(""), n("press right"), n("press left"), n("open about"), n("press back")],
        ["0", "2", "2", "2", "0"]
    );
    assert_eq!(run(&ron, "press right; press up; press left").var("on"), "true");
    let end = run(&ron, "press right; press right; press up; press right; press up; press right");
    assert_eq!((&end.var("at")[..5], end.rows[0].as_str()), ("01:01", ">Fan speed limit"));
}

const GUARDED: &str = r#"Submenu(label: "Service", guard: "unlock", items: [Button(label: "Reset", run: [Emit("reset")])]),
    Edit(label: "N", var: "n", guard: "unlock")"#;
const RIGHT: &str = "turn 1; press select; turn 2; press select";
const WRONG: &str = "press select; press select";

#[test]
fn a_guard_lets_the_right_pin_through_once() {
    let ron = panel("(16, 2)", "", GUARDED);
    assert_eq!(shown(&ron, "press select; turn 1; press select"), "PIN|       *0");
    assert_eq!(shown(&ron, &format!("press select; {RIGHT}")), ">Reset|");
    assert_eq!(
        run(&ron, &format!("press select; {RIGHT}; press back; press select")).screen,
        "unlock"
    );
    assert_eq!(
        run(&ron, &format!("turn 1; press select; {RIGHT}; turn 3; press select")).var("n"),
        "3"
    );
    assert_eq!(
        run(&ron, &format!("turn 1; press select; {RIGHT}; press back; press select")).screen,
        "unlock"
    );
    assert_eq!(
        run(&ron, &format!("press select; press back; open unlock; {RIGHT}")).screen,
        "about"
    );
    assert_eq!(shown(&ron, "press select; press back"), ">Service| N            0%");
}

#[test]
fn wrong_pins_start_a_lock_out_that_leaving_does_not_end() {
    let ron = panel("(16, 2)", "", GUARDED);
    assert_eq!(shown(&ron, &format!("press select; {WRONG}")), "Wrong PIN|       0*");
    let blocked = format!("press select; {WRONG}; press back; press select; {WRONG}");
    assert_eq!(run(&ron, &blocked).events, ["wrong", "wrong"]);
    assert_eq!(
        shown(&ron, &format!("{blocked}; wait 1000; {RIGHT}; press back; press select")),
        "Wait|       29"
    );
    assert_eq!(shown(&ron, &format!("{blocked}; wait 30000")), "PIN|       0*");
    assert_eq!(shown(&ron, &format!("{blocked}; wait 30000; {RIGHT}")), ">Reset|");
}

dotpanel::ui!(mod styled, Ui(
    size: (16, 3),
    theme: Theme(focus: '→', submenu: '>'),
    vars: { "n": Number(min: 0, max: 99), "on": Bool(), "code": Pin(digits: 1), "files": List(max: 30) },
    screens: {
        "menu": Screen(body: Menu(title: "Main", scroll_marks: true, marquee: Scroll(step_ms: 100), items: [
            Button(label: "Calibrate the first layer", value: "{n}", run: [Open("ring")]),
            Submenu(label: "Card", guard: "unlock", items: [Each(list: "files", fixed: 1, run: [Emit("print")])]),
            Edit(label: "N", var: "n", enabled: "on"),
        ])),
        "ring": Screen(body: Menu(style: Ring, items: [Edit(label: "N", var: "n"), Show(label: "On", var: "on")])),
        "unlock": Guard(pin: "code"),
    },
));

#[test]
fn generated_code_does_what_the_file_does() {
    let steps = "wait 900; press select; turn 2; press right; press back; turn 2; turn -1; press select; \
        set files /a very long name of a folder|b; press select; wait 900";
    for (end, _) in steps.match_indices(';').chain([(steps.len(), "")]) {
        let built = dotpanel_testing::play(&mut styled::Ui::new(), &steps[..end]);
        let read = run(<styled::Panel as dotpanel::Panel>::SOURCE, &steps[..end]);
        assert_eq!(built.pictures[0].1, read.picture, "{}", &steps[..end]);
    }
    assert_eq!(rows(<styled::Panel as dotpanel::Panel>::SOURCE, steps)[1], "→/y long name o ");
}

#[test]
fn a_ring_changes_and_goes_round_on_any_controls() {
    for (controls, step, next) in [
        ("knob: true", "turn 1", "press select"),
        ("keys: [Up, Down, Select]", "press up", "press select"),
        ("keys: [Left, Right, Select]", "press right", "press select"),
        ("keys: [Left, Right]", "press right", "hold right 700"),
        ("keys: [Up, Down, Left]", "press up", "press left"),
        ("keys: [Right]", "press right; wait 300", "hold right 700"),
    ] {
        let items = r#"Edit(label: "N", var: "n"), Edit(label: "M", var: "m")"#;
        let ron = panel(&format!("(16, 2), controls: Controls({controls})"), "style: Ring,", items);
        let end = run(&ron, &format!("{step}; {next}; ").repeat(3));
        assert_eq!((end.var("n"), end.var("m")), ("2", "1"), "{controls}");
    }
}

#[test]
fn a_ring_with_left_stops_at_its_end() {
    let ron = panel("(16, 2)", "style: Ring,", &buttons("A B"));
    assert_eq!(shown(&ron, "press right; press right"), ">B|");
}

#[test]
fn a_long_text_is_edited_in_the_room_that_is_left() {
    let long = "set name abcdefghijklmnopq";
    let to_the_end = "press right; ".repeat(17);
    let ron = panel("(16, 1)", "", r#"Edit(label: "SSID", var: "name")"#);
    assert_eq!(shown(&ron, long), ">SSID abcdefghij");
    assert_eq!(shown(&ron, &format!("{long}; press select; {to_the_end}")), "*SSID ijklmnopq↵");
    let field = r#"Ui(size: (16, 1), vars: {"name": Text(max: 30)},
        screens: {"home": Screen(body: Row([Label(text: "SSID "), Edit(var: "name")]))})"#;
    assert_eq!(shown(field, long), "SSID abcdefghijk");
    for item in [
        r#"Edit(label: "Network name", var: "name")"#,
        r#"Edit(label: "SSID", var: "name", width: 11)"#,
    ] {
        let errors = diagnostics(&panel("(16, 1)", "", item));
        assert!(errors.contains("┌────────────────┐"), "{errors}");
    }
}
