//! The diff rules of LCDproc and Klipper, written from a description and sent by our own drivers.

use std::ops::Range;

use anyhow::{Context, Error, Result, anyhow, ensure};
use dotpanel::drivers::{Appearance, Encoded, Glyph, Op, Reset, Transfer, Uploads, rom};
use dotpanel_emulator::Bench;
use dotpanel_frame::Size;
use dotpanel_simulator::AnyModule;
use embedded_hal::delay::DelayNs;

use super::image::Image;
use super::run::Run;

/// The positions in each of a controller's two lines.
const LINE: usize = 40;

#[derive(Clone, Copy, Debug)]
pub enum Rule {
    /// Each row from its first change to its last, then each changed glyph whole.
    Lcdproc,
    /// The changed bytes of each line and of the glyphs' memory, with near ones joined.
    Klipper,
}

impl Rule {
    /// The bus time for `images`, which are the frames of `run`.
    pub fn time(self, run: &Run, images: &[Image]) -> Result<u64> {
        let size = run.display.size;
        let (bench, mut module) = run.display.wiring().connect(size).map_err(Error::msg)?;
        module.prepare(size, &rom::A00).context("the module refused its size")?;
        let by_rows = module.uploads() == Uploads::Rows;
        send(&mut *module, &bench, &[Op::Reset(Reset::Start)])?;
        send(&mut *module, &bench, &[Op::Appearance(&Appearance::DEFAULT)])?;
        let ns = run.replay(images, &bench, |old, new| {
            let ops = [self.text(size, old, new), self.glyphs(by_rows, old, new)].concat();
            send(&mut *module, &bench, &ops)
        });
        ensure!(bench.violations().is_empty(), "{self:?} broke {:?}", bench.broken_rules());
        ns.with_context(|| format!("by the rule of {self:?}"))
    }

    fn text(self, size: Size, old: &Image, new: &Image) -> Vec<Op<'static>> {
        let [old, new] = [old, new].map(|image| ddram(size, image));
        let runs: Vec<_> = match self {
            Rule::Lcdproc => rows(size).filter_map(|row| span(changes(&old, &new, row))).collect(),
            Rule::Klipper => [0, LINE]
                .iter()
                .flat_map(|&at| joined(changes(&old, &new, at..at + LINE)))
                .collect(),
        };
        written(runs, &new, Op::Address, Op::Write)
    }

    fn glyphs(self, by_rows: bool, old: &Image, new: &Image) -> Vec<Op<'static>> {
        let (changed, dots) = (new.new_glyphs(old), new.slots.as_flattened());
        if !by_rows {
            return changed
                .map(|(slot, rows)| Op::Glyph { slot, glyph: Glyph::new(rows) })
                .collect();
        }
        let runs = match self {
            Rule::Lcdproc => {
                changed.map(|(slot, _)| usize::from(slot) * 8).map(|at| at..at + 8).collect()
            }
            Rule::Klipper => joined(changes(old.slots.as_flattened(), dots, 0..dots.len())),
        };
        written(runs, dots, Op::GlyphAddress, Op::GlyphRow)
    }
}

/// The positions of each row, from the top.
pub fn rows(size: Size) -> impl Iterator<Item = Range<usize>> {
    let columns = usize::from(size.columns);
    let starts = (0..usize::from(size.rows)).map(move |row| row % 2 * LINE + row / 2 * columns);
    starts.map(move |start| start..start + columns)
}

fn ddram(size: Size, image: &Image) -> [u8; 2 * LINE] {
    let mut memory = [b' '; 2 * LINE];
    rows(size).flatten().zip(&image.codes).for_each(|(at, &code)| memory[at] = code);
    memory
}

fn changes(old: &[u8], new: &[u8], within: Range<usize>) -> Vec<usize> {
    within.filter(|&at| old[at] != new[at]).collect()
}

fn span(changes: Vec<usize>) -> Option<Range<usize>> {
    Some(*changes.first()?..changes.last()? + 1)
}

/// From the end backwards, a change takes in the next run if that is near and still short.
fn joined(changes: Vec<usize>) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for at in changes.into_iter().rev() {
        match runs.last_mut() {
            Some(next) if next.start - at <= 4 && next.len() < 16 => next.start = at,
            _ => runs.push(at..at + 1),
        }
    }
    runs.reverse();
    runs
}

fn written(
    runs: Vec<Range<usize>>,
    memory: &[u8],
    address: fn(u8) -> Op<'static>,
    write: fn(u8) -> Op<'static>,
) -> Vec<Op<'static>> {
    let ops = |run: Range<usize>| {
        [address(run.start as u8)].into_iter().chain(memory[run].iter().copied().map(write))
    };
    runs.into_iter().flat_map(ops).collect()
}

/// Sends `ops` in transfers that are as full as those of an update.
fn send(module: &mut dyn AnyModule, bench: &Bench, ops: &[Op<'_>]) -> Result<()> {
    let mut transfer = Transfer::new();
    let flush = |module: &mut dyn AnyModule, transfer: &mut Transfer| {
        while transfer.is_complete() && !transfer.is_empty() {
            module.send(transfer, &mut bench.delay()).map_err(|cause| anyhow!("{cause:?}"))?;
            transfer.advance();
        }
        if transfer.is_empty() {
            bench.delay().delay_ns(transfer.reopen());
        }
        anyhow::Ok(())
    };
    for &op in ops {
        let mut step = 0;
        loop {
            let encoded = module.encode(op, step, &mut transfer);
            if encoded != Encoded::Done {
                transfer.close();
            }
            flush(module, &mut transfer)?;
            match encoded {
                Encoded::Done => break,
                Encoded::More => step += 1,
                _ => {}
            }
        }
    }
    transfer.close();
    flush(module, &mut transfer)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn klipper_resends_gaps_of_three_in_runs_of_nineteen_at_most() {
        assert_eq!(joined(vec![0, 4, 9]), [0..5, 9..10]);
        assert_eq!(joined([0, 1].into_iter().chain(5..20).collect()), [0..1, 1..20]);
    }
}
