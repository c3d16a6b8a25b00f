//! One person's ratings.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{ClassId, Decimal};

/// The ratings that are not 0, in id order. Clones share storage, which keeps undo cheap.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Ratings(Arc<Vec<(ClassId, Decimal)>>);

impl Ratings {
    pub fn get(&self, class: ClassId) -> Decimal {
        self.position(class).map_or(Decimal::ZERO, |at| self.0[at].1)
    }

    pub fn set(&mut self, class: ClassId, rating: Decimal) {
        match (self.position(class), rating == Decimal::ZERO) {
            (Ok(at), true) => drop(Arc::make_mut(&mut self.0).remove(at)),
            (Ok(at), false) => Arc::make_mut(&mut self.0)[at].1 = rating,
            (Err(at), false) => Arc::make_mut(&mut self.0).insert(at, (class, rating)),
            (Err(_), true) => {}
        }
    }

    /// Every rating but the zeros.
    pub fn iter(&self) -> impl Iterator<Item = (ClassId, Decimal)> + '_ {
        self.0.iter().copied()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn position(&self, class: ClassId) -> Result<usize, usize> {
        self.0.binary_search_by_key(&class, |&(id, _)| id)
    }
}

impl FromIterator<(ClassId, Decimal)> for Ratings {
    fn from_iter<I: IntoIterator<Item = (ClassId, Decimal)>>(pairs: I) -> Self {
        let mut ratings = Self::default();
        for (class, rating) in pairs {
            ratings.set(class, rating);
        }
        ratings
    }
}
