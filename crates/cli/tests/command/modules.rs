//! `--module`, `--bus`, `--clock`, `--format vcd` and `dotpanel modules`.

use std::collections::HashMap;

use dotpanel_simulator::MODELS;
use serde_json::Value;

use crate::support::{Project, assert_has};

fn panel(columns: u8, rows: u8) -> Project {
    let text = format!(
        r#"Ui(size: ({columns}, {rows}), rom: [A00, ASCII],
        vars: {{"n": Number(min: 0, max: 20, default: 7)}},
        screens: {{"home": Screen(body: Row([Label(text: "{{n:>2}}°C"), Bar(value: "n", width: 4)]))}})"#
    );
    Project::with(&[("p.ron", &text)])
}

#[test]
fn every_listed_pair_shows_the_same_picture() {
    let listing = panel(16, 2).run(0, &["modules"]).out;
    for model in MODELS {
        assert_has(&listing, model.name);
        assert_has(&listing, &model.buses.join(" "));
        let project = panel(16, if model.sizes == "16x1" { 1 } else { 2 });
        for bus in model.buses {
            let call =
                ["render", "p.ron", "--do", "set n 18", "--module", model.name, "--bus", bus];
            let ran = project.run(0, &call);
            assert_has(&ran.out, "│18°C███▌        │");
            assert_eq!(ran.err, "", "{call:?}");
        }
    }
}

#[test]
fn a_40x4_works_on_every_bus_with_a_second_enable() {
    for bus in ["pcf8574", "parallel4", "parallel8", "mcp23008", "mcp23017", "hc595"] {
        assert_has(&panel(40, 4).run(0, &["render", "p.ron", "--bus", bus]).out, " 7°C█▍");
    }
}

#[test]
fn a_pair_that_does_not_suit_is_refused_by_both_names() {
    let cases: &[((u8, u8), &str, &[&str])] = &[
        ((20, 4), "--module dm-lcd1602-431", &["dm-lcd1602-431", "16x2", "20x4"]),
        ((16, 2), "--module dm-lcd1601-412", &["dm-lcd1601-412", "16x1", "16x2"]),
        ((16, 4), "--module dm-lcd1602-402", &["dm-lcd1602-402", "20x4", "16x4"]),
        ((16, 1), "--module noritake", &["noritake", "not one row", "16x1"]),
        ((40, 2), "--module st7032", &["st7032", "40x2"]),
        ((16, 2), "--module lcd1602-rgb --bus spi", &["lcd1602-rgb", "`spi`", "`i2c`"]),
        ((16, 2), "--bus uart", &["hd44780", "`uart`"]),
        ((40, 4), "--bus polled4", &["hd44780", "40x4", "polled4"]),
        ((16, 2), "--module dm-lcd1602-402 --clock 100000", &["dm-lcd1602-402", "100000", "9600"]),
        ((16, 2), "--module hd4478", &["hd4478", "hd44780"]),
    ];
    for &((columns, rows), flags, words) in cases {
        let call: Vec<_> = ["render", "p.ron"].into_iter().chain(flags.split(' ')).collect();
        let ran = panel(columns, rows).run(2, &call);
        words.iter().for_each(|word| assert_has(&ran.err, word));
    }
}

#[test]
fn a_clock_above_the_rating_works_and_warns() {
    let ran = panel(16, 2).run(0, &["render", "p.ron", "--clock", "400000"]);
    assert_has(&ran.out, " 7°C");
    assert_has(&ran.err, "warning: a clock of 400000 Hz");
}

#[test]
fn letters_lost_to_an_undeclared_rom_get_a_warning_whose_help_works() {
    let render = |rom: &str| {
        let body = r#"Label(text: "é°~?")"#;
        let text =
            format!(r#"Ui(size: (16, 2), rom: {rom}, screens: {{"a": Screen(body: {body})}})"#);
        Project::with(&[("p.ron", &text)]).run(0, &["render", "p.ron", "--module", "lcd1602-rgb"])
    };
    let ran = render("A02");
    assert_has(&ran.out, "│?°??");
    assert_has(&ran.err, "so `~é` showed as `?`");
    assert_has(&ran.err, "`rom: [A02, A00]`");

    let ran = render("[A02, A00]");
    assert_has(&ran.out, "│é°~?");
    assert_eq!(ran.err, "");
}

#[test]
fn a_rom_that_is_declared_is_not_asked_for_again() {
    let render = |scripts: &str| {
        let text = format!(
            r#"Ui(size: (16, 2), rom: [A02, A00], scripts: [{scripts}], vars: {{"t": Text(max: 4)}},
            screens: {{"a": Screen(body: Label(text: "{{t}}"))}})"#
        );
        let arguments = ["render", "p.ron", "--module", "lcd1602-rgb", "--do", "set t Ж"];
        Project::with(&[("p.ron", &text)]).run(0, &arguments)
    };
    let ran = render("Latin1");
    assert_has(
        &ran.err,
        "so `Ж` showed as `?`\nhelp: add the script of these letters to `scripts`",
    );
    let ran = render("Latin1, Cyrillic");
    assert_has(&ran.out, "│Ж");
    assert_eq!(ran.err, "");
}

fn healed(ms: &str) -> crate::support::Ran {
    panel(16, 2).run(0, &["render", "p.ron", "--format", "json", "--do", "wait 900", "--heal", ms])
}

#[test]
fn a_repair_time_of_0_turns_repair_off() {
    let waited = |ms| healed(ms).out.lines().last().unwrap().to_owned();
    assert_has(&waited("0"), r#""wire":[]"#);
    assert_has(&waited("1000"), r#""wire":[{"#);
}

#[test]
fn a_repair_time_that_the_bus_cannot_keep_gets_a_warning_whose_help_works() {
    let said = healed("20").err;
    assert_has(&said, "warning: repair cannot end within 20 ms");
    let (_, advised) = said.trim().split_once("give `--heal` at least ").unwrap();
    assert_eq!(healed(advised).err, "");
    assert_eq!(healed("0").err, "");
}

#[test]
fn a_tall_row_is_shown_over_two() {
    let text = r#"Ui(size: (16, 2), screens: {"a": Screen(body: Column([
        Label(text: "Tall"), Label(text: "é low")]))})"#;
    let render = |status, module, row| {
        let arguments = ["render", "p.ron", "--module", module, "--double-height", row];
        Project::with(&[("p.ron", text)]).run(status, &arguments)
    };
    let shown = render(0, "st7036", "0").out;
    assert_has(&shown, "│Tall            │\n│                │\n│é low           │\n");
    assert_has(&shown, "row 1 is twice as high");
    assert_has(&render(2, "st7036", "2").err, "the panel has no row 2");
    assert_has(&render(2, "st7032", "0").err, "with its tall row takes 16x3");
    assert_has(&render(2, "hd44780", "0").err, "choose `st7032` or `st7036`");
}

type Levels = HashMap<String, bool>;

/// The levels after each change in a trace, with its time and its line.
fn trace(flags: &[&str]) -> Vec<(u64, String, Levels)> {
    let ran = panel(16, 2).run(0, &[&["render", "p.ron", "--format", "vcd"], flags].concat());
    let mut parser = vcd::Parser::new(&ran.bytes[..]);
    let header = parser.parse_header().unwrap();
    let mut names = HashMap::new();
    for item in &header.find_scope(&["display"]).unwrap().items {
        if let vcd::ScopeItem::Var(var) = item {
            names.insert(var.code, var.reference.clone());
        }
    }
    let (mut now, mut levels, mut changes) = (0, Levels::new(), Vec::new());
    for command in parser {
        match command.unwrap() {
            vcd::Command::Timestamp(time) => {
                assert!(time > now || time == 0);
                now = time;
            }
            vcd::Command::ChangeScalar(code, value) => {
                levels.insert(names[&code].clone(), value == vcd::Value::V1);
                changes.extend((now > 0).then(|| (now, names[&code].clone(), levels.clone())));
            }
            _ => {}
        }
    }
    changes
}

/// The bytes on the serial bus, with each I2C address as it is on the wire.
fn sent(flags: &[&str]) -> Vec<u8> {
    let ran = panel(16, 2).run(0, &[&["render", "p.ron", "--format", "json"], flags].concat());
    let step: Value = serde_json::from_str(&ran.out).unwrap();
    let mut bytes = Vec::new();
    for entry in step["wire"].as_array().unwrap() {
        bytes.extend(entry["address"].as_u64().map(|address| (address << 1) as u8));
        let values = entry["bytes"].as_array().into_iter().flatten();
        bytes.extend(values.map(|byte| byte.as_u64().unwrap() as u8));
    }
    bytes
}

fn byte(bits: &[bool]) -> u8 {
    bits.iter().take(8).fold(0, |byte, &high| byte << 1 | u8::from(high))
}

#[test]
fn the_trace_of_a_serial_bus_decodes_to_its_bytes() {
    let flags = ["--module", "dm-lcd1602-431"];
    let (mut bits, mut bytes) = (Vec::new(), Vec::new());
    for (_, line, levels) in trace(&flags) {
        match (&*line, levels["scl"]) {
            ("scl", true) => bits.push(levels["sda"]),
            ("sda", true) => bytes.extend(std::mem::take(&mut bits).chunks_exact(9).map(byte)),
            _ => {}
        }
    }
    assert_eq!(bytes, sent(&flags));

    for flags in [&["--bus", "hc595"][..], &["--module", "dm-lcd1602-402", "--bus", "spi"]] {
        let rises = trace(flags).into_iter().filter(|(_, line, at)| line == "sck" && at["sck"]);
        let bits: Vec<_> = rises.filter(|(.., at)| !at["cs"]).map(|(.., at)| at["mosi"]).collect();
        assert_eq!(bits.chunks(8).map(byte).collect::<Vec<_>>(), sent(flags));
    }

    let flags = ["--module", "dm-lcd1602-402"];
    let (changes, bit_ns) = (trace(&flags), 1_000_000_000 / 9600);
    let level = |time| changes.iter().rfind(|(at, ..)| *at <= time).unwrap().2["tx"];
    let (mut idle_from, mut bytes) = (0, Vec::new());
    for (start, _, levels) in &changes {
        if *start > idle_from && !levels["tx"] {
            let bits = [8, 7, 6, 5, 4, 3, 2, 1].map(|bit| level(start + bit * bit_ns + bit_ns / 2));
            bytes.push(byte(&bits));
            idle_from = start + 9 * bit_ns + bit_ns / 2;
        }
    }
    assert_eq!(bytes, sent(&flags));
}

#[test]
fn the_trace_has_the_modules_pins_even_behind_a_backpack() {
    for bus in ["parallel4", "pcf8574"] {
        let falls =
            trace(&["--bus", bus]).into_iter().filter(|(_, line, at)| line == "e" && !at["e"]);
        let data = falls.filter(|(.., at)| at["rs"]);
        let bits: Vec<_> =
            data.flat_map(|(.., at)| ["d7", "d6", "d5", "d4"].map(|d| at[d])).collect();
        let bytes: Vec<_> = bits.chunks(8).map(byte).collect();
        assert!(bytes.windows(3).any(|three| three == b"7\xDFC"), "{bus}: {bytes:x?}");
    }
}
