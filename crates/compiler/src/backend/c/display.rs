//! Starting, the hooks that reach the module, and updates.

use proc_macro2::TokenStream;
use quote::quote;

use super::api::{Api, Constant};
use super::{Board, Bus, Extra};
use crate::backend::rust::ident;
use crate::panel::Panel;

/// Each `Status`, with its name, its value and what it means.
const STATUSES: [(&str, &str, i32, &str); 9] = [
    ("Ok", "$OK", 0, "All is done."),
    ("Pending", "$PENDING", 1, "The update has more to send. $due_in says when."),
    ("NotReady", "$ERROR_NOT_READY", -1, "The call came before $init, or from a hook."),
    ("Bus", "$ERROR_BUS", -2, "A hook of the bus failed, or the module stays busy."),
    ("Memory", "$ERROR_MEMORY", -3, "A hook of the settings' memory failed, or is null."),
    (
        "Range",
        "$ERROR_RANGE",
        -4,
        "The settings' range is backwards, too long, or not whole pages.",
    ),
    ("TooSmall", "$ERROR_TOO_SMALL", -5, "That range cannot hold all the settings."),
    ("Full", "$ERROR_FULL", -6, "The memory takes no more: it is write-protected or worn out."),
    ("NotLoaded", "$ERROR_NOT_LOADED", -7, "No load has succeeded, so nothing is saved."),
];

const CAPABILITIES: [(&str, &str); 7] = [
    ("BACKLIGHT", "Its light can be switched."),
    ("DIMMING", "Its light has levels."),
    ("COLOUR", "Its light has colours."),
    ("BLINKING", "Its light can blink by itself."),
    ("CONTRAST", "Its contrast can be set."),
    ("ON_OFF", "It can be switched off."),
    ("CURSOR", "It has a cursor."),
];

/// The constants that all else uses, the hooks, and `init`.
pub(super) fn basics(api: &mut Api, panel: &Panel, board: &Board) {
    api.section("Constants");
    api.define("$COLUMNS", panel.size.columns, "The display's width, in cells.");
    api.define("$ROWS", panel.size.rows, "Its height.");
    api.define("$NEVER", "UINT32_MAX", "The time until something that is not due.");
    let statuses = STATUSES.map(|(variant, name, value, doc)| {
        let variant = ident(variant);
        Constant::new(name, value, doc).same_as(quote!(c::Status::#variant))
    });
    api.enumeration(
        "status",
        "What a function that can fail returns. Errors are negative.",
        statuses,
    );

    api.section("The firmware defines these");
    let (bus, driver) = (hooks(api, board), &board.driver);
    api.hook(
        "void $delay_ns(uint32_t ns)",
        "Waits for at least `ns` nanoseconds. Longer does no harm.",
    );
    api.glue(quote! {
        fn delay(ns: u32) {
            delay_ns(ns);
        }

        macro_rules! connect {
            () => {
                |address: u8| {
                    #bus
                    (#driver, c::bus::Delay(delay))
                }
            };
        }

        static ROOM: c::Room<{ c::Room::bytes::<panel::Panel, _, _>(&connect!()) }> = c::Room::new();

        macro_rules! display {
            () => {
                c::Display::new(&PANEL, &ROOM, connect!())
            };
        }
    });

    api.section("Starting");
    let doc = "Starts the panel and its display. Nothing is sent until $update. A later call starts only the \
 display anew.";
    match board.bus {
        Bus::I2c { address, is_fixed, .. } => {
            api.define(
                "$ADDRESS",
                format!("{address:#04x}"),
                "The address that such a module usually has.",
            );
            let about =
                if is_fixed { "is not used: this module's are fixed" } else { "has 7 bits" };
            let doc = format!("{doc} The I2C `address` {about}.");
            api.function("void $init(uint8_t address)", &doc, quote!(display!().init(address)));
        }
        _ => api.function("void $init(void)", doc, quote!(display!().init(0))),
    }
    api.function(
        "void $reset(void)",
        "Puts the panel back as it was after the first $init: on its start screen, with default \
         values, and with no settings loaded.",
        quote! {
            type Image = [MaybeUninit<u8>; size_of::<panel::Ui>()];
            const NEW: Image = unsafe { core::mem::transmute(panel::Ui::new()) };
            if PANEL.reset(frame::flash!([MaybeUninit<u8>; NEW.len()] = NEW)) {
                display!().with(|lcd, _| lcd.invalidate());
            }
        },
    );
}

/// Declares those of the bus, and gives the statements that bind what a driver is made of.
fn hooks(api: &mut Api, board: &Board) -> TokenStream {
    let limit = "No write is longer than 32 bytes.";
    let paced = "The driver paces itself by it, so the bus must not be faster. `--clock` sets it.";
    let bus = match board.bus {
        Bus::I2c { hz, .. } => {
            api.define("$I2C_HZ", format!("{hz}UL"), &format!("The clock of the I2C bus. {paced}"));
            api.hook(
                "bool $i2c_write(uint8_t address, const uint8_t *bytes, size_t length)",
                &format!("Makes one transfer, from start to stop, and returns whether it arrived. {limit}"),
            );
            api.glue(quote! {
                fn i2c_hook(address: u8, bytes: &[u8]) -> bool {
                    i2c_write(address, bytes.as_ptr(), bytes.len()) != 0
                }
            });
            quote!(let i2c = c::bus::I2c(i2c_hook);)
        }
        Bus::Spi { hz, mode } => {
            api.define("$SPI_HZ", format!("{hz}UL"), &format!("The clock of the SPI bus. {paced}"));
            api.define("$SPI_MODE", mode, "Its mode. The most significant bit goes first.");
            let doc =
                "Selects the module, sends `bytes`, deselects it, and returns whether that worked.";
            api.hook(
                "bool $spi_write(const uint8_t *bytes, size_t length)",
                &format!("{doc} {limit}"),
            );
            api.glue(quote! {
                fn spi_hook(bytes: &[u8]) -> bool {
                    spi_write(bytes.as_ptr(), bytes.len()) != 0
                }
            });
            quote!(let spi = c::bus::Spi(spi_hook);)
        }
        Bus::Uart { baud } => {
            let doc = "The rate of the UART, with 8 data bits, no parity and 1 stop bit. `--clock` sets it.";
            api.define("$UART_BAUD", format!("{baud}UL"), doc);
            let doc =
                "Sends `bytes`, waits until the last has left, and returns whether that worked.";
            api.hook(
                "bool $uart_write(const uint8_t *bytes, size_t length)",
                &format!("{doc} {limit}"),
            );
            api.glue(quote! {
                fn uart_hook(bytes: &[u8]) -> bool {
                    uart_write(bytes.as_ptr(), bytes.len()) != 0
                }
            });
            quote!(let uart = c::bus::Uart(uart_hook);)
        }
        Bus::Parallel { .. } => quote!(),
    };
    let pins = (!board.pins.is_empty()).then(|| pin_hooks(api, board));
    quote!(#bus #pins)
}

fn pin_hooks(api: &mut Api, board: &Board) -> TokenStream {
    let pins = board.pins.iter().map(|pin| {
        let name = pin.name();
        Constant::new(
            format!("$PIN_{name}"),
            pin.number().into(),
            format!("The module's pin {name}."),
        )
    });
    api.enumeration("pin", "The pins that are wired to the module.", pins);
    let is_polled = board.bus == Bus::Parallel { is_polled: true };
    let wiring = match board.bus {
        _ if is_polled => {
            " The data pins must be open-drain with pull-ups, since the module drives them too."
        }
        Bus::Parallel { .. } => " The module's R/W must be grounded.",
        _ => "",
    };
    api.hook("void $pin_write($pin pin, bool high)", &format!("Sets the level of `pin`.{wiring}"));
    api.glue(quote! {
        fn pin_hook(pin: u8, high: bool) {
            pin_write(pin.into(), high);
        }
    });
    let pin = quote!(let pin = |number: u8| c::bus::Pin(pin_hook, number););
    if !is_polled {
        return pin;
    }
    api.hook("bool $pin_read($pin pin)", "Returns whether `pin` is high. Only D7 is read.");
    api.glue(quote! {
        fn read_hook(pin: u8) -> bool {
            pin_read(pin.into()) != 0
        }
    });
    quote!(#pin let readable = |number: u8| c::bus::ReadablePin(pin(number), read_hook);)
}

/// All that the display does once it is started.
pub(super) fn updates(api: &mut Api, board: &Board) {
    api.section("The display");
    api.function(
        "int $update(uint32_t now)",
        "Sends what has changed, and returns 0 or an error. After an error, the next update resets \
         the module and writes everything.",
        quote!(display!().update(now).into()),
    );
    api.function(
        "int $update_within(uint32_t now, uint32_t us, bool may_sleep)",
        "As much of $update as takes `us` microseconds. It returns $PENDING if there is more. Unless \
         it `may_sleep`, a wait of a millisecond or more ends it, and passes on the firmware's clock.",
        quote!(display!().update_within(now, us, may_sleep).into()),
    );
    api.function(
        "uint32_t $due_in(uint32_t now)",
        "The milliseconds until $tick or $update has work without any input or new value, or $NEVER. \
         Firmware may sleep for so long.",
        quote!(display!().due_in(now)),
    );
    api.function(
        "void $repair_within(uint32_t ms)",
        "Sets the time within which updates mend a display that noise has scrambled. It is 10000 \
         after $init, and 0 switches repair off.",
        quote!(display!().repair_within(ms)),
    );
    api.function(
        "void $pause_repair(void)",
        "Keeps the bus silent while the picture stays the same.",
        quote!(display!().with(|lcd, _| lcd.pause_repair())),
    );
    api.function(
        "void $resume_repair(uint32_t now)",
        "Ends that pause.",
        quote!(display!().with(|lcd, _| lcd.resume_repair(now))),
    );
    api.function(
        "void $invalidate(void)",
        "Has the next update reset the module and write everything, as after its power has been off.",
        quote!(display!().with(|lcd, _| lcd.invalidate())),
    );
    let bits = (0..)
        .zip(CAPABILITIES)
        .map(|(bit, (name, doc))| Constant::new(format!("$CAN_{name}"), 1 << bit, doc));
    api.enumeration("capability", "What a module can do besides text.", bits);
    api.function(
        "int $capabilities(void)",
        "The sum of the module's capabilities.",
        quote!(display!().capabilities().into()),
    );
    board.extras.iter().for_each(|&it| extra(api, it));
}

fn extra(api: &mut Api, extra: Extra) {
    match extra {
        Extra::Raw => api.function(
            "int $send_raw(bool is_data, uint8_t byte)",
            "Sends an instruction or a byte of data now, and returns 0 or an error. Make one update \
             before. The next update resets the module and puts the panel back.",
            quote! {
                let raw = if is_data { drivers::Raw::Data(byte) } else { drivers::Raw::Instruction(byte) };
                display!().send(|lcd, _| lcd.command(raw).map(|()| c::Status::Ok)).into()
            },
        ),
        Extra::Icons => api.function(
            "void $show_icons(uint8_t address, uint8_t segments)",
            "Lights the five `segments` at one of the 16 addresses of icons, with the next update.",
            quote!(display!().with(|lcd, _| lcd.module_mut().set_icons(address, segments))),
        ),
        Extra::ShieldButtons => {
            api.hook_type(
                "bool $i2c_read_hook(uint8_t address, uint8_t *bytes, size_t length)",
                "Reads `length` bytes in one transfer, and returns whether they came.",
            );
            api.function(
                "uint8_t $shield_buttons($i2c_read_hook *read)",
                "The shield's buttons that are down, from bit 0 up: select, right, down, up, left. \
                 After an error none is. Pass them to $buttons_poll.",
                quote! {
                    let buttons = || display!().with(|lcd, _| lcd.module_mut().port_mut().buttons().ok());
                    read.and_then(|read| c::bus::with_reads(read, buttons)).flatten().unwrap_or(0)
                },
            );
        }
    }
}
