//! The `Vars` struct, with a getter and a setter for each variable.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{Enum, ident, quoted};
use crate::model::{Array, CompositeKind, Kind, Variable};
use crate::panel::Panel;
use crate::passes::names::{Methods, type_name};

pub(super) fn items(panel: &Panel) -> TokenStream {
    let (model, bytes, names) =
        (&panel.model, panel.program.memory.len(), Methods::of(&panel.model));
    let own =
        model.declared().map(|variable| methods(variable, &Access::own(panel, variable, &names)));
    let shared = model.arrays.iter().map(|array| {
        methods(&model.variables[array.members[0]], &Access::by_number(panel, array, &names))
    });
    let enums = model.declared().filter(|variable| !variable.is_language).filter_map(|variable| {
        Some(
            options(variable)?
                .declare(&format!("The options of {}.", quoted(&variable.name)), "option"),
        )
    });
    quote! {
        /// The panel's variables. Getters give committed values, never an open editor's draft.
        pub struct Vars([u8; #bytes]);

        impl Vars {
            #(#own)*
            #(#shared)*
        }

        #(#enums)*
    }
}

fn options(variable: &Variable) -> Option<Enum<'_>> {
    let Kind::Choice(options) = &variable.kind else { return None };
    Some(Enum::new(&type_name(variable), options.iter().map(String::as_str)))
}

/// How a variable's methods are named, and how they find it.
struct Access {
    names: Vec<Ident>,
    /// What their docs call it.
    name: String,
    address: TokenStream,
    redraw: TokenStream,
    /// The parameter that picks one of an array, with its comma.
    number: TokenStream,
    argument: TokenStream,
    /// Unless it lies in memory once, the index of the record that its formula is for.
    record: Option<TokenStream>,
    is_computed: bool,
}

impl Access {
    fn own(panel: &Panel, variable: &Variable, methods: &Methods) -> Access {
        let symbol = panel.program.variables[variable.id];
        let (address, redraw, is_field) =
            (symbol.var.0, symbol.redraw.0, variable.records.is_some());
        Access {
            names: methods
                .names(&variable.name, &variable.kind)
                .iter()
                .map(|name| ident(name))
                .collect(),
            name: if is_field {
                format!("{} in the record `index`", quoted(&variable.name))
            } else {
                quoted(&variable.name)
            },
            address: quote!(#address),
            redraw: quote!(rt::memory::Redraw(#redraw)),
            number: if is_field { quote!(, index: u16) } else { quote!() },
            argument: if is_field { quote!(index) } else { quote!() },
            record: (!variable.is_plain())
                .then(|| if is_field { quote!(index) } else { quote!(0) }),
            is_computed: !variable.is_stored(),
        }
    }

    fn by_number(panel: &Panel, array: &Array, methods: &Methods) -> Access {
        let (variables, (address, redraw)) =
            (&panel.model.variables, address_by_number(panel, array));
        let names =
            Vec::from_iter(array.members.iter().map(|&member| quoted(&variables[member].name)));
        Access {
            names: methods
                .names(&array.name, &variables[array.members[0]].kind)
                .iter()
                .map(|name| ident(name))
                .collect(),
            name: format!("the one of {} that has this `number`", names.join(", ")),
            address,
            redraw: quote!(rt::memory::Redraw(#redraw)),
            number: quote!(, number: u16),
            argument: quote!(number),
            record: None,
            is_computed: false,
        }
    }
}

/// The address of the one of `array` that has the `number` in scope, and what redraws any of them.
/// Any other number leads past the end of the memory, where nothing is kept.
pub(in crate::backend) fn address_by_number(panel: &Panel, array: &Array) -> (TokenStream, u8) {
    let symbols = array.members.iter().map(|&member| panel.program.variables[member]);
    let arms = (array.first..=u16::MAX).zip(symbols.clone()).map(|(number, symbol)| {
        let address = symbol.var.0;
        quote!(#number => #address)
    });
    let beyond = panel.program.memory.len();
    (quote!(match number { #(#arms,)* _ => #beyond }), symbols.fold(0, |all, it| all | it.redraw.0))
}

/// How a variable of one word appears in Rust.
struct Scalar {
    kind: TokenStream,
    /// The value for the `i32` called `word`.
    from_word: TokenStream,
    /// The `i32` for the one called `value`.
    to_word: TokenStream,
}

impl Scalar {
    fn new(kind: TokenStream, from_word: TokenStream, to_word: TokenStream) -> Scalar {
        Scalar { kind, from_word, to_word }
    }

    /// For a type with `from_word` and `word`.
    fn wrapped(kind: TokenStream) -> Scalar {
        Scalar::new(kind.clone(), quote!(<#kind>::from_word(word)), quote!(value.word()))
    }

    fn optional(self) -> Scalar {
        let Scalar { kind, from_word, to_word } = self;
        Scalar::new(
            quote!(::core::option::Option<#kind>),
            quote!(if word == rt::memory::ABSENT { ::core::option::Option::None } else { ::core::option::Option::Some(#from_word) }),
            // No value is taken for the absent one.
            quote!(match value {
                ::core::option::Option::Some(value) => ::core::cmp::max(#to_word, rt::memory::ABSENT + 1),
                ::core::option::Option::None => rt::memory::ABSENT,
            }),
        )
    }
}

fn methods(variable: &Variable, access: &Access) -> TokenStream {
    let within = |range: String| match (variable.is_stored(), variable.records) {
        (true, None) => format!(", which editors keep within {range}"),
        (true, Some(_)) => format!(", which is kept within {range}"),
        (false, _) => format!(", which is computed and lies within {range}"),
    };
    let (scalar, about) = match &variable.kind {
        Kind::Text { max } => return text(access, *max),
        Kind::List { .. } => return list(access),
        Kind::Number(number) => {
            let (decimals, unit) = (number.decimals, &variable.style.unit.text);
            let scalar = match decimals {
                0 => Scalar::new(quote!(i32), quote!(word), quote!(value)),
                _ => Scalar::wrapped(quote!(::dotpanel::Fixed<#decimals>)),
            };
            (
                scalar,
                within(if unit.is_empty() {
                    number.range()
                } else {
                    format!("{} {}", number.range(), quoted(unit))
                }),
            )
        }
        Kind::Composite(composite) => match composite.kind {
            CompositeKind::Time => {
                (Scalar::wrapped(quote!(::dotpanel::Time)), within(composite.range()))
            }
            CompositeKind::Date => {
                (Scalar::wrapped(quote!(::dotpanel::Date)), within(composite.range()))
            }
            CompositeKind::Pin(_) => (
                Scalar::new(quote!(u32), quote!(word as u32), quote!(value as i32)),
                within(composite.range()),
            ),
            CompositeKind::Ip => {
                let kind = quote!(::core::net::Ipv4Addr);
                (
                    Scalar::new(
                        kind.clone(),
                        quote!(#kind::from_bits(word as u32)),
                        quote!(value.to_bits() as i32),
                    ),
                    String::new(),
                )
            }
        },
        Kind::Bool | Kind::Choice(_) => match options(variable) {
            Some(options) => {
                let (kind, option) = (&options.name, options.at_index(0));
                (
                    Scalar::new(
                        quote!(#kind),
                        quote!({ let index = word as usize; #option }),
                        quote!(value as i32),
                    ),
                    String::new(),
                )
            }
            None => (
                Scalar::new(quote!(bool), quote!(word != 0), quote!(i32::from(value))),
                String::new(),
            ),
        },
    };
    single(access, if variable.kind.is_optional() { scalar.optional() } else { scalar }, &about)
}

fn single(
    access: &Access,
    Scalar { kind, from_word, to_word }: Scalar,
    about: &str,
) -> TokenStream {
    let Access { names, name, address, redraw, number, record, is_computed, .. } = access;
    let (get, set, var) = (&names[0], &names[1], quote!(rt::memory::Var(#address)));
    let (get_doc, set_doc) =
        (format!("The value of {name}{about}."), format!("Sets {name}{about}."));
    let (read, write) = match record {
        None => (
            quote!(#var.value(&__FORMAT, &self.0)),
            quote!(#var.assign(&__FORMAT, &mut self.0, #to_word, #redraw)),
        ),
        Some(record) => (
            quote!(rt::engine::View::new(__Program, self).value(#var, #record)),
            quote!(rt::engine::Bare(__Program).set_field(&mut self.0, #var, #record, #to_word)),
        ),
    };
    let setter = (!is_computed).then(|| {
        quote! {
            #[doc = #set_doc]
            pub fn #set(&mut self #number, value: #kind) {
                #write;
            }
        }
    });
    quote! {
        #[doc = #get_doc]
        pub fn #get(&self #number) -> #kind {
            let word = #read;
            #from_word
        }

        #setter
    }
}

fn text(access: &Access, max: u16) -> TokenStream {
    let Access { names, name, address, redraw, number, argument, record, .. } = access;
    let (get, set, write, append) = (&names[0], &names[1], &names[2], &names[3]);
    let get_doc = format!("The text {name}.");
    let set_doc = format!("Sets {name} to the first {max} characters of `text`.");
    let write_doc = format!("Replaces {name} with what is written to the result, as by `uwrite!`.");
    let append_doc = format!("Adds `text` to {name}, which keeps its last {max} characters.");
    if record.is_some() {
        return quote! {
            #[doc = #get_doc]
            pub fn #get(&self, index: u16) -> ::dotpanel::TextValue<'_> {
                rt::engine::View::new(__Program, self).text_value(rt::memory::Var(#address), index, &__FONT)
            }

            #[doc = #set_doc]
            pub fn #set(&mut self, index: u16, text: &str) {
                rt::engine::Bare(__Program).set_text_field(&mut self.0, rt::memory::Var(#address), #max, index, text);
            }
        };
    }
    quote! {
        #[doc = #get_doc]
        pub fn #get(&self #number) -> ::dotpanel::TextValue<'_> {
            rt::memory::TextVar(#address).value(&self.0, &__FONT)
        }

        #[doc = #set_doc]
        pub fn #set(&mut self #number, text: &str) {
            self.#write(#argument).push_str(text);
        }

        #[doc = #write_doc]
        pub fn #write(&mut self #number) -> ::dotpanel::TextWriter<'_> {
            rt::memory::TextVar(#address).writer(#max, &mut self.0, &__FONT, #redraw)
        }

        #[doc = #append_doc]
        pub fn #append(&mut self #number, text: &str) {
            self.#write(#argument).append(text.chars());
        }
    }
}

fn list(access: &Access) -> TokenStream {
    let Access { names, name, address, number, .. } = access;
    let (len, set_len, reload, focus) = (&names[0], &names[1], &names[2], &names[3]);
    let len_doc = format!("The number of rows of {name}.");
    let set_doc = format!(
        "Sets the number of rows of {name}. If it differs, `fill_rows` asks for the visible ones again."
    );
    let reload_doc = format!("Has `fill_rows` ask again for the visible rows of {name}.");
    let focus_doc =
        format!("Moves the mark to the row `index` of {name}, when a menu next shows the list.");
    let var = quote!(rt::memory::ListVar(#address));
    quote! {
        #[doc = #len_doc]
        pub fn #len(&self #number) -> u16 {
            #var.len(&self.0)
        }

        #[doc = #set_doc]
        pub fn #set_len(&mut self #number, len: u16) {
            #var.set_len(&mut self.0, len);
        }

        #[doc = #reload_doc]
        pub fn #reload(&mut self #number) {
            #var.reload(&mut self.0);
        }

        #[doc = #focus_doc]
        pub fn #focus(&mut self #number, index: u16) {
            #var.focus(&mut self.0, index);
        }
    }
}
