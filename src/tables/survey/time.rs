//! Timestamps, read just far enough to tell which of two answers is later.

/// The numbers of a date as written, then the seconds into the day.
#[derive(Clone, Copy)]
pub struct Stamp {
    date: [u32; 3],
    seconds: u32,
}

impl Stamp {
    /// Reads `2025-03-01 14:05`, `3/1/2025 2:05:00 PM` or `01.03.25`.
    pub fn parse(cell: &str) -> Option<Self> {
        let date = cell.split([' ', 'T', ',']).next()?;
        let mut parts = date.split(['/', '-', '.']).map(|part| part.parse::<u32>().ok());
        let date_parts = [parts.next()??, parts.next()??, parts.next()??];
        let clock = cell[date.len()..].to_ascii_lowercase();
        let numbers = clock.split(|c: char| !c.is_ascii_digit()).filter_map(|part| part.parse::<u8>().ok());
        let mut numbers = numbers.map(u32::from).chain([0; 3]);
        let [mut hour, minute, second] = [numbers.next()?, numbers.next()?, numbers.next()?];
        if clock.contains("pm") || clock.contains("am") {
            hour = hour % 12 + if clock.contains("pm") { 12 } else { 0 };
        }
        parts
            .next()
            .is_none()
            .then_some(Self { date: date_parts, seconds: (hour * 60 + minute) * 60 + second })
    }

    fn moment(self, day_first: bool) -> Option<[u32; 4]> {
        let (year, month, day) = match self.date {
            [year, month, day] if year > 31 => (year, month, day),
            [day, month, year] if day_first => (year, month, day),
            [month, day, year] => (year, month, day),
        };
        (month <= 12).then_some([year, month, day, self.seconds])
    }
}

/// The orders of day and month that fit every stamp in a column.
pub struct Calendar(Vec<bool>);

impl Calendar {
    pub fn of(stamps: &[Option<Stamp>]) -> Self {
        let fits = |&day_first: &bool| stamps.iter().flatten().all(|stamp| stamp.moment(day_first).is_some());
        Self([false, true].into_iter().filter(fits).collect())
    }

    /// Whether the first is later however the dates are read.
    pub fn is_later(&self, one: Option<Stamp>, other: Option<Stamp>) -> bool {
        let (Some(one), Some(other)) = (one, other) else { return false };
        !self.0.is_empty() && self.0.iter().all(|&day_first| one.moment(day_first) > other.moment(day_first))
    }
}
