//! The one display of a library.

use core::cell::UnsafeCell;
use core::mem::MaybeUninit;

use dotpanel::drivers::driver::{Driver, Link};
use dotpanel::{Budget, Lcd, Progress, Repair, Ui};
use embedded_hal::delay::DelayNs;

use crate::{Exported, Instance, NEVER, Status};

type Shadow<P> = dotpanel_display::Display<Ui<P>>;

/// Static room for an `Lcd`. The type of one depends on every option of its module, so the glue
/// does not spell it out, but passes the closure that makes it.
#[repr(C, align(4))]
pub struct Room<const BYTES: usize>([u64; 0], UnsafeCell<MaybeUninit<[u8; BYTES]>>);

// SAFETY: as for `Instance`.
unsafe impl<const BYTES: usize> Sync for Room<BYTES> {}

impl Room<0> {
    /// The bytes of an `Lcd` with the module and the delay that `connect` makes.
    pub const fn bytes<P: Exported, M, D>(_connect: &impl FnOnce(u8) -> (M, D)) -> usize {
        size_of::<Lcd<M, D, Ui<P>>>()
    }
}

impl<const BYTES: usize> Room<BYTES> {
    /// Empty.
    #[allow(clippy::new_without_default, reason = "it is only ever a static")]
    pub const fn new() -> Self {
        Room([], UnsafeCell::new(MaybeUninit::zeroed()))
    }
}

/// A panel, its `Lcd`, and what makes its parts of an I2C address. The two are started together, and
/// whoever may change the panel may use the `Lcd`.
pub struct Display<P: Exported, M, D, Connect> {
    panel: &'static Instance<P>,
    room: *mut Lcd<M, D, Ui<P>>,
    connect: Connect,
}

impl<P, M, D, Connect> Display<P, M, D, Connect>
where
    P: Exported,
    M: Driver + Link,
    D: DelayNs,
    Connect: FnOnce(u8) -> (M, D),
{
    /// The display of `panel`, which lives in `room`.
    ///
    /// # Safety
    ///
    /// Every use of `panel` must have the same `room`, and the same type of `Lcd`.
    #[inline(always)]
    pub unsafe fn new<const BYTES: usize>(
        panel: &'static Instance<P>,
        room: &'static Room<BYTES>,
        connect: Connect,
    ) -> Self {
        const {
            assert!(size_of::<Lcd<M, D, Ui<P>>>() <= BYTES);
            assert!(align_of::<Lcd<M, D, Ui<P>>>() <= align_of::<Room<BYTES>>());
        }
        Display { panel, room: room.1.get().cast(), connect }
    }

    /// Starts the panel unless it runs, and the display afresh.
    #[inline(always)]
    pub fn init(self, address: u8) {
        if !self.panel.start(self.room) {
            return;
        }
        // Field by field, since a whole `Lcd` would be made on the stack and moved by `memcpy`.
        let ((module, delay), [module_at, delay_at, display_at]) =
            ((self.connect)(address), Lcd::<M, D, Ui<P>>::FIELDS);
        let lcd = self.panel.display.get::<u8>();
        // SAFETY: there is room, no call is under way, and these are all its fields. The last holds
        // what an earlier start left, or zeros, which the constant has the compiler check.
        unsafe {
            lcd.add(module_at).cast::<M>().write(module);
            lcd.add(delay_at).cast::<D>().write(delay);
            let _ = const { MaybeUninit::<Shadow<P>>::zeroed().assume_init() };
            (*lcd.add(display_at).cast::<Shadow<P>>()).renew();
        }
    }

    /// What `work` makes of the `Lcd` and the panel, unless they are not started or in use.
    #[inline(always)]
    pub fn with<T>(self, work: impl FnOnce(&mut Lcd<M, D, Ui<P>>, &Ui<P>) -> T) -> Option<T> {
        // SAFETY: only `init` starts the panel, and that is lent to one caller at a time.
        self.panel.lend(|ui| work(unsafe { &mut *self.panel.display.get() }, ui))
    }

    /// The same for `work` on the bus.
    #[inline(always)]
    pub fn send<E>(
        self,
        work: impl FnOnce(&mut Lcd<M, D, Ui<P>>, &Ui<P>) -> Result<Status, E>,
    ) -> Status {
        self.with(|lcd, ui| work(lcd, ui).unwrap_or(Status::Bus)).unwrap_or(Status::NotReady)
    }

    /// Sends what has changed.
    #[inline(always)]
    pub fn update(self, now: u32) -> Status {
        self.send(|lcd, ui| lcd.update(ui, now).map(|()| Status::Ok))
    }

    /// As much of that as takes `us` microseconds.
    #[inline(always)]
    pub fn update_within(self, now: u32, us: u32, may_sleep: bool) -> Status {
        let budget =
            if may_sleep { Budget::micros(us) } else { Budget::micros(us).without_sleep() };
        self.send(|lcd, ui| {
            lcd.update_within(ui, now, budget).map(|progress| match progress {
                Progress::Done => Status::Ok,
                Progress::Pending => Status::Pending,
            })
        })
    }

    /// The time until the panel or the display has work.
    #[inline(always)]
    pub fn due_in(self, now: u32) -> u32 {
        self.with(|lcd, ui| ui.due_in(now).unwrap_or(NEVER).min(lcd.due_in(now).unwrap_or(NEVER)))
            .unwrap_or(NEVER)
    }

    /// Sets the time of repair, or with 0 switches that off.
    #[inline(always)]
    pub fn repair_within(self, ms: u32) {
        let repair = if ms == 0 { Repair::OFF } else { Repair::within_ms(ms) };
        // SAFETY: the value is put back at once, and nothing between can fail.
        self.with(|lcd, _| unsafe {
            core::ptr::write(lcd, core::ptr::read(lcd).with_repair(repair))
        });
    }

    /// A bit for each of the module's capabilities, in the order of their struct.
    #[inline(always)]
    pub fn capabilities(self) -> u8 {
        let bits = |lcd: &mut Lcd<M, D, Ui<P>>, _: &Ui<P>| {
            let it = lcd.capabilities();
            [it.cursor, it.on_off, it.contrast, it.blinking, it.colour, it.dimming, it.backlight]
                .into_iter()
                .fold(0, |bits, can| bits << 1 | u8::from(can))
        };
        self.with(bits).unwrap_or(0)
    }
}
