//! A real Chromium with one tab: [`Browser`]. It is driven by the DevTools protocol, over a pair of pipes.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

/// Chromium reads commands from descriptor 3 and answers on 4. As root it starts only without its sandbox.
const LAUNCH: &str = r#"
    [ "$(id -u)" != 0 ] || set -- "$@" --no-sandbox
    exec timeout 120 chromium --headless --disable-gpu --disable-quic --no-first-run --disable-sync \
        --disable-background-networking --disable-component-update --remote-debugging-pipe "$@" \
        3<&0 4>&1 </dev/null >/dev/null 2>&1"#;

pub struct Browser {
    process: Child,
    answers: BufReader<ChildStdout>,
    /// The tab that commands go to.
    tab: Option<Value>,
    _profile: TempDir,
}

impl Browser {
    pub fn start() -> Self {
        let profile = TempDir::new().unwrap();
        let mut process = Command::new("sh")
            .args(["-c", LAUNCH, "sh", &format!("--user-data-dir={}", profile.path().display())])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let answers = BufReader::new(process.stdout.take().unwrap());
        let mut browser = Self { process, answers, tab: None, _profile: profile };
        let target = browser.call("Target.createTarget", json!({"url": "about:blank"}))["targetId"].take();
        let mut attached =
            browser.call("Target.attachToTarget", json!({"targetId": target, "flatten": true}));
        browser.tab = Some(attached["sessionId"].take());
        browser.call("Runtime.enable", json!({}));
        browser.call("Page.enable", json!({}));
        browser
    }

    fn send(&mut self, method: &str, parameters: Value) {
        let mut command = json!({"id": 1, "method": method, "params": parameters});
        if let Some(tab) = &self.tab {
            command["sessionId"] = tab.clone();
        }
        self.process.stdin.as_ref().unwrap().write_all(format!("{command}\0").as_bytes()).unwrap();
    }

    /// The next message. An error in a command or in the page's script fails the test.
    fn receive(&mut self) -> Value {
        let mut bytes = Vec::new();
        self.answers.read_until(0, &mut bytes).unwrap();
        assert_eq!(bytes.pop(), Some(0), "chromium has ended, or is not on the path");
        let message: Value = serde_json::from_slice(&bytes).unwrap();
        assert!(message["error"].is_null() && message["method"] != "Runtime.exceptionThrown", "{message}");
        message
    }

    fn call(&mut self, method: &str, parameters: Value) -> Value {
        self.send(method, parameters);
        std::iter::repeat_with(|| self.receive()).find(|message| message["id"] == 1).unwrap()["result"].take()
    }

    /// Loads a page in a window that is `width` pixels wide.
    pub fn open(&mut self, page: &Path, width: u32) {
        let size = json!({"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": false});
        self.call("Emulation.setDeviceMetricsOverride", size);
        self.call("Page.navigate", json!({"url": format!("file://{}", page.display())}));
        while self.receive()["method"] != "Page.loadEventFired" {}
    }

    pub fn evaluate(&mut self, script: &str) -> Value {
        let mut answer = self.call("Runtime.evaluate", json!({"expression": script, "returnByValue": true}));
        assert!(answer["exceptionDetails"].is_null(), "{answer}");
        answer["result"]["value"].take()
    }

    /// The texts of the elements that `selector` finds, joined by `|`.
    pub fn text(&mut self, selector: &str) -> String {
        let script =
            format!("[...document.querySelectorAll('{selector}')].map(e => e.textContent).join('|')");
        self.evaluate(&script).as_str().unwrap().to_owned()
    }

    pub fn press(&mut self, key: &str, times: usize) {
        for kind in ["keyDown", "keyUp"].repeat(times) {
            self.call("Input.dispatchKeyEvent", json!({"type": kind, "key": key}));
        }
    }

    pub fn click(&mut self, selector: &str) {
        self.drag(selector, 0.5, 0.5);
    }

    /// Moves the mouse with its button held, between two fractions of an element's width.
    pub fn drag(&mut self, selector: &str, from: f64, to: f64) {
        let area =
            self.evaluate(&format!("document.querySelector('{selector}').getBoundingClientRect().toJSON()"));
        let [x, y, width, height] = ["x", "y", "width", "height"].map(|key| area[key].as_f64().unwrap());
        for (kind, fraction) in [("mousePressed", from), ("mouseMoved", to), ("mouseReleased", to)] {
            let (x, y) = (x + fraction * width, y + height / 2.0);
            let event = json!({"type": kind, "x": x, "y": y, "button": "left", "clickCount": 1});
            self.call("Input.dispatchMouseEvent", event);
        }
    }
}

impl Drop for Browser {
    /// Chromium ends when its pipe of commands is closed, and waiting closes it.
    fn drop(&mut self) {
        let _ = self.process.wait();
    }
}
