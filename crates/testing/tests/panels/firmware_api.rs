//! The module that the macros make, as firmware uses it.

use dotpanel::ufmt::uwrite;
use dotpanel::{Fixed, Input, Key, ufmt};
use dotpanel_testing::{Picture, play};

dotpanel::include_ui!(mod oven, "../../ui/oven.ron");

dotpanel::ui!(mod player, Ui(
    size: (12, 2),
    event_queue: 2,
    vars: {
        // Comments are allowed, as in a file.
        /// So are these.
        "gain": Number(min: -1.5, max: 1.5, decimals: 1),
        "title": Text(max: 8),
        "songs": List(max: 11),
    },
    screens: {
        "home": Screen(body: Label(text: "{gain:+} {title}", width: 12), keys: { Select: [Open("songs")], Up: [Emit("up")] }),
        "songs": Screen(body: Menu(items: [Each(list: "songs", run: [Emit("play")])])),
    },
));

fn click<P: dotpanel::Panel>(ui: &mut dotpanel::Ui<P>, keys: &[Key]) {
    keys.iter().for_each(|&key| ui.input(Input::Click(key), 0));
    ui.tick(0);
}

#[test]
fn events_and_committed_edits_queue_in_order() {
    use Key::{Down, Select, Up};
    let mut ui = oven::Ui::new();
    click(&mut ui, &[Select, Down, Select, Up, Select, Up, Select]);
    let events: Vec<_> = std::iter::from_fn(|| ui.next_event()).collect();
    assert_eq!(
        events,
        [oven::Event::Ui(oven::Notice::Edited(oven::Var::Setpoint)), oven::Event::Start]
    );
    assert_eq!(
        (ui.vars().setpoint(), ui.vars().mode(), ui.vars().running()),
        (185, oven::Mode::Bake, true)
    );
    assert_eq!(ui.screen(), oven::Screen::Home);
}

#[test]
fn an_overflow_of_the_queue_is_reported_in_its_place() {
    let mut ui = player::Ui::new();
    click(&mut ui, &[Key::Up; 5]);
    let events: Vec<_> = std::iter::from_fn(|| ui.next_event()).collect();
    assert_eq!(
        events,
        [player::Event::Up, player::Event::Up, player::Event::Ui(player::Notice::Lost)]
    );
}

#[test]
fn firmware_sets_fixed_point_and_writes_text() {
    let mut ui = player::Ui::new();
    ui.vars_mut().set_gain(Fixed::from_word(-5));
    uwrite!(ui.vars_mut().write_title(), "Track {}", 1234).unwrap();
    ui.tick(0);
    assert_eq!(ui.vars().title(), "Track 12");
    assert_eq!(Picture::of(&ui).rows()[0], "-0.5 Track 1");
}

#[test]
fn the_panel_says_when_it_is_next_due() {
    let mut ui = oven::Ui::new();
    assert_eq!(ui.due_in(5), Some(0));
    ui.tick(5);
    assert_eq!(ui.due_in(105), Some(900));
    ui.vars_mut().set_recipe("Toast");
    assert_eq!(ui.due_in(105), Some(0));
    ui.tick(105);
    assert_eq!(ui.due_in(105), None);
}

#[test]
fn only_the_rows_that_the_display_lacks_are_asked_for() {
    let mut ui = player::Ui::new();
    ui.vars_mut().set_songs_len(500);
    let mut asked_after = |keys: &[Key]| {
        click(&mut ui, keys);
        let mut asked = Vec::new();
        ui.fill_rows(|_, index, row| {
            asked.push(index);
            uwrite!(row, "Song {}", index).unwrap();
        });
        asked
    };
    assert_eq!(asked_after(&[Key::Select]), [0, 1]);
    assert_eq!(asked_after(&[Key::Down]), []);
    assert_eq!(asked_after(&[Key::Down, Key::Select]), [2]);
    assert_eq!(Picture::of(&ui).rows(), [" Song 1     ", ">Song 2     "]);
    assert_eq!(ui.next_event(), Some(player::Event::Play { index: 2 }));
}

#[test]
fn a_snapshot_holds_every_dot_of_a_glyph() {
    insta::assert_snapshot!(play(&mut oven::Ui::new(), "set recipe Tea; set temp 30"), @r"
    ┌────────────────┐
    │♨ 30/180° ▌     │
    │Tea             │
    └────────────────┘
    ♨ 1,1    ▌ 11,1
    .#..#    ###..
    #..#.    ###..
    .#..#    ###..
    #..#.    ###..
    .....    ###..
    #####    ###..
    .###.    ###..
    .....    ###..
    ");
}

#[test]
fn a_wide_icon_has_a_narrow_stand_in() {
    dotpanel::ui!(mod fire, Ui(
        size: (3, 1),
        glyphs: { '🔥': Glyph(fallback: '*', rows: ["..#..", ".....", ".....", ".....", ".....", ".....", "....."]) },
        screens: { "home": Screen(body: Label(text: "a🔥b")) },
    ));
    let snaps = play(&mut fire::Ui::new(), "");
    assert_eq!(snaps.pictures[0].1.rows(), ["a🔥b"]);
    assert_eq!(format!("{snaps:#}"), "┌───┐\n│a¹b│\n└───┘\n¹ is 🔥\n");
}

dotpanel::ui!(mod pump, Ui(
    size: (16, 2),
    vars: { "rate": Number(min: 0, max: 9, persist: true), "dry": Bool() },
    screens: {
        "home": Screen(body: Label(text: "{rate}"), keys: { Select: [Open("menu")] }),
        "menu": Screen(body: Menu(items: [
            Edit(label: "Rate", var: "rate"),
            Button(label: "Reset", run: [FactoryReset, Emit("done")]),
        ])),
        "alarm": Alarm(text: "Dry", when: "dry"),
    },
));

#[test]
fn the_firmware_can_ask_what_is_open() {
    let open =
        |ui: &pump::Ui| pump::Screen::all().iter().map(|&it| ui.is_open(it)).collect::<Vec<_>>();
    let mut ui = pump::Ui::new();
    assert_eq!((open(&ui), ui.is_editing()), (vec![true, false, false], false));
    click(&mut ui, &[Key::Select, Key::Select]);
    assert_eq!((open(&ui), ui.is_editing()), (vec![true, true, false], true));
    click(&mut ui, &[Key::Back, Key::Back]);
    ui.vars_mut().set_dry(true);
    ui.tick(0);
    assert_eq!((open(&ui), ui.is_editing()), (vec![true, false, true], false));
    ui.close(pump::Screen::Alarm);
    assert_eq!(open(&ui), [true, false, false]);
}

#[test]
fn the_firmware_hears_of_a_factory_reset() {
    let mut ui = pump::Ui::new();
    click(&mut ui, &[Key::Select, Key::Down, Key::Select]);
    let events: Vec<_> = std::iter::from_fn(|| ui.next_event()).collect();
    assert_eq!(events, [pump::Event::Ui(pump::Notice::FactoryReset), pump::Event::Done]);
}

#[test]
#[should_panic(expected = "`set songs first|second`")]
fn steps_do_not_make_up_the_rows_of_a_list() {
    let mut ui = player::Ui::new();
    play(&mut ui, "set songs a|b|c|d; press select");
    play(&mut ui, "turn 3");
}

#[test]
fn values_print_as_people_write_them() {
    const LEAP_DAY: Option<dotpanel::Date> = dotpanel::Date::new(2024, 2, 29);
    let values = (Fixed::from_tenths(-5), dotpanel::Time::from_seconds(3661), LEAP_DAY);
    assert_eq!(format!("{values:?}"), "(-0.5, 01:01:01, Some(2024-02-29))");
    assert_eq!(format!("{:6}|{:+06}", values.0, Fixed::from_tenths(215)), "  -0.5|+021.5");
    assert_eq!(Fixed::from_billionths(i32::MIN).to_string(), "-2.147483648");
    let ui = oven::Ui::new();
    assert_eq!(format!("{:*^8.5}", ui.vars().recipe()), "*Crème**");
}

#[test]
fn the_firmware_builds_any_declared_size() {
    macro_rules! sized {
        ($name:ident, $($size:tt)*) => {
            dotpanel::ui!(mod $name, $($size)* Ui(
                size: [(4, 1), (6, 2)],
                screens: {"a": Screen(body: Label(text: "ab", align: Right))},
            ));
        };
    }
    sized!(small,);
    sized!(large, size: (6, 2),);
    assert_eq!(play(&mut small::Ui::new(), "").pictures[0].1.rows(), ["  ab"]);
    assert_eq!(play(&mut large::Ui::new(), "").pictures[0].1.rows(), ["    ab", "      "]);
}
