//! Plan files, storage records, links and read-only pages.

mod damage;
mod frozen;
mod plans;
mod privacy;
mod round_trip;
