//! What the player in C is built for, and runs on.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::export::compilers::{STRICT, command_in};
use crate::shell::{in_repository, output};
use crate::simavr_part::Harness;

/// Each has the name of its `--target`.
#[derive(Clone, Copy)]
pub enum Machine {
    /// With AddressSanitizer and UBSan.
    Host,
    /// With the flags for GCC, and QEMU's board.
    CortexM(&'static str, &'static str, &'static str),
    /// Under simavr.
    Avr(&'static str),
    /// It is only linked.
    RiscV,
}

/// Reads the player's lines, and writes the answers to them.
pub type Listener<'l> = &'l mut dyn FnMut(&mut dyn BufRead, &mut dyn Write) -> Result<()>;

impl Machine {
    pub const M0: Machine = Machine::CortexM("cortex-m0", "-mcpu=cortex-m0", "microbit");
    pub const M3: Machine = Machine::CortexM("cortex-m3", "-mcpu=cortex-m3", "mps2-an385");
    pub const M4F: Machine = Machine::CortexM(
        "cortex-m4f",
        "-mcpu=cortex-m4 -mfpu=fpv4-sp-d16 -mfloat-abi=hard",
        "mps2-an386",
    );

    pub fn target(self) -> &'static str {
        match self {
            Machine::Host => "host",
            Machine::CortexM(target, ..) | Machine::Avr(target) => target,
            Machine::RiscV => "rv32imc",
        }
    }

    /// Links the player with the export and the `script.c` in `folder`.
    pub fn build(self, folder: &Path) -> Result<()> {
        let compiler = match self {
            Machine::Host => {
                "cc -g -fsanitize=address,undefined -fno-sanitize-recover=all host.c".to_owned()
            }
            Machine::CortexM(_, flags, _) => format!(
                "arm-none-eabi-gcc {flags} -Os --specs=nano.specs -nostartfiles -Tcortex_m.ld cortex_m.c"
            ),
            Machine::Avr(chip) => format!("avr-gcc -mmcu={chip} -Os avr.c"),
            Machine::RiscV => "riscv64-unknown-elf-gcc -march=rv32imc -mabi=ilp32 -Os \
                 --specs=picolibc.specs --oslib=semihost -Wl,--defsym=__flash_size=0x40000 host.c"
                .to_owned(),
        };
        let mut command = command_in(&in_repository("crates/xtask/c/player"), &compiler);
        command.args(STRICT).args(["-std=c99", "-Wl,--gc-sections"]);
        command.args(["player.c", "-I.", "-I"]).arg(folder);
        command.args(["script.c", "libp.a"].map(|name| folder.join(name)));
        output(command.arg("-o").arg(folder.join("player"))).map(drop)
    }

    /// Runs what `build` left in `folder`.
    pub fn run(self, folder: &Path, listener: Listener<'_>) -> Result<()> {
        let (program, mut command) = (folder.join("player"), Command::new("timeout"));
        command.args(["-k", "2", "120"]);
        match self {
            Machine::Host => converse(command.arg(program), folder, listener),
            Machine::CortexM(_, _, board) => {
                command.args(["qemu-system-arm", "-M", board, "-nographic", "-semihosting-config"]);
                let said =
                    output(command.args(["enable=on,target=native", "-kernel"]).arg(program))?;
                listener(&mut said.as_bytes(), &mut io::sink())
            }
            Machine::Avr(chip) => {
                let simavr = Harness::build("../c/player/simavr.c")?;
                let said = simavr.run(&[chip.as_ref(), &program], "")?;
                listener(&mut said.as_bytes(), &mut io::sink())
            }
            Machine::RiscV => Ok(()),
        }
    }
}

fn converse(command: &mut Command, folder: &Path, listener: Listener<'_>) -> Result<()> {
    let log = folder.join("stderr");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(File::create(&log)?);
    let mut child = command.spawn()?;
    let (lines, mut answers) = child.stdout.take().zip(child.stdin.take()).context("no pipes")?;
    let heard = listener(&mut BufReader::new(lines), &mut answers);
    drop(answers);
    let (status, complaint) = (child.wait()?, fs::read_to_string(log)?);
    ensure!(complaint.is_empty(), "the player ended with {status}\n{complaint}");
    heard?;
    ensure!(status.success(), "the player ended with {status}");
    Ok(())
}
