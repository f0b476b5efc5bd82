//! Keeps other crates from implementing the traits that stand for a fixed set of types.

use crate::{Adjusted, DeclaredClock, PinMap, Standard, UsualPins};

pub trait Sealed {}

impl Sealed for Adjusted {}
impl Sealed for DeclaredClock {}
impl Sealed for PinMap {}
impl Sealed for Standard {}
impl Sealed for UsualPins {}
