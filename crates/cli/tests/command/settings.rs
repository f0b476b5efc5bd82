use std::fs;

use serde_json::{Value, json};

use crate::support::{Project, assert_has, examples};

/// The panel whose firmware wrote the sample images.
const PANEL: &str = r#"Ui(
    size: (16, 2),
    vars: {
        "temp": Number(min: 0, max: 300),
        "setpoint": Number(min: -50, max: 250, default: 180, persist: true),
        "gain": Number(min: -10, max: 10, decimals: 2, default: 1, persist: true),
        "light": Bool(persist: true),
        "mode": Choice(options: ["Bake", "Grill", "Defrost"], persist: true),
        "name": Text(max: 8, default: "Oven", persist: true),
    },
    screens: {"home": Screen(body: Marquee(text: "{temp}{setpoint}{gain}{light}{mode}{name}"))},
)"#;

const SAMPLES: [&str; 5] =
    ["eeprom-1", "eeprom-2", "flash-1-word-1", "flash-1-word-16", "flash-1-own-word-4"];

fn sample(name: &str) -> Vec<u8> {
    fs::read(examples().join(format!("../crates/dotpanel/tests/settings/images/{name}.bin")))
        .unwrap()
}

fn noise(len: u32) -> Vec<u8> {
    (0..len).map(|at| (at.wrapping_mul(2_654_435_761) >> 13) as u8).collect()
}

fn with_dump(image: &[u8]) -> Project {
    let project = Project::with(&[("a.ron", PANEL)]);
    fs::write(project.path("dump.bin"), image).unwrap();
    project
}

#[track_caller]
fn run(project: &Project, status: i32, flags: &str) -> String {
    let arguments = Vec::from_iter(["settings", "a.ron"].into_iter().chain(flags.split(' ')));
    let ran = project.run(status, &arguments);
    ran.out + &ran.err
}

/// The rows of a listing, without their padding.
#[track_caller]
fn rows(project: &Project, flags: &str) -> Vec<String> {
    let listing = run(project, 0, flags);
    listing.lines().skip(1).map(|row| Vec::from_iter(row.split_whitespace()).join(" ")).collect()
}

const HELD: [&str; 5] = [
    "setpoint 180 default",
    "gain -2.75 stored",
    "light true stored",
    "mode Defrost stored",
    "name Crème 🔥 stored",
];

#[test]
fn it_lists_what_firmware_has_stored_on_any_memory() {
    for name in SAMPLES {
        assert_eq!(rows(&with_dump(&sample(name)), "dump.bin"), HELD, "{name}");
    }
}

#[test]
fn it_changes_a_copy_and_keeps_all_else() {
    for name in SAMPLES {
        let chip = [&[7; 256], &sample(name)[..], &[9; 100]].concat();
        let (project, range) = (with_dump(&chip), format!("--range 0x100..{}", chip.len() - 100));
        run(&project, 0, &format!("dump.bin {range} --set setpoint=180 --set name=a=b -o new.bin"));
        let expected = ["setpoint 180 stored", HELD[1], HELD[2], HELD[3], "name a=b stored"];
        assert_eq!(rows(&project, &format!("new.bin {range}")), expected, "{name}");
        let new = fs::read(project.path("new.bin")).unwrap();
        assert!(new.len() == chip.len() && new.starts_with(&[7; 256]) && new.ends_with(&[9; 100]));
        assert_eq!(fs::read(project.path("dump.bin")).unwrap(), chip);
    }
}

#[test]
fn a_factory_image_starts_from_blank_bytes() {
    let project = with_dump(&[]);
    for (flags, memory, format) in [("", "eeprom", 2), (" --page 512 --word 8", "flash", 1)] {
        run(&project, 0, &format!("--blank 1024 --set mode=Grill -o new.bin{flags}"));
        let said: Value = serde_json::from_str(&run(&project, 0, "new.bin --format json")).unwrap();
        assert_eq!((&said["memory"], &said["format"]), (&json!(memory), &json!(format)));
        assert_eq!(said["vars"][3], json!({"name": "mode", "value": "Grill", "status": "stored"}));
    }
}

#[test]
fn faults_are_listed() {
    let mut image = sample("eeprom-2");
    let last = image.windows(2).rposition(|bytes| bytes == b"Cr").unwrap();
    image[last] ^= 1;
    let project = with_dump(&image);
    project.write("a.ron", &PANEL.replace("min: -10", "min: 0").replace(", \"Defrost\"", ""));
    let rows = rows(&project, "dump.bin");
    assert_eq!(rows[1], "gain 1.00 default: the stored value is out of range");
    assert_eq!(rows[3], "mode Bake default: the stored option is unknown");
    assert_eq!(rows[4], "name Oven default: the stored value is damaged");
    assert_has(&rows[5], "Some bytes are damaged");
}

#[test]
fn a_truncated_or_foreign_image_is_refused_and_nothing_is_written() {
    let noise = noise(1024);
    for (image, cause) in [
        (&sample("eeprom-2")[..300], "is truncated: it has 300 bytes of 512"),
        (&sample("eeprom-1")[..300], "is truncated: it has 300 bytes of at least 512"),
        (&sample("flash-1-word-4")[..700], "is truncated: its 700 bytes are not two or more pages"),
        (&sample("eeprom-2-kinds"), "is foreign: it holds only another panel's settings"),
        (&noise, "holds foreign bytes"),
        (b":020000040000FA\n:00000001FF\n", "is Intel HEX"),
        (&[], "is empty"),
    ] {
        let project = with_dump(image);
        assert_has(&run(&project, 1, "dump.bin"), cause);
        assert_has(&run(&project, 1, "dump.bin --set light=true -o new.bin"), cause);
        assert!(!project.path("new.bin").exists());
    }
}

#[test]
fn a_dump_with_the_firmware_in_it_needs_a_range_to_be_changed() {
    let project = with_dump(&[noise(2048), sample("flash-1-word-4")].concat());
    assert_has(&run(&project, 0, "dump.bin"), "warning: the page at 0x0 of the range holds no");
    assert_has(&run(&project, 1, "dump.bin --set light=false -o new.bin"), "a save could erase");
    assert!(!project.path("new.bin").exists());
    run(&project, 0, "dump.bin --range 2048..3072 --set light=false -o new.bin");
}

#[test]
fn a_wrong_word_is_not_blamed_on_the_page() {
    let project = with_dump(&[]);
    run(&project, 0, "--blank 8192 --page 4096 --word 4 --set mode=Grill -o new.bin");
    assert_has(&run(&project, 1, "new.bin --page 4096 --word 8"), "`--word 4`, and a `--page` of");
}

#[test]
fn a_wrong_call_is_refused_and_the_inputs_stay() {
    let project = with_dump(&sample("eeprom-2"));
    for (flags, cause) in [
        ("--set light=false -o dump.bin", "would replace"),
        ("--set light=false -o ./a.ron", "would replace"),
        ("--set gain=30 -o new.bin", "use a value from -10.00 to 10.00"),
        ("--set name=123456789 -o new.bin", "use at most 8 characters"),
        ("--set gian=3 -o new.bin", "did you mean `gain`?"),
        ("--set temp=3 -o new.bin", "`temp` is not saved"),
        ("--set gain=1 --set gain=2 -o new.bin", "is set twice"),
        ("--set gain=1 -o new.hex", "the output is raw bytes"),
        ("--range 0..600", "the image has 512 bytes"),
    ] {
        assert_has(&run(&project, 2, &format!("dump.bin {flags}")), cause);
    }
    assert_eq!(fs::read(project.path("dump.bin")).unwrap(), sample("eeprom-2"));
    assert!(project.read("a.ron") == PANEL && !project.path("new.bin").exists());
}

#[test]
fn only_the_record_whose_value_is_lost_has_the_fault() {
    let panel = |max: u16| {
        let records = format!(
            r#"Records(count: 3, persist: true, fields: {{"v": Number(min: 0, max: {max})}})"#
        );
        format!(
            r#"Ui(size: (8, 1), vars: {{"r": {records}}}, screens: {{"a": Screen(body: Edit(var: "r[0].v"))}})"#
        )
    };
    let project = Project::with(&[("a.ron", &panel(300))]);
    run(&project, 0, "--blank 256 --set r[1].v=250 --set r[2].v=9 -o dump.bin");
    fs::write(project.path("a.ron"), panel(200)).unwrap();
    let lost = "r[1].v 0 default: the stored value is out of range";
    assert_eq!(rows(&project, "dump.bin"), ["r[0].v 0 default", lost, "r[2].v 9 stored"]);
}
