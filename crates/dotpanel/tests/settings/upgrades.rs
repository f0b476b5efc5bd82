use dotpanel::settings::Fault;

use crate::chip::{Chip, Memory};
use crate::panels::*;

crate::on_every_memory!(
    values_survive_reordering_insertion_removal_renaming_and_new_decimals,
    the_latest_value_counts_whichever_name_it_has,
    what_no_longer_fits_gives_the_default_and_is_reported,
);

fn customised<M: Memory>() -> Chip {
    let chip = M::blank();
    M::boot::<first::Panel>(&chip).save(customise);
    chip
}

fn values_survive_reordering_insertion_removal_renaming_and_new_decimals<M: Memory>() {
    let chip = customised::<M>();
    let mut upgraded = M::boot::<second::Panel>(&chip);
    assert!(upgraded.report.is_clean());
    // Until something is saved, the old firmware can come back to all its values.
    assert_eq!(values(&M::boot(&chip).ui), CUSTOM);
    for round in 0..40 {
        let vars = upgraded.ui.vars();
        assert_eq!((vars.setpoint().tenths(), vars.gain().tenths()), (2250, -28));
        assert_eq!((vars.program(), vars.fan()), (second::Program::Thaw, (round + 3) % 10));
        assert_eq!(vars.name(), "Crème 🔥");
        upgraded.save(|vars| vars.set_fan((round + 4) % 10));
        upgraded = M::boot(&chip);
    }
}

fn the_latest_value_counts_whichever_name_it_has<M: Memory>() {
    let chip = customised::<M>();
    M::boot::<second::Panel>(&chip).save(|vars| vars.set_program(second::Program::Bake));
    for round in 0..40 {
        let mut upgraded = M::boot::<second::Panel>(&chip);
        assert_eq!(upgraded.ui.vars().program(), second::Program::Bake);
        upgraded.save(|vars| vars.set_fan(round % 10));
    }
    M::boot::<first::Panel>(&chip).save(|vars| vars.set_mode(first::Mode::Grill));
    let mut upgraded = M::boot::<second::Panel>(&chip);
    assert_eq!(upgraded.ui.vars().program(), second::Program::Grill);
    upgraded.settings.factory_reset(&mut upgraded.ui);
    upgraded.save(|_| {});
    assert_eq!(M::boot::<second::Panel>(&chip).ui.vars().program(), second::Program::Steam);
}

fn what_no_longer_fits_gives_the_default_and_is_reported<M: Memory>() {
    use third::Var::*;
    for name in ["ab", "🔥🔥🔥🔥🔥🔥🔥🔥"] {
        let chip = customised::<M>();
        M::boot::<first::Panel>(&chip).save(|vars| vars.set_name(name));
        let mut upgraded = M::boot::<third::Panel>(&chip);
        let vars = upgraded.ui.vars();
        assert_eq!((vars.setpoint(), vars.light(), vars.mode()), (100, 5, third::Mode::Bake));
        assert_eq!(vars.name(), "X");
        let expected = [
            (Setpoint, Fault::OutOfRange),
            (Light, Fault::Incompatible),
            (Mode, Fault::UnknownOption),
            (Name, Fault::OutOfRange),
        ];
        assert_eq!(upgraded.report.faults().collect::<Vec<_>>(), expected);
        assert!(!upgraded.report.is_clean() && !upgraded.report.is_damaged());
        upgraded.save(|_| {});
        assert!(M::boot::<third::Panel>(&chip).report.is_clean());
    }
}
