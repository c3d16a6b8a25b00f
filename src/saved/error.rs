//! Why something could not be saved or opened.

/// Why a file, link or stored plan cannot be opened.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RestoreError {
    #[error("This is not a Chaos Week plan or link. Choose a plan file that was downloaded from Chaos Week.")]
    Unrecognised,
    #[error(
        "The end of it is missing: it was cut short, as chat and mail programs do to long links. \
         Copy the whole of it, or ask the sender for a file."
    )]
    Cut,
    #[error("It is damaged ({0}). Use another copy, or ask the sender for a new one.")]
    Damaged(String),
    #[error("It was made by a newer version of Chaos Week. Update Chaos Week, then open it again.")]
    Newer,
    #[error("It holds more than Chaos Week can open ({0}). Ask the sender for a smaller one.")]
    Oversized(String),
}

impl RestoreError {
    pub(super) fn damaged(fault: impl ToString) -> Self {
        Self::Damaged(fault.to_string())
    }
}

/// What would be written could not be opened again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("This is too large for a link or for the browser's storage. Download it as a file.")]
pub struct TooLarge;
