use dotpanel::{Input, Key};
use dotpanel_testing::play;

use crate::support::*;

dotpanel::include_ui!(mod boiler, "tests/panels/translations/boiler.ron");

/// The end of `steps`, which must look the same through the macro.
#[track_caller]
fn boiler(steps: &str) -> End {
    let path = "tests/panels/translations/boiler.ron";
    let end = run_source(&dotpanel_compiler::Source::read(path.as_ref()).unwrap(), steps);
    assert_eq!(play(&mut boiler::Ui::new(), steps).pictures[0].1, end.picture);
    end
}

#[test]
fn a_label_is_as_wide_as_its_text_can_be_in_the_current_language() {
    assert_eq!(boiler("set temp 99").rows[0], "Heat|Off|███████");
    assert_eq!(boiler("set temp 99; lang de; set pump true").rows[0], "Wärme|Ein|██████");
    assert_eq!(boiler("set temp 99; lang ru; set pump true").rows[0], "Тепло|Вкл| █████");
    assert_eq!(boiler("lang ru; lang de; lang en").picture, boiler("").picture);
}

#[test]
fn a_context_tells_apart_a_variables_words_and_a_screens_texts() {
    assert_eq!(boiler("lang de; open main").rows[0], ">Pumpe       Aus");
    assert_eq!(boiler("lang de; open main; turn 1; press select").rows[0], ">Ventil       Zu");
    assert_eq!(boiler("lang de; open logs").rows[0], "Wärmelog        ");
}

#[test]
fn the_place_the_focus_and_an_open_editor_survive_a_switch() {
    let editing = "open main; turn 1; press select; turn 1; press select; turn 2; lang de";
    assert_eq!(boiler(editing).rows, [" Ventil       Zu", "*Wärme      42°C"]);
    assert_eq!(boiler(editing).var("temp"), "40");
    assert_eq!(boiler(&format!("{editing}; turn 1; press select")).var("temp"), "43");
    assert_eq!(boiler(&format!("{editing}; press back; press back")).rows[1], ">Mehr           ");
}

#[test]
fn a_switch_restarts_neither_a_time_out_nor_a_marquee() {
    assert_eq!(boiler("open main; wait 4000; lang de; wait 999").screen, "main");
    assert_eq!(boiler("open main; wait 4000; lang de; wait 1000").screen, "home");
    assert_eq!(boiler("wait 1500; lang de; wait 300").rows[1], "defghijklmnopqrs");
}

#[test]
fn the_rows_of_a_list_follow_the_width_of_its_menu() {
    let steps = "set logs 0123456789abcdef; lang de; open logs";
    assert_eq!(boiler(steps).rows[0], "Wärmelog>0123456");
    assert_eq!(boiler(&format!("{steps}; lang en")).rows[0], "Heat>0123456789a");
}

#[test]
fn the_user_switches_from_a_menu_or_with_a_key() {
    let chosen = "open main; turn 1; press select; turn 2; press select; turn 1";
    assert_eq!(boiler(chosen).rows, [" Heat       40°C", "*Lang.   Deutsch"]);
    let end = boiler(&format!("{chosen}; press select"));
    assert_eq!(end.rows, [" Wärme      40°C", ">Spr.    Deutsch"]);
    assert_eq!(end.var("language"), "de");
    assert_eq!(boiler("lang ru").var("language"), "ru");
    assert_eq!(boiler("hold left 700").picture, boiler("lang ru").picture);
}

#[test]
fn the_firmware_switches_by_a_typed_language() {
    let mut ui = boiler::Ui::new();
    ui.input(Input::Click(Key::Select), 0);
    ui.tick(0);
    assert_eq!(ui.language(), boiler::Language::En);
    ui.set_language(boiler::Language::De);
    assert_eq!((ui.vars().language().code(), ui.due_in(0)), ("de", Some(0)));
    ui.tick(0);
    assert_eq!(dotpanel_testing::Picture::of(&ui).rows()[1], " Mehr           ");
    assert_eq!((ui.next_event(), ui.due_in(0)), (None, Some(5000)));
}

#[test]
fn a_switch_is_not_lost_when_rows_are_filled_before_the_tick() {
    let mut ui = boiler::Ui::new();
    ui.open(boiler::Screen::Logs);
    ui.tick(0);
    ui.set_language(boiler::Language::De);
    ui.fill_rows(|_, _, _| {});
    // Firmware that sleeps until it is due must not miss the tick.
    if ui.due_in(0) == Some(0) {
        ui.tick(0);
    }
    assert_eq!(dotpanel_testing::Picture::of(&ui).rows()[0].trim(), "Wärmelog");
}

#[test]
fn an_inline_panel_finds_its_translations_from_the_crates_folder() {
    dotpanel::ui!(mod inline, Ui(
        size: (8, 1),
        translations: {"de": "tests/panels/translations/boiler.de.po"},
        screens: {"home": Screen(body: Label(text: "Pump"))},
    ));
    assert_eq!(play(&mut inline::Ui::new(), "lang de").pictures[0].1.rows(), ["Pumpe   "]);
}

#[test]
fn a_switch_keeps_a_dialog_and_the_editor_beneath_it() {
    dotpanel::ui!(mod asking, Ui(
        size: (12, 2),
        translations: {"de": "tests/panels/translations/boiler.de.po"},
        firmware: Firmware(opens: ["ask"]),
        vars: {"n": Number(min: 0, max: 9)},
        screens: {
            "home": Screen(body: Column([
                Menu(items: [Edit(label: "Heat", var: "n", accelerate: {5: 2})]),
                Sparkline(value: "n", width: 2, height: 1),
            ])),
            "ask": Confirm(text: "Pump", yes: "On", no: "Off", run: []),
        },
    ));
    let steps =
        "press select; turn 2; open ask; turn -1; lang de; snap asked; press back; snap back";
    let snaps = play(&mut asking::Ui::new(), steps);
    assert_eq!(snaps.pictures[0].1.rows(), ["Pumpe       ", ">Ein  Aus   "]);
    assert_eq!(snaps.pictures[1].1.rows()[0], "*Wärme     2");
}

#[test]
#[should_panic(expected = "unknown language `fr`")]
fn an_unknown_language_is_an_error() {
    boiler("lang fr");
}
