//! What a store needs to know of a panel.

use dotpanel_frame::Font;
use dotpanel_runtime::program::{Field, Reader};
use dotpanel_runtime::setting::{Catalogue, Setting};

/// The program that lists a panel's saved variables, and the memory that a store needs for them.
/// In firmware it is a type with no data.
pub trait Table: Reader + Copy {
    /// The bytes of all settings.
    type Values: AsRef<[u8]> + AsMut<[u8]>;
    /// A byte for each setting.
    type Flags: AsRef<[u8]> + AsMut<[u8]>;
    /// A number for each, if the medium may be a flash.
    type Pages: AsRef<[u16]> + AsMut<[u16]>;
    /// A wider one for each.
    type Ranks: AsMut<[u32]>;
    /// [`Catalogue::longest`] bytes, and `RECORD_MARGIN` more.
    type Buffer: AsMut<[u8]>;

    /// The icons and letters of the panel's texts.
    fn font(&self) -> Font<'_>;

    /// All zero.
    fn ranks(&self) -> Self::Ranks;

    /// With any contents.
    fn buffer(&self) -> Self::Buffer;

    /// Hears of each `record` that a load takes for the setting at `index`. For tools.
    #[inline(always)]
    fn witness(&self, _index: usize, _record: &[u8]) {}

    /// The root of the program.
    #[inline(always)]
    fn catalogue(&self) -> Catalogue {
        Catalogue::from_raw(self.format().root as u32)
    }

    /// The number of settings.
    #[inline(always)]
    fn count(&self) -> usize {
        self.catalogue().count(self)
    }

    /// The one at `index`.
    #[inline(always)]
    fn setting(&self, index: usize) -> Setting {
        self.catalogue().settings(self).at(self, index)
    }
}
