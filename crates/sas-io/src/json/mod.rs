//! Saved answers in JSON.

mod read;
pub(crate) mod write;

pub use read::read_answer;
use serde_json::{Map, Value};

/// The version of the format that is written.
const FORMAT: u64 = 1;

/// The 64-bit FNV-1a hash of an answer without its checksum. Spacing and the order of keys do not
/// count. It tells an accident, not a forgery.
fn checksum(answer: &Map<String, Value>) -> String {
    let mut hash = Fnv(0xcbf2_9ce4_8422_2325);
    hash.object(answer);
    format!("{:016x}", hash.0)
}

struct Fnv(u64);

impl Fnv {
    /// The bytes of `text`, then 0xff, which no text holds.
    fn word(&mut self, text: &str) {
        self.0 = text
            .bytes()
            .chain([0xff])
            .fold(self.0, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
    }

    fn object(&mut self, object: &Map<String, Value>) {
        let mut entries: Vec<_> = object.iter().filter(|(key, _)| *key != "checksum").collect();
        entries.sort_by_key(|(key, _)| *key);
        self.word("{");
        for (key, value) in entries {
            self.word(key);
            self.value(value);
        }
        self.word("}");
    }

    fn value(&mut self, value: &Value) {
        match value {
            Value::Object(object) => self.object(object),
            Value::Array(items) => {
                self.word("[");
                items.iter().for_each(|item| self.value(item));
                self.word("]");
            }
            Value::String(text) => self.word(text),
            other => self.word(&other.to_string()),
        }
    }
}
