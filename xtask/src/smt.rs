//! `rtd sat` beside z3 and cvc5, each as a whole process.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use itertools::Itertools;

use crate::peers::Timing;
use crate::process::limited;
use crate::runs::Runs;
use crate::{Result, figure};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A folder with .smt2 files at any depth
    folder: PathBuf,
    #[command(flatten)]
    runs: Runs,
    /// The program z3
    #[arg(long, value_name = "PATH", default_value = "z3")]
    z3: PathBuf,
    /// The program cvc5, or a folder with its Python package, for the Python that PYTHON names
    #[arg(long, value_name = "PATH", default_value = "cvc5")]
    cvc5: PathBuf,
}

/// The wheel of cvc5 has no program, so this stands in for one.
const CVC5_IN_PYTHON: &str = "\
import sys
sys.path.insert(0, sys.argv[1])
import cvc5
solver = cvc5.Solver(cvc5.TermManager())
parser = cvc5.InputParser(solver)
parser.setFileInput(cvc5.InputLanguage.SMT_LIB_2_6, sys.argv[2])
while not (command := parser.nextCommand()).isNull():
    print(command.invoke(solver, parser.getSymbolManager()), end='', flush=True)
";

struct Solver {
    name: &'static str,
    /// The program and its arguments, but for the file.
    words: Vec<PathBuf>,
}

struct Run {
    timing: Timing,
    satisfiable: Option<bool>,
}

pub(crate) fn run(args: &Args) -> Result {
    let files = args.runs.files(&args.folder, |name| name.ends_with(".smt2"))?;
    let limit = args.runs.limit()?;
    let solvers = solvers(args)?;
    println!("Seconds on one thread, for the files that some solver leaves unsolved\n");
    println!("| file | status | {} |", solvers.iter().map(|solver| solver.name).join(" | "));
    println!("|---|---|{}", "---|".repeat(solvers.len()));
    let (mut rows, mut contradicted) = (Vec::new(), Vec::new());
    for name in &files {
        let file = args.folder.join(name);
        let status = stated_status(&String::from_utf8_lossy(&std::fs::read(&file)?));
        let runs = solvers.iter().map(|solver| solver.run(&file, limit)).collect_vec();
        let agreed = runs.iter().filter_map(|run| run.satisfiable).chain(status).all_equal();
        if !agreed {
            let answers = runs.iter().map(|run| word(run.satisfiable)).join(", ");
            contradicted.push(format!("{name}: {answers}; its status is {}", word(status)));
        }
        if !agreed || runs.iter().any(|run| run.satisfiable.is_none()) {
            let times = runs.iter().map(|run| &run.timing).join(" | ");
            println!("| {name} | {} | {times} |", word(status));
        }
        rows.push(runs);
    }
    print_totals(&solvers, &rows);
    match &contradicted[..] {
        [] => Ok(()),
        lines => Err(format!("the answers differ on\n{}", lines.join("\n")).into()),
    }
}

fn print_totals(solvers: &[Solver], rows: &[Vec<Run>]) {
    println!("\n| solver | solved, of {} | sat | unsat | seconds on those |", rows.len());
    println!("|---|---|---|---|---|");
    for (i, Solver { name, .. }) in solvers.iter().enumerate() {
        let runs = || rows.iter().map(|row| &row[i]);
        let [sat, unsat] =
            [true, false].map(|b| runs().filter(|run| run.satisfiable == Some(b)).count());
        let seconds = runs().filter_map(|run| run.timing.seconds()).reduce(|a, b| a + b);
        let seconds = seconds.map_or(String::new(), figure);
        println!("| {name} | {} | {sat} | {unsat} | {seconds} |", sat + unsat);
    }
}

fn solvers(args: &Args) -> Result<Vec<Solver>> {
    let solver = |name, program: &Path, arguments: &[&OsStr]| Solver {
        name,
        words: [program.as_os_str()].iter().chain(arguments).map(PathBuf::from).collect(),
    };
    let rtd = args.runs.rtd()?;
    let flags = ["sat", "--threads", "1", "--memory-limit", "1G"].map(OsStr::new);
    let mut all = vec![solver("rtd", &rtd, &flags)];
    if !args.runs.no_peers {
        all.push(solver("z3", &args.z3, &[]));
        all.push(if args.cvc5.is_dir() {
            let python = std::env::var_os("PYTHON").unwrap_or("python3".into());
            let arguments = ["-c".as_ref(), CVC5_IN_PYTHON.as_ref(), args.cvc5.as_os_str()];
            solver("cvc5", python.as_ref(), &arguments)
        } else {
            solver("cvc5", &args.cvc5, &[])
        });
    }
    Ok(all)
}

impl Solver {
    fn run(&self, file: &Path, limit: Duration) -> Run {
        let mut command = Command::new(&self.words[0]);
        command.args(&self.words[1..]).arg(file).stderr(Stdio::null());
        let (timing, satisfiable) = match limited(&mut command, "", limit) {
            Err(_) => (Timing::Missing, None),
            Ok(child) if child.timed_out => (Timing::Over(limit), None),
            Ok(child) => match answer(&child.text) {
                None => (Timing::Failed, None),
                found => (Timing::Took(child.time.as_secs_f64(), None), found),
            },
        };
        Run { timing, satisfiable }
    }
}

fn verdict(word: &str) -> Option<bool> {
    [("sat", true), ("unsat", false)].iter().find(|(own, _)| *own == word).map(|(_, b)| *b)
}

fn word(satisfiable: Option<bool>) -> &'static str {
    satisfiable.map_or("unknown", |sat| if sat { "sat" } else { "unsat" })
}

/// The first verdict. One that follows an error may be about a part of the script.
fn answer(replies: &str) -> Option<bool> {
    replies.lines().map(str::trim).take_while(|line| !line.starts_with("(error")).find_map(verdict)
}

fn stated_status(script: &str) -> Option<bool> {
    verdict(script.split_once("(set-info :status")?.1.split(')').next()?.trim())
}

#[test]
fn statuses_and_answers_are_read() {
    assert_eq!(stated_status("(set-info :status unsat)\n(check-sat)"), Some(false));
    assert_eq!(stated_status("(set-info :status unknown)"), None);
    let replies = ["unsupported\nsat\n", "unsat\n(error \"no model\")", "(error \"x\")\nsat\n"];
    assert_eq!(replies.map(answer), [Some(true), Some(false), None]);
}
