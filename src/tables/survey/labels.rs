//! What the words in an answer cell say.

use super::headings;
use crate::plan::Decimal;
use crate::tables::cells;
use crate::tables::names::{is_one_of, mentions, words};

/// The highest level that still means "I would rather not".
pub const RELUCTANT: u8 = 3;
pub const NEUTRAL: u8 = 5;
pub const YES: u8 = 7;
pub const HIGHEST: u8 = 9;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// `3`.
    Number(Decimal),
    /// `3 - love it`, with the level of its words if they are known.
    Described(Decimal, Option<u8>),
    /// `#1 Choice`.
    Rank(u32),
    /// `Very interested`, from 0 to `HIGHEST`.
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

pub fn level(text: &str) -> Option<u8> {
    const EXACT: [&str; HIGHEST as usize + 1] = [
        "hate|hateit|terrible|worst|definitelynot|ungenügend",
        "no|n|false|never|nope|nothanks|noway|nein|non|nee|falsch|faux|notatall|leastfavourite|leastfavorite\
         |least|mangelhaft",
        "dislike|dislikeit|disagree|rathernot|idrathernot|notreally|poor|bad|boring|ungern|schlecht",
        "probablynot",
        "low|meh|ifneeded|ifnecessary|ifneedbe|ifimust|alittle",
        "maybe|perhaps|ok|okay|fine|fair|neutral|medium|unsure|notsure|indifferent|dontmind|donotmind|idontmind\
         |wouldntmind|vielleicht|egal|peutêtre",
        "somewhat|probably",
        "yes|y|x|true|checked|selected|ja|oui|sí|si|wahr|vrai|like|likeit|good|agree|high|sure|gern|gerne|gut",
        "love|loveit|great|yesplease|definitely|verymuch|sehrgern|sehrgerne|sehrgut|most",
        "excellent|best|favourite|favorite|musthave|unbedingt",
    ];
    // The "t" is what ends "don't" and "wouldn't".
    const NEGATION: &str = "not|no|t|dont|wouldnt|never|nicht|kein|keine|pas";
    const STRONG: &str = "very|really|strongly|highly|super|definitely|absolutely|sehr|gar|très|love";
    const FEELING: &str = "interested|interest|interesting|keen|likely|excited|willing|happy|agree|like|love|want\
                           |prefer|preferred|good|high|interessiert|interesse|intéressé";
    const OPPOSITE: &str = "uninterested|disinterested|unlikely|disagree|dislike|unhappy|low|poor|bad";
    match text.trim_end_matches('\u{fe0f}') {
        "✓" | "✔" | "☑" | "☒" | "✅" | "👍" | "+" | "×" => return Some(YES),
        "☐" | "❌" | "👎" => return Some(1),
        _ => {}
    }
    if let Some(level) = (0..).zip(EXACT).find(|(_, phrases)| is_one_of(text, phrases)) {
        return Some(level.0);
    }
    let has = |wanted| mentions(text, wanted);
    let words = words(text);
    if words.len() > 6 || !(has(FEELING) || has(OPPOSITE)) {
        return None;
    }
    let place = |wanted| words.iter().position(|word| mentions(word, wanted));
    let (negation, strong) = (place(NEGATION), place(STRONG));
    let (slightly, somewhat) = (
        has("slightly|little|bit|mildly|wenig|peu"),
        has("somewhat|moderately|fairly|maybe|some|kind|etwas"),
    );
    Some(match negation {
        _ if has("neither") => NEUTRAL,
        Some(_) if has(OPPOSITE) || has("sure|mind") => NEUTRAL,
        // "Really don't want" is stronger than "don't want", and "don't really want" weaker.
        Some(_) if has("all") || strong.is_some() && strong < negation => 0,
        Some(_) => 1 + u8::from(strong.is_some() || has("so|that|too|much")),
        None if has(OPPOSITE) && (strong.is_some() || has("extremely")) => 0,
        None if has(OPPOSITE) => 2 + u8::from(slightly || somewhat),
        None if has("least") => 1,
        // "Slightly agree" lies above the middle of its scale, and "slightly interested" below.
        None if has("less") || slightly && !has("agree|like") => 4,
        None if slightly || somewhat => 6,
        None if has("extremely|most") => HIGHEST,
        None => YES + u8::from(strong.is_some()),
    })
}
