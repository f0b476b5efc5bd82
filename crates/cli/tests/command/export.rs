//! `dotpanel export`. All tests but the last have the scripts of `stand_ins` in place of Rust.

use std::collections::BTreeMap;
use std::fs;
use std::os::unix::fs::symlink;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::support::{Project, assert_has};

const OVEN: &str = "oven.ron --for c --target host -o out";

/// With the oven, a Rust that has only the host's library, and what a build leaves.
fn project() -> Project {
    let project = Project::oven();
    project.write("rust/lib/rustlib/some-host/lib/libcore-0.rlib", "");
    let mut object = [0; 64];
    object[..7].copy_from_slice(b"\x7FELF\x02\x01\x01");
    let start =
        format!("!<arch>\n{:16}{:<12}{:<6}{:<6}{:<8}{:<10}`\n", "glue-0.o/", 0, 0, 0, 644, 64);
    fs::write(project.path("built.a"), [start.as_bytes(), &object].concat()).unwrap();
    project
}

fn export(project: &Project, arguments: &str) -> Command {
    let mut command = project.command(&["export"]);
    command
        .args(arguments.split(' '))
        .env("PATH", Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stand_ins"))
        .env("DOTPANEL_CACHE", project.path("cache"))
        .env("SYSROOT", project.path("rust"))
        .env("ARCHIVE", project.path("built.a"));
    command
}

/// What `command` says on standard error. It must end with `status`.
#[track_caller]
fn said(status: i32, command: &mut Command) -> String {
    let output = command.output().unwrap();
    let said = String::from_utf8_lossy(&output.stderr).into_owned();
    assert_eq!(output.status.code(), Some(status), "{command:?}\n{said}");
    said
}

fn files(project: &Project, folder: &str) -> BTreeMap<String, Vec<u8>> {
    let entries = fs::read_dir(project.path(folder)).unwrap().map(Result::unwrap);
    let file = |it: fs::DirEntry| {
        (it.file_name().into_string().unwrap(), fs::read(it.path()).unwrap_or_default())
    };
    entries.map(file).collect()
}

fn change_the_oven(project: &Project) {
    project.write("oven.ron", &project.read("oven.ron").replace("\"start\"", "\"begin\""));
}

#[test]
fn an_export_shows_its_progress_and_writes_four_files() {
    let project = project();
    let progress = said(0, &mut export(&project, OVEN));
    assert_eq!(progress, "Building oven for host\n  optimising the panel\n");
    let names = Vec::from_iter(files(&project, "out").into_keys());
    assert_eq!(names, ["CMakeLists.txt", "liboven.a", "oven.cmake", "oven.h"]);
}

#[test]
fn a_wrong_call_is_explained_and_writes_nothing() {
    let cases = [
        ("--target host", "--for <KIND>"),
        ("--for rust --target host", "possible values: c, arduino"),
        ("--for c", "--target <NAME>"),
        ("--for c --target cortex-m5", "`dotpanel export --help` lists the targets"),
        ("--for c --target atmega328", "`atmega328p`"),
        ("--for c --target cortex-m7", "its target is `cortex-m4` or `cortex-m4f`"),
        ("--for arduino --target Uno", "its target is `atmega328p`"),
        ("--for c --target esp32-c3", "its target is `rv32imc`"),
        ("--for c --target esp32", "is an Xtensa"),
        ("--for arduino --target ESP32-S3", "`--target rv32imc`"),
        ("--for c --target xtensa-esp32-none-elf", "is an Xtensa"),
        ("--for c --target host,cortex-m0", "a library for C has one target"),
        ("--for c --target host --module hd4478", "`hd44780`"),
        ("--for c --target host --bus usb", "`usb`"),
        ("--for c --target host --with five-volts", "five-volts"),
        ("--for c --target host --with clear-us=soon", "clear-us"),
        ("--for c --target host --clock 400", "write 400000"),
        ("--for c --target host --page 256", "--word <BYTES>"),
        ("--for c --target host --name 3d", "cannot start with a digit"),
        ("--for c --target host --name time", "`--name front_panel`"),
    ];
    let project = project();
    for (flags, message) in cases {
        assert_has(&said(2, &mut export(&project, &format!("oven.ron -o out {flags}"))), message);
        assert!(!project.path("out").exists() && !project.path("cache").exists(), "{flags}");
    }
}

#[test]
fn the_files_name_gives_the_prefix_unless_there_is_a_flag() {
    let project = project();
    let cases = [
        ("Crème-Oven.v2.ron", "", "creme_oven_v2"),
        ("3d.ron", " --name 3d_x", ""),
        ("3d.ron", " --name Printer", "printer"),
    ];
    for (file, flag, prefix) in cases {
        project.write(file, &project.read("oven.ron"));
        let mut command = export(&project, &(OVEN.replace("oven.ron", file) + flag));
        if prefix.is_empty() {
            assert_has(&said(2, &mut command), "--name");
        } else {
            said(0, &mut command);
            assert_has(&project.read(&format!("out/{prefix}.h")), &format!("void {prefix}_init("));
        }
    }
}

#[test]
fn names_that_clash_in_c_are_shown_at_their_lines() {
    let project = project();
    let panel = |rest: &str| {
        let home = r#"screens: {"home": Screen(body: Label(text: "a"))}"#;
        project.write("oven.ron", &format!("Ui(size: (8, 1), {home},\n{rest})"));
        said(1, &mut export(&project, OVEN))
    };
    let both = panel("vars: {\"größe\": Bool(),\n\"grosse\": Bool()}");
    assert_has(&both, "`grosse` and `größe` would both give `OVEN_VAR_GROSSE` in C");
    assert_has(&both, "oven.ron:3:1");
    assert_has(&both, "the other one");
    assert_eq!(both.matches("error: ").count(), 1, "{both}");

    let own = panel("vars: {\"key\": Choice(options: [\"a\",\n\"Up\"])}");
    assert_has(&own, "`Up` would give `OVEN_KEY_UP` in C, which is the header's own");
    assert_has(&own, "oven.ron:3:1");

    project.write("part.ron", "Part(vars: {\n\n\n\"grosse\": Bool()})");
    let in_part = panel("include: [\"part.ron\"], vars: {\n\"größe\": Bool()}");
    assert_has(&in_part, "part.ron:4:1");
    assert_has(&in_part, "oven.ron:3:1");
    assert!(!project.path("out").exists());
}

#[test]
fn what_is_missing_comes_with_the_command_that_installs_it() {
    let project = project();
    let without = |name: &str, value: &str| said(2, export(&project, OVEN).env(name, value));
    assert_has(&without("PATH", "nowhere"), "https://sh.rustup.rs | sh`");
    assert_has(&without("RUSTC_SAYS", "error: no default toolchain"), "`rustup default stable`");
    assert_has(&without("RUSTC_SAYS", "error: unknown print request"), "`rustup update stable`");
    assert_has(&without("CARGO_SAYS", "glue requires rustc 1.99"), "`rustup update stable`");
    let linker = if cfg!(target_os = "macos") { "xcode-select" } else { "apt install gcc`" };
    assert_has(&without("CARGO_SAYS", "error: linker `cc` not found"), linker);
    let for_target = |name| said(2, &mut export(&project, &OVEN.replace("host", name)));
    assert_has(&for_target("cortex-m0"), "`rustup target add thumbv6m-none-eabi`");
    assert_has(&for_target("atmega328p"), "`rustup component add rust-src`");
    assert!(!project.path("out").exists());
}

#[test]
fn a_failure_leaves_the_last_export_whole() {
    let project = project();
    said(0, &mut export(&project, OVEN));
    let before = files(&project, "out");
    change_the_oven(&project);
    let failed = said(2, export(&project, OVEN).env("CARGO_SAYS", "error: the disk is full"));
    assert_has(&failed, "the disk is full\nhelp: to build afresh");
    let offline = said(2, export(&project, OVEN).env("CARGO_SAYS", "error: failed to download"));
    assert_has(&offline, "it needs Cargo's registry");
    let unreadable = said(2, export(&project, OVEN).env("ARCHIVE", project.path("oven.ron")));
    assert_has(&unreadable, "cannot read the library");
    assert_eq!(files(&project, "out"), before);

    said(0, &mut export(&project, OVEN));
    let after = files(&project, "out");
    assert!(after["oven.h"] != before["oven.h"] && after["liboven.a"] != before["liboven.a"]);
    project.write("oven.ron", "Ui(");
    assert_has(&said(1, &mut export(&project, OVEN)), "oven.ron:1:");
    assert_eq!(files(&project, "out"), after);
}

#[test]
fn a_file_that_cannot_be_written_stops_all_the_others() {
    let project = project();
    project.write("rust/lib/rustlib/src/rust/library/core/Cargo.toml", "");
    let arduino = "oven.ron --for arduino --target atmega328p -o out";
    said(0, &mut export(&project, arduino));
    let before = files(&project, "out/src");
    change_the_oven(&project);
    fs::remove_dir_all(project.path("out/src/atmega328p")).unwrap();
    project.write("out/src/atmega328p", "");
    assert_has(&said(2, &mut export(&project, arduino)), "the last export is as it was");
    assert_eq!(files(&project, "out/src"), before);
}

#[test]
fn a_file_of_the_users_is_never_replaced() {
    for name in ["oven.h", "liboven.a", "oven.cmake"] {
        let (project, path) = (project(), format!("out/{name}"));
        project.write(&path, "mine");
        assert_has(&said(2, &mut export(&project, OVEN)), &format!("{path} was not made by"));
        assert_eq!(files(&project, "out"), [(name.to_owned(), b"mine".to_vec())].into());
    }
    let project = project();
    project.write("out/CMakeLists.txt", "mine");
    said(0, &mut export(&project, OVEN));
    assert_eq!(project.read("out/CMakeLists.txt"), "mine");
    let onto_a_file = &mut export(&project, &OVEN.replace("out", "oven.ron/out"));
    assert_has(&said(2, onto_a_file), "oven.ron is not a folder");
}

#[test]
fn nor_is_a_link_to_one_that_is_missing_for_now() {
    let project = project();
    fs::create_dir(project.path("out")).unwrap();
    symlink("../elsewhere/oven.h", project.path("out/oven.h")).unwrap();
    assert_has(&said(2, &mut export(&project, OVEN)), "oven.h was not made by");
    assert!(project.path("out/oven.h").is_symlink());
}

#[test]
fn the_same_export_again_leaves_the_files_alone() {
    let project = project();
    let times = || {
        said(0, &mut export(&project, OVEN));
        ["out/oven.h", "out/liboven.a"]
            .map(|it| project.path(it).metadata().unwrap().modified().unwrap())
    };
    assert_eq!(times(), times());
}

#[test]
fn an_arduino_library_keeps_its_other_targets_while_they_suit() {
    let project = project();
    project.write("rust/lib/rustlib/thumbv6m-none-eabi/lib/libcore-0.rlib", "");
    project.write("rust/lib/rustlib/src/rust/library/core/Cargo.toml", "");
    let run = |status, flags| {
        said(status, &mut export(&project, &format!("oven.ron --for arduino -o out {flags}")))
    };
    run(0, "--target cortex-m0");
    run(0, "--target atmega328p");
    assert!(project.path("out/src/cortex-m0plus/liboven.a").exists());
    assert_has(&project.read("out/library.json"), "-Lsrc/cortex-m0plus");
    assert_has(&project.read("out/library.properties"), "architectures=*");

    change_the_oven(&project);
    assert_has(&run(0, "--target atmega328p"), "cortex-m0plus/liboven.a, which no longer suits");
    assert!(!project.path("out/src/cortex-m0plus/liboven.a").exists());
    assert_has(&project.read("out/library.properties"), "architectures=avr");

    assert_has(&run(2, "--target atmega328p --name kettle"), "holds the library `OvenUi`");
}

#[test]
fn exports_at_the_same_time_take_turns() {
    let (project, names) = (project(), ["first", "second", "third"]);
    let running = names.map(|name| {
        let mut command = export(&project, &format!("{OVEN} --name {name}"));
        command.env("CARGO_TAKES", "0.3").stdout(Stdio::null()).stderr(Stdio::piped());
        command.spawn().unwrap()
    });
    for output in running.map(|it| it.wait_with_output().unwrap()) {
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
    assert_eq!(files(&project, "out").len(), 3 * names.len() + 1);
}

#[test]
fn without_a_cache_the_build_is_in_a_temporary_folder() {
    let project = project();
    project.write("cache", "a file, so no folder can be made in it");
    let in_temporary =
        |status| said(status, export(&project, OVEN).env("TMPDIR", project.path("tmp")));
    assert_has(&in_temporary(2), "DOTPANEL_CACHE");
    fs::create_dir(project.path("tmp")).unwrap();
    in_temporary(0);
    assert!(project.path("out/liboven.a").exists() && files(&project, "tmp").is_empty());
}

#[test]
fn the_users_settings_for_cargo_do_not_change_the_library() {
    let project = Project::oven();
    let library = |variables: &[(&str, &str)]| {
        let mut command = project.command(&["export"]);
        command.env("DOTPANEL_CACHE", Path::new(env!("CARGO_TARGET_TMPDIR")).join("export"));
        said(0, command.args(OVEN.split(' ')).envs(variables.iter().copied()));
        fs::read(project.path("out/liboven.a")).unwrap()
    };
    let plain = library(&[]);
    let variables = [
        ("RUSTFLAGS", "--no-such-flag"),
        ("CARGO_ENCODED_RUSTFLAGS", "--no-such-flag"),
        ("CARGO_BUILD_RUSTFLAGS", "--no-such-flag"),
        ("CARGO_BUILD_TARGET", "no-such-target"),
        ("CARGO_TARGET_DIR", "/dev/null/target"),
        ("CARGO_INCREMENTAL", "1"),
        ("CARGO_PROFILE_RELEASE_LTO", "off"),
        ("CARGO_PROFILE_RELEASE_PANIC", "unwind"),
        ("CARGO_PROFILE_RELEASE_OVERFLOW_CHECKS", "true"),
        ("CARGO_TERM_COLOR", "always"),
        ("CARGO_TERM_QUIET", "true"),
    ];
    assert!(library(&variables) == plain, "the library differs");
}
