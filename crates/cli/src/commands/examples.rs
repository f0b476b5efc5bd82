//! The examples that end each subcommand's `--help`.

pub const CHECK: &str = "\
Examples:
  dotpanel check ui/oven.ron
  dotpanel check ui/*.ron --deny-warnings --format json
  dotpanel check ui/oven.ron --emit program";

pub const COMPLETIONS: &str = "\
Examples:
  dotpanel completions bash > ~/.local/share/bash-completion/completions/dotpanel
  dotpanel completions fish > ~/.config/fish/completions/dotpanel.fish
  dotpanel completions zsh > ~/.zfunc/_dotpanel";

pub const EXPORT: &str = "\
Examples:
  dotpanel export ui/oven.ron --for c --target cortex-m0 -o panel
  dotpanel export ui/oven.ron --for arduino --target atmega328p -o OvenUi
  dotpanel export ui/oven.ron --for c --target host --module st7032 --with five-volts -o panel";

pub const EXTRACT: &str = "\
Examples:
  dotpanel extract ui/oven.ron
  dotpanel extract ui/oven.ron --template oven.pot";

pub const GALLERY: &str = "\
Examples:
  dotpanel gallery ui/oven.ron -o target/gallery";

pub const LSP: &str = "\
Examples:
  dotpanel lsp

An editor starts this, and speaks the Language Server Protocol on standard input and output.";

pub const MODULES: &str = "\
Examples:
  dotpanel modules
  dotpanel modules | grep -B1 uart";

pub const NEW: &str = "\
Examples:
  dotpanel new kettle
  dotpanel new kettle --for arduino
  dotpanel new kettle --path ../dotpanel
  dotpanel new kettle --git https://example.com/dotpanel.git --rev v0.1.0";

pub const RENDER: &str = "\
Examples:
  dotpanel render ui/oven.ron --steps ui/oven.steps
  dotpanel render ui/oven.ron --do 'press select; turn 1' --format json
  dotpanel render ui/oven.ron --steps ui/oven.steps --glass blue -o oven.gif
  dotpanel render ui/oven.ron --module dm-lcd1602-402 --bus uart -o oven.vcd";

pub const RUN: &str = "\
Examples:
  dotpanel run ui/oven.ron --i2c /dev/i2c-1 --address 0x3f
  dotpanel run ui/oven.ron --serial /dev/ttyUSB0 --module dm-lcd1602-402 --format json
  ./read-knob | dotpanel run ui/oven.ron --i2c /dev/i2c-1 | ./work-oven";

pub const SETTINGS: &str = "\
Examples:
  dotpanel settings panel.ron dump.bin
  dotpanel settings panel.ron chip.bin --range 0x100..0x400 --format json
  dotpanel settings panel.ron dump.bin --set setpoint=200 --set mode=Grill -o mended.bin
  dotpanel settings panel.ron --blank 4096 --page 2048 --word 8 --set light=true -o factory.bin";

pub const SIM: &str = "\
Examples:
  dotpanel sim ui/oven.ron
  dotpanel sim ui/oven.ron --record ui/fault.steps
  dotpanel sim ui/oven.ron --steps ui/oven.steps --paused --glass blue

In the simulator, `?` lists the keys and `q` quits.";

pub const SIZE: &str = "\
Examples:
  dotpanel size ui/oven.ron
  dotpanel size ui/printer.ron --format json";

pub const TEST: &str = "\
Examples:
  dotpanel test
  dotpanel test ui/oven.ron --crawl --accept
  dotpanel test ui --junit target/panels.xml";

#[cfg(test)]
mod tests {
    use clap::{CommandFactory, Parser};

    use crate::Cli;

    /// The words of the call of `dotpanel` in a shell's `line`.
    fn call(line: &str) -> Option<Vec<&str>> {
        let call = line.split(['|', '>']).find(|part| part.trim().starts_with("dotpanel "))?;
        let pieces = call.split('\'').enumerate().flat_map(|(index, piece)| match index % 2 {
            0 => piece.split_whitespace().collect(),
            _ => vec![piece],
        });
        Some(pieces.collect())
    }

    #[test]
    fn every_subcommand_has_examples_that_are_right_calls() {
        let command = Cli::command();
        for command in command.get_subcommands().chain([&command]) {
            let help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
            let calls: Vec<_> = help.lines().filter_map(call).collect();
            assert!(!calls.is_empty(), "`{}` has no example", command.get_name());
            for call in calls {
                assert!(call[..2].contains(&command.get_name()), "{call:?}");
                if let Err(error) = Cli::try_parse_from(&call) {
                    panic!("{call:?}: {error}");
                }
            }
        }
    }
}
