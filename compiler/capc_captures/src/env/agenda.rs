//! The top-level definitions that must run, and run again.

use std::collections::VecDeque;

/// One elaboration of a top-level definition, which is called a unit.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Run {
    unit: usize,
    number: u32,
}

/// The top-level definitions that are waiting to be elaborated.
#[derive(Default)]
pub(crate) struct Agenda {
    queue: VecDeque<usize>,
    /// The number of each unit's run to come, if it is queued, or else of its last.
    runs: Vec<u32>,
    current: Option<Run>,
}

impl Agenda {
    pub fn schedule_all(&mut self, units: usize) {
        self.queue = (0..units).collect();
        self.runs = vec![0; units];
    }

    pub fn next_unit(&mut self) -> Option<usize> {
        self.current = self.queue.pop_front().map(|unit| Run { unit, number: self.runs[unit] });
        self.current.map(|run| run.unit)
    }

    pub(super) fn current(&self) -> Option<Run> {
        self.current
    }

    /// Queues the unit, unless it is queued already or has run since.
    pub(super) fn repeat(&mut self, run: Run) {
        if self.runs[run.unit] == run.number {
            self.runs[run.unit] += 1;
            self.queue.push_back(run.unit);
        }
    }

    /// Whether this run takes the members of local groups last to first. Capabilities flow one step a run against the
    /// order of elaboration, so the order alternates.
    pub fn runs_backwards(&self) -> bool {
        self.current.is_some_and(|run| run.number % 2 == 1)
    }

    /// Whether no unit is running, as while the global signatures are converted.
    pub fn is_idle(&self) -> bool {
        self.current.is_none()
    }

    pub fn is_first_run(&self) -> bool {
        self.current.is_some_and(|run| run.number == 0)
    }

    pub fn repeat_current(&mut self) {
        if let Some(run) = self.current {
            self.repeat(run);
        }
    }
}
