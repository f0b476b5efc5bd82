//! Tells the linker about the chip, and makes the printer's panel in one language.

use std::path::Path;
use std::{env, fs};

const PRINTER: &str = "../../../ui/printer.ron";

fn main() {
    if env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "avr") {
        // A probe that outgrows the chip is a figure to report, not a failed build.
        println!("cargo::rustc-link-arg=-Wl,--defsym=__TEXT_REGION_LENGTH__=0x20000");
        println!("cargo::rustc-link-arg=-Wl,--defsym=__DATA_REGION_LENGTH__=0xff00");
    } else if env::var_os("CARGO_FEATURE_NO_PANIC").is_some() {
        // These are only linked, and hold more than any one product would.
        let folder = env::var("OUT_DIR").unwrap();
        let memory =
            "MEMORY { FLASH : ORIGIN = 0, LENGTH = 4M\nRAM : ORIGIN = 0x20000000, LENGTH = 1M }";
        fs::write(Path::new(&folder).join("memory.x"), memory).unwrap();
        println!("cargo::rustc-link-search={folder}");
        println!("cargo::rustc-link-arg=-Tlink.x");
    } else {
        println!("cargo::rustc-link-search={}/../../../examples/qemu", env!("CARGO_MANIFEST_DIR"));
        println!("cargo::rustc-link-arg=-Tlink.x");
    }
    printer_in_one_language(Path::new(&env::var("OUT_DIR").unwrap()));
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-changed={PRINTER}");
}

/// Leaves out the translations, and the variable and the item that choose among them.
fn printer_in_one_language(folder: &Path) {
    let panel = fs::read_to_string(PRINTER).unwrap();
    let is_kept = |line: &&str| !line.contains("translations:") && !line.contains("\"language\"");
    let path = folder.join("printer.ron");
    fs::write(&path, panel.split_inclusive('\n').filter(is_kept).collect::<String>()).unwrap();
    let module = format!("dotpanel::include_ui!(mod printer, {path:?});");
    fs::write(folder.join("printer.rs"), module).unwrap();
}
