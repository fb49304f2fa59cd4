//! The routes that work in vector lanes, from the quickest to the most able.

use super::cascade;
use super::enclosure::Precision;
use super::formulas;
use super::interval::Interval;
use super::table::{Answers, Table};
use crate::simd::dispatch;

#[derive(Clone, Copy, PartialEq)]
pub enum Route {
    Formulas,
    Cascade(Precision),
}

impl Route {
    pub fn first(degree: usize) -> Route {
        match formulas::DEGREES.contains(&degree) {
            true => Route::Formulas,
            false => Route::Cascade(Precision::Plain),
        }
    }

    pub fn next(self) -> Option<Route> {
        match self {
            Route::Formulas => Some(Route::Cascade(Precision::Plain)),
            Route::Cascade(Precision::Plain) => Some(Route::Cascade(Precision::Compensated)),
            Route::Cascade(Precision::Compensated) => None,
        }
    }

    /// Solves the first `count` polynomials, and answers from column `first` on. Returns a bit for
    /// each that is unsettled, whose answer means nothing. The degree is 1 to MOST_DEGREE.
    #[inline(always)]
    pub fn solve(
        self,
        table: Table,
        count: usize,
        interval: Interval,
        (answers, first): (&mut Answers, usize),
    ) -> u64 {
        match self {
            Route::Formulas => dispatch(formulas::Run { table, count, interval, answers, first }),
            Route::Cascade(precision) => {
                cascade::solve(table, count, interval, precision, (answers, first))
            }
        }
    }
}
