//! The kernels beside FLINT and PARI.

use std::time::Duration;

use rtd_benches::Operation;

use crate::peers::{self, Timing};
use crate::{Result, describe, figure};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Only the cases whose operation or name holds this word
    #[arg(long, value_name = "WORD", default_value = "")]
    only: String,
    /// The limit for each run of a peer, in seconds
    #[arg(long, value_name = "S", default_value_t = 60)]
    timeout: u64,
}

pub(crate) fn run(args: &Args) -> Result {
    println!(
        "Seconds on one thread. The peer is PARI for Isolate, and otherwise FLINT. Above 1, rtd is faster.\n"
    );
    println!("| operation | input | rtd | peer | peer / rtd |\n|---|---|---|---|---|");
    let (mut cases, mut lines) = (rtd_benches::cases(), Vec::new());
    cases.retain(|case| format!("{:?} {}", case.operation, case.name).contains(&args.only));
    for group in cases.chunk_by(|a, b| a.operation == b.operation) {
        let (operation, mut ratios) = (group[0].operation, Vec::new());
        for case in group {
            let (input, limit) = ((case.input)()?, Duration::from_secs(args.timeout));
            let (time, size) = operation.time(&input)?;
            let peer = if operation == Operation::Isolate {
                peers::pari(&input, limit)
            } else {
                peers::flint(operation, &input, limit)
            };
            let ratio = match peer {
                Timing::Took(_, Some(theirs)) if theirs != size => {
                    return Err(format!(
                        "{}: our result has size {size}, the peer's {theirs}",
                        case.name
                    )
                    .into());
                }
                Timing::Took(seconds, _) => Some(("", seconds / time.as_secs_f64())),
                Timing::Over(limit) => Some((">", limit.div_duration_f64(time))),
                _ => None,
            };
            ratios.extend(ratio.map(|(_, ratio)| ratio));
            let ratio =
                ratio.map_or("-".into(), |(sign, ratio)| format!("{sign}{}", figure(ratio)));
            println!(
                "| {:16} | {:38} | {:>8} | {peer:>8} | {ratio:>6} |",
                format!("{operation:?}"),
                case.name,
                figure(time.as_secs_f64())
            );
        }
        lines.extend(
            (!ratios.is_empty()).then(|| format!("{operation:?}: {} inputs", describe(&ratios))),
        );
    }
    println!("\n{}", lines.join("\n"));
    Ok(())
}
