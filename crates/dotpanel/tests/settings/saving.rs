use dotpanel::settings::{Error, Settings};
use dotpanel::{Input, Key};

use crate::chip::{Chip, Failure, Memory, PAGE};
use crate::panels::*;

crate::on_every_memory!(
    every_kind_comes_back_and_raises_no_event,
    the_first_save_on_a_new_chip_is_kept,
    saves_wait_for_quiet_and_merge,
    a_value_that_never_rests_is_saved_all_the_same,
    only_what_changed_is_written,
    a_text_that_is_back_at_its_saved_value_has_not_changed,
    a_draft_is_not_saved,
    wear_is_spread,
    a_factory_reset_forgets_values_and_keeps_later_changes,
    erasing_leaves_no_trace,
    a_failed_read_loads_and_saves_nothing,
    a_failed_save_is_tried_again_later,
    a_wrong_range_is_refused,
);

fn every_kind_comes_back_and_raises_no_event<M: Memory>() {
    let chip = M::blank();
    M::boot::<first::Panel>(&chip).save(|vars| {
        customise(vars);
        vars.set_temp(99);
    });
    let (work, mut later) = (chip.work(), M::boot::<first::Panel>(&chip));
    later.ui.tick(0);
    assert_eq!(values(&later.ui), CUSTOM);
    assert_eq!((later.ui.vars().temp(), later.ui.next_event()), (0, None));
    assert!(later.report.is_clean() && later.settings.is_saved(&later.ui));
    assert_eq!(chip.work(), work);
}

fn the_first_save_on_a_new_chip_is_kept<M: Memory>() {
    let chip = M::blank();
    let mut new = M::boot::<first::Panel>(&chip);
    assert!(new.report.is_clean());
    assert_eq!(values(&new.ui), DEFAULTS);
    new.save(|vars| vars.set_light(true));
    assert_eq!(values(&M::boot(&chip).ui), ["180", "100", "true", "Bake", "Oven"]);
}

fn saves_wait_for_quiet_and_merge<M: Memory>() {
    for start in [0, i32::MAX as u32 - 5000, u32::MAX - 5000] {
        let chip = M::blank();
        let mut oven = M::boot::<first::Panel>(&chip);
        assert_eq!(oven.settings.due_in(&oven.ui, start), None);
        for (ms, value) in [(0, 1), (1999, 2), (3998, 3), (3990, 3), (5997, 3)] {
            oven.ui.vars_mut().set_setpoint(value);
            oven.ui.vars_mut().set_temp(ms as i32);
            assert_eq!(oven.settings.update(&oven.ui, start.wrapping_add(ms)), Ok(false));
        }
        assert_eq!(
            (oven.settings.due_in(&oven.ui, start.wrapping_add(5997)), chip.work()),
            (Some(1), 0)
        );
        assert_eq!(oven.settings.update(&oven.ui, start.wrapping_add(5998)), Ok(true));
        assert_eq!(oven.settings.due_in(&oven.ui, start.wrapping_add(5998)), None);
        assert_eq!(M::boot::<first::Panel>(&chip).ui.vars().setpoint(), 3);
    }
}

fn a_value_that_never_rests_is_saved_all_the_same<M: Memory>() {
    let mut oven = M::boot::<first::Panel>(&M::blank());
    let mut settings = oven.settings.delay_ms(2000, 10_000);
    let saves = (0..30).filter(|&second| {
        oven.ui.vars_mut().set_setpoint(second);
        settings.update(&oven.ui, 1000 * second as u32).unwrap()
    });
    assert_eq!(saves.collect::<Vec<_>>(), [10, 21]);
}

fn only_what_changed_is_written<M: Memory>() {
    let chip = M::blank();
    let mut oven = M::boot::<first::Panel>(&chip);
    oven.save(customise);
    let before = chip.work();
    oven.ui.vars_mut().set_setpoint(1);
    oven.settings.update(&oven.ui, 0).unwrap();
    oven.save(customise);
    assert_eq!(chip.work(), before);
    oven.save(|vars| vars.set_setpoint(1));
    // An entry and the end of the log after it; or a value and its receipt.
    assert_eq!(chip.work() - before, if M::SIZE == PAGE { 15 + 2 } else { 24 + 16 });
}

fn a_text_that_is_back_at_its_saved_value_has_not_changed<M: Memory>() {
    let chip = M::blank();
    let mut oven = M::boot::<first::Panel>(&chip);
    oven.ui.vars_mut().set_name("Ovenette");
    assert!(!oven.settings.is_saved(&oven.ui));
    oven.ui.vars_mut().set_name("Oven");
    assert!(oven.settings.is_saved(&oven.ui));
}

fn a_draft_is_not_saved<M: Memory>() {
    let mut oven = M::boot::<first::Panel>(&M::blank());
    [Key::Select, Key::Up].into_iter().for_each(|key| oven.ui.input(Input::Click(key), 0));
    oven.ui.tick(0);
    assert!(oven.settings.is_saved(&oven.ui));
    oven.ui.input(Input::Click(Key::Select), 0);
    assert!(!oven.settings.is_saved(&oven.ui));
}

fn wear_is_spread<M: Memory>() {
    let chip = M::blank();
    M::boot::<first::Panel>(&chip).save(customise);
    for round in 0..1000 {
        M::boot::<first::Panel>(&chip).save(|vars| vars.set_setpoint(round % 200));
    }
    let worst = chip.0.borrow().wear.iter().copied().max().unwrap();
    assert_eq!(worst, if M::SIZE == PAGE { 49 } else { 143 });
}

fn a_factory_reset_forgets_values_and_keeps_later_changes<M: Memory>() {
    for from_panel in [false, true] {
        let chip = M::blank();
        let mut oven = M::boot::<first::Panel>(&chip);
        oven.save(customise);
        // Chosen, though it is the default.
        oven.save(|vars| vars.set_setpoint(180));
        assert_eq!(M::boot::<second::Panel>(&chip).ui.vars().setpoint().tenths(), 1800);
        oven.ui.vars_mut().set_temp(99);
        match from_panel {
            true => oven.ui.input(Input::Click(Key::Left), 0),
            false => oven.settings.factory_reset(&mut oven.ui),
        }
        assert_eq!((values(&oven.ui), oven.ui.vars().temp()), (DEFAULTS.map(String::from), 99));
        oven.ui.vars_mut().set_light(true);
        let saves = [0, 2000, 4000].map(|now| oven.settings.update(&oven.ui, now).unwrap());
        assert_eq!(saves, [false, true, false]);
        assert_eq!(values(&M::boot(&chip).ui), ["180", "100", "true", "Bake", "Oven"]);
        assert_eq!(M::boot::<second::Panel>(&chip).ui.vars().setpoint().tenths(), 1900);
    }
}

fn erasing_leaves_no_trace<M: Memory>() {
    let chip = M::blank();
    let mut oven = M::boot::<first::Panel>(&chip);
    (0..30).for_each(|round| oven.save(|vars| change(vars, round)));
    oven.save(customise);
    oven.settings.erase().unwrap();
    assert_eq!(chip.image(), M::blank().image());
    oven.save(|_| {});
    assert_eq!(values(&M::boot(&chip).ui), CUSTOM);
}

fn a_failed_read_loads_and_saves_nothing<M: Memory>() {
    let chip = M::blank();
    let mut oven = M::boot::<first::Panel>(&chip);
    (0..20).for_each(|round| oven.save(|vars| change(vars, round)));
    oven.save(customise);
    for good_reads in 0.. {
        chip.0.borrow_mut().good_reads = Some(good_reads);
        let outcome = oven.settings.load(&mut oven.ui);
        if chip.0.borrow().good_reads.is_some() {
            assert!(good_reads > 10 && outcome.unwrap().is_clean());
            break;
        }
        assert_eq!(outcome.unwrap_err(), Error::Memory(Failure::Other));
        assert_eq!(values(&oven.ui), DEFAULTS);
        assert_eq!(oven.settings.save(&oven.ui), Err(Error::NotLoaded));
    }
    assert_eq!(values(&oven.ui), CUSTOM);
}

fn a_failed_save_is_tried_again_later<M: Memory>() {
    let chip = M::blank();
    let mut oven = M::boot::<first::Panel>(&chip);
    customise(oven.ui.vars_mut());
    chip.cut_after(Some(30));
    let failed = [0, 2000, 2001, 4000].map(|now| oven.settings.update(&oven.ui, now).is_err());
    assert_eq!(failed, [false, true, false, false]);
    chip.cut_after(None);
    assert_eq!(oven.settings.update(&oven.ui, 4001), Ok(true));
    assert_eq!(values(&M::boot(&chip).ui), CUSTOM);
}

fn a_wrong_range_is_refused<M: Memory>() {
    let (chip, start) = (M::blank(), PAGE as u32);
    let load = |range| Settings::new(M::over(&chip, range)).load(&mut first::Ui::new()).map(drop);
    assert_eq!(load(start..100 * start), Err(Error::Range));
    assert_eq!(load(2 * start..start), Err(Error::Range));
    let mut ui = first::Ui::new();
    ui.vars_mut().set_setpoint(1);
    let Err(Error::TooSmall { needed }) = Settings::new(M::over(&chip, start..start)).load(&mut ui)
    else {
        panic!("an empty range passed")
    };
    assert_eq!(ui.vars().setpoint(), 180);
    let smallest = Chip::holding(&vec![0xFF; needed as usize]);
    for round in 0..60 {
        M::boot::<first::Panel>(&smallest).save(|vars| {
            change(vars, round);
            vars.set_name(&["🔥", "🌀"][round % 2].repeat(8));
        });
    }
    assert_eq!(M::boot::<first::Panel>(&smallest).ui.vars().setpoint(), 59);
}
