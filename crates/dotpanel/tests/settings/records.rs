//! Records that a checksum lets through by chance, or that a later release wrote.

use dotpanel::{Panel, Persistent};
use dotpanel_frame::Flash;
use dotpanel_runtime::Program;
use dotpanel_runtime::program::{Field, Format, KindId, Packing, Reader};
use dotpanel_runtime::setting::Catalogue;

use crate::panels::first;

/// The saved variables of the first release.
struct Table;

impl Reader for Table {
    fn bytes(&self) -> Flash<'_> {
        first::Panel::TABLE
    }

    fn format(&self) -> &Format {
        first::Panel::FORMAT
    }

    fn packing(&self, kind: KindId) -> Packing<'_> {
        first::Panel::packing(kind)
    }

    fn language(&self) -> usize {
        0
    }
}

#[test]
fn any_record_is_decoded_or_leaves_the_state_alone() {
    let (mut random, mut decoded) = (fastrand::Rng::with_seed(4), 0);
    let (ui, font) = (first::Ui::new(), first::Panel::FONT);
    let before = <first::Panel as Panel>::Program::memory(ui.vars());
    let settings = Catalogue::from_raw(Table.format().root as u32).settings(&Table);
    let settings = Vec::from_iter(settings.iter(&Table));
    for _ in 0..20_000 {
        let setting = random.choice(&settings).unwrap();
        let (mut record, mut state) = (vec![0; 64], before.to_vec());
        let bytes = &before[setting.var(&Table).0..][..setting.bytes(&Table)];
        let len = setting.encode(&Table, bytes, &[], font, &mut record);
        record.truncate(len);
        let at = random.usize(..record.len());
        let new = Vec::from_iter((0..random.usize(..3)).map(|_| random.u8(..)));
        record.splice(at..=at, new);
        match setting.decode(&Table, &record, &mut state, font) {
            Ok(()) => decoded += 1,
            Err(_) => assert_eq!(state, before, "{record:?}"),
        }
    }
    assert!((1000..19_000).contains(&decoded), "{decoded} were decoded");
}
