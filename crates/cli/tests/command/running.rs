//! `dotpanel run`, through a pseudo-terminal with an emulated module at its other end.
#![cfg(unix)]

use std::io::{Read, Write};
use std::process::{Output, Stdio};

use dotpanel_emulator::{Bench, Bus, Module, Rule};
use serialport::{SerialPort, TTYPort};

use crate::support::{Project, assert_has};

/// Runs the oven with `steps`, and returns the module that got its bytes.
fn run(name: &str, module: Module, flags: &[&str], steps: impl AsRef<[u8]>) -> (Bench, Output) {
    let (mut far_end, port) = TTYPort::pair().unwrap();
    let project = Project::oven();
    let path = port.name().unwrap();
    // The command wants the port to itself.
    drop(port);
    // With nobody at this end, a read reports the hang-up in place of the bytes that still wait.
    let _held = std::fs::File::open(&path).unwrap();
    let mut command = project.command(&["run", "oven.ron", "--serial", &path, "--module", name]);
    let command = command.args(flags).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(steps.as_ref()).unwrap();
    let mut bytes = Vec::new();
    loop {
        let ended = child.try_wait().unwrap().is_some();
        let mut chunk = [0; 4096];
        match far_end.read(&mut chunk) {
            Ok(count @ 1..) => bytes.extend(&chunk[..count]),
            _ if ended => break,
            _ => std::thread::sleep(std::time::Duration::from_millis(5)),
        }
    }
    let bench = Bench::new(module, Bus::Uart).unwrap();
    // A pseudo-terminal keeps no time, so the module gets all that it could need.
    bench.idle_ms(5000);
    for byte in bytes {
        embedded_io::Write::write_all(&mut bench.uart(), &[byte]).unwrap();
        bench.idle_ms(20);
    }
    assert_eq!(bench.broken_rules(), Vec::<Rule>::new());
    (bench, child.wait_with_output().unwrap())
}

#[test]
fn steps_reach_the_display_and_events_come_out() {
    let steps = "press select\nturn 1\npress select\nspin 2 100\npress select\n";
    for (name, module) in [
        ("dm-lcd1602-402", Module::dm_lcd1602_402()),
        ("matrix-orbital", Module::matrix_orbital(16, 2)),
    ] {
        let (bench, output) = run(name, module, &[], steps);
        assert_eq!(String::from_utf8_lossy(&output.stderr), "");
        assert_eq!(String::from_utf8_lossy(&output.stdout), "edited setpoint 190\n");
        assert_eq!(bench.glass().text(), [" Start          ", ">Setpoint  190\u{FFFD}C"]);
        assert!(output.status.success());
    }
}

#[test]
fn a_wrong_step_is_reported_and_the_rest_go_on() {
    let steps = "set temp 64\npress selct\npress select\nhold select 20\nsnap now\n";
    let (_, output) = run("dm-lcd1602-402", Module::dm_lcd1602_402(), &["--format", "json"], steps);
    assert_has(&String::from_utf8_lossy(&output.stderr), "stdin:2:7");
    let lines: Vec<serde_json::Value> =
        serde_json::Deserializer::from_slice(&output.stdout).into_iter().flatten().collect();
    assert_eq!(lines[0], serde_json::json!({"type": "event", "name": "start"}));
    assert_eq!((&lines[1]["screen"], &lines[1]["vars"]["temp"]), (&"home".into(), &"64".into()));
    assert_eq!(output.status.code(), Some(1));
}

#[test]
fn a_wrong_call_gets_help() {
    let project = Project::oven();
    let error = |flags: &[&str]| project.run(2, &[&["run", "oven.ron"], flags].concat()).err;
    assert_has(&error(&[]), "--i2c");
    assert_has(&error(&["--serial", "none"]), "one of `dm-lcd1602-402`");
    assert_has(&error(&["--serial", "none", "--module", "serlcd"]), "cannot open none");
    assert_has(&error(&["--i2c", "none", "--bus", "hc595"]), "it carries `pcf8574`");
    assert_has(&error(&["--i2c", "none", "--address", "0x80"]), "0x77");
    assert_has(&error(&["--i2c", "none"]), "help:");
}

#[test]
fn a_step_in_a_code_page_is_reported_and_left_out() {
    let steps = b"set recipe Pie\r\nset recipe Cr\xE8me\r\n";
    let (bench, output) = run("dm-lcd1602-402", Module::dm_lcd1602_402(), &[], steps);
    let said = String::from_utf8_lossy(&output.stderr);
    ["stdin:2:14", "code page", "UTF-8"].iter().for_each(|part| assert_has(&said, part));
    assert_eq!((bench.glass().text()[1].trim_end(), output.status.code()), ("Pie", Some(1)));
}

#[test]
fn a_line_past_the_limit_is_reported_and_left_out() {
    let line = |length: usize| format!("#{}\n", "x".repeat(length - 1));
    let steps = line(16 << 20) + &line((16 << 20) + 9) + "set recipe Pie\npress selct";
    let (bench, output) = run("dm-lcd1602-402", Module::dm_lcd1602_402(), &[], steps);
    let said = String::from_utf8_lossy(&output.stderr);
    ["limit of 16 MiB", "stdin:2:1", "stdin:4:7"].iter().for_each(|part| assert_has(&said, part));
    assert_eq!(said.matches("error").count(), 2, "{said}");
    assert_eq!((bench.glass().text()[1].trim_end(), output.status.code()), ("Pie", Some(1)));
}
