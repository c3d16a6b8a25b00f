use chaos_week::saved::{Link, open_link};

use crate::{Folder, TINY};

#[test]
fn each_file_of_the_plan_solves_to_the_same_score() {
    let folder = Folder::with("plan-files", &TINY);
    let files = ["--workbook", "camp.xlsx", "--plan-file", "camp.chaosweek.json", "--tables", "tables"];
    assert_eq!(folder.run(&[&["solve", "."], &files[..]].concat()).status, Some(0));
    for plan in ["camp.xlsx", "camp.chaosweek.json", "tables"] {
        assert_eq!(folder.run(&["solve", plan, "--json"]).json(0)["score"], 7.25, "{plan}");
    }
}

#[test]
fn a_saved_schedule_is_exported_as_csv_pages_and_links() {
    let folder = Folder::with("schedule-files", &TINY);
    folder.run(&["solve", ".", "--plan-file", "camp.json", "--title", "Camp"]);
    let files =
        ["--csv", "out.csv", "--html", "out.html", "--print", "cards=cards.html", "--links", "links.csv"];
    let run = folder
        .run(&[&["export", "camp.json", "--page-url", "https://example.org/camp/"], &files[..]].concat());
    assert_eq!(run.status, Some(0), "{}", run.stderr);
    assert!(
        folder.read("out.csv").starts_with("\u{feff}Student,Slot,Class,Teachers\r\nAda,Monday,Knots,\r\n")
    );
    assert!(["out.html", "cards.html"].iter().all(|page| folder.read(page).contains("Ada")));
    let links = folder.read("links.csv");
    let opened: Vec<_> =
        links.lines().skip(1).map(|row| open_link(row.rsplit(',').next().unwrap()).unwrap()).collect();
    let [Link::Schedule(posted), Link::Plan(document), Link::Personal(week), _, _] = &opened[..] else {
        panic!("{links}")
    };
    assert_eq!((posted.title.as_str(), document.plan.students.len(), week.name.as_str()), ("Camp", 3, "Ada"));
}

#[test]
fn a_file_that_cannot_be_written_is_refused_before_solving() {
    let folder = Folder::with("unwritable", &TINY);
    folder.run(&["solve", "students.csv", "--csv", "students.csv"]).assert_refused("it is the input");
    folder.run(&["solve", ".", "--csv", "students.csv"]).assert_refused("it is the input");
    folder.run(&["solve", ".", "--csv", "missing/out.csv"]).assert_refused("its folder does not exist");
    assert_eq!(folder.read("students.csv"), TINY[0].1);
}
