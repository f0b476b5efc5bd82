//! Cuts upon cuts, on flash with the faults of real chips. `DOTPANEL_CUTS` says how many of each.

use dotpanel::settings::{Blocking, NorFlash, Settings};
use dotpanel::{Persistent, Ui};
use sequential_storage::cache::Cache;
use sequential_storage::map::{MapConfig, MapStorage};

use crate::asynchronous::within;
use crate::flash::{Flash, Kind};
use crate::panels::*;

type Store<'f, P, const WORD: usize, const PAGE: usize> =
    Settings<P, NorFlash<Blocking<&'f mut Flash<WORD, PAGE>>>>;

/// Starts the firmware, which must find nothing wrong.
#[track_caller]
fn boot<P: Persistent, const WORD: usize, const PAGE: usize>(
    flash: &mut Flash<WORD, PAGE>,
) -> (Ui<P>, Store<'_, P, WORD, PAGE>) {
    let range = flash.range();
    let (mut ui, mut settings) = (Ui::new(), Settings::new(NorFlash::new(flash, range)));
    assert!(settings.load(&mut ui).unwrap().is_clean());
    (ui, settings)
}

fn endure<const WORD: usize, const PAGE: usize>(kind: Kind, pages: usize) {
    let (mut flash, mut random) =
        (Flash::<WORD, PAGE>::new(kind, pages, 1), fastrand::Rng::with_seed(WORD as u64));
    let (mut cuts, mut allowed) = (0, [DEFAULTS.map(String::from), DEFAULTS.map(String::from)]);
    while cuts < crate::cuts() {
        let place = format!("{kind:?}, words of {WORD}, after {cuts} cuts");
        let (mut ui, mut settings) = boot::<first::Panel, _, _>(&mut flash);
        let old = values(&ui);
        for (index, found) in old.iter().enumerate() {
            assert!(
                allowed.iter().any(|it| it[index] == *found),
                "{place}: {found}, not of {allowed:?}"
            );
        }
        match random.u8(..20) {
            0 => settings.factory_reset(&mut ui),
            _ => change(ui.vars_mut(), random.usize(..1000)),
        }
        let reach = [40, 150, 600][random.usize(..3)] / WORD + 10;
        let power = (random.u8(..5) != 0).then(|| random.usize(..reach));
        settings.medium_mut().memory_mut().0.cut_after(power);
        let outcome = settings.save(&ui);
        let was_cut = flash.cut_after(None);
        // Whatever the last cut has left, the first try succeeds.
        assert!(was_cut || outcome.is_ok(), "{place}: {outcome:?}");
        allowed = [if outcome.is_ok() { values(&ui) } else { old }, values(&ui)];
        cuts += usize::from(was_cut);
    }
    assert!(flash.torn_erases > 0);
}

fn on_every_word(kind: Kind) {
    endure::<1, 512>(kind, 2);
    endure::<2, 256>(kind, 4);
    endure::<4, 512>(kind, 2);
    endure::<8, 512>(kind, 3);
    endure::<16, 1024>(kind, 2);
    endure::<32, 1024>(kind, 2);
}

#[test]
fn plain_flash_keeps_old_or_new_values_and_goes_on_saving() {
    on_every_word(Kind::Plain);
}

#[test]
fn write_once_flash_keeps_old_or_new_values_and_goes_on_saving() {
    on_every_word(Kind::WriteOnce);
}

#[test]
fn flash_with_error_correction_keeps_old_or_new_values_and_goes_on_saving() {
    on_every_word(Kind::Ecc);
}

const SECTOR: usize = 128 << 10;

#[test]
fn large_sectors_keep_old_or_new_values_and_go_on_saving() {
    endure::<4, SECTOR>(Kind::Ecc, 2);
}

#[test]
fn a_save_reads_little_however_large_the_sectors() {
    let mut flash = Flash::<4, SECTOR>::new(Kind::WriteOnce, 2, 0);
    let (mut ui, mut settings) = boot::<first::Panel, _, _>(&mut flash);
    customise(ui.vars_mut());
    let mut most = 0;
    // That fills both sectors, and comes back to the first.
    for round in 0..7000 {
        ui.vars_mut().set_setpoint(round % 200);
        settings.save(&ui).unwrap();
        most = most.max(std::mem::take(&mut settings.medium_mut().memory_mut().0.bytes_read));
    }
    // The five settings take 208 bytes.
    assert!((200..=4 * 208).contains(&most), "{most}");
    assert_eq!(values(&boot(&mut flash).0), values(&ui));
}

dotpanel::ui!(mod before, Ui(
    size: (8, 1),
    vars: {"v$n": Repeat(to: 12, each: Number(min: 0, max: 99, persist: true))},
    screens: {"home": Screen(body: Label(text: "x"))},
));

dotpanel::ui!(mod renamed, Ui(
    size: (8, 1),
    vars: {"w$n": Repeat(to: 12, each: Number(min: 0, max: 99, persist: true, renamed_from: ["v$n"]))},
    screens: {"home": Screen(body: Label(text: "x"))},
));

#[test]
fn a_rename_does_not_fill_the_smallest_range() {
    let mut flash = Flash::<4, 512>::new(Kind::WriteOnce, 2, 0);
    let (mut ui, mut settings) = boot::<before::Panel, _, _>(&mut flash);
    (1..=12).for_each(|nth| ui.vars_mut().set_v_at(nth, 1));
    settings.save(&ui).unwrap();
    for round in 0..36 {
        let (mut ui, mut settings) = boot::<renamed::Panel, _, _>(&mut flash);
        let nth = round % 12 + 1;
        assert_eq!(ui.vars().w_at(nth), 1 + round as i32 / 12);
        ui.vars_mut().set_w_at(nth, 2 + round as i32 / 12);
        settings.save(&ui).unwrap();
    }
}

/// The key of `setpoint`.
const SETPOINT: u32 = 0x7F47_61B6;

fn reads_as_a_map<const WORD: usize>(pages: usize) {
    let mut flash = Flash::<WORD, 1024>::new(Kind::WriteOnce, pages, 0);
    for round in 1..120 {
        let (mut ui, mut settings) = boot::<first::Panel, _, _>(&mut flash);
        change(ui.vars_mut(), round);
        settings.save(&ui).unwrap();
        let (mut copy, mut buffer) = (flash.clone(), [0; 128]);
        let config = MapConfig::try_new(copy.range()).unwrap();
        let mut map =
            MapStorage::<u32, _, _>::new(Blocking(&mut copy), config, Cache::new_uncached());
        let item =
            within(1, map.fetch_item::<&[u8]>(&mut buffer, &SETPOINT)).unwrap().unwrap().unwrap();
        assert_eq!(item[4..], [1, 0x10, round as u8, 0, 0, 0]);
        // It found nothing to repair, and can go on from there.
        within(1, map.store_item(&mut buffer, &7, &&[0u8; 9][..])).unwrap().unwrap();
        assert_eq!(values(&boot(&mut copy).0), values(&ui));
    }
}

#[test]
fn sequential_storage_reads_what_is_written() {
    reads_as_a_map::<1>(2);
    reads_as_a_map::<4>(3);
    reads_as_a_map::<32>(2);
}

fn twelve(ui: &before::Ui) -> Vec<i32> {
    (1..=12).map(|nth| ui.vars().v_at(nth)).collect()
}

/// Stores a value and its receipt as the first release does, with sequential-storage.
fn save_as_released<const WORD: usize>(flash: &mut Flash<WORD, 512>, nth: u8, serial: u8) -> bool {
    let key = u32::from_le_bytes(crate::migration::crc(format!("v{nth}").as_bytes())) << 1 >> 1;
    let (config, mut buffer) = (MapConfig::try_new(flash.range()).unwrap(), [0; 128]);
    let mut map = MapStorage::<u32, _, _>::new(Blocking(flash), config, Cache::new_uncached());
    let value = [serial, 0, 0, 0, 1, 0x10, serial, 0, 0, 0];
    [(key, &value[..]), (key | 1 << 31, &value[..4])]
        .iter()
        .all(|(key, item)| within(1, map.store_item(&mut buffer, key, item)).unwrap().is_ok())
}

/// Cuts a save of the first variable at every `stride`th word, and checks that the others stay.
fn save_over<const WORD: usize>(flash: &Flash<WORD, 512>, stride: usize) {
    for power in (0..).step_by(stride) {
        let mut flash = flash.clone();
        let (mut ui, mut settings) = boot::<before::Panel, _, _>(&mut flash);
        let old = twelve(&ui);
        ui.vars_mut().set_v_at(1, 99);
        settings.medium_mut().memory_mut().0.cut_after(Some(power));
        let outcome = settings.save(&ui);
        let was_cut = flash.cut_after(None);
        let found = twelve(&boot(&mut flash).0);
        assert!(found == twelve(&ui) || was_cut && found == old, "{found:?}, not {old:?}");
        if !was_cut {
            return outcome.unwrap();
        }
    }
}

fn takes_over<const WORD: usize>(kind: Kind, pages: usize) {
    let (mut flash, mut random) =
        (Flash::<WORD, 512>::new(kind, pages, 3), fastrand::Rng::with_seed(2));
    for serial in 1..60 {
        let nth = if serial <= 10 { serial } else { random.u8(1..=10).min(random.u8(1..=10)) };
        let (old, before) = (twelve(&boot(&mut flash).0), flash.clone());
        assert!(save_as_released(&mut flash, nth, serial));
        let new = twelve(&boot(&mut flash).0);
        assert_eq!(new[usize::from(nth) - 1], serial.into());
        save_over(&flash, 3);
        for power in (serial as usize % 3..).step_by(3) {
            let mut cut = before.clone();
            cut.cut_after(Some(power));
            if save_as_released(&mut cut, nth, serial) {
                break;
            }
            cut.cut_after(None);
            assert!([&old, &new].contains(&&twelve(&boot(&mut cut).0)), "{serial}, cut at {power}");
            save_over(&cut, 11);
        }
    }
}

#[test]
fn a_flash_that_the_first_release_left_at_a_cut_opens_and_takes_saves() {
    takes_over::<4>(Kind::Plain, 2);
    takes_over::<4>(Kind::WriteOnce, 3);
    takes_over::<8>(Kind::Ecc, 4);
}

#[test]
fn a_receipt_on_a_page_of_its_own_still_tells_of_damage() {
    let (mut flash, mut random) =
        (Flash::<4, 512>::new(Kind::Plain, 3, 0), fastrand::Rng::with_seed(1));
    for round in 1..60 {
        let (mut ui, mut settings) = boot::<before::Panel, _, _>(&mut flash);
        ui.vars_mut().set_v_at(random.u16(1..=4), round);
        settings.save(&ui).unwrap();
        for at in (0..flash.bytes.len()).step_by(20).filter(|&at| flash.bytes[at] != 0xFF) {
            let (mut damaged, mut after) = (flash.clone(), before::Ui::new());
            damaged.bytes[at] ^= 1;
            let report = Settings::new(NorFlash::new(damaged, flash.range())).load(&mut after);
            assert!(!report.unwrap().is_clean() || twelve(&after) == twelve(&ui), "{round}: {at}");
        }
    }
}

#[test]
fn a_save_of_everything_reads_a_few_times_what_is_in_use() {
    let mut flash = Flash::<4, 1024>::new(Kind::Plain, 2, 0);
    let (mut ui, mut settings) = boot::<before::Panel, _, _>(&mut flash);
    for round in 1..50 {
        settings.medium_mut().memory_mut().0.bytes_read = 0;
        (1..=12).for_each(|nth| ui.vars_mut().set_v_at(nth, round));
        settings.save(&ui).unwrap();
        assert!(settings.medium_mut().memory_mut().0.bytes_read <= 6 * 12 * 40);
    }
}
