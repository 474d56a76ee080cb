//! The public items of `sas` 0.1.0.

use std::fmt::Debug;
use std::fmt::Display;
use std::hash::Hash;
use std::ops::Not;
use std::panic::RefUnwindSafe;
use std::panic::UnwindSafe;
use std::sync::Arc;

use poly_core::{Budget, Point, Poly, Result, Ring, Sign, Var};
use realroot::RealPoint;
use regchain::RegularChain;
use sas::{
    Case, Classification, Constraint, Count, Decomposition, Evidence, Formula, Generated, Isolation, Options, Phase,
    PreRegularSas, Problem, Progress, Proposition, RegularSas, Relation, Route, System,
};

mod paths {
    use sas::{
        Budget, Case, Classification, Constraint, Count, Decomposition, Error, Evidence, Formula, Generated, Integer, Interval,
        Isolation, Options, Phase, Point, Poly, PreRegularSas, Problem, Progress, Proposition, Rational, RealPoint, RealRoot,
        RegularChain, RegularSas, Relation, Result, Ring, Route, Sense, Sign, System, Var, classify, generate_pre_regular_sas,
        generate_regular_sas, isolate, lazy_real_triangularize, poly_core, real_triangularize, realroot, regchain, sample, sat,
        suggest_order,
    };
}

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug>() {}
    has::<Case>()
};
fn case_fields(this: Case) -> (Count, Formula, Point) { (this.count, this.condition, this.witness) }

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug>() {}
    has::<Classification>()
};
fn classification_fields(this: Classification) -> (Ring, Vec<Poly>, Vec<Case>) { (this.parameters, this.border, this.cases) }

const _: fn() = || {
    fn has<
        T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Display,
    >() {
    }
    has::<Count>()
};
fn count_variants(this: Count) {
    match this {
        Count::Finite(x) => drop::<usize>(x),
        Count::Infinite => {}
        _ => {}
    }
}

fn classify(problem: impl Into<Problem>, parameters: &[Var], budget: &Budget) -> Result<Classification> {
    sas::classify(problem, parameters, budget)
}

const _: fn() = || {
    fn has<
        T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + Display,
    >() {
    }
    has::<Constraint>()
};
fn constraint_fields(this: Constraint) -> (Poly, Relation) { (this.poly, this.relation) }
fn constraint_new(poly: Poly, relation: Relation) -> Constraint { Constraint::new(poly, relation) }
fn constraint_parse(ring: &Ring, text: &str) -> Result<Constraint> { Constraint::parse(ring, text) }
fn constraint_holds_at(this: &Constraint, point: &Point, budget: &Budget) -> Result<bool> {
    Constraint::holds_at(this, point, budget)
}

const _: fn() = || {
    fn has<
        T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash,
    >() {
    }
    has::<Relation>()
};
const _: () = assert!(Relation::Equal as i32 == 2);
const _: () = assert!(Relation::NotEqual as i32 == 5);
const _: () = assert!(Relation::Greater as i32 == 4);
const _: () = assert!(Relation::GreaterOrEqual as i32 == 6);
const _: () = assert!(Relation::Less as i32 == 1);
const _: () = assert!(Relation::LessOrEqual as i32 == 3);
fn relation_variants(this: Relation) {
    match this {
        Relation::Equal => {}
        Relation::NotEqual => {}
        Relation::Greater => {}
        Relation::GreaterOrEqual => {}
        Relation::Less => {}
        Relation::LessOrEqual => {}
    }
}
fn relation_holds(this: Relation, sign: Sign) -> bool { Relation::holds(this, sign) }
fn relation_symbol(this: Relation) -> &'static str { Relation::symbol(this) }
fn relation_from_symbol(symbol: &str) -> Option<Relation> { Relation::from_symbol(symbol) }

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq>() {}
    has::<Decomposition>()
};
fn decomposition_ring<'s>(this: &'s Decomposition) -> &'s Ring { Decomposition::ring(this) }
fn decomposition_input<'s>(this: &'s Decomposition) -> &'s [System] { Decomposition::input(this) }
fn decomposition_components<'s>(this: &'s Decomposition) -> &'s [RegularSas] { Decomposition::components(this) }
fn decomposition_deferred<'s>(this: &'s Decomposition) -> &'s [System] { Decomposition::deferred(this) }
fn decomposition_interrupted(this: &Decomposition) -> bool { Decomposition::interrupted(this) }
fn decomposition_contains(this: &Decomposition, point: &Point, budget: &Budget) -> Result<bool> {
    Decomposition::contains(this, point, budget)
}
fn decomposition_resume(this: Decomposition, options: &Options, budget: &Budget) -> Result<Decomposition> {
    Decomposition::resume(this, options, budget)
}
fn decomposition_resume_lazily(this: Decomposition, options: &Options, budget: &Budget) -> Result<Decomposition> {
    Decomposition::resume_lazily(this, options, budget)
}
fn decomposition_merge(answers: impl IntoIterator<Item = Decomposition>) -> Result<Decomposition> {
    Decomposition::merge(answers)
}
fn decomposition_from_parts(
    ring: &Ring,
    input: Vec<System>,
    components: Vec<RegularSas>,
    deferred: Vec<System>,
    interrupted: bool,
) -> Result<Decomposition> {
    Decomposition::from_parts(ring, input, components, deferred, interrupted)
}

fn lazy_real_triangularize(problem: impl Into<Problem>, options: &Options, budget: &Budget) -> Result<Decomposition> {
    sas::lazy_real_triangularize(problem, options, budget)
}
fn real_triangularize(problem: impl Into<Problem>, options: &Options, budget: &Budget) -> Result<Decomposition> {
    sas::real_triangularize(problem, options, budget)
}

const _: fn() = || {
    fn has<
        T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + Display,
    >() {
    }
    has::<Formula>()
};
fn formula_variants(this: Formula) {
    match this {
        Formula::Atom(x) => drop::<Constraint>(x),
        Formula::And(x) => drop::<Arc<[Formula]>>(x),
        Formula::Or(x) => drop::<Arc<[Formula]>>(x),
    }
}
fn formula_constant(value: bool) -> Formula { Formula::constant(value) }
fn formula_as_constant(this: &Formula) -> Option<bool> { Formula::as_constant(this) }
fn formula_all(parts: impl IntoIterator<Item = Formula>) -> Formula { Formula::all(parts) }
fn formula_any(parts: impl IntoIterator<Item = Formula>) -> Formula { Formula::any(parts) }
fn formula_polys(this: &Formula) -> Vec<Poly> { Formula::polys(this) }
fn formula_holds_at(this: &Formula, point: &Point, budget: &Budget) -> Result<bool> { Formula::holds_at(this, point, budget) }

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + Clone + Default + Debug>() {}
    has::<Options>()
};
fn options_fields(this: Options) -> (Route, Option<Arc<dyn Fn(Progress) + Send + Sync>>) { (this.route, this.progress) }
fn options_with_route(this: Options, route: Route) -> Options { Options::with_route(this, route) }

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + Display>() {}
    has::<Phase>()
};
fn phase_variants(this: Phase) {
    match this {
        Phase::Triangularizing => {}
        Phase::Regions => {}
        Phase::Intersecting => {}
        _ => {}
    }
}

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq>() {}
    has::<Progress>()
};
fn progress_fields(this: Progress) -> (usize, usize, usize, Phase) { (this.done, this.waiting, this.dimension, this.phase) }

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + Default + PartialEq + Eq>() {}
    has::<Route>()
};
fn route_variants(this: Route) {
    match this {
        Route::Automatic => {}
        Route::Sampling => {}
        Route::Signs => {}
        _ => {}
    }
}

fn suggest_order(problem: &Problem) -> Result<Ring> { sas::suggest_order(problem) }

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug>() {}
    has::<Isolation>()
};
fn isolation_variants(this: Isolation) {
    match this {
        Isolation::Finite(x) => drop::<Vec<RealPoint>>(x),
        Isolation::Infinite(x) => drop::<RealPoint>(x),
        _ => {}
    }
}

fn isolate(problem: impl Into<Problem>, budget: &Budget) -> Result<Isolation> { sas::isolate(problem, budget) }
fn sample(problem: impl Into<Problem>, budget: &Budget) -> Result<Vec<RealPoint>> { sas::sample(problem, budget) }
fn sat(problem: impl Into<Problem>, budget: &Budget) -> Result<Option<RealPoint>> { sas::sat(problem, budget) }

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug>() {}
    has::<PreRegularSas>()
};
fn pre_regular_sas_border<'s>(this: &'s PreRegularSas) -> &'s [Poly] { PreRegularSas::border(this) }
fn pre_regular_sas_chain<'s>(this: &'s PreRegularSas) -> &'s RegularChain { PreRegularSas::chain(this) }
fn pre_regular_sas_positive<'s>(this: &'s PreRegularSas) -> &'s [Poly] { PreRegularSas::positive(this) }

fn generate_pre_regular_sas(system: &System, budget: &Budget) -> Result<Vec<PreRegularSas>> {
    sas::generate_pre_regular_sas(system, budget)
}

const _: fn() = || {
    fn has<
        T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + From<&'static System> + From<&'static Problem>,
    >() {
    }
    has::<Problem>()
};
fn problem_systems(this: &Problem, budget: &Budget) -> Result<Vec<System>> { Problem::systems(this, budget) }
fn problem_new(ring: &Ring) -> Problem { Problem::new(ring) }
fn problem_ring<'s>(this: &'s Problem) -> &'s Ring { Problem::ring(this) }
fn problem_polys<'s>(this: &'s Problem) -> &'s [Poly] { Problem::polys(this) }
fn problem_atom(this: &mut Problem, constraint: &Constraint) -> Result<Proposition> { Problem::atom(this, constraint) }
fn problem_all(this: &mut Problem, parts: impl IntoIterator<Item = Proposition>) -> Result<Proposition> {
    Problem::all(this, parts)
}
fn problem_any(this: &mut Problem, parts: impl IntoIterator<Item = Proposition>) -> Result<Proposition> {
    Problem::any(this, parts)
}
fn problem_formula(this: &mut Problem, formula: &Formula) -> Result<Proposition> { Problem::formula(this, formula) }
fn problem_assert(this: &mut Problem, proposition: Proposition) -> Result<()> { Problem::assert(this, proposition) }
fn problem_contains(this: &Problem, point: &Point, budget: &Budget) -> Result<bool> { Problem::contains(this, point, budget) }
fn problem_equations(this: &Problem) -> Option<Vec<Poly>> { Problem::equations(this) }
fn problem_to_ring(this: &Problem, ring: &Ring) -> Result<Problem> { Problem::to_ring(this, ring) }

const _: fn() = || {
    fn has<
        T: Send
            + Sync
            + Unpin
            + UnwindSafe
            + RefUnwindSafe
            + Clone
            + Copy
            + Debug
            + PartialEq
            + Eq
            + Hash
            + Not<Output = Proposition>,
    >() {
    }
    has::<Proposition>()
};
const _: Proposition = Proposition::TRUE;
const _: Proposition = Proposition::FALSE;

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug>() {}
    has::<Generated>()
};
fn generated_fields(this: Generated) -> (Vec<Poly>, Option<RegularSas>) { (this.fingerprint, this.component) }

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + PartialOrd + Ord>() {}
    has::<RegularSas>()
};
fn regular_sas_region<'s>(this: &'s RegularSas) -> &'s Formula { RegularSas::region(this) }
fn regular_sas_chain<'s>(this: &'s RegularSas) -> &'s RegularChain { RegularSas::chain(this) }
fn regular_sas_positive<'s>(this: &'s RegularSas) -> &'s [Poly] { RegularSas::positive(this) }
fn regular_sas_witness<'s>(this: &'s RegularSas) -> &'s Point { RegularSas::witness(this) }
fn regular_sas_free_vars(this: &RegularSas) -> Vec<Var> { RegularSas::free_vars(this) }
fn regular_sas_dimension(this: &RegularSas) -> usize { RegularSas::dimension(this) }
fn regular_sas_contains(this: &RegularSas, point: &Point, budget: &Budget) -> Result<bool> {
    RegularSas::contains(this, point, budget)
}
fn regular_sas_points_above(this: &RegularSas, point: &Point, budget: &Budget) -> Result<Vec<RealPoint>> {
    RegularSas::points_above(this, point, budget)
}
fn regular_sas_from_parts(
    region: Formula,
    chain: RegularChain,
    positive: Vec<Poly>,
    witness: Point,
    evidence: Evidence,
    budget: &Budget,
) -> Result<RegularSas> {
    RegularSas::from_parts(region, chain, positive, witness, evidence, budget)
}

fn generate_regular_sas(pre: &PreRegularSas, options: &Options, budget: &Budget) -> Result<Generated> {
    sas::generate_regular_sas(pre, options, budget)
}

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq>() {}
    has::<Evidence>()
};
fn evidence_variants(this: Evidence) {
    match this {
        Evidence::None => {}
        Evidence::Unchanged => {}
        _ => {}
    }
}

const _: fn() = || {
    fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq>() {}
    has::<System>()
};
fn system_new(ring: &Ring, constraints: impl IntoIterator<Item = Constraint>) -> Result<System> { System::new(ring, constraints) }
fn system_parse<S: Into<String>>(vars: impl IntoIterator<Item = S>, text: &str) -> Result<System> { System::parse(vars, text) }
fn system_ring<'s>(this: &'s System) -> &'s Ring { System::ring(this) }
fn system_zero<'s>(this: &'s System) -> &'s [Poly] { System::zero(this) }
fn system_nonnegative<'s>(this: &'s System) -> &'s [Poly] { System::nonnegative(this) }
fn system_positive<'s>(this: &'s System) -> &'s [Poly] { System::positive(this) }
fn system_nonzero<'s>(this: &'s System) -> &'s [Poly] { System::nonzero(this) }
fn system_constraints(this: &System) -> impl Iterator<Item = Constraint> { System::constraints(this) }
fn system_contains(this: &System, point: &Point, budget: &Budget) -> Result<bool> { System::contains(this, point, budget) }
