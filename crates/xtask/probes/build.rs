//! Tells the linker about the chip.

fn main() {
    if std::env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "avr") {
        // A probe that outgrows the chip is a figure to report, not a failed build.
        println!("cargo::rustc-link-arg=-Wl,--defsym=__TEXT_REGION_LENGTH__=0x10000");
    } else {
        println!("cargo::rustc-link-search={}/../../../examples/qemu", env!("CARGO_MANIFEST_DIR"));
        println!("cargo::rustc-link-arg=-Tlink.x");
    }
    println!("cargo::rerun-if-changed=build.rs");
}
