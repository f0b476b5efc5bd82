//! The saved variables of a panel that was compiled on the spot.

use std::cell::RefCell;

use dotpanel_compiler::{Panel, Settings};
use dotpanel_frame::{Flash, Font};
use dotpanel_runtime::program::{Format, KindId, Packing, Reader};
use dotpanel_runtime::setting::RECORD_MARGIN;
use dotpanel_store::Cache;

#[derive(Clone, Copy)]
pub(super) struct Table<'p> {
    pub panel: &'p Panel,
    pub settings: &'p Settings,
    /// Where to keep the record that was last loaded for each setting.
    pub loaded: Option<&'p RefCell<Vec<Vec<u8>>>>,
}

impl Table<'_> {
    pub fn cache(self) -> Cache<Self> {
        let Settings { bytes, count, .. } = *self.settings;
        Cache::new(self, vec![0; bytes], vec![0; count], vec![0; count])
    }
}

impl dotpanel_store::Table for Table<'_> {
    type Values = Vec<u8>;
    type Flags = Vec<u8>;
    type Pages = Vec<u16>;
    type Ranks = Vec<u32>;
    type Buffer = Vec<u8>;

    fn font(&self) -> Font<'_> {
        self.panel.typography.font()
    }

    fn witness(&self, index: usize, record: &[u8]) {
        if let Some(loaded) = self.loaded {
            loaded.borrow_mut()[index] = record.to_vec();
        }
    }

    fn ranks(&self) -> Vec<u32> {
        vec![0; self.settings.count]
    }

    fn buffer(&self) -> Vec<u8> {
        vec![0; self.settings.longest_record + RECORD_MARGIN]
    }
}

impl Reader for Table<'_> {
    fn bytes(&self) -> Flash<'_> {
        Flash::new(&self.settings.table.bytes)
    }

    fn format(&self) -> &Format {
        &self.settings.table.format
    }

    fn packing(&self, kind: KindId) -> Packing<'_> {
        self.settings.table.packings.of(kind)
    }

    fn language(&self) -> usize {
        0
    }
}
