//! What the words in an answer cell say.

use super::headings;
use crate::plan::Decimal;
use crate::tables::cells;
use crate::tables::names::{is_one_of, mentions, words};

/// The highest level that still means "I would rather not".
pub const RELUCTANT: u8 = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// `3`.
    Number(Decimal),
    /// `3 - love it`, with the level of its words if they are known.
    Described(Decimal, Option<u8>),
    /// `#1 Choice`.
    Rank(u32),
    /// `Very interested`, from 0 to 6.
    Level(u8),
    /// `n/a`.
    NoAnswer,
    Unknown,
}

impl Meaning {
    pub fn of(cell: &str) -> Self {
        const LONGEST: usize = 80;
        if cells::is_number(cell) {
            cells::decimal(cell).map_or(Self::Unknown, Self::Number)
        } else if cell.len() > LONGEST {
            Self::Unknown
        } else if is_no_answer(cell) {
            Self::NoAnswer
        } else if let Some(rank) = headings::rank(cell) {
            Self::Rank(rank)
        } else if let Some((number, text)) = number_and_text(cell) {
            Self::Described(number, level(text))
        } else if cell.chars().all(|letter| matches!(letter, '★' | '⭐' | '☆' | '\u{fe0f}')) {
            Self::Described(Decimal::whole(cell.matches(['★', '⭐']).count() as i32), None)
        } else {
            level(cell).map_or(Self::Unknown, Self::Level)
        }
    }

    pub fn number(self) -> Option<Decimal> {
        match self {
            Self::Number(number) | Self::Described(number, _) => Some(number),
            Self::Rank(rank) => Some(Decimal::whole(rank as i32)),
            _ => None,
        }
    }
}

pub fn is_no_answer(cell: &str) -> bool {
    let is_dashes = cell.chars().all(|letter| matches!(letter, '-' | '–' | '—' | '.' | '/'));
    let phrases = "na|none|null|nan|noanswer|nopreference|nochoice|notranked|unranked|keine|keineangabe";
    is_dashes || (cell.len() < 20 && !cell.starts_with('#') && is_one_of(cell, phrases))
}

/// Splits `3 - love it` or `Love it (3)`.
fn number_and_text(cell: &str) -> Option<(Decimal, &str)> {
    let (number, text) = match cell.strip_suffix(')').and_then(|rest| rest.rsplit_once('(')) {
        Some((text, number)) if cells::is_number(number) => (number, text),
        _ => {
            let end =
                cell.char_indices().skip(1).find(|&(_, c)| !c.is_ascii_digit() && !matches!(c, '.' | ','))?.0;
            let (number, text) = cell.split_at(end);
            (
                number.trim_end_matches(['.', ',']),
                Some(text).filter(|text| !text.starts_with(char::is_alphabetic))?,
            )
        }
    };
    let only_words = text.contains(char::is_alphabetic) && !text.contains(|c: char| c.is_ascii_digit());
    Some((cells::decimal(number).ok().filter(|_| only_words)?, text))
}

fn level(text: &str) -> Option<u8> {
    const EXACT: [&str; 7] = [
        "no|n|false|never|nope|nothanks|noway|nein|non|nee|falsch|faux|notatall|hate|hateit|terrible|worst",
        "dislike|dislikeit|disagree|rathernot|idrathernot|notreally|poor|bad|ungern",
        "low|meh|ifneeded|ifnecessary|ifneedbe|ifimust|alittle|least",
        "maybe|perhaps|ok|okay|fine|neutral|medium|unsure|notsure|indifferent|dontmind|vielleicht|egal|peutêtre",
        "yes|y|x|true|checked|selected|ja|oui|sí|si|wahr|vrai|like|likeit|good|agree|high|sure|gern|gerne",
        "love|loveit|great|yesplease|definitely|sehrgern|sehrgerne|most",
        "excellent|best|favourite|favorite|musthave|unbedingt",
    ];
    const FEELING: &str = "interested|interest|interesting|keen|likely|excited|willing|happy|agree|like|love|want\
                           |prefer|preferred|good|high|interessiert|interesse|intéressé";
    const OPPOSITE: &str = "uninterested|disinterested|unlikely|disagree|dislike|unhappy|low|poor|bad";
    match text.trim_end_matches('\u{fe0f}') {
        "✓" | "✔" | "☑" | "☒" | "✅" | "👍" | "+" | "×" => return Some(4),
        "☐" | "❌" | "👎" => return Some(0),
        _ => {}
    }
    if let Some(level) = (0..).zip(EXACT).find(|(_, phrases)| is_one_of(text, phrases)) {
        return Some(level.0);
    }
    let has = |wanted| mentions(text, wanted);
    let strong = has("very|really|strongly|highly|super|sehr|très|love");
    Some(match () {
        () if words(text).len() > 6 || !(has(FEELING) || has(OPPOSITE)) => return None,
        () if has("neither") => 3,
        () if has(OPPOSITE) => u8::from(!strong && !has("extremely")),
        () if has("not|no|don|nicht|kein|pas") => u8::from(strong || has("so|that|too|much")),
        () if has("slightly|little|bit|mildly|less|wenig|peu") => 2,
        () if has("somewhat|moderately|fairly|maybe|some|kind|etwas") => 3,
        () if has("extremely|most") => 6,
        () if strong => 5,
        () => 4,
    })
}
