//! The declarations, definitions and assertions that are in force in a dialogue.
//!
//! They are kept as text, since a polynomial belongs to one ring and each declaration changes it.
//! A command has its sorts checked when it arrives, and is multiplied out at each check.

use std::collections::BTreeSet;

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;
use sas::{Budget, Proposition, RealPoint, Ring};

use super::choice::with_ring;
use super::division::{Quotient, Quotients};
use super::model::{Constant, Model};
use super::script::{command, load};
use super::sexp::{Node, Sexp};
use super::term::{Purpose, Sort, Terms, Value};
use super::with_commands;
use crate::limits::{INPUT_BYTES, VARIABLES};
use crate::read::fault::{Fault, fault, heed};
use crate::read::input::check_order;
use crate::{Diagnostic, Query, Script};

#[derive(Clone, Default)]
pub(crate) struct Context {
    entries: Vec<Entry>,
    /// For each name, the place of its entry, and its sort unless it has parameters.
    names: HashMap<String, (usize, Option<Sort>)>,
    /// The declared variables.
    script: Script,
    bytes: usize,
    /// The levels that are pushed.
    level: u64,
}

#[derive(Clone)]
struct Entry {
    text: String,
    level: u64,
    is_declaration: bool,
    introduces: Vec<String>,
    /// The symbols in it.
    mentions: Vec<String>,
}

/// What a check must decide.
pub(crate) struct Question {
    pub(crate) query: Query,
    quotients: Vec<Quotient>,
}

impl Question {
    pub(crate) fn model(self, point: RealPoint) -> Model {
        Model { point, quotients: self.quotients, budget: Budget::unlimited() }
    }
}

impl Context {
    pub(crate) fn script(&self) -> &Script {
        &self.script
    }

    pub(crate) fn level(&self) -> u64 {
        self.level
    }

    /// Goes to `level`, and forgets what was said above it.
    pub(crate) fn go_to(&mut self, level: u64) {
        self.level = level;
        while let Some(entry) = self.entries.pop_if(|entry| entry.level > level) {
            self.bytes -= entry.text.len();
            entry.introduces.iter().for_each(|name| _ = self.names.remove(name));
            if entry.is_declaration {
                let name = self.script.declared.pop();
                self.script.booleans.pop_if(|last| Some(&*last) == name.as_ref());
            }
        }
    }

    /// Takes in a declaration, definition or assertion, unless it is at fault.
    pub(crate) fn add(
        &mut self,
        text: String,
        is_declaration: bool,
        budget: &Budget,
    ) -> Result<(), Diagnostic> {
        if self.bytes + text.len() > INPUT_BYTES {
            let cause = format!(
                "the commands in force exceed the limit on file size ({} MB)",
                INPUT_BYTES >> 20
            );
            return Err(Diagnostic::general(cause));
        }
        let mentions = symbols(&text, budget)?;
        let introduced = self.check_sorts(&text, &mentions, budget)?;
        if let (true, [(name, sort)]) = (is_declaration, &introduced[..]) {
            self.declare(name, *sort)?;
        }
        let place = self.entries.len();
        self.names.extend(introduced.iter().map(|(name, sort)| (name.clone(), (place, *sort))));
        self.bytes += text.len();
        let introduces = introduced.into_iter().map(|(name, _)| name).collect();
        self.entries.push(Entry { text, level: self.level, is_declaration, introduces, mentions });
        Ok(())
    }

    fn declare(&mut self, name: &str, sort: Option<Sort>) -> Result<(), Diagnostic> {
        if name.is_empty() {
            return Err(Diagnostic::general("the name of a variable is empty"));
        }
        if self.script.declared.len() == VARIABLES {
            return Err(Diagnostic::general(format!(
                "the variables exceed the limit of {VARIABLES}"
            )));
        }
        self.script.declared.push(name.into());
        self.script.booleans.extend((sort == Some(Sort::Bool)).then(|| name.into()));
        Ok(())
    }

    /// The names that a command introduces. A known constant counts as a variable of its sort, so
    /// that the work does not grow with the dialogue.
    fn check_sorts(
        &self,
        text: &str,
        mentions: &[String],
        budget: &Budget,
    ) -> Result<Vec<(String, Option<Sort>)>, Diagnostic> {
        let (functions, reached) = self.support(mentions, |sort| sort.is_none());
        let (text, ring) = (functions + text, Ring::new([""; 0]).map_err(of_ring)?);
        with_commands(&text, budget, |commands| {
            let mut terms = Terms::new(&ring, Purpose::Sorts, text.len(), budget);
            for name in &reached {
                self.names[*name].1.map_or(Ok(()), |sort| terms.declare(name, sort, 0))?;
            }
            load(commands, &mut terms)?;
            let new = terms.introduced.iter().filter(|(name, _)| !self.names.contains_key(*name));
            Ok(new.map(|&(name, sort)| (name.to_owned(), sort)).collect())
        })
    }

    /// The text of the entries that `mentions` lead to, through the names whose sorts are `followed`,
    /// and all the known names on the way.
    fn support<'a>(
        &'a self,
        mentions: &'a [String],
        followed: impl Fn(Option<Sort>) -> bool,
    ) -> (String, HashSet<&'a str>) {
        let (mut places, mut reached, mut left) =
            (BTreeSet::new(), HashSet::new(), mentions.iter().collect_vec());
        while let Some(name) = left.pop() {
            let Some(&(place, sort)) = self.names.get(name) else { continue };
            reached.insert(name.as_str());
            if followed(sort) && places.insert(place) {
                left.extend(&self.entries[place].mentions);
            }
        }
        (places.into_iter().map(|place| &*self.entries[place].text).collect(), reached)
    }

    /// The assertions, with what the command `check` assumes. Without an `order`, one is chosen.
    pub(crate) fn question(
        &self,
        check: &str,
        order: Option<&Ring>,
        budget: &Budget,
    ) -> Result<Question, Diagnostic> {
        let declared = || self.script.declared.iter().map(String::as_str);
        order.map_or(Ok(()), |order| check_order(order, declared()))?;
        let own = order.map_or_else(|| declared().collect_vec(), |order| order.names().collect());
        let text: String = self.entries.iter().map(|entry| &*entry.text).chain([check]).collect();
        with_commands(&text, budget, |commands| {
            translate(commands, &own, order.is_some(), text.len(), budget)
        })
    }

    /// Each term of the command `get_value`, as it is written and with its value.
    pub(crate) fn values(
        &self,
        get_value: &str,
        model: &mut Model,
        budget: &Budget,
    ) -> Result<Vec<(String, Constant)>, Diagnostic> {
        let text = self.support(&symbols(get_value, budget)?, |_| true).0 + get_value;
        model.budget = budget.clone();
        let evaluated = with_commands(&text, budget, |commands| {
            let Some(("get-value", [asked])) = commands.last().map(command).transpose()? else {
                return fault(0, "expected `get-value`");
            };
            let mut terms =
                Terms::new(&model.ring().clone(), Purpose::Values(model), text.len(), budget);
            load(commands, &mut terms)?;
            let mut evaluated = Vec::new();
            for term in asked.list()? {
                let mut spelled = String::new();
                term.spell(&text, &mut spelled);
                evaluated.push((spelled, terms.term(term)?));
            }
            Ok(evaluated)
        })?;
        let mut constant = |value| match value {
            Value::Bool(statement) => Ok(Constant::Bool(statement == Proposition::TRUE)),
            Value::Real(cases) => match &cases[..] {
                [(_, only)] => model.value(only),
                _ => Err(sas::Error::Internal("a term has no single value")),
            },
        };
        let values = evaluated.into_iter().map(|(term, value)| Ok((term, constant(value)?)));
        values.collect::<sas::Result<_>>().map_err(|error| Diagnostic::of("evaluating", &error))
    }
}

fn of_ring(error: sas::Error) -> Diagnostic {
    Diagnostic::of("declarations", &error)
}

/// The distinct symbols in a command.
fn symbols(text: &str, budget: &Budget) -> Result<Vec<String>, Diagnostic> {
    with_commands(text, budget, |commands| {
        let parts = commands.iter().flat_map(Sexp::parts);
        let names = parts
            .filter_map(|part| if let Node::Symbol(name) = part.node { Some(name) } else { None });
        Ok(names.unique().map(str::to_owned).collect())
    })
}

/// The problem of `commands`, in the variables `own` below one for each quotient. How many those are
/// shows only on the way, so the reading starts again with more whenever they run out.
fn translate(
    commands: &[Sexp],
    own: &[&str],
    is_ordered: bool,
    bytes: usize,
    budget: &Budget,
) -> Result<Question, Fault> {
    let internal = |error: sas::Error| Fault(0, error.to_string());
    // No symbol holds a bar, so these names are free.
    let ring_with = |count: usize| {
        let auxiliary = (0..count).rev().map(|i| format!("|quotient{i}"));
        Ring::new(auxiliary.chain(own.iter().map(|&name| name.to_owned()))).map_err(internal)
    };
    let (mut count, most) = (0, VARIABLES.saturating_sub(own.len()));
    loop {
        heed(budget)?;
        let ring = ring_with(count)?;
        let mut quotients = Quotients::new(Vec::new());
        let read = |whole: &Ring| {
            quotients = Quotients::new(ring.vars().skip(own.len()).collect());
            Terms::new(whole, Purpose::Satisfiability(&mut quotients), bytes, budget)
                .content(commands, budget)
        };
        match with_ring(&ring, commands, read) {
            Err(_) if quotients.ran_out && count < most => count = (4 * count + 4).min(most),
            Err(fault) => return Err(fault),
            Ok(content) => {
                let free = if count == quotients.used.len() {
                    ring
                } else {
                    ring_with(quotients.used.len())?
                };
                let query = content.and_then(|content| Query::new(free, content, is_ordered));
                let query = query.map_err(|diagnostic| Fault(0, diagnostic.cause().into()))?;
                return Ok(Question { query, quotients: quotients.used });
            }
        }
    }
}
