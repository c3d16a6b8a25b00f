//! The read-only pages that links open.

use super::markup::Markup;
use super::parts::{timetable, week_table};
use crate::saved::{Posted, Week};

/// The whole schedule. `find-name.js` filters its list of people, which also works without it.
pub fn schedule_html(posted: &Posted) -> String {
    let mut html = Markup::default();
    html.raw("<main class=\"posted\">").element("h1", &posted.title).raw(concat!(
        "<div class=\"posted-find\"><label for=\"find-name\">Find my name</label>",
        "<input id=\"find-name\" type=\"search\" autocomplete=\"off\" spellcheck=\"false\" ",
        "placeholder=\"Type a few letters\"><p id=\"find-count\" class=\"posted-note\" role=\"status\"></p>",
        "<details id=\"find-people\"><summary>Everyone, A to Z</summary>",
    ));
    for week in posted.weeks() {
        html.raw("<details class=\"posted-person\"><summary>").element("b", &week.name);
        html.raw(if week.is_teacher { " <span>teacher</span></summary>" } else { "</summary>" });
        week_table(&mut html, &week);
        html.raw("</details>");
    }
    html.raw("</details></div>");
    timetable(&mut html, posted);
    close(html)
}

pub fn week_html(week: &Week) -> String {
    let mut html = Markup::default();
    html.raw("<main class=\"posted posted-personal\">").element("p class=\"posted-note\"", &week.title);
    html.element("h1", &week.name);
    week_table(&mut html, week);
    close(html)
}

fn close(mut html: Markup) -> String {
    html.raw(concat!(
        "<p class=\"posted-note posted-foot\">This is a read-only copy, made with Chaos Week. ",
        "If the schedule changes, ask the organiser for a new one.</p></main>",
    ));
    html.finish()
}
