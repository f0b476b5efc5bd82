//! Lists that the firmware owns.

use std::cell::Cell;

use dotpanel::ufmt::{self, uwrite};
use dotpanel::{Input, Key};
use dotpanel_compiler::model::{Id, Value, VarId};
use dotpanel_compiler::{Panel, Source, compile};
use dotpanel_frame::{Flash, Font, Frame};
use dotpanel_runtime::program::{Format, KindId, Packing};
use dotpanel_runtime::widget::Surface;
use dotpanel_runtime::{Engine, Program};
use dotpanel_simulator::{Action, Interpreted, Player};
use dotpanel_testing::Picture;

dotpanel::ui!(mod card, Ui(
    size: (16, 3),
    vars: { "files": List(max: 12), "clock": Number(min: 0, max: 99) },
    screens: {
        "files": Screen(body: Menu(wrap: true, items: [
            Button(label: "Back {clock}", run: [Open("other")]),
            Each(list: "files", run: [Emit("print")]),
        ])),
        "other": Screen(body: Label(text: "Other")),
    },
));

/// One turn of the firmware's loop. It gives the rows that were fetched.
fn update(ui: &mut card::Ui) -> Vec<u16> {
    let mut fetched = Vec::new();
    ui.tick(0);
    ui.fill_rows(|_, index, row| {
        fetched.push(index);
        uwrite!(row, "file {}", index).unwrap();
    });
    assert_eq!(ui.due_in(0), None);
    fetched.sort_unstable();
    fetched
}

fn with_rows(len: u16) -> card::Ui {
    let mut ui = card::Ui::new();
    ui.vars_mut().set_files_len(len);
    update(&mut ui);
    ui
}

fn shown(ui: &card::Ui) -> String {
    Picture::of(ui).rows().iter().map(|row| row.trim_end()).collect::<Vec<_>>().join("|")
}

#[test]
fn only_visible_rows_are_fetched_and_never_on_an_idle_frame() {
    let mut ui = card::Ui::new();
    ui.vars_mut().set_files_len(u16::MAX);
    assert_eq!(update(&mut ui), [0, 1]);
    assert_eq!(update(&mut ui), []);
    ui.vars_mut().set_clock(5);
    ui.vars_mut().set_files_len(u16::MAX);
    assert_eq!(update(&mut ui), []);
    ui.input(Input::Turn(3), 0);
    assert_eq!(update(&mut ui), [2]);
    ui.input(Input::Turn(100), 0);
    assert_eq!(update(&mut ui), [100, 101, 102]);
    ui.input(Input::Turn(9), 0);
    ui.open(card::Screen::Other);
    assert_eq!(update(&mut ui), []);
}

#[test]
fn the_last_of_65535_rows_can_be_selected() {
    let mut ui = with_rows(u16::MAX);
    ui.input(Input::Turn(-1), 0);
    assert_eq!(update(&mut ui), [65532, 65533, 65534]);
    ui.input(Input::Click(Key::Select), 0);
    assert_eq!(ui.next_event(), Some(card::Event::Print { index: 65534 }));
    ui.input(Input::Turn(1), 0);
    update(&mut ui);
    assert_eq!(shown(&ui), ">Back 0| file 0| file 1");
}

#[test]
fn a_list_may_shrink_empty_and_fill_while_it_is_open() {
    let mut ui = with_rows(100);
    ui.input(Input::Turn(50), 0);
    update(&mut ui);
    ui.vars_mut().set_files_len(10);
    assert_eq!(update(&mut ui), [7, 8, 9]);
    assert_eq!(shown(&ui), " file 7| file 8|>file 9");
    ui.vars_mut().set_files_len(0);
    assert_eq!((update(&mut ui), shown(&ui)), (vec![], ">Back 0||".into()));
    ui.vars_mut().set_files_len(1);
    assert_eq!(update(&mut ui), [0]);
    ui.vars_mut().reload_files();
    assert_eq!(update(&mut ui), [0]);
}

#[test]
fn a_list_that_changes_between_the_tick_and_the_fetch_is_still_filled() {
    let mut ui = with_rows(100);
    ui.input(Input::Turn(50), 0);
    ui.tick(0);
    ui.vars_mut().set_files_len(1);
    ui.fill_rows(|_, index, row| uwrite!(row, "new {}", index).unwrap());
    assert_eq!(shown(&ui), " Back 0|>new 0|");
}

#[test]
fn the_firmware_can_move_the_focus_as_on_leaving_a_folder() {
    let mut ui = with_rows(5);
    ui.vars_mut().focus_files(4000);
    ui.vars_mut().set_files_len(5000);
    assert_eq!(update(&mut ui), [3998, 3999, 4000]);
    assert_eq!(shown(&ui), " file 3998| file 3999|>file 4000");
    ui.vars_mut().focus_files(0);
    update(&mut ui);
    assert_eq!(shown(&ui), ">file 0| file 1| file 2");
}

/// A program that counts how often the engine consults it, as it must for every node and variable.
#[derive(Clone, Copy)]
struct Counted<'p>(&'p Panel, &'p Cell<usize>);

impl<'p> Program for Counted<'p> {
    type Memory = Vec<u8>;
    type Frame = <Interpreted<'p> as Program>::Frame;
    type Clock = <Interpreted<'p> as Program>::Clock;
    type Editing = <Interpreted<'p> as Program>::Editing;
    type Gesture = <Interpreted<'p> as Program>::Gesture;
    type Pace = <Interpreted<'p> as Program>::Pace;
    type Overlays = <Interpreted<'p> as Program>::Overlays;
    type Entry = <Interpreted<'p> as Program>::Entry;
    type Wrapping = <Interpreted<'p> as Program>::Wrapping;

    fn bytes(&self) -> Flash<'_> {
        self.1.update(|count| count + 1);
        Flash::new(&self.0.program.nodes.bytes)
    }

    fn format(&self) -> &Format {
        self.1.update(|count| count + 1);
        &self.0.program.nodes.format
    }

    fn packing(&self, kind: KindId) -> Packing<'_> {
        self.0.program.nodes.packings.of(kind)
    }

    fn font(&self) -> Font<'_> {
        self.0.typography.font()
    }

    fn draw_custom(&self, _: usize, _: &mut Surface<'_>) {}

    fn memory(memory: &Vec<u8>) -> &[u8] {
        memory
    }

    fn memory_mut(memory: &mut Vec<u8>) -> &mut [u8] {
        memory
    }

    fn frame(frame: &Self::Frame) -> &Frame {
        frame
    }

    fn frame_mut(frame: &mut Self::Frame) -> &mut Frame {
        frame
    }
}

#[test]
fn a_key_takes_as_many_steps_in_65535_rows_as_in_10() {
    let ron = r#"Ui(
        size: (16, 4),
        vars: { "files": List(max: 12) },
        screens: { "files": Screen(body: Menu(wrap: true, items: [Each(list: "files", run: [])])) },
    )"#;
    let panel = compile(&Source::new("panel.ron", ron)).panel.unwrap();
    let steps = |len| {
        let (count, memory) = (Cell::new(0), panel.program.memory.clone());
        let mut engine = Engine::new(Counted(&panel, &count), 0, memory, Frame::new(panel.size));
        let mut player = Player::start(&panel, &mut engine, ());
        player.step(&Action::Set(VarId::new(0).into(), Value::Rows(vec!["file".to_owned(); len])));
        [-1, -1, 1, 1, 1].map(|detent| {
            count.set(0);
            player.step(&Action::Turn(detent));
            count.get()
        })
    };
    assert_eq!(steps(65535), steps(10));
    assert!(steps(10).iter().all(|&count| count > 4));
}

#[test]
fn an_empty_list_takes_every_key_and_goes_back() {
    dotpanel::ui!(mod empty, Ui(
        size: (16, 2),
        vars: { "files": List(max: 12) },
        screens: {
            "home": Screen(body: Label(text: "Home"), keys: { Select: [Open("files")] }),
            "files": Screen(body: Menu(wrap: true, items: [Each(list: "files", run: [Emit("pick")])])),
        },
    ));
    let mut ui = empty::Ui::new();
    ui.input(Input::Click(Key::Select), 0);
    let keys = Key::ALL.iter().filter(|&&key| key != Key::Back).map(|&key| Input::Click(key));
    for input in keys.chain([Input::Turn(i8::MIN), Input::Turn(i8::MAX)]) {
        ui.input(input, 0);
        ui.tick(0);
        ui.fill_rows(|_, index, _| panic!("row {index} was fetched"));
        assert_eq!((ui.screen(), ui.next_event()), (empty::Screen::Files, None), "{input:?}");
    }
    ui.input(Input::Click(Key::Back), 0);
    assert_eq!(ui.screen(), empty::Screen::Home);
}

#[test]
fn supplying_rows_loses_no_event_of_a_long_turn() {
    dotpanel::ui!(mod jog, Ui(
        size: (8, 1),
        vars: { "files": List(max: 7) },
        screens: {
            "home": Screen(
                body: Menu(items: [Each(list: "files", run: [])]),
                keys: { Clockwise: [Emit("jog")] },
            ),
        },
    ));
    let mut ui = jog::Ui::new();
    ui.input(Input::Turn(40), 0);
    ui.tick(0);
    ui.fill_rows(|_, _, _| {});
    assert_eq!(Vec::from_iter(std::iter::from_fn(|| ui.next_event())), [jog::Event::Jog; 40]);
}
