//! What the pages and the printed layouts have in common.

use super::markup::Markup;
use crate::saved::{Posted, PostedSection, Week};

pub fn sections_in(posted: &Posted, slot: usize) -> impl Iterator<Item = &PostedSection> {
    posted.sections.iter().filter(move |section| section.slot == slot)
}

pub fn joined(names: &[String], chosen: &[usize]) -> String {
    chosen.iter().map(|&at| &*names[at]).collect::<Vec<_>>().join(", ")
}

/// Each slot with its classes, their teachers and their students.
pub fn timetable(html: &mut Markup, posted: &Posted) {
    html.raw("<div class=\"posted-slots\">");
    for (slot, name) in posted.slots.iter().enumerate() {
        html.raw("<section class=\"posted-slot\">").element("h2", name).raw("<div class=\"posted-classes\">");
        for section in sections_in(posted, slot) {
            html.raw("<div class=\"posted-class\" data-slot=\"").text(name).raw("\">");
            html.element("h3", &posted.classes[section.class]);
            if !section.teachers.is_empty() {
                html.element("p class=\"posted-note\"", &joined(&posted.teachers, &section.teachers));
            }
            html.raw("<ul>");
            for &student in &section.students {
                html.element("li", &posted.students[student]);
            }
            html.raw("</ul></div>");
        }
        html.raw("</div></section>");
    }
    html.raw("</div>");
}

pub fn week_table(html: &mut Markup, week: &Week) {
    html.raw("<table class=\"posted-week\">");
    for stop in &week.stops {
        html.raw("<tr>").element("th scope=\"row\"", &stop.slot).raw("<td>");
        match &stop.class {
            Some(class) => html.element("b", class),
            None => html.element("span", "No class"),
        };
        if !stop.teachers.is_empty() {
            html.raw(" <span>with ").text(&stop.teachers.join(", ")).raw("</span>");
        }
        html.raw("</td></tr>");
    }
    html.raw("</table>");
}
