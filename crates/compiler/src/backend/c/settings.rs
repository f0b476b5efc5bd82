//! Saved settings.

use quote::quote;

use super::api::{Api, Constant};
use super::{Memory, Store};
use crate::backend::rust::ident;

/// Each `Fault`, from 1 up.
const FAULTS: [(&str, &str, &str); 4] = [
    (
        "OutOfRange",
        "OUT_OF_RANGE",
        "The stored value is outside its range, or longer than its `max`.",
    ),
    ("UnknownOption", "UNKNOWN_OPTION", "It is an option that the choice no longer has."),
    ("Incompatible", "INCOMPATIBLE", "It is another kind of value, or in a later format."),
    ("Damaged", "DAMAGED", "Its bytes have changed since they were written."),
];

pub(super) fn declare(api: &mut Api, store: &Store) {
    api.section("Saved settings");
    let doc = "The shortest range that holds the settings. A longer one wears less, and leaves room for \
               later firmware.";
    api.define("$SETTINGS_BYTES", format!("{}UL", store.bytes), doc);
    loading(api, store.memory);
    saving(api);
    let faults = (1..).zip(FAULTS).map(|(value, (variant, name, doc))| {
        let variant = ident(variant);
        Constant::new(format!("$FAULT_{name}"), value, doc)
            .same_as(quote!(c::settings::fault_code(dotpanel::settings::Fault::#variant)))
    });
    let none = Constant::new("$FAULT_NONE", 0, "It has its stored value, or had none.");
    api.enumeration(
        "fault",
        "Why a variable got its default at a load.",
        [none].into_iter().chain(faults),
    );
    api.function(
        "$fault $settings_fault($var var)",
        "What the last load found wrong with `var`. Ask before the next save, which drops the fault.",
        quote!(SETTINGS.fault(&PANEL, var)),
    );
    api.function(
        "bool $settings_damaged(void)",
        "Whether the last load found damaged or foreign bytes, which may have been any variable's.",
        quote!(SETTINGS.report(&PANEL).is_some_and(|it| it.is_damaged())),
    );
}

fn loading(api: &mut Api, memory: Memory) {
    api.hook_type(
        "bool $read_hook(uint32_t address, uint8_t *bytes, size_t length)",
        "Reads from the memory, and returns whether that worked.",
    );
    let write = "bool $write_hook(uint32_t address, const uint8_t *bytes, size_t length)";
    let (kind, erase, medium) = match memory {
        Memory::Eeprom { format_1 } => {
            let doc = "Writes to the EEPROM or FRAM, and returns whether that worked, once the bytes are \
                       stored. Writing one byte must not put others at risk.";
            api.hook_type(write, doc);
            let without = (!format_1).then(|| quote!(.without_format_1()));
            (
                quote!(Eeprom<dotpanel::settings::Blocking<c::settings::Eeprom>, #format_1>),
                "",
                quote!(Eeprom::new(c::settings::Eeprom(read, write), start..end) #without),
            )
        }
        Memory::Flash { page, word } => {
            api.define(
                "$FLASH_PAGE",
                format!("{page}UL"),
                "The bytes that the flash erases at once.",
            );
            api.define("$FLASH_WORD", word, "Those that it writes at once.");
            let doc = "Writes whole words of the flash, and returns whether that worked, once they are \
                       stored. `bytes` may not be aligned.";
            api.hook_type(write, doc);
            api.hook_type(
                "bool $erase_hook(uint32_t address)",
                "Erases the page that starts at `address`, and returns whether that worked.",
            );
            (
                quote!(NorFlash<dotpanel::settings::Blocking<c::settings::Flash<#page, #word>>>),
                "$erase_hook *erase, ",
                quote!(NorFlash::new(c::settings::Flash(read, write, erase), start..end)),
            )
        }
    };
    api.glue(quote! {
        static SETTINGS: c::settings::Saver<panel::Panel, dotpanel::settings::#kind> =
            c::settings::Saver::new();
    });
    api.function(
        &format!("int $settings_load($read_hook *read, $write_hook *write, {erase}uint32_t start, uint32_t end)"),
        "Gives each saved variable its value from the addresses from `start` to before `end`, or else \
         its default, and returns 0 or an error. Call it after $init. Nothing is saved until a load \
         succeeds. Keep the range where it is in later firmware.",
        quote!(SETTINGS.load(&PANEL, dotpanel::settings::#medium).into()),
    );
}

fn saving(api: &mut Api) {
    api.function(
        "int $settings_update(uint32_t now)",
        "Saves what has changed, once nothing has for 2 s, or after 5 min if something keeps changing. \
         Call it each time round the loop. It returns 0 or an error, after which it tries again later.",
        quote!(SETTINGS.store(&PANEL, |it, ui| it.update(ui, now).map(drop)).into()),
    );
    api.function(
        "void $settings_delay(uint32_t quiet_ms, uint32_t longest_ms)",
        "Sets those two times. Call it after the load.",
        quote!(SETTINGS.delay(&PANEL, quiet_ms, longest_ms)),
    );
    api.function(
        "uint32_t $settings_due_in(uint32_t now)",
        "The milliseconds until $settings_update has work without a further change, or $NEVER.",
        quote!(SETTINGS.with(&PANEL, |it, ui| it.due_in(ui, now)).flatten().unwrap_or(c::NEVER)),
    );
    api.function(
        "int $settings_save(void)",
        "Saves what has changed at once, as before switching off, and returns 0 or an error.",
        quote!(SETTINGS.store(&PANEL, |it, ui| it.save(ui)).into()),
    );
    api.function(
        "bool $settings_are_saved(void)",
        "Whether every value is as it was loaded or last saved.",
        quote!(SETTINGS.with(&PANEL, |it, ui| it.is_saved(ui)).unwrap_or(false)),
    );
    api.function(
        "void $settings_factory_reset(void)",
        "Gives every saved variable its default. The next save has the memory forget their values. \
         Before $settings_load, it does nothing.",
        quote!(SETTINGS.factory_reset(&PANEL)),
    );
    api.function(
        "int $settings_erase(void)",
        "Wipes the range, with every old value in it, and returns 0 or an error. Values that differ \
         from their defaults are saved anew by the next save.",
        quote!(SETTINGS.store(&PANEL, |it, _| it.erase()).into()),
    );
}
