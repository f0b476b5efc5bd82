//! The program's bytes and constants, which the runtime is compiled against.

use dotpanel_frame::Size;
use dotpanel_runtime::program::{Feature, Features, Format, Storage, Widths};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::{ident, widgets};
use crate::lower::{Packed, Settings};
use crate::panel::Panel;
use crate::passes::font::Typography;

/// Constant bytes. As a byte string, users' text can never become code.
fn flash(bytes: &[u8]) -> TokenStream {
    let literal = Literal::byte_string(bytes);
    quote!(frame::flash!(#literal))
}

fn format(format: &Format) -> TokenStream {
    let Format {
        features: Features { options, kinds }, widths, size: Size { columns, rows }, ..
    } = *format;
    let Widths { node, state, var, index, signed, unsigned, code } = widths;
    let Format { start, root, alphabet, variants, first_word, first_formula, language, .. } =
        *format;
    let Format { queue, queue_len, queue_slack, first_edited, first_entered, first_beep, .. } =
        *format;
    quote!(rt::program::Format {
        features: rt::program::Features { options: #options, kinds: [#(#kinds),*] },
        widths: rt::program::Widths { node: #node, state: #state, var: #var, index: #index, signed: #signed, unsigned: #unsigned, code: #code },
        size: frame::Size::new(#columns, #rows),
        start: #start, root: #root, alphabet: #alphabet, variants: #variants, first_word: #first_word, first_formula: #first_formula, language: #language,
        queue: #queue, queue_len: #queue_len, queue_slack: #queue_slack,
        first_edited: #first_edited, first_entered: #first_entered, first_beep: #first_beep,
    })
}

/// An expression for the packing of the `kind` of node that is in scope.
fn packing(nodes: &Packed) -> TokenStream {
    let arms = nodes.packings.kinds().map(|(schema, storages)| {
        let storages = storages.iter().map(|storage| match storage {
            Storage::Constant(raw) => quote!(Constant(#raw)),
            other => ident(&format!("{other:?}")).into_token_stream(),
        });
        let kind = schema.kind.0;
        quote!(#kind => &[#(rt::program::Storage::#storages),*])
    });
    quote!(rt::program::Packing(match kind.0 { #(#arms,)* _ => &[] }))
}

fn option(value: Option<impl ToTokens>) -> TokenStream {
    match value {
        Some(value) => quote!(::core::option::Option::Some(#value)),
        None => quote!(::core::option::Option::None),
    }
}

fn font(typography: &Typography) -> TokenStream {
    let Typography { borrowed, splits_kana, simple, own_glyphs, .. } = typography;
    let spelling = option(typography.joins.as_deref().map(flash).map(|joins| {
        quote!(frame::Spelling { borrowed: &[#(#borrowed),*], joins: #joins, splits_kana: #splits_kana })
    }));
    let excerpt = option(typography.excerpt.as_ref().map(|(rom, codes)| {
        let (rom, codes) = (rom.index(), flash(codes));
        quote!(frame::rom::Excerpt { rom: #rom, codes: #codes })
    }));
    let (icons, letters) = (flash(&typography.icons), flash(&typography.letters));
    quote!(frame::Font { icons: #icons, letters: #letters, spelling: #spelling, excerpt: #excerpt, simple: #simple, own_glyphs: #own_glyphs })
}

pub(super) fn items(panel: &Panel) -> TokenStream {
    let (nodes, typography) = (&panel.program.nodes, &panel.typography);
    let frame = panel.frame_bytes();
    let parts = [
        (Feature::Clock, quote!(Clock), quote!(engine::Clock)),
        (Feature::Editing, quote!(Editing), quote!(editor::Editing)),
        (Feature::Entry, quote!(Entry), quote!(editor::Entry)),
        (Feature::Gestures, quote!(Gesture), quote!(engine::gestures::Gesture)),
        (Feature::Pace, quote!(Pace), quote!(engine::gestures::Pace)),
        (Feature::Overlays, quote!(Overlays), quote!(engine::overlay::Overlays)),
        (Feature::Wrapping, quote!(Wrapping), quote!(text::Wrapping)),
    ];
    let parts = parts.map(|(feature, name, state)| {
        let count = usize::from(nodes.format.has(feature));
        quote!(type #name = rt::engine::Optional<rt::#state, #count>;)
    });
    let (bytes, format, font) = (flash(&nodes.bytes), format(&nodes.format), font(typography));
    let (drawing, settings) =
        (widgets::drawing(&panel.model), panel.program.settings.as_ref().map(settings));
    let packing = packing(nodes);
    quote! {
        const __FORMAT: rt::program::Format = #format;
        static __BYTES: frame::Flash<'static> = #bytes;
        static __FONT: frame::Font<'static> = #font;

        #[doc(hidden)]
        #[derive(Clone, Copy)]
        pub struct __Program;

        impl rt::Program for __Program {
            type Memory = Vars;
            type Frame = frame::Frame<[u8; #frame]>;
            #(#parts)*

            #[inline(always)]
            fn bytes(&self) -> frame::Flash<'_> {
                __BYTES
            }

            #[inline(always)]
            fn format(&self) -> &rt::program::Format {
                &__FORMAT
            }

            #[inline(always)]
            #[allow(clippy::match_single_binding)]
            fn packing(&self, kind: rt::program::KindId) -> rt::program::Packing<'_> {
                #packing
            }

            #[inline(always)]
            fn font(&self) -> frame::Font<'_> {
                __FONT
            }

            #drawing

            #[inline(always)]
            fn memory(memory: &Vars) -> &[u8] {
                &memory.0
            }

            #[inline(always)]
            fn memory_mut(memory: &mut Vars) -> &mut [u8] {
                &mut memory.0
            }

            #[inline(always)]
            fn frame(frame: &Self::Frame) -> &frame::Frame {
                frame
            }

            #[inline(always)]
            fn frame_mut(frame: &mut Self::Frame) -> &mut frame::Frame {
                frame
            }
        }

        #settings
    }
}

/// The items of `impl Panel` that size the firmware's memory.
pub(super) fn description(panel: &Panel) -> TokenStream {
    let (cells, plain, rom) =
        (panel.size.cells(), panel.typography.plain, ident(panel.rom().name()));
    let needs_slots = panel.typography.needs_slots;
    let memory = &panel.program.memory;
    let defaults = Literal::byte_string(
        &memory[..memory.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1)],
    );
    quote! {
        type Program = __Program;
        type Memory = frame::memory!(#cells, #needs_slots);
        const PLAIN: bool = #plain;
        const SIZE: frame::Size = __FORMAT.size;
        const ROM: &'static frame::Rom = &frame::rom::#rom;
        const FONT: &'static frame::Font<'static> = &__FONT;
        const ENGINE: rt::Engine<__Program> =
            rt::Engine::new(__Program, __FORMAT.start, Vars(rt::memory::block(#defaults)), frame::Frame::new(__FORMAT.size));
    }
}

/// The impl that a store needs.
fn settings(settings: &Settings) -> TokenStream {
    let Settings { count, bytes, longest_record, .. } = settings;
    let (table, format) = (flash(&settings.table.bytes), format(&settings.table.format));
    let packing = packing(&settings.table);
    quote! {
        impl ::dotpanel::Persistent for Panel {
            type Values = [u8; #bytes];
            type Flags = [u8; #count];
            type Pages = [u16; #count];
            type Ranks = [u32; #count];
            type Buffer = rt::setting::Scratch<{ (#longest_record + rt::setting::RECORD_MARGIN).div_ceil(2) }>;
            const TABLE: frame::Flash<'static> = #table;
            const FORMAT: &'static rt::program::Format = &#format;

            #[inline(always)]
            fn packing(kind: rt::program::KindId) -> rt::program::Packing<'static> {
                #packing
            }
        }
    }
}
