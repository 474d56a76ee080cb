//! Reviewable snapshots of answers.

use itertools::Itertools;
use rtd_benches::Answer;
use sas::{Poly, RegularChain, Ring, Sense};
use sas_io::{Format, write_chains, write_decomposition};

/// A longer answer is summarised.
const MAX_BYTES: usize = 3000;

/// The answer as text if that is short; otherwise its dimensions, degrees, sizes and a digest.
pub fn summary(ring: &Ring, answer: &Answer) -> String {
    let text = match answer {
        Answer::Chains(chains) => {
            write_chains(ring, chains, Sense::Kalkbrener, Format::Text).expect("one ring")
        }
        Answer::Real(real) => write_decomposition(real, Format::Text),
    };
    if text.len() <= MAX_BYTES {
        return text;
    }
    let sizes = |polys: &[Poly]| format!("{:?}", polys.iter().map(Poly::term_count).collect_vec());
    let chain = |chain: &RegularChain| {
        let leads = chain
            .main_vars()
            .zip(chain.polys())
            .rev()
            .map(|(v, t)| format!("{}^{}:{}", ring.name(v), t.mdeg(), t.term_count()));
        format!("dimension {}, main degrees:terms {}", chain.dimension(), leads.format(" "))
    };
    let lines = match answer {
        Answer::Chains(chains) => chains.iter().map(chain).collect_vec(),
        Answer::Real(real) => {
            let components = real.components().iter().map(|c| {
                format!(
                    "{}, region terms {}, {} positive",
                    chain(c.chain()),
                    sizes(&c.region().polys()),
                    c.positive().len()
                )
            });
            components
                .chain(
                    real.deferred()
                        .iter()
                        .map(|system| format!("deferred, equation terms {}", sizes(system.zero()))),
                )
                .collect()
        }
    };
    format!("{}\n{} bytes of text, digest {:016x}\n", lines.join("\n"), text.len(), digest(&text))
}

/// The 64-bit FNV-1a hash of `text`.
pub fn digest(text: &str) -> u64 {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    text.bytes().fold(0xcbf2_9ce4_8422_2325, step)
}

/// Panics unless `summary` is the snapshot `name`. With `INSTA_UPDATE=always`, it becomes that.
pub fn assert_snapshot(name: &str, summary: &str) {
    insta::with_settings!({snapshot_path => "../snapshots", prepend_module_to_snapshot => false, omit_expression => true}, {
        insta::assert_snapshot!(name, summary);
    });
}
