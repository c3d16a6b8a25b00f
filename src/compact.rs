//! Stand-ins for what would weigh too much in the page's download. Natively they are the usual thing.

use std::cmp::Ordering;

/// Stable sorts that share their code: the standard ones add about 2 kB, gzipped, for each call site.
pub trait Order<T> {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.order_by(|one, other| key(one).cmp(&key(other)));
    }

    fn order(&mut self)
    where
        T: Ord,
    {
        self.order_by(T::cmp);
    }
}

impl<T> Order<T> for [T] {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        if cfg!(target_arch = "wasm32") { sort_by_position(self, compare) } else { self.sort_by(compare) }
    }
}

fn sort_by_position<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let sources = sorted_positions(items.len(), &|one, other| compare(&items[one], &items[other]));
    permute(sources, &mut |one, other| items.swap(one, other));
}

#[inline(never)]
fn sorted_positions(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut positions: Vec<_> = (0..length).collect();
    positions.sort_by(|&one, &other| compare(one, other));
    positions
}

/// Brings the item at `sources[at]` to `at`, one cycle at a time.
#[inline(never)]
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut at = start;
        while sources[at] != start {
            let source = std::mem::replace(&mut sources[at], at);
            swap(at, source);
            at = source;
        }
        sources[at] = at;
    }
}

/// Like `collect`, which for a B-tree would bring in a sort of its own.
pub trait Gather: Iterator + Sized {
    fn gather<C: Default + Extend<Self::Item>>(self) -> C {
        let mut gathered = C::default();
        gathered.extend(self);
        gathered
    }
}

impl<I: Iterator> Gather for I {}

/// Like `clamp`, whose panic brings in float formatting; `min` and `max` are calls in wasm.
#[inline]
pub fn within(value: f64, low: f64, high: f64) -> f64 {
    let raised = if value < low { low } else { value };
    if raised > high { high } else { raised }
}

/// The browser has the tables for this too.
pub fn lower_case(text: &str) -> String {
    #[cfg(all(feature = "browser", target_arch = "wasm32"))]
    return if text.is_ascii() {
        text.to_ascii_lowercase()
    } else {
        js_sys::JsString::from(text).to_lower_case().into()
    };
    #[cfg(not(all(feature = "browser", target_arch = "wasm32")))]
    text.to_lowercase()
}

/// The text in Unicode's composed form, NFC.
pub fn composed(text: &str) -> String {
    normalized(text, true)
}

/// The text with the accents taken off its letters.
pub fn unaccented(text: &str) -> String {
    normalized(text, false).chars().filter(|letter| !('\u{300}'..='\u{36f}').contains(letter)).collect()
}

/// The browser has the Unicode tables already; ours would add 60 kB.
#[cfg(all(feature = "browser", target_arch = "wasm32"))]
fn normalized(text: &str, compose: bool) -> String {
    if text.is_ascii() {
        return text.into();
    }
    js_sys::JsString::from(text).normalize(if compose { "NFC" } else { "NFD" }).into()
}

#[cfg(not(all(feature = "browser", target_arch = "wasm32")))]
fn normalized(text: &str, compose: bool) -> String {
    use unicode_normalization::UnicodeNormalization;
    if compose { text.nfc().collect() } else { text.nfd().collect() }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;

    #[test]
    fn the_shared_sort_agrees_with_the_standard_stable_one() {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        for length in 0..100 {
            let mut ours: Vec<(u8, usize)> = (0..length).map(|at| (random.random_range(0..9), at)).collect();
            let mut standard = ours.clone();
            sort_by_position(&mut ours, |one, other| one.0.cmp(&other.0));
            standard.sort_by_key(|item| item.0);
            assert_eq!(ours, standard);
        }
    }
}
