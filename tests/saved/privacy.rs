//! What is posted gives away nothing but who is where, and names stay text.

use std::sync::Arc;

use chaos_week::plan::{Plan, Ratings, Weights};
use chaos_week::saved::{Layout, Posted, personal_link, print_file, schedule_file, schedule_link, week_html};
use chaos_week::schedule::Schedule;

use crate::damage::contents;
use crate::plans::{event, posted, sample};

#[test]
fn a_schedule_link_is_the_same_whatever_the_private_data() {
    let full = event(3, 24, 15);
    let mut bare = full.clone();
    let plan = Arc::make_mut(&mut bare.plan);
    for student in &mut plan.students {
        (student.email, student.group, student.ratings) = Default::default();
    }
    plan.teachers.iter_mut().for_each(|teacher| teacher.ratings = Ratings::default());
    (plan.rules, plan.weights) = (Vec::new(), Weights::default());
    plan.students.reverse();
    plan.add_class("Did not run", 0, 0);
    assert_eq!(schedule_link(&posted(&full)), schedule_link(&posted(&bare)));
}

#[test]
fn a_personal_link_names_no_other_student() {
    let posted = posted(&event(4, 24, 15));
    for week in posted.weeks() {
        let text = String::from_utf8_lossy(&contents(&personal_link(&week).unwrap())).into_owned();
        let named: Vec<_> = posted.students.iter().filter(|name| text.contains(*name)).collect();
        assert_eq!(named, if week.is_teacher { vec![] } else { vec![&week.name] });
    }
}

#[test]
fn names_are_posted_in_reading_order_and_never_as_email_addresses() {
    let mut plan = Plan::default();
    for name in ["kim@a.example", "Kid 10", "Zed @ home", "kim@b.example", "Émile (e.m@x.org)", "kid 2"] {
        plan.add_student(name);
    }
    let posted = Posted::new("", &plan, &Schedule::default());
    assert_eq!(posted.students, ["Émile (e.m)", "kid 2", "Kid 10", "kim", "kim (2)", "Zed @ home"]);
}

#[test]
fn a_week_shows_free_slots_and_co_teachers() {
    let weeks = posted(&sample()).weeks();
    let stops = |name: &str| -> Vec<_> {
        let week = weeks.iter().find(|week| week.name == name).unwrap();
        week.stops.iter().map(|stop| (stop.class.as_deref(), stop.teachers.join("+"))).collect()
    };
    assert_eq!(stops("美玲"), [(Some("Knots"), "Dana".into()), (None, String::new())]);
    assert_eq!(stops("Dana"), [(Some("Knots"), String::new()), (Some("Tilings & <Towers>"), "Eli".into())]);
}

#[test]
fn markup_in_a_name_stays_text_on_every_page() {
    let mut posted = posted(&sample());
    let lists = [&mut posted.slots, &mut posted.classes, &mut posted.teachers, &mut posted.students];
    for name in lists.into_iter().flatten().chain([&mut posted.title]) {
        *name = "<img src=\"x\">".into();
    }
    let printed = Layout::ALL.map(|layout| print_file(&posted, layout, Some("https://example.org/\"><img")));
    for html in printed.into_iter().chain([schedule_file(&posted), week_html(&posted.weeks()[0])]) {
        assert!(html.contains("&lt;img src=&quot;x&quot;&gt;") && !html.contains("<img"));
    }
}
