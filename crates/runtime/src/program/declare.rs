//! The macros that declare nodes.

/// Makes `$name`, a struct around an offset or an address, a field that refers to what lies there.
macro_rules! reference {
    ($name:ident: $encoding:ident) => {
        impl $crate::program::Field for $name {
            const ENCODING: $crate::program::Encoding = $crate::program::Encoding::$encoding;

            #[inline(always)]
            fn from_raw(raw: u32) -> Self {
                $name(raw as usize)
            }

            #[inline(always)]
            fn raw(self) -> u32 {
                self.0 as u32
            }
        }

        impl $crate::program::Ref for $name {}
    };
}

/// Makes an enum a field of one byte. A variant may name what a panel uses by having it.
macro_rules! byte_field {
    ($name:ident { $first:ident, $($variant:ident $(uses $($feature:ident)+)?),* $(,)? }) => {
        impl $crate::program::Field for $name {
            const ENCODING: $crate::program::Encoding = $crate::program::Encoding::Byte;
            const NAMES: &'static [&'static str] = &[stringify!($first), $(stringify!($variant)),*];

            #[inline(always)]
            fn from_raw(raw: u32) -> Self {
                match raw as u8 {
                    $(byte if byte == $name::$variant as u8 => $name::$variant,)*
                    _ => $name::$first,
                }
            }

            #[inline(always)]
            fn raw(self) -> u32 {
                self as u32
            }

            fn uses(self) -> &'static [$crate::program::Feature] {
                match self {
                    $name::$first => &[],
                    $($name::$variant => &[$($($crate::program::Feature::$feature),+)?],)*
                }
            }
        }
    };
}

/// Declares a kind of node.
///
/// `struct Label in Widget` belongs to that family, and `uses Clock` names what a panel uses by
/// having one. A field `where Plus` is left out of panels in which it is always zero.
macro_rules! node {
    (
        $(#[doc = $doc:literal])+
        struct $name:ident $(in $family:ident)? $(uses $($uses:ident)+)? {
            $($(#[doc = $field_doc:literal])+ $field:ident: $type:ty $(where $gate:ident)?,)*
        }
    ) => {
        $(#[doc = $doc])+
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct $name(usize);

        reference!($name: Node);

        #[allow(dead_code, reason = "not every node is read to its end")]
        impl $name {
            const TAG_BYTES: usize = <[&str]>::len(&[$(stringify!($family))?]);

            const KIND: $crate::program::KindId =
                $crate::program::KindId::of(concat!(module_path!(), stringify!($name)));
            node!(@fields [] (0) $([$(#[doc = $field_doc])+ $field: $type [$($gate)?]])*);
        }

        const _: () = {
            #[allow(unused_imports, reason = "a node may have no fields")]
            use $crate::program::{Feature, Field, FieldSchema, Schema};

            #[doc = concat!("The fields of a new [`", stringify!($name), "`].")]
            pub struct Fields {
                $($(#[doc = $field_doc])+ pub $field: $type,)*
            }

            impl $crate::program::Node for $name {
                type Fields = Fields;
            }

            impl $crate::program::Fields for Fields {
                type Node = $name;
                const SCHEMA: &'static Schema = &Schema {
                    name: stringify!($name),
                    module: module_path!(),
                    kind: $name::KIND,
                    tag: node!(@tag $name $($family)?),
                    uses: &[$($(Feature::$uses),+)?],
                    fields: &[$(FieldSchema {
                        name: stringify!($field),
                        encoding: <$type>::ENCODING,
                        names: <$type>::NAMES,
                        uses: &[$(Feature::$gate)?],
                    }),*],
                };

                #[allow(unused_variables, reason = "a node may have no fields")]
                fn encode(&self, out: &mut dyn FnMut(u32, &'static [Feature])) {
                    $(out(self.$field.raw(), self.$field.uses());)*
                }
            }
        };
    };

    (@tag $name:ident) => { None };
    (@tag $name:ident $family:ident) => { Some(<$name as $crate::program::Member>::TAG) };

    // Each field's getter adds up the widths of those before it, which folds to a constant.
    (
        @fields [$([($before_index:expr) $before:ty [$($before_gate:ident)*]])*] ($index:expr)
        [$(#[doc = $doc:literal])+ $field:ident: $type:ty [$($gate:ident)*]] $($rest:tt)*
    ) => {
        $(#[doc = $doc])+
        #[inline(always)]
        pub fn $field(self, program: &impl $crate::program::Reader) -> $type {
            if !node!(@present program $($gate)*) {
                return $crate::program::Field::from_raw(0);
            }
            let packing = program.packing(Self::KIND);
            let offset = Self::TAG_BYTES
                $(+ node!(@width program packing ($before_index) $before [$($before_gate)*]))*;
            program.stored(packing.get($index), self.0.wrapping_add(offset))
        }
        node!(
            @fields [$([($before_index) $before [$($before_gate)*]])* [($index) $type [$($gate)*]]]
            ($index + 1) $($rest)*
        );
    };
    (@fields [$([($index:expr) $type:ty [$($gate:ident)*]])*] ($count:expr)) => {
        /// The offset that follows it.
        #[inline(always)]
        #[allow(unused_variables)]
        fn end(self, program: &impl $crate::program::Reader) -> usize {
            let packing = program.packing(Self::KIND);
            let len = Self::TAG_BYTES $(+ node!(@width program packing ($index) $type [$($gate)*]))*;
            self.0.wrapping_add(len)
        }
    };
    (@present $program:ident) => { true };
    (@present $program:ident $gate:ident) => {
        $program.has($crate::program::Feature::$gate)
    };
    (@width $program:ident $packing:ident ($index:expr) $type:ty [$($gate:ident)*]) => {
        usize::from(node!(@present $program $($gate)*))
            * $packing.get($index).width(
                $program.format().width(<$type as $crate::program::Field>::ENCODING),
            )
    };
}

/// Declares a family of nodes: `$name` refers to any member, and `$kind` tells which it is. Only
/// one that is declared `or None` can be asked for the kind of the node at offset 0.
macro_rules! family {
    ($(#[doc = $doc:literal])+ struct $name:ident, enum $kind:ident { $($member:ident),+ $(,)? } $(or $none:ident)?) => {
        $(#[doc = $doc])+
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct $name(usize);

        reference!($name: Node);

        /// A member of the family, or none.
        #[derive(Clone, Copy)]
        #[allow(dead_code, reason = "not every member has fields to read")]
        pub(crate) enum $kind {
            None,
            $($member($member),)+
        }

        const _: () = {
            use $crate::program::{Family, Field, Member, Reader, Tag};

            enum Tags {
                _None,
                $($member,)+
            }

            impl $name {
                /// A kind that the panel lacks is never the answer, so no code for it is linked.
                #[inline(always)]
                pub(crate) fn kind(self, program: &impl Reader) -> $kind {
                    let (tag, features) = (program.field::<u8>(self.0), &program.format().features);
                    let has_none = !<[&str]>::is_empty(&[$(stringify!($none))?]);
                    $(if program.has_any::<$member>()
                        && (tag == Tags::$member as u8 || !has_none && features.is_last($member::TAG))
                    {
                        return $kind::$member($member::from_raw(self.raw()));
                    })+
                    $kind::None
                }
            }

            $(
                impl Member for $member {
                    const TAG: Tag = Tag { family: Family::$name, byte: Tags::$member as u8 };
                }

                impl From<$member> for $name {
                    fn from(member: $member) -> $name {
                        $name::from_raw(member.raw())
                    }
                }
            )+
        };
    };
}

/// Declares what a node keeps in memory. It starts as zeros.
macro_rules! state {
    (
        $(#[doc = $doc:literal])+
        struct $name:ident { $($(#[doc = $field_doc:literal])+ $field:ident: $type:ty,)+ }
    ) => {
        $(#[doc = $doc])+
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct $name(pub(crate) usize);

        reference!($name: State);

        impl $crate::memory::State for $name {
            const FIELDS: &'static [$crate::program::Encoding] =
                &[$(<$type as $crate::memory::Stored>::ENCODING),+];
        }

        #[allow(dead_code, reason = "not every state has another after it")]
        impl $name {
            state!(@fields [] $([$(#[doc = $field_doc])+ $field: $type])+);
        }
    };

    (@fields [$($before:ty,)*] [$(#[doc = $doc:literal])+ $field:ident: $type:ty] $($rest:tt)*) => {
        $(#[doc = $doc])+
        #[inline(always)]
        pub(crate) fn $field(self) -> $crate::memory::Slot<$type> {
            $crate::memory::Slot::<$type>::new(self.0)$(.after::<$before>())*
        }

        state!(@fields [$($before,)* $type,] $($rest)*);
    };
    (@fields [$($before:ty,)*]) => {
        /// The address that follows it.
        #[inline(always)]
        pub(crate) fn end(self, program: &impl $crate::program::Reader) -> usize {
            $crate::memory::Slot::<u8>::new(self.0)$(.after::<$before>())*.address(program.format())
        }
    };
}
