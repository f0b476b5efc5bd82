//! The header that C firmware gets for a panel, and the glue behind it: a Rust crate in which each
//! function of the header calls `dotpanel-c`.
//!
//! Users' text reaches the header only as names that have been made legal, and escaped in comments.

mod api;
mod by_var;
mod comment;
mod display;
mod drawing;
mod events;
mod input;
mod names;
mod navigation;
mod readers;
mod settings;
mod signature;
mod variables;
mod wiring;

use std::path::Path;

use api::Api;
pub use names::prefix;
use proc_macro2::TokenStream;
use quote::quote;
pub use wiring::{Board, Bus, Extra, Memory, Pin, Store};

use crate::panel::Panel;
use crate::report::{Diagnostic, Source};

/// What the first lines of every file of an export say, by which the next knows what it may replace.
pub const MARK: &str = "Made by dotpanel export";

/// A panel for C.
pub struct Code {
    /// The header.
    pub header: String,
    /// The root of the crate that becomes the library.
    pub glue: String,
}

const RULES: &str = "\
`now` is the firmware's clock in milliseconds, which may wrap.

Make all calls from one thread, and none from an interrupt, except to $encoder_poll. A call that \
needs the panel does nothing, and gives 0, false, $NEVER or $ERROR_NOT_READY, if it comes before $init. So does one from a hook \
that would change the panel. A null pointer, and an enum or an index that is out of range, are \
ignored.

Link with -Wl,--gc-sections, and a function that is not called takes no flash.";

impl Panel {
    /// This panel on `board`, with names that start with `prefix`. The errors are about names that
    /// would be the same in C, in the `source` that it was compiled from.
    pub fn to_c(
        &self,
        source: &Source,
        prefix: &str,
        board: &Board,
    ) -> Result<Code, Vec<Diagnostic>> {
        let mut api = Api::new(prefix);
        display::basics(&mut api, self, board);
        input::declare(&mut api);
        events::declare(&mut api, &self.model);
        display::updates(&mut api, board);
        variables::declare(&mut api, self);
        by_var::declare(&mut api, &self.model);
        navigation::declare(&mut api, &self.model);
        drawing::declare(&mut api, self);
        readers::declare(&mut api);
        if let Some(store) = &board.store {
            settings::declare(&mut api, store);
        }
        let file = Path::new(source.name()).file_name().unwrap_or_default().to_string_lossy();
        let (name, module) = (comment::quoted(&file), &board.title);
        let rows = if self.model.has_lists() { "$fill_rows and " } else { "" };
        let (load, save) = match board.store {
            Some(_) => (", and then $settings_load", " Last, call $settings_update."),
            None => ("", ""),
        };
        let about = format!(
            "{MARK} from {name}, for {module}. Do not edit it.\n\n\
             Call $init first{load}. Each time round the loop: set values, pass on input, take the \
             events, call $tick, take the events again, and call {rows}$update.{save} {RULES}"
        );
        let (header, functions) =
            api.finish(&about).map_err(|faults| self.sources.locate(faults, source))?;
        Ok(Code { header, glue: self.glue(&functions).to_string() })
    }

    fn glue(&self, functions: &TokenStream) -> TokenStream {
        let module = self.module(&quote!(""), &[]);
        let has_custom = !self.model.customs.is_empty();
        quote! {
            #![no_std]

            use core::ffi::{c_char, c_int};
            use core::mem::MaybeUninit;

            use dotpanel::__private::frame;
            use dotpanel::__private::rt::memory::{ABSENT, ListVar, Memory as _};
            use dotpanel::{Input, drivers};
            use dotpanel_c as c;

            mod panel {
                #module
            }

            static PANEL: c::Instance<panel::Panel> = c::Instance::new();
            static HOME: c::Home<panel::Panel> = c::Home::new();

            impl c::Exported for panel::Panel {
                const HAS_CUSTOM: bool = #has_custom;

                #[inline(always)]
                fn home() -> &'static c::Home<Self> {
                    &HOME
                }
            }

            #functions

            // Nothing calls it, so it is not in the library.
            #[panic_handler]
            fn panic(_: &core::panic::PanicInfo) -> ! {
                loop {}
            }
        }
    }
}
