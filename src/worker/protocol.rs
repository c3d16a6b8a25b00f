//! The messages between the page and a solver worker. Each travels as a JSON string.

use serde::{Deserialize, Serialize};

use crate::solver::{News, Request, Role};

/// Differs between releases; see `build.rs`.
pub const BUILD_ID: &str = env!("BUILD_ID");

/// From the page. `P` is the plan, or its JSON, which the page writes once for all workers.
#[derive(Serialize, Deserialize)]
pub enum Order<P> {
    /// Replaces any earlier job. The limits pace the search and end it.
    Start {
        job: u32,
        plan: P,
        request: Request,
        role: Role,
        seconds: Option<f64>,
        work: Option<u64>,
        /// Be done at once unless a counting check fails.
        #[serde(default)]
        only_explain: bool,
    },
    Hear {
        job: u32,
        news: News,
    },
    Stop,
}

/// From a worker.
#[derive(Serialize, Deserialize)]
pub enum Reply {
    /// Orders sent before this are lost.
    Ready {
        build: String,
    },
    News {
        job: u32,
        news: News,
    },
    /// The search is finished, or a limit is reached.
    Done {
        job: u32,
        work: u64,
    },
    Refused {
        job: u32,
        reason: String,
    },
}
