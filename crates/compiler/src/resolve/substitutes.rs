//! Gestures that stand for the keys which a product lacks.
//!
//! Menus and editors need four things: a step each way, `Select` and `Back`.

use dotpanel_runtime::Key::{self, *};
use dotpanel_runtime::engine::gestures::Scope;

use crate::model::Substitute;
use crate::model::Trigger::{self, Double, Long, Tap};

/// How many times `long_ms` a lone key is held to go back.
const VERY_LONG: u32 = 3;

struct Scheme {
    /// The keys that have no job yet.
    free: Vec<Key>,
    substitutes: Vec<Substitute>,
    long_ms: u32,
}

/// The substitutes for a product with `keys`, which are the panel's `own` if it gives any. With
/// `repeat`, keys that step do so again while they are held.
pub(super) fn derive(
    keys: Option<&[Key]>,
    own: Option<Vec<Substitute>>,
    long_ms: u32,
    repeat: bool,
) -> Vec<Substitute> {
    let mut scheme =
        Scheme { free: keys.unwrap_or_default().to_vec(), substitutes: Vec::new(), long_ms };
    if own.is_none() && keys.is_some() {
        scheme.complete();
    }
    let mut substitutes = scheme.substitutes;
    for substitute in &mut substitutes {
        let steps = matches!(substitute.key, Up | Down | Clockwise | Anticlockwise);
        substitute.repeats = repeat && steps && !matches!(substitute.trigger, Double(_));
    }
    substitutes.extend(own.into_iter().flatten());
    for key in [Up, Down] {
        if repeat && keys.is_none_or(|keys| keys.contains(&key)) {
            substitutes.push(Substitute {
                trigger: Tap(key),
                key,
                scope: Scope::Always,
                when: None,
                repeats: true,
            });
        }
    }
    substitutes
}

impl Scheme {
    fn complete(&mut self) {
        if let [only] = self.free[..] {
            self.add(Tap(only), Clockwise);
            self.add(Double(only), Anticlockwise);
            self.add(Long(only, self.long_ms), Select);
            return self.add(Long(only, VERY_LONG * self.long_ms), Back);
        }
        let (select, back) = (self.take(&[Select]), self.take(&[Back]));
        let steppers = self.steps();
        let select =
            select.or_else(|| self.assign(&[Right, Hash, F3, F1, F2, F4, Left, Down, Up], Select));
        if select.is_none() {
            match (back, steppers) {
                (Some(key), _) | (_, Some((_, key))) => self.add(Long(key, self.long_ms), Select),
                _ => {}
            }
        }
        if back.is_some() || self.assign(&[Star], Back).is_some() {
            return;
        }
        if self.take(&[Left]).is_some() {
            // Where `Right` is free too, an editor may move its cursor with the two.
            let cursor = self.free.contains(&Right);
            self.add_in(if cursor { Scope::Panel } else { Scope::Always }, Tap(Left), Back);
            if !cursor {
                return;
            }
        }
        if let Some(key) = select.or(steppers.map(|(key, _)| key)) {
            self.add(Long(key, self.long_ms), Back);
        }
    }

    /// Provides a step each way, and gives the pair of keys that take them, if a pair does.
    fn steps(&mut self) -> Option<(Key, Key)> {
        if self.take_pair(Up, Down) {
            return Some((Up, Down));
        }
        if self.take_pair(Anticlockwise, Clockwise) {
            return None;
        }
        for (first, second, sent) in
            [(Left, Right, (Anticlockwise, Clockwise)), (F1, F2, (Up, Down))]
        {
            if self.take_pair(first, second) {
                self.add(Tap(first), sent.0);
                self.add(Tap(second), sent.1);
                return Some((first, second));
            }
        }
        if self.take_pair(Digit2, Digit8) {
            for (digit, key) in [(Digit2, Up), (Digit8, Down)] {
                self.add_in(Scope::NotEditing, Tap(digit), key);
                self.add(Long(digit, self.long_ms), key);
            }
        } else if let Some(key) = self.take(&[Down, Up]) {
            self.add(Long(key, self.long_ms), if key == Up { Down } else { Up });
        } else if let Some(key) = self.assign(&[Right, Left, F1, F2, F3, F4], Clockwise) {
            self.add(Long(key, self.long_ms), Anticlockwise);
        }
        None
    }

    /// The first of `wanted` that is free, which no longer is.
    fn take(&mut self, wanted: &[Key]) -> Option<Key> {
        let key = wanted.iter().copied().find(|key| self.free.contains(key))?;
        self.free.retain(|&other| other != key);
        Some(key)
    }

    fn take_pair(&mut self, first: Key, second: Key) -> bool {
        self.free.contains(&second)
            && self.take(&[first]).and_then(|_| self.take(&[second])).is_some()
    }

    /// Has the first free one of `wanted` stand for `job`.
    fn assign(&mut self, wanted: &[Key], job: Key) -> Option<Key> {
        self.take(wanted).inspect(|&key| self.add(Tap(key), job))
    }

    fn add(&mut self, trigger: Trigger, key: Key) {
        self.add_in(Scope::Always, trigger, key);
    }

    fn add_in(&mut self, scope: Scope, trigger: Trigger, key: Key) {
        self.substitutes.push(Substitute { trigger, key, scope, when: None, repeats: false });
    }
}
