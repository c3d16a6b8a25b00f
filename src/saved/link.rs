//! The three links. Each is a URL fragment, which browsers never send to the host.

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::envelope::{Envelope, Kind, seal};
use super::{Document, Posted, RestoreError, TooLarge, Week, restore, v1};

/// Chat and mail programs may cut a URL that is longer than this.
pub const LONGEST_SAFE_LINK: usize = 2000;

/// What a link holds.
#[derive(Clone, Debug, PartialEq)]
pub enum Link {
    Plan(Document),
    Schedule(Posted),
    Personal(Week),
}

pub fn plan_link(document: &Document) -> Result<String, TooLarge> {
    restore::check_size(document).map_err(|_| TooLarge)?;
    pack(Kind::Plan, &v1::Document::from(document))
}

pub fn schedule_link(posted: &Posted) -> Result<String, TooLarge> {
    restore::check_posted(posted).map_err(|_| TooLarge)?;
    pack(Kind::Schedule, &v1::Posted::from(posted))
}

pub fn personal_link(week: &Week) -> Result<String, TooLarge> {
    pack(Kind::Week, &v1::Week::from(week))
}

/// The full address of a link, given the address at which the page is hosted.
pub fn link_url(page: &str, link: &str) -> String {
    format!("{}#{link}", page.split_once('#').map_or(page, |(page, _)| page))
}

/// Whether a URL or fragment starts like one of the three links, even if it is cut or damaged.
pub fn is_link(text: &str) -> bool {
    Kind::strip_from(fragment(text)).is_some()
}

/// Opens a URL, or its fragment alone.
pub fn open_link(text: &str) -> Result<Link, RestoreError> {
    // Mail wraps long lines, and a link often takes the end of its sentence along.
    let mut text: String = fragment(text).split_whitespace().collect();
    for blank in ["%20", "%0A", "%0D"] {
        text = text.replace(blank, "");
    }
    let text = text.trim_end_matches("%3E").trim_end_matches(|last: char| !last.is_ascii_alphanumeric());
    unpack(&check_envelope(text)?)
}

fn fragment(text: &str) -> &str {
    text.split_once('#').map_or(text, |(_, fragment)| fragment).trim()
}

fn pack(kind: Kind, content: &impl Serialize) -> Result<String, TooLarge> {
    seal(kind, v1::VERSION, &postcard::to_allocvec(content).map_err(|_| TooLarge)?)
}

pub(super) fn check_envelope(text: &str) -> Result<Envelope<'_>, RestoreError> {
    let envelope = Envelope::check(text)?;
    restore::check_version(envelope.version)?;
    Ok(envelope)
}

pub(super) fn unpack(envelope: &Envelope) -> Result<Link, RestoreError> {
    let bytes = envelope.inflate()?;
    match envelope.kind {
        Kind::Plan => restore::document(decode(&bytes)?).map(Link::Plan),
        Kind::Schedule => restore::posted(decode(&bytes)?).map(Link::Schedule),
        Kind::Week => Ok(Link::Personal(decode::<v1::Week>(&bytes)?.into())),
    }
}

fn decode<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, RestoreError> {
    match postcard::take_from_bytes(bytes) {
        Ok((content, [])) => Ok(content),
        _ => Err(RestoreError::damaged("its contents make no sense")),
    }
}
