//! Lists that the firmware owns.

use std::sync::atomic::{AtomicUsize, Ordering};

use dotpanel::ufmt::{self, uwrite};
use dotpanel::{Input, Key};
use dotpanel_frame::Flash;
use dotpanel_runtime::engine::{AnyEngine, Context, Engine, Parts};
use dotpanel_runtime::widget::{Group, Placed};
use dotpanel_runtime::{Screen, Tree, menu, state::Slot};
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

/// Rows that count how often the menu asks anything of them.
struct Counted(u16, AtomicUsize);

impl menu::Item for Counted {
    fn rows(&self, _: &[i32]) -> u16 {
        self.1.fetch_add(1, Ordering::Relaxed);
        self.0
    }

    fn draw(&self, _: &mut Context<'_, '_>, _: dotpanel_frame::Area, _: u16, _: bool) {
        self.1.fetch_add(1, Ordering::Relaxed);
    }
}

#[test]
fn a_key_takes_as_many_steps_in_65535_rows_as_in_10() {
    let steps = |len| {
        let (size, list) = (dotpanel::Size::new(16, 4), Counted(len, AtomicUsize::new(0)));
        let items: [&dyn menu::Item; 1] = [&list];
        let menu = menu::Menu { page: menu::Page(Flash::new(&items)), wrap: true, memory: Slot(2) };
        let body = Group(&[Placed { widget: &menu, area: size.area(), watches: u32::MAX }]);
        let screens = [Screen { body, keys: &[], timeout_ms: 0, memory: Slot(1), words: 4 }];
        let tree = Tree {
            screens: &screens,
            caches: &[],
            homing: &[],
            start: 0,
            interpreter: None,
            stage: None,
        };
        let (mut engine, mut state) = (Engine::<64, 2, 2, 0>::new(size, 0), [0; 5]);
        let mut context = engine.context(Some(&tree), &mut state);
        [-1, -1, 1, 1, 1].map(|detent| {
            context.input(Parts::ALL, Input::Turn(detent), 0);
            context.tick(Parts::ALL, 0);
            list.1.swap(0, Ordering::Relaxed)
        })
    };
    assert_eq!(steps(u16::MAX), steps(10));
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
