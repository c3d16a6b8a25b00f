//! The messages between the page and a solver worker. Each travels as postcard bytes.

use std::sync::Arc;

use js_sys::Uint8Array;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::{JsCast, JsValue};

use crate::plan::Plan;
use crate::solver::{News, Request, Role};

/// Differs between releases; see `build.rs`.
pub const BUILD_ID: &str = env!("BUILD_ID");

/// From the page. `benches/protocol.py` writes these too.
#[derive(Serialize, Deserialize)]
pub enum Order {
    /// Replaces any earlier job. The limits pace the search and end it.
    Start {
        job: u32,
        plan: Arc<Plan>,
        request: Request,
        role: Role,
        seconds: Option<f64>,
        work: Option<u64>,
        /// Be done at once unless a counting check fails.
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

pub fn encode(message: &impl Serialize) -> JsValue {
    let bytes = postcard::to_allocvec(message).expect("messages hold only plain data");
    Uint8Array::from(&bytes[..]).into()
}

pub fn decode<T: DeserializeOwned>(message: &JsValue) -> Option<T> {
    postcard::from_bytes(&message.dyn_ref::<Uint8Array>()?.to_vec()).ok()
}
