//! Drivers that make their caller wait.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use dotpanel::settings::{Blocking, Eeprom, Medium, NorFlash, Settings};
use embedded_storage_async::nor_flash::{self, ErrorType, ReadNorFlash};
use embedded_storage_async::{ReadStorage, Storage};

use crate::chip::{Bytes, Chip, Failure, Memory, PAGE, Pages};
use crate::panels::*;

/// A driver that is not ready at first, each time that it has read or written.
struct Slow<D>(Blocking<D>);

async fn late<T>(value: T) -> T {
    let mut ready = false;
    let wait = |_: &mut Context<'_>| match std::mem::replace(&mut ready, true) {
        true => Poll::Ready(()),
        false => Poll::Pending,
    };
    std::future::poll_fn(wait).await;
    value
}

/// The result of `future`, unless it takes more than so many `polls`.
pub fn within<T>(polls: usize, future: impl Future<Output = T>) -> Option<T> {
    let mut future = pin!(future);
    (0..polls).find_map(|_| match future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(value) => Some(value),
        Poll::Pending => None,
    })
}

impl ReadStorage for Slow<Chip> {
    type Error = Failure;

    async fn read(&mut self, at: u32, bytes: &mut [u8]) -> Result<(), Failure> {
        late(self.0.read(at, bytes).await).await
    }

    fn capacity(&self) -> usize {
        self.0.capacity()
    }
}

impl Storage for Slow<Chip> {
    async fn write(&mut self, at: u32, bytes: &[u8]) -> Result<(), Failure> {
        late(self.0.write(at, bytes).await).await
    }
}

impl ErrorType for Slow<Pages<4>> {
    type Error = Failure;
}

impl ReadNorFlash for Slow<Pages<4>> {
    const READ_SIZE: usize = 1;

    async fn read(&mut self, at: u32, bytes: &mut [u8]) -> Result<(), Failure> {
        late(self.0.read(at, bytes).await).await
    }

    fn capacity(&self) -> usize {
        self.0.capacity()
    }
}

impl nor_flash::NorFlash for Slow<Pages<4>> {
    const WRITE_SIZE: usize = 4;
    const ERASE_SIZE: usize = PAGE;

    async fn erase(&mut self, from: u32, to: u32) -> Result<(), Failure> {
        late(self.0.erase(from, to).await).await
    }

    async fn write(&mut self, at: u32, bytes: &[u8]) -> Result<(), Failure> {
        late(self.0.write(at, bytes).await).await
    }
}

/// Async saves write what blocking ones do, and one that is dropped is finished by the next.
fn check<M: Memory, A: Medium<Cause = Failure>>(medium: impl Fn(&Chip) -> A) {
    let (chip, twin) = (M::blank(), M::blank());
    let (mut ui, mut settings) = (first::Ui::new(), Settings::new(medium(&chip)).delay_ms(0, 0));
    assert!(within(usize::MAX, settings.load_async(&mut ui)).unwrap().unwrap().is_clean());
    let mut blocking = M::boot::<first::Panel>(&twin);
    for round in 0..30 {
        change(ui.vars_mut(), round);
        assert_eq!(within(1000, settings.update_async(&ui, 0)), Some(Ok(true)));
        blocking.save(|vars| change(vars, round));
        assert_eq!(chip.image(), twin.image());
    }
    let (mut random, mut dropped) = (fastrand::Rng::with_seed(3), 0);
    for round in 0..400 {
        let old = values(&ui);
        change(ui.vars_mut(), round);
        for _ in 0..2 {
            let polls = random.usize(..[30, 300][round % 2]);
            dropped += usize::from(within(polls, settings.save_async(&ui)).is_none());
            let found = values(&M::boot(&Chip::holding(&chip.image())).ui);
            for ((found, old), new) in found.iter().zip(&old).zip(&values(&ui)) {
                assert!(found == new || found == old, "{round}: {found}, not {old} or {new}");
            }
        }
        assert_eq!(within(1000, settings.save_async(&ui)), Some(Ok(())));
        assert_eq!(values(&M::boot(&chip).ui), values(&ui));
    }
    assert!(dropped > 100);
}

#[test]
fn an_async_eeprom_matches_a_blocking_one_and_survives_dropped_saves() {
    check::<Bytes, _>(|chip| Eeprom::new_async(Slow(Blocking(chip.clone())), chip.range()));
}

#[test]
fn an_async_flash_matches_a_blocking_one_and_survives_dropped_saves() {
    let driver = |chip: &Chip| Slow(Blocking(Pages::<4>(chip.clone())));
    check::<Pages<4>, _>(|chip| NorFlash::new_async(driver(chip), chip.range()));
}

fn drop_while_it_reads<M: Memory, A: Medium<Cause = Failure>>(medium: impl Fn(&Chip) -> A) {
    for polls in 1.. {
        let chip = M::blank();
        M::boot::<first::Panel>(&chip).save(customise);
        let (mut ui, mut settings) = (first::Ui::new(), Settings::new(medium(&chip)));
        within(usize::MAX, settings.load_async(&mut ui)).unwrap().unwrap();
        ui.vars_mut().set_setpoint(7);
        assert!(within(1, settings.save_async(&ui)).is_none());
        // After that, this one starts by reading the memory again.
        if within(polls, settings.save_async(&ui)).is_some() {
            return assert!(polls > 10);
        }
        within(usize::MAX, settings.save_async(&ui)).unwrap().unwrap();
        assert_eq!(values(&M::boot(&chip).ui), values(&ui), "dropped after {polls} polls");
    }
}

#[test]
fn a_save_may_be_dropped_while_it_makes_up_for_the_last() {
    drop_while_it_reads::<Bytes, _>(|it| Eeprom::new_async(Slow(Blocking(it.clone())), it.range()));
    drop_while_it_reads::<Pages<4>, _>(|it| {
        NorFlash::new_async(Slow(Blocking(Pages::<4>(it.clone()))), it.range())
    });
}
