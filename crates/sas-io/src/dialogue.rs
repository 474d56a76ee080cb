//! An SMT-LIB solver: commands in, replies out.

use std::fmt;
use std::time::Duration;

use itertools::Itertools;
use sas::{Budget, Ring};

use crate::Diagnostic;
use crate::read::{Constant, Context, Model, Request, Splitter};
use crate::write::{assignments, smtlib_rational, smtlib_root};

/// An SMT-LIB solver that is fed text in pieces of any size, and answers each command once it is whole.
///
/// ```
/// use sas_io::Dialogue;
/// use sas_io::sas::Budget;
///
/// let (mut dialogue, budget) = (Dialogue::new(), Budget::unlimited());
/// dialogue.feed("(declare-const x Real) (assert (= (/ 1 x) 4)) (assert (> x 0)) (check-sat)");
/// dialogue.feed("(get-value (x))");
/// let replies = std::iter::from_fn(|| dialogue.next_reply(&budget));
/// assert_eq!(replies.map(|reply| reply.text).collect::<String>(), "sat\n((x (/ 1.0 4.0)))\n");
/// ```
#[derive(Clone, Default)]
pub struct Dialogue {
    order: Option<Ring>,
    timeout: Option<Duration>,
    input: Splitter,
    context: Context,
    verdict: Verdict,
    /// The lowest level at which an assertion may have been lost.
    gap: Option<u64>,
    /// `None` once the commands are more than a script with one check.
    script: Option<SingleCheck>,
    has_begun: bool,
    prints_success: bool,
    is_over: bool,
}

/// The answer to one command.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reply {
    /// Whole lines, or nothing.
    pub text: String,
    /// Why the text is an error, or `unknown` for want of time or memory.
    pub fault: Option<Diagnostic>,
}

/// What the last check found, if the assertions have not changed since.
#[derive(Clone, Default)]
enum Verdict {
    #[default]
    None,
    Sat(Box<Model>),
    Unsat,
    /// With the reason.
    Unknown(&'static str),
}

/// Such a script means what it does to [`read_smtlib`](crate::read_smtlib): the check may be left
/// out, and `get-model` asks for a model if there is one, wherever it stands.
#[derive(Clone, Copy, Default)]
struct SingleCheck {
    is_checked: bool,
    wants_model: bool,
}

/// The text of a reply, or `None` for success.
type Response = Result<Option<String>, Diagnostic>;

impl Dialogue {
    /// A dialogue in which nothing has been said.
    pub fn new() -> Self {
        Self::default()
    }

    /// This dialogue, solving in the given order of the variables, which must have all that are declared.
    #[must_use]
    pub fn with_order(self, order: &Ring) -> Self {
        Self { order: Some(order.clone()), ..self }
    }

    /// This dialogue, giving each check, `get-model` and `get-value` at most so long.
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { timeout: Some(timeout), ..self }
    }

    /// Adds to the input.
    pub fn feed(&mut self, text: &str) {
        self.input.feed(text);
    }

    /// Ends the input. Replies may still be due.
    pub fn end_input(&mut self) {
        self.input.end();
    }

    /// Whether the last reply has been given, after `exit` or the end of the input.
    pub fn is_over(&self) -> bool {
        self.is_over
    }

    /// Carries out the next command; `None` if that needs more input, or the dialogue is over.
    pub fn next_reply(&mut self, budget: &Budget) -> Option<Reply> {
        if self.is_over {
            return None;
        }
        let Some((line, text)) = self.input.next() else {
            return self.input.has_ended().then(|| self.finish(budget));
        };
        if !std::mem::replace(&mut self.has_begun, true) {
            self.script = Some(SingleCheck::default());
        }
        // Reading is never cut short: a `pop` that was lost would make a later `unsat` wrong.
        let request = text.and_then(|text| Ok((Request::read(&text, &Budget::unlimited())?, text)));
        let mut reply = match request {
            Ok((request, text)) => self.carry_out(request, text, budget),
            Err(fault) => {
                // Whatever it was, it may have been meant to assert something.
                self.gap.get_or_insert(self.context.level());
                self.reply(Err(fault))
            }
        };
        reply.fault = reply.fault.map(|fault| fault.in_command(line));
        Some(reply)
    }

    fn carry_out(&mut self, request: Request, text: String, budget: &Budget) -> Reply {
        self.script = self.script.filter(|script| script.admits(&request));
        let response = match request {
            Request::CheckSat | Request::CheckSatAssuming => return self.check(&text, budget),
            Request::Exit => return self.exit(budget),
            Request::Noted => Ok(None),
            // A client that does not await `success` awaits nothing here.
            Request::UnknownOption => Ok(self.prints_success.then(|| "unsupported".into())),
            Request::PrintSuccess(wanted) => {
                self.prints_success = wanted;
                Ok(None)
            }
            Request::Declare => self.context.add(text, true, budget).map(|()| None),
            Request::Define => self.context.add(text, false, budget).map(|()| None),
            Request::Assert => self.assert(text, budget),
            Request::Push(count) => {
                self.go_to(self.context.level().checked_add(count), "too many levels are pushed")
            }
            Request::Pop(count) => {
                self.go_to(self.context.level().checked_sub(count), "fewer levels are pushed")
            }
            Request::ResetAssertions => self.clear(),
            // The client still awaits this reply, though the option ends with it.
            Request::Reset => {
                let reply = std::mem::take(&mut self.prints_success).then(|| "success".into());
                self.clear().and(Ok(reply))
            }
            Request::GetModel => self.get_model(budget),
            Request::GetValue => self.get_value(&text, budget),
            Request::GetInfo(key) => self.get_info(&key),
            Request::Echo(text) => Ok(Some(text)),
        };
        self.reply(response)
    }

    fn reply(&mut self, response: Response) -> Reply {
        match response {
            Ok(text) => {
                let text = text.or(self.prints_success.then(|| "success".into()));
                Reply { text: text.map_or(String::new(), |text| text + "\n"), fault: None }
            }
            Err(fault) => {
                self.script = None;
                let cause = fault.cause().replace('"', "\"\"").replace(char::is_control, " ");
                Reply { text: format!("(error \"{cause}\")\n"), fault: Some(fault) }
            }
        }
    }

    fn assert(&mut self, text: String, budget: &Budget) -> Response {
        let added = self.context.add(text, false, budget);
        if added.is_err() {
            self.gap.get_or_insert(self.context.level());
        }
        self.verdict = Verdict::None;
        added.map(|()| None)
    }

    fn go_to(&mut self, level: Option<u64>, otherwise: &str) -> Response {
        let level = level.ok_or_else(|| Diagnostic::general(otherwise))?;
        if level < self.context.level() {
            self.verdict = Verdict::None;
        }
        self.context.go_to(level);
        self.gap = self.gap.filter(|&at| at <= level);
        Ok(None)
    }

    fn clear(&mut self) -> Response {
        (self.context, self.verdict, self.gap) = Default::default();
        Ok(None)
    }

    fn check(&mut self, command: &str, budget: &Budget) -> Reply {
        let wants_model = self.script.is_some_and(|script| script.wants_model);
        self.script.iter_mut().for_each(|script| script.is_checked = true);
        self.verdict = Verdict::None;
        let (verdict, fault) = match self.decide(command, &self.timed(budget)) {
            Ok(verdict) => (verdict, None),
            Err(fault) if !fault.is_interruption() => return self.reply(Err(fault)),
            Err(stop) => {
                let reason = if budget.spend(0).is_ok() && self.timeout.is_some() {
                    "timeout"
                } else {
                    "interrupted"
                };
                (Verdict::Unknown(reason), Some(stop))
            }
        };
        self.verdict = verdict;
        let word = match self.verdict {
            Verdict::Sat(_) => "sat\n",
            Verdict::Unsat => "unsat\n",
            _ => "unknown\n",
        };
        let model = if wants_model { self.get_model(budget) } else { Ok(None) };
        match model.transpose().map(|model| self.reply(model.map(Some))) {
            Some(model) => Reply { text: word.to_owned() + &model.text, ..model },
            None => Reply { text: word.into(), fault },
        }
    }

    fn decide(&self, command: &str, budget: &Budget) -> Result<Verdict, Diagnostic> {
        let question = self.context.question(command, self.order.as_ref(), budget)?;
        let found =
            question.query.sat(budget).map_err(|error| Diagnostic::of("searching", &error))?;
        Ok(match found {
            None => Verdict::Unsat,
            // The point may break the assertion that was refused.
            Some(_) if self.gap.is_some() => Verdict::Unknown("incomplete"),
            Some(point) => Verdict::Sat(Box::new(question.model(point))),
        })
    }

    fn get_model(&mut self, budget: &Budget) -> Response {
        let budget = self.timed(budget);
        match (&self.verdict, &mut self.script) {
            (Verdict::Sat(model), _) => {
                let text = assignments(&model.point, self.context.script(), &budget);
                text.map(Some).map_err(|error| Diagnostic::of("writing the model", &error))
            }
            (_, Some(script)) => {
                script.wants_model = true;
                Ok(None)
            }
            _ => Err(no_model()),
        }
    }

    fn get_value(&mut self, command: &str, budget: &Budget) -> Response {
        let budget = self.timed(budget);
        let Verdict::Sat(model) = &mut self.verdict else { return Err(no_model()) };
        let pair = |(term, value)| match value {
            Constant::Bool(truth) => format!("({term} {truth})"),
            Constant::Rational(x) => format!("({term} {})", smtlib_rational(&x)),
            Constant::Root(root) => format!("({term} {})", smtlib_root(&root)),
        };
        let values = self.context.values(command, model, &budget)?;
        Ok(Some(format!("({})", values.into_iter().map(pair).join(" "))))
    }

    fn get_info(&self, key: &str) -> Response {
        let value = match (key, &self.verdict) {
            (":name", _) => "\"rtd\"".into(),
            (":version", _) => format!("\"{}\"", env!("CARGO_PKG_VERSION")),
            (":error-behavior", _) => "continued-execution".into(),
            (":assertion-stack-levels", _) => self.context.level().to_string(),
            (":reason-unknown", Verdict::Unknown(reason)) => (*reason).into(),
            // Some clients ask after every check.
            (":reason-unknown", _) => "\"\"".into(),
            _ => return Ok(Some("unsupported".into())),
        };
        Ok(Some(format!("({key} {value})")))
    }

    fn exit(&mut self, budget: &Budget) -> Reply {
        let last = self.finish(budget);
        if last.text.is_empty() { self.reply(Ok(None)) } else { last }
    }

    /// Ends the dialogue, with the check that a script left out.
    fn finish(&mut self, budget: &Budget) -> Reply {
        self.is_over = true;
        match &mut self.script {
            Some(script) if !script.is_checked => {
                script.wants_model = true;
                self.check("", budget)
            }
            _ => Reply { text: String::new(), fault: None },
        }
    }

    fn timed(&self, budget: &Budget) -> Budget {
        self.timeout.into_iter().fold(budget.clone(), Budget::with_timeout)
    }
}

impl fmt::Debug for Dialogue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dialogue").field("is_over", &self.is_over).finish_non_exhaustive()
    }
}

impl SingleCheck {
    fn admits(self, request: &Request) -> bool {
        use Request::*;
        match request {
            Noted | UnknownOption | PrintSuccess(false) | Declare | Define | GetModel | Exit => {
                true
            }
            Assert | CheckSat => !self.is_checked,
            _ => false,
        }
    }
}

fn no_model() -> Diagnostic {
    Diagnostic::general("there is no model: no check of these assertions gave `sat`")
}
