//! Short messages at the foot of the window.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;

use super::widgets::{Icon, Look, block, button, icon_button, live, nothing, text};

const SHOWN_FOR: Duration = Duration::from_secs(10);

/// A button's label, and what it does.
type Offer = (String, Arc<dyn Fn() + Send + Sync>);

#[derive(Clone)]
struct Toast {
    id: u32,
    message: String,
    is_warning: bool,
    offer: Option<Offer>,
}

#[derive(Clone, Copy)]
pub struct Toasts {
    shown: RwSignal<Vec<Toast>>,
    count: StoredValue<u32>,
}

impl Toasts {
    pub fn new() -> Self {
        Self { shown: RwSignal::default(), count: StoredValue::new(0) }
    }

    /// Replaces the last message; warnings stay.
    pub fn show(self, message: String, is_warning: bool, offer: Option<Offer>) {
        let id = self.count.get_value();
        self.count.set_value(id + 1);
        let mut shown = self.shown.write();
        shown.retain(|toast| toast.is_warning && toast.message != message);
        shown.push(Toast { id, message, is_warning, offer });
        if !is_warning {
            set_timeout(move || self.dismiss(id), SHOWN_FOR);
        }
    }

    /// Drops the last message, which may offer something that no longer applies.
    pub fn clear(self) {
        self.shown.write().retain(|toast| toast.is_warning);
    }

    fn dismiss(self, id: u32) {
        self.shown.write().retain(|toast| toast.id != id);
    }

    pub fn view(self) -> AnyView {
        let toast = move |Toast { id, message, is_warning, offer }| {
            let offer = offer.map_or_else(nothing, |(label, act): Offer| {
                button(label, Look::Plain, move || {
                    self.dismiss(id);
                    act();
                })
            });
            let close = icon_button(Icon::Close, "Dismiss", move || self.dismiss(id));
            block(if is_warning { "toast bad" } else { "toast" }, [text("", message), offer, close])
        };
        let all = live(move || block("toasts", self.shown.get().into_iter().map(toast)));
        view! { <div role="status">{all}</div> }.into_any()
    }
}
