//! Gives a random panel's variables the words of its input, and prints all that is computed.
#![no_std]
#![no_main]

use dotpanel::Panel as _;

// The module `sheet`, and `set_all`, which calls each of its setters.
include!("../../../../../target/expressions/sheet.rs");

#[cfg(target_arch = "arm")]
mod port {
    pub struct Input(core::slice::Iter<'static, u8>);

    impl Input {
        pub fn open() -> Input {
            Input(include_bytes!("../../../../../target/expressions/input").iter())
        }

        pub fn byte(&mut self) -> u8 {
            self.0.next().copied().unwrap_or(0)
        }
    }

    pub fn print(word: i32) {
        semihosting::println!("{word}");
    }

    pub fn finish() -> ! {
        semihosting::process::exit(0)
    }
}

/// The input would not fit the chip, so the harness serves it through spare registers.
#[cfg(target_arch = "avr")]
mod port {
    const FINISHED: *mut u8 = 0x3E as _;
    const INPUT: *mut u8 = 0x4A as _;
    const OUTPUT: *mut u8 = 0x4B as _;

    pub struct Input;

    impl Input {
        pub fn open() -> Input {
            Input
        }

        pub fn byte(&mut self) -> u8 {
            // SAFETY: these registers do nothing but hold a byte.
            unsafe { INPUT.read_volatile() }
        }
    }

    pub fn print(word: i32) {
        // SAFETY: as in `byte`.
        word.to_le_bytes().into_iter().for_each(|byte| unsafe { OUTPUT.write_volatile(byte) });
    }

    pub fn finish() -> ! {
        loop {
            // SAFETY: as in `byte`.
            unsafe { FINISHED.write_volatile(1) }
        }
    }
}

#[inline(never)]
fn next(input: &mut port::Input) -> i32 {
    i32::from_le_bytes([(); 4].map(|()| input.byte()))
}

probes::program!({
    let (mut ui, mut input) = (sheet::Ui::new(), port::Input::open());
    for _ in 0..next(&mut input) {
        set_all(&mut ui, &mut input);
        for var in (0..).map_while(sheet::Panel::var) {
            (0..var.count()).for_each(|at| port::print(ui.word(var, at).unwrap_or(i32::MIN)));
        }
    }
    port::finish()
});
