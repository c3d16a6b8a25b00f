//! Exact decimal numbers for ratings and weights.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// A number with at most three decimal places, held as thousandths.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Decimal(i32);

/// Why a text is not a [`Decimal`]; each reads as the end of "“abc” …".
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DecimalError {
    #[error("is not a number")]
    NotANumber,
    #[error("has more than three decimal places")]
    TooPrecise,
    #[error("is outside -100,000 to 100,000")]
    TooLarge,
}

impl Decimal {
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self(Self::PER_UNIT);
    pub const PER_UNIT: i32 = 1000;
    const LARGEST: i32 = 100_000;

    /// A whole number, held to the supported range.
    pub fn whole(value: i32) -> Self {
        Self(value.clamp(-Self::LARGEST, Self::LARGEST) * Self::PER_UNIT)
    }

    pub fn from_thousandths(thousandths: i64) -> Result<Self, DecimalError> {
        i32::try_from(thousandths)
            .ok()
            .filter(|value| value.unsigned_abs() <= (Self::LARGEST * Self::PER_UNIT).unsigned_abs())
            .map(Self)
            .ok_or(DecimalError::TooLarge)
    }

    pub fn thousandths(self) -> i64 {
        self.0.into()
    }

    pub fn to_f64(self) -> f64 {
        f64::from(self.0) / f64::from(Self::PER_UNIT)
    }
}

impl FromStr for Decimal {
    type Err = DecimalError;

    /// Reads `3`, `-0.25` or `.5`. A decimal comma is the table reader's business.
    fn from_str(text: &str) -> Result<Self, DecimalError> {
        let text = text.trim();
        let (sign, digits) = match text.strip_prefix('-') {
            Some(rest) => (-1, rest),
            None => (1, text.strip_prefix('+').unwrap_or(text)),
        };
        let (whole, places) = digits.split_once('.').unwrap_or((digits, ""));
        let all_digits = whole.bytes().chain(places.bytes()).all(|byte| byte.is_ascii_digit());
        if !all_digits || whole.len() + places.len() == 0 {
            return Err(DecimalError::NotANumber);
        }
        let places = places.trim_end_matches('0');
        if places.len() > 3 {
            return Err(DecimalError::TooPrecise);
        }
        let size: i64 = format!("{whole}{places:0<3}").parse().map_err(|_| DecimalError::TooLarge)?;
        Self::from_thousandths(sign * size)
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_fixed_point(out, self.0.into(), 3)
    }
}

/// Writes `value / 10^places` without trailing zeros.
pub fn write_fixed_point(out: &mut fmt::Formatter<'_>, value: i128, places: u32) -> fmt::Result {
    let (size, unit) = (value.unsigned_abs(), 10_u128.pow(places));
    let sign = if value < 0 { "-" } else { "" };
    let text = format!("{sign}{}.{:0width$}", size / unit, size % unit, width = places as usize);
    out.pad(text.trim_end_matches('0').trim_end_matches('.'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_survives_a_round_trip() {
        for text in ["0", "3", "10", "-0.25", "100000", "2.125"] {
            assert_eq!(text.parse::<Decimal>().unwrap().to_string(), text);
        }
        assert_eq!(" +.50000 ".parse(), Decimal::from_thousandths(500));
    }

    #[test]
    fn nothing_is_rounded_or_guessed() {
        assert_eq!("0.3333".parse::<Decimal>(), Err(DecimalError::TooPrecise));
        assert_eq!("100000.001".parse::<Decimal>(), Err(DecimalError::TooLarge));
        for text in ["", ".", "-", "1,5", "1e3", "two"] {
            assert_eq!(text.parse::<Decimal>(), Err(DecimalError::NotANumber));
        }
    }
}
