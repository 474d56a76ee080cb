//! Tables 2 and 3.

use std::collections::BTreeMap;
use std::process::Command;
use std::time::{Duration, Instant};

use rtd_benches::{Answer, Job, Row, row, rows};
use sas::Budget;
use serde_json::{Value, json};

use crate::peers::{self, Timing};
use crate::process::limited;
use crate::{Result, describe, figure};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Only this table
    #[arg(long, value_parser = ["2", "3"])]
    table: Option<String>,
    /// Only this row
    #[arg(long, value_name = "NAME")]
    only: Option<String>,
    /// The limit for each cell, in seconds
    #[arg(long, value_name = "S", default_value_t = 30.0)]
    timeout: f64,
    /// The threads for each cell
    #[arg(long, default_value_t = 1)]
    threads: usize,
    /// Also time Singular on Table 2 and QEPCAD B on Table 3
    #[arg(long)]
    peers: bool,
}

#[derive(clap::Args)]
pub(crate) struct CellArgs {
    name: String,
    job: usize,
    timeout: f64,
    threads: usize,
}

/// Runs one cell once, and prints its time, memory and summary as JSON.
pub(crate) fn cell(args: &CellArgs) -> Result {
    let row = row(&args.name).ok_or("no such row")?;
    let (problem, job) = (row.problem(), row.jobs()[args.job]);
    let pool =
        rayon::ThreadPoolBuilder::new().num_threads(args.threads).stack_size(64 << 20).build()?;
    let (answer, time) = pool.install(|| {
        let (start, budget) = (
            Instant::now(),
            Budget::unlimited().with_timeout(Duration::from_secs_f64(args.timeout)),
        );
        (job.run(&problem, &budget), start.elapsed())
    });
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| {
        line.strip_prefix("VmHWM:")?.trim_end_matches("kB").trim().parse::<u64>().ok()
    });
    let summary = match answer {
        Ok(Answer::Real(real)) if real.interrupted() => None,
        Err(error) if error.is_interruption() => None,
        answer => Some(rtd_tests::summary(problem.ring(), &answer?)),
    };
    println!(
        "{}",
        json!({"seconds": time.as_secs_f64(), "megabytes": peak.map(|peak| peak.div_ceil(1024)), "summary": summary})
    );
    Ok(())
}

struct Measured {
    /// `None` if the cell did not finish.
    seconds: Option<f64>,
    megabytes: Option<u64>,
    changed: bool,
}

/// The median of up to five fresh processes.
fn measure(row: Row, job: usize, args: &Args) -> Result<Measured> {
    let (mut times, start) = (Vec::new(), Instant::now());
    loop {
        let mut command = Command::new(std::env::current_exe()?);
        command.args([
            "cell",
            row.name,
            &job.to_string(),
            &args.timeout.to_string(),
            &args.threads.to_string(),
        ]);
        let child = limited(&mut command, "", Duration::try_from_secs_f64(args.timeout + 10.0)?)?;
        let report: Value = if child.timed_out {
            Value::Null
        } else {
            serde_json::from_str(&child.text).map_err(|_| format!("{} crashed", row.name))?
        };
        let megabytes = report["megabytes"].as_u64();
        let Some(summary) = report["summary"].as_str() else {
            return Ok(Measured { seconds: None, megabytes, changed: false });
        };
        times.extend(report["seconds"].as_f64());
        if times.len() == 5 || start.elapsed() > Duration::from_secs(3) {
            times.sort_by(f64::total_cmp);
            let name = format!("{}-{}", row.name, row.jobs()[job]);
            let changed =
                std::panic::catch_unwind(|| rtd_tests::assert_snapshot(&name, summary)).is_err();
            return Ok(Measured { seconds: Some(times[times.len() / 2]), megabytes, changed });
        }
    }
}

pub(crate) fn run(args: &Args) -> Result {
    let wanted =
        |row: &Row| args.only.as_ref().is_none_or(|name| name.eq_ignore_ascii_case(row.name));
    let chosen: Vec<Row> = rows()
        .filter(wanted)
        .filter(|row| args.table.as_ref().is_none_or(|table| table == row.figure("table")))
        .collect();
    if chosen.is_empty() {
        return Err(format!(
            "no such row; the rows are {}",
            rows().map(|row| row.name).collect::<Vec<_>>().join(", ")
        )
        .into());
    }
    let (mut changed, mut ratios) = (Vec::new(), BTreeMap::<String, Vec<f64>>::new());
    for table in chosen.chunk_by(|a, b| a.figure("table") == b.figure("table")) {
        let number = table[0].figure("table");
        let (peer_name, peer): (_, fn(Row, Duration) -> Timing) =
            if number == "2" { ("Singular", peers::singular) } else { ("QEPCAD B", peers::qepcad) };
        let mut head = vec!["system".to_owned(), "#v/#e/d".into()];
        head.extend(
            table[0].jobs().iter().flat_map(|job| [format!("{job}"), format!("paper {job}")]),
        );
        head.extend(
            ["BPAS T", "peak MB"]
                .into_iter()
                .chain(args.peers.then_some(peer_name))
                .map(str::to_owned),
        );
        println!(
            "Table {number}, in seconds, on {} thread(s)\n\n{}\n{}",
            args.threads,
            line(&head),
            line(&vec!["---".to_owned(); head.len()])
        );
        for &row in table {
            let cells: Vec<Measured> =
                (0..row.jobs().len()).map(|job| measure(row, job, args)).collect::<Result<_>>()?;
            let mut compare = |label: String, ours: Option<f64>, theirs: Option<f64>| {
                ours.zip(theirs).into_iter().for_each(|(ours, theirs)| {
                    ratios.entry(label.clone()).or_default().push(theirs / ours)
                });
            };
            let mut texts = vec![row.name.to_owned(), row.shape()];
            for (job, cell) in row.jobs().iter().zip(&cells) {
                let paper = row.figure(&format!("paper_{job}"));
                texts.extend([
                    cell.seconds.map_or(format!(">{}", args.timeout), figure),
                    paper.to_owned(),
                ]);
                compare(
                    format!(
                        "Table {number}, {} against the paper",
                        if *job == Job::T { "T" } else { "real decompositions" }
                    ),
                    cell.seconds,
                    paper.parse().ok(),
                );
                changed.extend(cell.changed.then(|| format!("{} {job}", row.name)));
            }
            compare(
                "T against BPAS, where that takes over 10 ms".into(),
                cells[0].seconds,
                row.figure("bpas_T").parse().ok().filter(|&time| time > 0.01),
            );
            texts.extend([
                row.figure("bpas_T").to_owned(),
                cells
                    .iter()
                    .filter_map(|cell| cell.megabytes)
                    .max()
                    .map_or("-".into(), |peak| peak.to_string()),
            ]);
            if args.peers {
                let timing = peer(row, Duration::from_secs_f64(args.timeout));
                compare(
                    "T against Singular, where that finishes".into(),
                    cells[0].seconds,
                    timing.seconds().filter(|_| number == "2"),
                );
                texts.push(timing.to_string());
            }
            println!("{}", line(&texts));
        }
        println!();
    }
    ratios.iter().for_each(|(label, ratios)| println!("{label}: {} cells", describe(ratios)));
    if changed.is_empty() {
        Ok(())
    } else {
        Err(format!("these answers differ from their snapshots: {}", changed.join(", ")).into())
    }
}

fn line(cells: &[String]) -> String {
    format!(
        "| {:19} | {} |",
        cells[0],
        cells[1..].iter().map(|cell| format!("{cell:>8}")).collect::<Vec<_>>().join(" | ")
    )
}
