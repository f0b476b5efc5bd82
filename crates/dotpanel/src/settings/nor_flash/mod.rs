//! Settings as a map of sequential-storage.
//!
//! The map skips an item whose checksum is wrong, so damage would look like a save that was cut
//! short and bring back an older value. Each value is therefore followed by a receipt with the same
//! serial number: a receipt that is newer than its value shows that a value was lost.

mod watched;

use core::ops::Range;

use dotpanel_runtime::setting::MAX_RECORD;
use embedded_storage_async::nor_flash::{NorFlash as Driver, NorFlashErrorKind};
use sequential_storage::cache::key_pointers::ArrayKeyPointers;
use sequential_storage::cache::{Cache, Uncached};
use sequential_storage::map::{MapConfig, MapStorage, SerializationError, Value};
use watched::Watched;

use super::medium::{Found, Log, RECORD_START, VERSION};
use super::{Blocking, BlockingMedium, Error, Fault, Medium};

/// Set in the key of a receipt.
const RECEIPT: u32 = 1 << 31;
/// The map's own header, before each item.
const ITEM_HEADER: usize = 8;
/// A key and a serial number: all of a receipt, and with the version, what precedes a record.
const RECEIPT_LEN: usize = 8;
/// The widest word of any flash that the map supports.
const MAX_WORD: usize = 32;
/// How often an item is written before the page is given up for lost.
const ATTEMPTS: usize = 3;
/// Moving a page looks up every item on it, and most are of the few variables that change often.
const CACHED_KEYS: usize = 8;

type Map<'f, F> = MapStorage<
    u32,
    &'f mut Watched<F>,
    Cache<Uncached, Uncached, ArrayKeyPointers<u32, CACHED_KEYS>, u32>,
>;
type MapError = sequential_storage::Error<NorFlashErrorKind>;

/// Room for the longest item of any panel, since the map moves those of other firmware too.
#[repr(align(4))]
struct Scratch([u8; (RECEIPT_LEN + 1 + MAX_RECORD).next_multiple_of(MAX_WORD)]);

impl Scratch {
    const NEW: Scratch = Scratch([0; _]);
}

/// Two or more pages of a NOR flash.
pub struct NorFlash<F: Driver> {
    flash: Watched<F>,
    range: Range<u32>,
    /// The highest serial number in use.
    serial: u32,
    /// Whether the range holds something that is not a map, and must be erased before use.
    foreign: bool,
}

impl<F: embedded_storage::nor_flash::NorFlash> NorFlash<Blocking<F>> {
    /// The bytes in `range` of a blocking `flash`. The range must be whole erase pages.
    pub const fn new(flash: F, range: Range<u32>) -> Self {
        NorFlash::new_async(Blocking(flash), range)
    }
}

impl<F: Driver> NorFlash<F> {
    /// The same for an async `flash`.
    pub const fn new_async(flash: F, range: Range<u32>) -> Self {
        NorFlash { flash: Watched { flash, failure: None }, range, serial: 0, foreign: false }
    }

    /// Gives the driver back.
    pub fn release(self) -> F {
        self.flash.flash
    }

    fn map(&mut self) -> Result<Map<'_, F>, Error<F::Error>> {
        self.flash.failure = None;
        let config = MapConfig::try_new(self.range.clone()).map_err(|_| Error::Range)?;
        let cache = Cache::new(Uncached, Uncached, ArrayKeyPointers::new());
        Ok(MapStorage::new(&mut self.flash, config, cache))
    }

    /// The start of the last few bytes that are not erased, if any are not.
    async fn last_used(&mut self, scratch: &mut Scratch) -> Result<Option<u32>, Error<F::Error>> {
        let mut at = self.range.end;
        while at > self.range.start {
            let len = (at - self.range.start).min(MAX_WORD as u32);
            at -= len;
            let bytes = scratch.0.get_mut(..len as usize).unwrap_or_default();
            self.flash.flash.read(at, bytes).await.map_err(Error::Memory)?;
            if bytes.iter().any(|&byte| byte != 0xFF) {
                return Ok(Some(at));
            }
        }
        Ok(None)
    }

    /// Whether the map could be used, given what came of trying.
    fn is_usable(&mut self, result: Result<(), MapError>) -> Result<bool, Error<F::Error>> {
        match (self.flash.failure.take(), result) {
            (Some(cause), _) => Err(Error::Memory(cause)),
            (None, Err(MapError::FullStorage | MapError::ItemTooBig)) => Err(Error::Full),
            (None, result) => {
                self.foreign = result.is_err();
                Ok(!self.foreign)
            }
        }
    }
}

impl<F: Driver> Medium for NorFlash<F> {}

impl<F: embedded_storage::nor_flash::NorFlash> BlockingMedium for NorFlash<Blocking<F>> {}

impl<F: Driver> Log for NorFlash<F> {
    type Cause = F::Error;

    const MAY_HIDE: bool = true;

    fn last_serial(&self) -> u32 {
        self.serial << 1 | 1
    }

    fn check(&self, records: impl Iterator<Item = usize>) -> Result<(), Error<F::Error>> {
        let Range { start, end } = self.range;
        let page = F::ERASE_SIZE as u32;
        if start > end
            || u32::try_from(self.flash.flash.capacity()).is_ok_and(|capacity| end > capacity)
            || !start.is_multiple_of(page)
            || !end.is_multiple_of(page)
        {
            return Err(Error::Range);
        }
        let word =
            const { if F::WRITE_SIZE > F::READ_SIZE { F::WRITE_SIZE } else { F::READ_SIZE } };
        let item =
            |len: usize| (ITEM_HEADER.next_multiple_of(word) + len.next_multiple_of(word)) as u32;
        let (mut left, mut largest) = (0, 0);
        for len in records {
            let value = item(RECEIPT_LEN + 1 + len);
            (left, largest) = (left + value + item(RECEIPT_LEN), value.max(largest));
        }
        // A page has two marks, and may lack just too little for the item that is to be added.
        let room = page.saturating_sub(2 * word as u32 + largest);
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

    async fn read(
        &mut self,
        _: &mut [u8],
        mut take: impl FnMut(Found<'_>),
    ) -> Result<bool, Error<F::Error>> {
        let mut scratch = Scratch::NEW;
        let used = self.last_used(&mut scratch).await?;
        let (mut highest, mut map) = (0, self.map()?);
        let result = async {
            if map.fetch_all_items(&mut scratch.0).await.is_err() {
                // Unlike a listing, a look-up first mends what a cut during an erase left.
                map.fetch_item::<Item<'_>>(&mut scratch.0, &RECEIPT).await?;
            }
            let mut items = map.fetch_all_items(&mut scratch.0).await?;
            while let Some((key, item)) = items.next::<Item<'_>>(&mut scratch.0).await? {
                highest = item.serial.max(highest);
                let record = match item.body {
                    None => Err(Fault::Damaged),
                    Some((VERSION, record)) => Ok(record),
                    Some(_) => Err(Fault::Incompatible),
                };
                // A value outranks its own receipt.
                let serial = item.serial << 1 | u32::from(item.body.is_some());
                take(Found { key: key & !RECEIPT, doubtful: false, serial, record });
            }
            Ok(())
        }
        .await;
        self.serial = highest;
        let usable = self.is_usable(result)?;
        if !usable || highest > 0 {
            return Ok(usable);
        }
        // With no value in it, the range may hold anything. A first save that was cut short has
        // left its traces in the first page alone.
        self.foreign = used.is_some();
        Ok(used.is_none_or(|at| at - self.range.start < F::ERASE_SIZE as u32))
    }

    async fn append(
        &mut self,
        key: u32,
        buffer: &mut [u8],
        len: usize,
        _: bool,
    ) -> Result<bool, Error<F::Error>> {
        if self.foreign {
            return Ok(false);
        }
        self.serial = self.serial.wrapping_add(1);
        let record = buffer.get(RECORD_START..RECORD_START + len).unwrap_or_default();
        let (serial, mut map) = (self.serial, self.map()?);
        let mut result = Ok(());
        for (key, body) in [(key, Some((VERSION, record))), (key | RECEIPT, None)] {
            if result.is_ok() {
                result = store(&mut map, key, Item { serial, body }).await;
            }
        }
        self.is_usable(result)
    }

    async fn begin_rewrite(&mut self) -> Result<(), Error<F::Error>> {
        self.erase().await
    }

    async fn end_rewrite(&mut self) -> Result<(), Error<F::Error>> {
        Ok(())
    }

    async fn erase(&mut self) -> Result<(), Error<F::Error>> {
        self.foreign = true;
        self.flash.flash.erase(self.range.start, self.range.end).await.map_err(Error::Memory)?;
        (self.foreign, self.serial) = (false, 0);
        Ok(())
    }
}

/// Stores `item` and reads it back, since a byte that was not quite erased spoils it.
async fn store<F: Driver>(map: &mut Map<'_, F>, key: u32, item: Item<'_>) -> Result<(), MapError> {
    let mut scratch = Scratch::NEW;
    for _ in 0..ATTEMPTS {
        map.store_item_generic(&mut scratch.0, &key, &item).await?;
        let stored = map.fetch_item::<Item<'_>>(&mut scratch.0, &key).await?;
        if stored.is_some_and(|stored| stored.serial == item.serial) {
            return Ok(());
        }
    }
    Err(MapError::Corrupted {})
}

/// A value, or the receipt for one.
struct Item<'r> {
    serial: u32,
    /// A value's version and record.
    body: Option<(u8, &'r [u8])>,
}

impl<'r> Value<'r> for Item<'r> {
    fn serialize_into(&self, buffer: &mut [u8]) -> Result<usize, SerializationError> {
        let body =
            self.body.iter().flat_map(|(version, record)| [version].into_iter().chain(*record));
        let (serial, mut len) = (self.serial.to_le_bytes(), 0);
        for byte in serial.iter().chain(body) {
            *buffer.get_mut(len).ok_or(SerializationError::BufferTooSmall)? = *byte;
            len += 1;
        }
        Ok(len)
    }

    fn deserialize_from(bytes: &'r [u8]) -> Result<(Self, usize), SerializationError> {
        let (serial, rest) = bytes.split_first_chunk().ok_or(SerializationError::InvalidFormat)?;
        let body = rest.split_first().map(|(&version, record)| (version, record));
        Ok((Item { serial: u32::from_le_bytes(*serial), body }, bytes.len()))
    }
}
