//! The exact answer of a decomposition while it runs.
//!
//! Each open task has a *claim*: a system that holds the task's solutions, and only solutions of the
//! input. A task that ends trades its claim for its results in one step. So at every moment the
//! components and the claims are the input's solutions, and a run can stop anywhere.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use poly_core::{Poly, Result, Ring};

use crate::decompose::cut::Cut;
use crate::decompose::stratum::Stratum;
use crate::{Decomposition, RegularSas, System};

/// A view of a running decomposition, from which any thread can take its exact answer so far.
///
/// ```
/// use sas::{Budget, Checkpoint, Options, System, real_triangularize};
///
/// let checkpoint = Checkpoint::new();
/// let options = Options::default().with_checkpoint(&checkpoint);
/// let disc = System::parse(["y", "x"], "x^2 + y^2 <= 1")?;
/// let answer = real_triangularize(&disc, &options, &Budget::unlimited())?;
/// assert_eq!(checkpoint.answer()?, Some(answer));
/// # Ok::<(), sas::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Checkpoint(Arc<Mutex<Option<Arc<Ledger>>>>);

impl Checkpoint {
    /// A view of no run yet; see [`Options::with_checkpoint`](crate::Options::with_checkpoint).
    pub fn new() -> Self {
        Self::default()
    }

    /// A number that grows whenever a task of the latest run ends; `None` before a run starts.
    pub fn revision(&self) -> Option<u64> {
        Some(locked(&self.ledger()?.books).revision)
    }

    /// What the latest run would return if it were stopped now; `None` before a run starts.
    pub fn answer(&self) -> Result<Option<Decomposition>> {
        self.ledger().map(|ledger| ledger.answer()).transpose()
    }

    fn ledger(&self) -> Option<Arc<Ledger>> {
        locked(&self.0).clone()
    }

    pub(crate) fn follow(&self, ledger: &Arc<Ledger>) {
        *locked(&self.0) = Some(ledger.clone());
    }
}

impl std::fmt::Debug for Checkpoint {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Checkpoint").field("revision", &self.revision()).finish()
    }
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A system with more equations, which are put in only if it is ever written down.
#[derive(Clone)]
pub(crate) struct Claim {
    system: System,
    equations: Vec<Poly>,
}

impl Claim {
    pub(crate) fn new<'a>(system: &System, equations: impl IntoIterator<Item = &'a Poly>) -> Self {
        Self { system: system.clone(), equations: equations.into_iter().cloned().collect() }
    }
}

/// A task that can stand in an answer.
pub(crate) trait Claimant {
    fn claim(&self) -> Claim;
}

impl Claimant for System {
    fn claim(&self) -> Claim {
        Claim::new(self, [])
    }
}

impl Claimant for Stratum<'_> {
    fn claim(&self) -> Claim {
        Claim::new(&self.input.system, self.chain.polys())
    }
}

impl Claimant for Cut<'_> {
    fn claim(&self) -> Claim {
        Claim::new(&self.input.system, self.chain.polys().chain(&self.equations))
    }
}

impl Claimant for Claim {
    fn claim(&self) -> Claim {
        self.clone()
    }
}

/// The place of a claim in the ledger.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Ticket(u64);

/// A task whose claim is in the ledger.
pub(crate) struct Open<T> {
    pub(crate) task: T,
    pub(crate) ticket: Ticket,
}

pub(crate) struct Ledger {
    ring: Ring,
    input: Vec<System>,
    books: Mutex<Books>,
}

#[derive(Default)]
struct Books {
    components: Vec<RegularSas>,
    claims: BTreeMap<Ticket, Claim>,
    issued: u64,
    revision: u64,
    finished: bool,
}

/// One change to the ledger; no other thread sees a part of it.
pub(crate) struct Entry<'a>(MutexGuard<'a, Books>);

impl Ledger {
    /// The ledger that goes on from `answer`, with a task for each deferred system.
    pub(crate) fn open(answer: Decomposition) -> (Self, Vec<Open<System>>) {
        let Decomposition { ring, input, components, deferred, .. } = answer;
        let ledger =
            Self { ring, input, books: Mutex::new(Books { components, ..Books::default() }) };
        let systems = ledger.close([]).open(deferred);
        (ledger, systems)
    }

    /// Ends the tasks with these tickets. Their results must go into the entry that this returns.
    pub(crate) fn close(&self, tickets: impl IntoIterator<Item = Ticket>) -> Entry<'_> {
        let mut books = locked(&self.books);
        books.revision += 1;
        tickets.into_iter().for_each(|ticket| drop(books.claims.remove(&ticket)));
        Entry(books)
    }

    /// Notes that the work that was asked for is done; any claims that are left were meant to be.
    pub(crate) fn finish(&self) {
        self.close([]).0.finished = true;
    }

    pub(crate) fn answer(&self) -> Result<Decomposition> {
        let books = locked(&self.books);
        let (components, interrupted) =
            (books.components.clone(), !books.finished && !books.claims.is_empty());
        let claims: Vec<Claim> = books.claims.values().cloned().collect();
        drop(books);
        let written = |claim: &Claim| claim.system.with_equations(&claim.equations);
        let deferred = claims.iter().map(written).collect::<Result<_>>()?;
        let (ring, input) = (self.ring.clone(), self.input.clone());
        Ok(Decomposition { ring, input, components, deferred, interrupted }.tidy())
    }
}

impl Entry<'_> {
    pub(crate) fn add(&mut self, component: Option<RegularSas>) -> &mut Self {
        self.0.components.extend(component);
        self
    }

    pub(crate) fn open<T: Claimant>(&mut self, tasks: Vec<T>) -> Vec<Open<T>> {
        let open = |task: T| {
            let ticket = Ticket(self.0.issued);
            self.0.issued += 1;
            self.0.claims.insert(ticket, task.claim());
            Open { task, ticket }
        };
        tasks.into_iter().map(open).collect()
    }
}
