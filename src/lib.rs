//! Turn a preference survey into a provably good timetable.

// The hidden modules serve this package's own programs and may change in any release.
#[doc(hidden)]
pub mod plan;
#[doc(hidden)]
pub mod saved;
#[doc(hidden)]
pub mod schedule;
#[doc(hidden)]
pub mod solver;
#[doc(hidden)]
pub mod tables;

#[cfg(feature = "page")]
#[doc(hidden)]
pub mod app;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "browser")]
#[doc(hidden)]
pub mod worker;
