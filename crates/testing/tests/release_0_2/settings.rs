use dotpanel::settings::{Blocking, Borrowed, Eeprom, Settings};
use embedded_storage::{ReadStorage, Storage};

use crate::panel::kiln;

struct Chip([u8; 128]);

impl ReadStorage for Chip {
    type Error = ();

    fn read(&mut self, at: u32, bytes: &mut [u8]) -> Result<(), ()> {
        bytes.copy_from_slice(&self.0[at as usize..][..bytes.len()]);
        Ok(())
    }

    fn capacity(&self) -> usize {
        self.0.len()
    }
}

impl Storage for Chip {
    fn write(&mut self, at: u32, bytes: &[u8]) -> Result<(), ()> {
        self.0[at as usize..][..bytes.len()].copy_from_slice(bytes);
        Ok(())
    }
}

type Store<'c> = Settings<kiln::Panel, Eeprom<Blocking<Borrowed<'c, Chip>>, false>>;

fn boot(chip: &mut Chip) -> (kiln::Ui, Store<'_>) {
    let mut ui = kiln::Ui::new();
    let mut settings = Settings::new(Eeprom::borrowing(chip, 8..128).without_format_1());
    assert!(settings.load(&mut ui).unwrap().is_clean());
    (ui, settings)
}

#[test]
fn a_store_shares_its_chip() {
    let mut chip = Chip([0xFF; 128]);
    let (mut ui, mut settings) = boot(&mut chip);
    ui.vars_mut().set_heat(8);
    settings.medium_mut().memory_mut().0.write(0, b"serial").unwrap();
    settings.save(&ui).unwrap();
    assert_eq!(boot(&mut chip).0.vars().heat(), 8);
    assert!(chip.0.starts_with(b"serial"));
}
