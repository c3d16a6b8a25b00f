//! The four printed layouts.

use super::markup::Markup;
use super::parts::{joined, sections_in, timetable, week_table};
use super::qr::qr_code;
use crate::saved::{Posted, Week, link_url, personal_link};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    Wall,
    Rosters,
    Teachers,
    Cards,
}

impl Layout {
    pub const ALL: [Self; 4] = [Self::Wall, Self::Rosters, Self::Teachers, Self::Cards];

    pub fn name(self) -> &'static str {
        match self {
            Self::Wall => "Wall timetable",
            Self::Rosters => "Class rosters",
            Self::Teachers => "Teachers’ weeks",
            Self::Cards => "Student cards",
        }
    }
}

/// Given the page's address, each card carries its personal link as a QR code.
pub fn print_html(posted: &Posted, layout: Layout, page: Option<&str>) -> String {
    let mut html = Markup::default();
    html.raw("<div class=\"posted sheets ").raw(match layout {
        Layout::Wall if fits_one_sheet(posted) => "sheets-wall sheets-wall-one\">",
        Layout::Wall => "sheets-wall sheets-wall-many\">",
        Layout::Rosters => "sheets-rosters\">",
        Layout::Teachers => "sheets-teachers\">",
        Layout::Cards => "sheets-cards\">",
    });
    match layout {
        Layout::Wall => timetable(html.element("h1", &posted.title), posted),
        Layout::Rosters => rosters(&mut html, posted),
        Layout::Teachers => teachers(&mut html, posted),
        Layout::Cards => posted.weeks_of(false).iter().for_each(|week| card(&mut html, week, page)),
    }
    html.raw("</div>");
    html.finish()
}

/// Whether the slots fit side by side on one landscape sheet; otherwise each gets its own.
fn fits_one_sheet(posted: &Posted) -> bool {
    const COLUMNS: usize = 6;
    const LINES: usize = 42;
    const LINES_PER_HEADING: usize = 4;
    let lines = |slot| -> usize {
        sections_in(posted, slot).map(|section| LINES_PER_HEADING + section.students.len()).sum()
    };
    posted.slots.len() <= COLUMNS && (0..posted.slots.len()).all(|slot| lines(slot) <= LINES)
}

fn rosters(html: &mut Markup, posted: &Posted) {
    for section in &posted.sections {
        html.raw("<section class=\"sheet-roster\">").element("p class=\"posted-note\"", &posted.title);
        html.element("h2", &posted.classes[section.class]).raw("<p>").text(&posted.slots[section.slot]);
        if !section.teachers.is_empty() {
            html.raw(" · ").text(&joined(&posted.teachers, &section.teachers));
        }
        html.raw("</p><ol>");
        for &student in &section.students {
            html.element("li", &posted.students[student]);
        }
        html.raw("</ol></section>");
    }
}

fn teachers(html: &mut Markup, posted: &Posted) {
    if posted.teachers.is_empty() {
        html.element("h1", &posted.title).element("p", "This plan has no teachers.");
    }
    for (teacher, name) in posted.teachers.iter().enumerate() {
        html.raw("<section class=\"sheet-teacher\">").element("p class=\"posted-note\"", &posted.title);
        html.element("h2", name).raw("<table class=\"posted-week\">");
        for (slot, slot_name) in posted.slots.iter().enumerate() {
            html.raw("<tr>").element("th scope=\"row\"", slot_name).raw("<td>");
            let mut taught =
                sections_in(posted, slot).filter(|one| one.teachers.contains(&teacher)).peekable();
            if taught.peek().is_none() {
                html.element("span", "No class");
            }
            for section in taught {
                html.element("b", &posted.classes[section.class]);
                let others: Vec<_> = section.teachers.iter().copied().filter(|&one| one != teacher).collect();
                if !others.is_empty() {
                    html.raw(" <span>with ").text(&joined(&posted.teachers, &others)).raw("</span>");
                }
                html.element("p", &joined(&posted.students, &section.students));
            }
            html.raw("</td></tr>");
        }
        html.raw("</table></section>");
    }
}

fn card(html: &mut Markup, week: &Week, page: Option<&str>) {
    html.raw("<section class=\"sheet-card\"><header><div>").element("h2", &week.name);
    html.element("p class=\"posted-note\"", &week.title).raw("</div>");
    if let Some(page) = page
        && let Ok(link) = personal_link(week)
    {
        qr_code(html, &link_url(page, &link));
    }
    week_table(html.raw("</header>"), week);
    html.raw("</section>");
}
