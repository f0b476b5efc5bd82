//! What a panel uses. The encoder works that out from the nodes, and firmware gets it as a
//! constant, so the optimiser drops the code for the rest.

macro_rules! features {
    ($($(#[doc = $doc:literal])+ $name:ident $(needs $($needed:ident)+)?,)*) => {
        /// Something optional, other than a kind of node. A field that is declared `where` a
        /// feature takes no room in a panel that lacks it, and reads as zero.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Feature {
            $($(#[doc = $doc])+ $name,)*
        }

        impl Feature {
            /// Every feature.
            pub const ALL: &[Feature] = &[$(Feature::$name),*];

            /// Those that its code relies on. A panel that has it has them too.
            pub const fn needs(self) -> &'static [Feature] {
                match self {
                    $(Feature::$name => &[$($(Feature::$needed),+)?],)*
                }
            }
        }
    };
}

features! {
    // Parts of the engine, which take RAM.

    /// The engine keeps the time.
    Clock,
    /// It keeps an open editor.
    Editing,
    /// It keeps more of an edit than the draft.
    Entry,
    /// It tells gestures apart.
    Gestures needs Clock,
    /// It counts hurried steps.
    Pace needs Clock,
    /// It keeps overlays.
    Overlays needs Clock,
    /// It breaks text into lines.
    Wrapping,

    // The whole panel.

    /// A cell is any character in 16 bits, and not one of Latin-1 in 8.
    WideCells,
    /// Text has characters beyond ASCII, besides wide cells.
    Alphabet,
    /// A new value redraws only the widgets that show it.
    PartialRedraw,
    /// There are translations.
    Languages,
    /// There is more than one screen.
    Screens,
    /// A screen or an overlay has a time-out.
    Timeouts needs Clock,
    /// `Home` has menus to close that opening a screen would not.
    Homing,
    /// Events can carry a row of a list.
    Lists,
    /// A saved variable or an option has had another name.
    Renames,
    /// Something is saved that is no field of a record.
    WholeSettings,
    /// A text is.
    WholeTexts,

    // Expressions and records.
    /// A variable is worked out when it is read.
    Formulas,
    /// A formula may need more than 32 bits, so all are worked out in 64.
    LongFormulas,
    /// A formula multiplies.
    Products,
    /// A formula divides.
    Quotients,
    /// There is an array of records.
    Records needs Formulas,
    /// A formula gives a time-out.
    TimeoutFormulas,
    /// A formula reads the open editor's draft.
    Drafts needs Formulas Editing,

    // Keys and gestures.

    /// A screen or an overlay binds a key.
    Bindings,
    /// There are rules for keys, besides a screen's plain bindings.
    Rules,
    /// A rule has a condition.
    RuleConditions,
    /// A rule runs actions.
    RuleActions,
    /// A gesture stands for a key.
    Substitutes,
    /// A key repeats.
    Repeats needs Gestures Pace,
    /// A long press.
    LongPress needs Gestures,
    /// A double click.
    DoubleClick needs Gestures,
    /// Two keys together.
    Chords needs Gestures,
    /// A key coming up.
    Releases needs Gestures,
    /// A key that acts over everything.
    StopKeys,
    /// Every key runs actions.
    Feedback,

    // Events, and actions that no key sets off.

    /// A turn of many detents waits for the firmware to take its events.
    Backlog,
    /// The firmware is told of each screen.
    ScreenEvents,
    /// It is told when an edit begins, and when one is cancelled.
    EditEvents,
    /// The panel asks for sounds.
    Sounds,
    /// Conditions run actions.
    Watches needs Clock,
    /// Time runs actions.
    Pulses needs Clock,

    // Overlays.

    /// There is a lock.
    Locks,
    /// An overlay leaves some rows bare.
    Strips,
    /// An overlay fills the display but leaves the keys to the screen.
    PassThroughOverlays,
    /// An overlay asks about a row of a list.
    RowQuestions,
    /// An overlay has a time-out.
    OverlayTimeouts needs Clock,

    // Light.

    /// The panel sets the light.
    Lights,
    /// A level of light follows a variable.
    VariableLevels,
    /// The display goes to sleep.
    Sleep needs Clock,
    /// Falling asleep or waking runs actions.
    SleepActions,

    // Text and numbers.

    /// A text is not at the left of its widget.
    Alignment,
    /// The format of a value shows another variable too.
    NestedValues,
    /// A number has a point.
    Decimals,
    /// A number shows a `+`.
    Plus,
    /// A number is padded with zeros.
    Zeros,
    /// A number is padded with blanks.
    Blanks,
    /// A number has another base, groups, or digits that are left off.
    Notation,
    /// A number is rounded to the digits that show.
    Rounding,
    /// Text that is set at run time is cut to a length.
    Clipping,
    /// A text scrolls to its end, and does not go round.
    ScrollMotions,
    /// One then stays there for good.
    ScrollOnce,

    // Pages.
    /// Pages stop at their ends.
    PageEnds,
    /// A variable holds the page.
    PageVariables,

    // Bars and sparklines.

    /// A bar grows from an origin, or has steps that are always lit.
    Origins,
    /// A bar grows upwards.
    Upright,
    /// A bar keeps steps at its ends for itself.
    Insets,
    /// A bar has gaps between its steps.
    Stripes,
    /// A bar has a peak mark.
    Peaks,
    /// Sparklines take samples.
    Histories needs Clock,

    // Menus.

    /// A menu has more than one level.
    Submenus,
    /// An item comes and goes.
    Visibility,
    /// An item can be disabled.
    Disabling,
    /// An item has a text at the right.
    ItemValues,
    /// A label or a value is cut to its room.
    ItemClipping,
    /// A menu goes round.
    MenuWrap,
    /// A menu has a title.
    Titles,
    /// A menu shows where there are more items.
    ScrollMarks,
    /// A menu shows how far down its focus is.
    ScrollBars,
    /// `Left` and `Right` change a menu's settings.
    Adjusting,
    /// A submenu has a time-out.
    SubmenuTimeouts needs Clock,
    /// A menu's labels scroll.
    ScrollingLabels,
    /// A menu shows one item at a time.
    Paging,
    /// A menu's settings are always open to change.
    Rings,
    /// A menu has marks of its own.
    Themes,
    /// An item asks for a PIN.
    Guards,
    /// Wrong PINs lead to a lock-out.
    Lockouts needs Clock,

    // Editors.

    /// An editor leaves keys to the screen.
    Fields needs Editing Entry,
    /// An editor has a choice of when to save, a time-out or actions.
    Policies needs Entry,
    /// An editor saves each change.
    LiveEdits needs Entry,
    /// An editor has a time-out.
    EditTimeouts needs Clock,
    /// An editor's draft blinks.
    EditBlinks needs Clock,
    /// An editor's step grows with its value.
    Ladders,
    /// An editor accelerates.
    Acceleration needs Pace,
    /// An editor takes the whole display.
    FullScreen,
    /// An action can write a variable that has an editor.
    ActionWrites needs Entry,
    /// Changes in a row count as one event.
    MergedEdits,
    /// A variable that may be absent is edited.
    Absence,
    /// Digits type a number.
    Typing needs Entry,

    // Ranges.

    /// A limit or a step is beyond [`Range::SHORT`](crate::editor::Range::SHORT).
    LongRanges,
    /// The ends of a range join.
    RangeWrap,
    /// The top of such a range is not its `max`.
    WrapGrid,
    /// A limit is off the grid of steps.
    Overhangs,
    /// That may be so, by an amount that is not known beforehand.
    Grid,
    /// Variables narrow a range.
    MovingLimits needs Entry,
    /// A range leaves out the values above "off".
    Jumps,
    /// A range has a value that no step passes over.
    Notches needs Pace,
    /// A range has only multiples of a grain.
    Grains,
    /// A range has only real dates.
    Dates,
    /// A date need be real only once its edit ends.
    LooseDates,
    /// Conditions leave options out of a range.
    Offers,
}

/// Kinds of node that can stand in the same place, and are told apart by a tag.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs, reason = "each is named after the type that refers to its members")]
pub enum Family {
    Widget,
    Role,
    Method,
    Piece,
    Condition,
    Action,
    Style,
    LightSetting,
    Formula,
    Codec,
}

/// A kind of node within its family.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Tag {
    /// The family.
    pub family: Family,
    /// The node's first byte, from 1 to 31.
    pub byte: u8,
}

const FAMILIES: usize = Family::Codec as usize + 1;

/// A set of features and of kinds of node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Features {
    /// A bit for each [`Feature`].
    pub options: u128,
    /// For each [`Family`], a bit for each tag.
    pub kinds: [u32; FAMILIES],
}

impl Features {
    /// The empty set.
    pub const NONE: Features = Features { options: 0, kinds: [0; FAMILIES] };

    /// Whether `feature` is a member.
    #[inline(always)]
    pub const fn has(&self, feature: Feature) -> bool {
        self.options & 1 << feature as u32 != 0
    }

    /// Whether nodes with `tag` are.
    #[inline(always)]
    pub const fn has_kind(&self, tag: Tag) -> bool {
        self.kinds[tag.family as usize] & 1 << tag.byte != 0
    }

    /// Whether no later tag of its family is.
    #[inline(always)]
    pub const fn is_last(&self, tag: Tag) -> bool {
        self.kinds[tag.family as usize] >> tag.byte <= 1
    }

    /// Adds `feature`, and all that it needs.
    pub fn add(&mut self, feature: Feature) {
        self.options |= 1 << feature as u32;
        feature.needs().iter().for_each(|&needed| self.add(needed));
    }

    /// Adds nodes with `tag`.
    pub fn add_kind(&mut self, tag: Tag) {
        self.kinds[tag.family as usize] |= 1 << tag.byte;
    }
}

#[cfg(test)]
mod tests {
    use super::{Feature, Features};

    #[test]
    fn what_counts_steps_brings_the_pace_and_its_clock() {
        for feature in [Feature::Repeats, Feature::Acceleration, Feature::Notches] {
            let mut features = Features::NONE;
            features.add(feature);
            assert!(features.has(Feature::Pace) && features.has(Feature::Clock), "{feature:?}");
        }
    }
}
