//! The 64-bit FNV-1a hash of an answer without its checksum. Spacing and the order of keys do not
//! count. It tells an accident, not a forgery.

use serde_json::Value;

/// The hash of an object, whose entries must be added in the order of their keys.
pub(crate) struct Checksum(u64);

impl Checksum {
    pub(crate) fn new() -> Self {
        let mut hash = Self(0xcbf2_9ce4_8422_2325);
        hash.word("{");
        hash
    }

    pub(crate) fn entry(&mut self, key: &str, value: &Value) {
        self.word(key);
        self.value(value);
    }

    /// An entry that is a list; `items` must give each item to [`value`](Self::value).
    pub(crate) fn list<T>(&mut self, key: &str, items: impl FnOnce(&mut Self) -> T) -> T {
        self.word(key);
        self.word("[");
        let result = items(self);
        self.word("]");
        result
    }

    pub(crate) fn value(&mut self, value: &Value) {
        match value {
            Value::Object(object) => {
                let mut entries: Vec<_> =
                    object.iter().filter(|(key, _)| *key != "checksum").collect();
                entries.sort_by_key(|(key, _)| *key);
                self.word("{");
                entries.into_iter().for_each(|(key, value)| self.entry(key, value));
                self.word("}");
            }
            Value::Array(items) => {
                self.word("[");
                items.iter().for_each(|item| self.value(item));
                self.word("]");
            }
            Value::String(text) => self.word(text),
            other => self.word(&other.to_string()),
        }
    }

    pub(crate) fn finish(mut self) -> String {
        self.word("}");
        format!("{:016x}", self.0)
    }

    /// The bytes of `text`, then 0xff, which no text holds.
    fn word(&mut self, text: &str) {
        self.0 = text
            .bytes()
            .chain([0xff])
            .fold(self.0, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
    }
}
