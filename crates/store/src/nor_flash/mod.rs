//! Settings on the pages of a NOR flash, in the layout of a map of sequential-storage.
//!
//! Items are added to the head page. When that is full, the next, which is blank, becomes the head.
//! The values that live on the page after that are copied to it, and that page is erased.
//!
//! An item whose checksum is wrong may be a save that was cut short, or damage. So each value is
//! followed by a receipt with the same serial number: one that is newer than its value shows that a
//! value was lost.

mod driver;
mod item;
mod save;
mod scan;
mod session;

use core::ops::Range;

use dotpanel_blocking::and_blocking;
pub use driver::{AsyncPages, BlockingPages, Geometry};
use embedded_storage_async::nor_flash::NorFlash as Driver;
pub use item::items_in_place;
use session::Session;

use crate::{AsyncLog, Blocking, BlockingLog, BlockingMedium, Cache, Error, Log, Medium, Table};

/// Two or more pages of a NOR flash.
#[repr(C)]
pub struct NorFlash<F> {
    /// Whether the rest is to be read again, as after a failure.
    unsure: bool,
    /// The index of the page that takes new items.
    head: u16,
    /// The offset in that page of the next, or the page's size if it takes no more.
    end: u32,
    /// The highest serial number in use; 0 if there is no item.
    serial: u32,
    range: Range<u32>,
    flash: F,
}

impl<F: embedded_storage::nor_flash::NorFlash> NorFlash<Blocking<F>> {
    /// The bytes in `range` of a blocking `flash`, which may be a `&mut`. The range must be whole
    /// erase pages.
    pub const fn new(flash: F, range: Range<u32>) -> Self {
        NorFlash::over(Blocking(flash), range)
    }
}

impl<F: Driver> NorFlash<F> {
    /// The same for an async `flash`.
    pub const fn new_async(flash: F, range: Range<u32>) -> Self {
        NorFlash::over(flash, range)
    }
}

impl<F: Geometry> NorFlash<F> {
    /// The same for a flash whose sizes are no constants.
    #[doc(hidden)]
    pub const fn over(flash: F, range: Range<u32>) -> Self {
        NorFlash { unsure: true, head: 0, end: 0, serial: 0, range, flash }
    }

    /// The driver, for the firmware's own use of the pages outside the range.
    pub fn memory_mut(&mut self) -> &mut F {
        &mut self.flash
    }

    /// Gives the driver back.
    pub fn release(self) -> F {
        self.flash
    }

    fn pages(&self) -> u16 {
        self.range.end.wrapping_sub(self.range.start).checked_div(self.flash.page()).unwrap_or(0)
            as u16
    }

    fn address(&self, page: u16, offset: u32) -> u32 {
        self.range
            .start
            .wrapping_add(u32::from(page).wrapping_mul(self.flash.page()))
            .wrapping_add(offset)
    }

    fn after(&self, page: u16) -> u16 {
        Some(page.wrapping_add(1)).filter(|&next| next < self.pages()).unwrap_or(0)
    }

    /// The offset in each page of its last word, which marks it as closed.
    #[inline(always)]
    fn limit(&self) -> u32 {
        self.flash.page().wrapping_sub(self.flash.word() as u32)
    }
}

impl<F: Driver> Medium for NorFlash<F> {}

impl<F: embedded_storage::nor_flash::NorFlash> BlockingMedium for NorFlash<Blocking<F>> {}

impl<F: Geometry> Log for NorFlash<F> {
    type Cause = F::Cause;

    #[inline(always)]
    fn check(&self, table: &impl Table) -> Result<(), Error<F::Cause>> {
        let (Range { start, end }, page, word) =
            (self.range.clone(), self.flash.page(), self.flash.word());
        if start > end
            || u32::try_from(self.flash.size()).is_ok_and(|size| end > size)
            || !start.is_multiple_of(page)
            || self.address(self.pages(), 0) != end
            || !(1..=item::MAX_WORD).contains(&word)
        {
            return Err(Error::Range);
        }
        let value = |record: usize| item::size(item::VALUE_LEN + record, word);
        let pair = |index| {
            value(table.setting(index).longest(table)) + item::size(item::RECEIPT_LEN, word)
        };
        let mut left = (0..table.count()).map(pair).fold(0, u32::saturating_add);
        // A page has two marks, and may lack just too little for the item that is to be added.
        let room =
            page.saturating_sub(2 * word as u32 + value(table.catalogue().longest(table).into()));
        if room == 0 {
            return Err(Error::Full);
        }
        // One more page is always kept erased.
        let mut needed = page;
        while left > 0 {
            (left, needed) = (left.saturating_sub(room), needed.saturating_add(page));
        }
        if end - start < needed { Err(Error::TooSmall { needed }) } else { Ok(()) }
    }
}

#[and_blocking]
impl<F: AsyncPages> AsyncLog for NorFlash<F> {
    #[inline(always)]
    async fn load_async<T: Table>(
        &mut self,
        cache: &mut Cache<T>,
        vars: &mut [u8],
    ) -> Result<bool, Error<F::Cause>> {
        let mut session = Session::new(self, cache, &[]);
        let intact = session.scan_async(Some(vars)).await;
        session.failure.map_or(Ok(intact), Err)
    }

    #[inline(always)]
    async fn save_async<T: Table>(
        &mut self,
        cache: &mut Cache<T>,
        vars: &[u8],
    ) -> Result<(), Error<F::Cause>> {
        let mut session = Session::new(self, cache, vars);
        session.save_async().await;
        session.failure.map_or(Ok(()), Err)
    }

    async fn erase_async(&mut self) -> Result<(), Error<F::Cause>> {
        self.unsure = true;
        for page in 0..self.pages() {
            self.flash.erase_page_async(self.address(page, 0)).await.map_err(Error::Memory)?;
        }
        Ok(())
    }
}
