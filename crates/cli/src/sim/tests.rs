//! The simulator on a terminal in memory.

use std::fs::{self, File};
use std::path::PathBuf;
use std::time::{Duration, SystemTime};

use clap::Parser;
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::Buffer;
use ratatui::crossterm::event::{Event, KeyCode, KeyModifiers};
use ratatui::crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use tempfile::TempDir;

use super::{App, Session, view};
use crate::wiring::WiringArgs;

const OVEN: &str = include_str!("../../../../ui/oven.ron");

#[derive(Parser)]
struct Flags {
    #[command(flatten)]
    wiring: WiringArgs,
}

struct Desk {
    folder: TempDir,
    app: App,
    saves: u64,
}

impl Desk {
    fn new(panel: &str) -> Desk {
        Desk::with(&[("panel.ron", panel)])
    }

    fn with(files: &[(&str, &str)]) -> Desk {
        let folder = TempDir::new().unwrap();
        files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
        let session =
            Session::open(folder.path().join("panel.ron"), Flags::parse_from([""]).wiring);
        Desk { app: App::new(session.ok().expect("a good panel")), folder, saves: 0 }
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// With a time of its own, however coarse the file system's clock is.
    fn save(&mut self, name: &str, text: &str) {
        self.saves += 1;
        fs::write(self.path(name), text).unwrap();
        let time = SystemTime::now() + Duration::from_secs(10 * self.saves);
        File::options().write(true).open(self.path(name)).unwrap().set_modified(time).unwrap();
        assert!(self.app.beat(0));
    }

    fn keys(&mut self, keys: &str) {
        for key in keys.chars() {
            let code = match key {
                '\n' => KeyCode::Enter,
                '\t' => KeyCode::Tab,
                '⎋' => KeyCode::Esc,
                '⌫' => KeyCode::Backspace,
                '↑' => KeyCode::Up,
                '⇱' => KeyCode::Home,
                '⇲' => KeyCode::End,
                '↓' => KeyCode::Down,
                '→' => KeyCode::Right,
                _ => KeyCode::Char(key),
            };
            self.app.handle(Event::Key(code.into()));
        }
    }

    fn mouse(&mut self, kind: MouseEventKind) {
        let modifiers = KeyModifiers::NONE;
        self.app.handle(Event::Mouse(MouseEvent { kind, column: 0, row: 0, modifiers }));
    }

    fn buffer(&mut self, width: u16, height: u16) -> Buffer {
        let mut terminal = Terminal::new(TestBackend::new(width, height)).unwrap();
        terminal.draw(|frame| view::draw(&mut self.app, frame)).unwrap();
        terminal.backend().buffer().clone()
    }

    fn screen(&mut self, width: u16, height: u16) -> String {
        let buffer = self.buffer(width, height);
        let rows = buffer.content.chunks(width.max(1).into());
        rows.flat_map(|row| row.iter().map(|cell| cell.symbol()).chain(["\n"])).collect()
    }

    /// In a terminal in which the display is text, and every pane has room.
    #[track_caller]
    fn shows(&mut self, parts: &[&str]) {
        self.app.detail = Some(view::Detail::Text);
        let screen = self.screen(80, 24);
        parts.iter().for_each(|part| assert!(screen.contains(part), "no `{part}` in:\n{screen}"));
    }
}

#[test]
fn the_display_is_as_fine_as_the_terminal_allows() {
    let mut desk =
        Desk::new(r#"Ui(size: (16, 2), screens: {"a": Screen(body: Label(text: "T"))})"#);
    let large = desk.screen(120, 30);
    let letter: Vec<String> =
        large.lines().skip(2).take(4).map(|row| row.chars().skip(12).take(5).collect()).collect();
    assert_eq!(letter, ["▀▀█▀▀", "  █  ", "  █  ", "  ▀  "], "{large}");
    assert!(desk.screen(80, 24).contains("⠉⡏⠁"));
    assert!(desk.screen(30, 8).contains("│T               │"));
}

#[test]
fn every_mode_is_drawn_at_any_size() {
    let mut desk = Desk::new(OVEN);
    for keys in ["", "\t", "\n", "⎋\t?", "⎋w", "⎋:x\n", "⎋vv", "/t", "zz"] {
        desk.keys(keys);
        for width in [0, 1, 2, 17, 35, 55, 75, 99] {
            for height in [0, 1, 2, 3, 7, 12, 22] {
                assert_eq!(
                    desk.screen(width, height).lines().count(),
                    usize::from(width.min(1) * height)
                );
            }
        }
    }
}

#[test]
fn keys_and_the_wheel_work_the_panel() {
    let mut desk = Desk::new(OVEN);
    desk.keys("\n↓\n");
    desk.mouse(MouseEventKind::ScrollDown);
    desk.keys("++-\n");
    desk.mouse(MouseEventKind::ScrollUp);
    desk.shows(&["│>Start          │", "│ Setpoint  190°C│", "edited setpoint 190", "0 uploads"]);
    desk.mouse(MouseEventKind::Down(MouseButton::Left));
    desk.shows(&["event start", "down: select", "0*"]);
}

#[test]
fn keys_can_be_held() {
    let mut desk = Desk::new(
        r#"Ui(size: (8, 1), screens: {"a": Screen(body: Label(text: "a"), keys: {
            Long(Select): [Emit("long")], Chord(Down, Right): [Emit("chord")],
        })})"#,
    );
    desk.keys("h\nk↓k→");
    desk.shows(&["event long", "event chord", "down: down right"]);
}

#[test]
fn the_light_and_the_cursor_are_shown() {
    let mut desk = Desk::new(
        r#"Ui(size: (16, 1), sleep: Sleep(after_ms: 5000, brightness: 0), vars: {"t": Text(max: 4)},
            screens: {"a": Screen(body: Menu(items: [Edit(label: "T", var: "t")]))})"#,
    );
    let marked = |buffer: Buffer| buffer.content[40..80].iter().any(|it| !it.modifier.is_empty());
    let glass = |desk: &mut Desk| desk.buffer(20, 6)[(2, 2)].bg;
    assert!(!marked(desk.buffer(20, 6)));
    desk.keys("\n");
    assert!(marked(desk.buffer(20, 6)));
    let lit = glass(&mut desk);
    desk.app.beat(6000);
    assert_ne!(glass(&mut desk), lit);
}

#[test]
fn variables_are_edited() {
    let mut desk = Desk::new(OVEN);
    desk.keys("\t→→↓→↓→↓↓↓\n");
    desk.app.handle(Event::Paste("!\n".to_owned()));
    desk.keys("\n");
    desk.shows(&["23/185°", "Grill", "for four!"]);
    let mut desk = Desk::new(OVEN);
    desk.keys("\t\nx\n");
    desk.shows(&["error", "temp: 21x"]);
}

/// A panel with the numbers `Cell_0`, `temp_0`, `Cell_1` and so on.
fn crowded(pairs: usize) -> String {
    let number = "Number(min: 0, max: 99)";
    let vars = (0..pairs).map(|n| format!(r#""Cell_{n}": {number}, "temp_{n}": {number},"#));
    let vars: String = vars.collect();
    format!(r#"Ui(size: (8, 1), vars: {{{vars}}}, screens: {{"a": Screen(body: Spacer())}})"#)
}

#[test]
fn a_search_filters_by_any_part_of_the_name_and_enter_edits_the_match() {
    let mut desk = Desk::new(&crowded(60));
    desk.keys("\t");
    desk.shows(&["/ search"]);
    desk.keys("/cELL_5");
    desk.shows(&[">Cell_5 ", " Cell_59 ", "Search: cELL_5", "Esc clear"]);
    assert!(!desk.screen(80, 24).contains("temp"));
    desk.keys("⌫⌫⌫⌫⌫⌫P_4↓↓\n");
    desk.shows(&["temp_41: 0"]);
    desk.keys("⌫7\n→");
    desk.shows(&[">temp_41 8", "/P_4", "Esc clear"]);
    desk.keys("⎋");
    desk.shows(&[">temp_41 8", " Cell_41 0", "84 of 120", "Tab panel"]);
    desk.keys("⎋");
    desk.shows(&["Tab variables"]);
}

#[test]
fn a_search_without_a_match_says_so_and_changes_nothing() {
    let mut desk = Desk::new(&crowded(2));
    desk.keys("/tq→\n");
    desk.shows(&["No name matches.", "Search: tq"]);
    assert!(!desk.app.done);
    desk.keys("\t\t→\n⎋");
    desk.shows(&[">temp_0 0", " Cell_0 0"]);
    assert_eq!(desk.app.session.machine().values(), ["0"; 4]);
}

#[test]
fn a_search_is_pasted_outlasts_a_reload_and_stays_while_the_panel_is_worked() {
    let mut desk = Desk::new(&crowded(60));
    desk.keys("/");
    desk.app.handle(Event::Paste("temp_5\n".to_owned()));
    desk.keys("⇲");
    desk.shows(&[">temp_59"]);
    desk.save("panel.ron", &crowded(52));
    desk.keys("→\t");
    desk.shows(&["/temp_5", " temp_51 1", "Tab variables"]);
}

#[test]
fn a_long_list_scrolls_only_to_keep_the_mark_in_view() {
    let mut desk = Desk::new(&crowded(200));
    desk.keys("\t");
    for pair in 0..30 {
        desk.shows(&[&format!(">Cell_{pair} ")]);
        desk.keys("↓↓");
    }
    desk.keys("⇲");
    desk.shows(&[">temp_199", "400 of 400"]);
    desk.keys("↑↑");
    desk.shows(&[">temp_198", " temp_199"]);
    desk.keys("/p_19⇲");
    desk.shows(&[" temp_19 ", ">temp_199"]);
    desk.keys("⎋⇱");
    desk.shows(&[">Cell_0 ", " 1 of 400"]);
}

#[test]
fn a_save_keeps_the_place_and_an_error_keeps_the_panel() {
    let mut desk = Desk::new(OVEN);
    desk.keys(":set temp 99\n\n↓↓\n\n↓");
    let before = desk.app.session.machine().picture().rows();
    assert!(before[0].contains("Mode"), "{before:?}");
    desk.save("panel.ron", &OVEN.replace("label: \"Mode\"", "lable: \"Mode\""));
    desk.shows(&["not reloaded", "lable", &before[0]]);
    let edited = OVEN.replace("\"Mode\"", "\"Way\"").replace("default: 180", "default: 200");
    desk.save("panel.ron", &edited);
    desk.shows(&[&before[0].replace("Mode", "Way "), "temp     99", "setpoint 200"]);
}

#[test]
fn saving_a_part_reloads_the_panel() {
    let panel = r#"Ui(size: (8, 1), include: ["outer.ron"], screens: {"a": Screen(body: Sign())})"#;
    let part = |text: &str| {
        format!(r#"Part(components: {{"Sign": Component(body: Label(text: "{text}"))}})"#)
    };
    let outer = r#"Part(include: ["inner.ron"])"#;
    let mut desk =
        Desk::with(&[("panel.ron", panel), ("outer.ron", outer), ("inner.ron", &part("Old"))]);
    desk.save("inner.ron", &part("New"));
    desk.shows(&["│New     │"]);
    desk.save("outer.ron", &outer.replace("inner", "later"));
    desk.shows(&["not reloaded", "later.ron", "│New     │"]);
    desk.save("later.ron", &part("Found"));
    desk.shows(&["│Found   │"]);
}

#[test]
fn values_and_the_screen_are_kept_when_keys_lead_elsewhere() {
    let mut desk = Desk::new(OVEN);
    desk.keys("\n↓\n++\n");
    desk.save("panel.ron", &OVEN.replace("Select: [Open", "Right: [Open"));
    desk.shows(&["panel.ron  main", "Setpoint  190°C"]);
}

#[test]
fn the_mark_stays_on_its_item_when_others_come_and_go() {
    let more = |panel: &str, before: &str| {
        panel.replace(before, &format!(r#"Button(label: "New", run: [Emit("new")]), {before}"#))
    };
    let mut desk = Desk::new(OVEN);
    desk.keys("\n↓↓\n↓");
    let edited = more(OVEN, r#"Edit(label: "Setpoint""#);
    desk.save("panel.ron", &edited);
    desk.shows(&["│>Light       Off│", "setpoint 180"]);
    desk.save("panel.ron", &more(&edited, r#"Edit(label: "Mode""#));
    desk.shows(&["│>Light       Off│"]);
    desk.save("panel.ron", OVEN);
    desk.shows(&["│>Light       Off│"]);

    desk.keys("r\n");
    let mut fresh = Desk::new(OVEN);
    let recording = fs::read_to_string(desk.path("panel.steps")).unwrap();
    recording.lines().for_each(|step| fresh.app.session.step(step).unwrap());
    fresh.shows(&["│>Light       Off│"]);

    let mut desk = Desk::new(OVEN);
    desk.keys("\n↓\n");
    desk.save("panel.ron", &edited);
    desk.shows(&["│*Setpoint  180°C│"]);
}

#[test]
fn a_ring_finds_its_page_again_and_changes_no_value() {
    let ring = |first: &str| {
        format!(
            r#"Ui(size: (8, 1), vars: {{"a": Number(min: 0, max: 9, default: 5), "b": Bool()}},
            screens: {{"s": Screen(body: Menu(style: Ring, items: [
                {first} Edit(label: "A", var: "a"), Edit(label: "B", var: "b")]))}})"#
        )
    };
    let mut desk = Desk::new(&ring(""));
    desk.keys("→");
    let before = desk.app.session.machine().picture().rows();
    desk.save("panel.ron", &ring(r#"Show(label: "New"),"#));
    assert_eq!(desk.app.session.machine().picture().rows(), before);
    assert_eq!(desk.app.session.machine().values(), ["5", "false"]);
}

#[test]
fn in_80_columns_a_message_breaks_between_words_and_its_carets_keep_their_place() {
    let mut desk = Desk::new(OVEN);
    let long = r#"var: "mode", visible: "temp > 0 && temp < 300 && setpoint > 60 && mdoe == 1""#;
    desk.save("panel.ron", &OVEN.replace(r#"var: "mode""#, long));
    let screen = desk.screen(80, 24);
    let lines: Vec<&str> = screen.lines().collect();
    let carets = lines.iter().position(|line| line.contains("^^^^")).unwrap();
    assert_eq!(lines[carets - 1].find("mdoe"), lines[carets].find("^^^^"), "{screen}");
    desk.keys(":bogus\n");
    desk.shows(&["│          `snap`, `expect`"]);
}

#[test]
fn a_time_out_long_ago_is_replayed() {
    let mut desk = Desk::new(OVEN);
    desk.keys("\n↓:wait 40000\n\n");
    desk.save("panel.ron", OVEN);
    desk.shows(&["│>Start          │"]);
}

#[test]
fn languages_switch_and_follow_their_files() {
    let panel = r#"Ui(size: (8, 1), translations: {"de": "de.po"},
        screens: {"a": Screen(body: Label(text: "Hello"))})"#;
    let mut desk =
        Desk::with(&[("panel.ron", panel), ("de.po", "msgid \"Hello\"\nmsgstr \"Hallo\"\n")]);
    desk.keys("l");
    desk.shows(&["│Hallo   │", "a  de"]);
    desk.save("de.po", "msgid \"Hello\"\nmsgstr \"Moin\"\n");
    desk.shows(&["│Moin    │"]);
    desk.keys("l");
    desk.shows(&["│Hello   │"]);
}

#[test]
fn a_recording_holds_all_steps_and_replaces_no_file() {
    let mut desk = Desk::with(&[("panel.ron", OVEN), ("panel.steps", "mine")]);
    desk.keys("\n");
    desk.app.beat(30);
    desk.app.beat(40);
    desk.keys("r\n+s\ns\n:turn x\n⎋");
    let steps = "press select\nwait 70\nturn 1\nsnap main 1\nsnap main 2\n";
    assert_eq!(fs::read_to_string(desk.path("panel-2.steps")).unwrap(), steps);
    assert!(desk.app.session.record(&desk.path("panel.steps")).is_err());
    desk.keys("x+");
    assert_eq!(fs::read_to_string(desk.path("panel-2.steps")).unwrap(), steps);
    assert_eq!(fs::read_to_string(desk.path("panel.steps")).unwrap(), "mine");
}

#[test]
fn text_cannot_steer_the_terminal() {
    let mut desk = Desk::new(
        r#"Ui(size: (16, 1), vars: {"t": Text(max: 16)}, screens: {"a": Screen(body: Label(text: "{t}"))})"#,
    );
    let codes = "\u{1b}[2J\u{7}\u{9b}\u{202e}";
    let check = |desk: &mut Desk| {
        let screen = desk.screen(40, 20).replace('\n', "") + &desk.screen(80, 24).replace('\n', "");
        assert!(screen.contains("[2J"), "{screen}");
        assert!(!screen.contains(|it: char| it.is_control() || it == '\u{202e}'), "{screen:?}");
    };
    for keys in [format!(":set t {codes}"), "\n".to_owned(), format!(":{codes}\n")] {
        desk.keys(&keys);
        check(&mut desk);
    }
    desk.keys(&format!("⎋/{codes}"));
    check(&mut desk);
    desk.keys("⎋⎋");
    desk.save("panel.ron", &format!("Ui({codes}"));
    check(&mut desk);
}

#[test]
fn a_search_finds_a_field_of_every_record() {
    let vars = r#""r": Records(count: 2, fields: {"on": Bool(), "hot": Bool()})"#;
    let mut desk = Desk::new(&format!(
        r#"Ui(size: (8, 1), vars: {{{vars}}}, screens: {{"a": Screen(body: Spacer())}})"#
    ));
    desk.keys("\t/r.hot");
    desk.shows(&["r[0].hot", "r[1].hot"]);
    assert!(!desk.screen(80, 24).contains("].on"));
}
