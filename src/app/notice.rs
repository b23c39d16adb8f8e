use std::time::{Duration, Instant};

/// How long news stays over the picture.
const NEWS_TIME: Duration = Duration::from_millis(2500);

const LETTER_TIME: Duration = Duration::from_millis(60);

/// A message over the picture.
pub struct Notice {
    pub text: String,
    /// When it goes by itself. An error stays until it is closed.
    pub until: Option<Instant>,
}

impl Notice {
    pub fn news(text: impl Into<String>) -> Self {
        Self { text: text.into(), until: Some(Instant::now() + NEWS_TIME) }
    }

    /// News that takes a while to read.
    pub fn long_news(text: String) -> Self {
        Self { until: Some(Instant::now() + NEWS_TIME + LETTER_TIME * text.len() as u32), text }
    }

    pub fn error(text: impl ToString) -> Self {
        Self { text: text.to_string(), until: None }
    }

    pub fn has_expired(&self) -> bool {
        self.until.is_some_and(|until| Instant::now() >= until)
    }
}
