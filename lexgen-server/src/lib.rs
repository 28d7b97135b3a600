//! A language server for any lexer that `lexer!` defines. It colours the tokens, and reports errors as the user types.
//!
//! ```no_run
//! lexgen_runtime::lexer! {
//!     enum Token {
//!         skip re(r"\s+");
//!         Let = "let";
//!         Name = re("[a-z]+");
//!     }
//! }
//!
//! fn main() -> std::io::Result<()> {
//!     lexgen_server::Server::new("toy").language::<Token>("toy").run()
//! }
//! ```
//!
//! The enum must be one that a [`Document`] can hold, and its `type Error` must be `Display`. Each colour is the role
//! of a rule, which `#[lexgen(highlight = role)]` can set.

// A module imports only from the modules above its own.
mod positions;

mod colours;
mod diagnostics;

mod language;

mod file;
mod transport;

mod session;

pub use diagnostics::Diagnostic;
pub use language::Served;

use language::{Language, WithDefaultState};
use lexgen_runtime::__server::PassesState;
use lexgen_runtime::Document;
use std::io::{self, BufRead, Write};
use std::marker::PhantomData;

/// A server for the Language Server Protocol. `Last` is the token enum of the language that was added last.
#[must_use = "a server does nothing until it is run"]
pub struct Server<Last = ()> {
    name: String,
    languages: Vec<Language>,
    last: PhantomData<fn() -> Last>,
}

impl Server {
    /// A server with no language yet. An editor shows `name` as the source of each diagnostic.
    pub fn new(name: impl Into<String>) -> Self {
        Self { name: name.into(), languages: Vec::new(), last: PhantomData }
    }
}

impl<Last> Server<Last> {
    /// Adds the language of the token enum `T`. If the lexer has a state, each file starts with the default state.
    ///
    /// `id` is both the language's id and the extension of its files, in any case. A server with one language takes
    /// every file to be in that language.
    pub fn language<T: PassesState<WithDefaultState>>(self, id: &str) -> Server<T> {
        self.add(Language::new(id, T::pass_state().0))
    }

    /// The same, with the state in which each file starts. Write the call as `language_with_state::<Token, _>`.
    pub fn language_with_state<T: Served<S>, S>(self, id: &str, state: S) -> Server<T> {
        self.add(Language::new(id, T::__opener(state)))
    }

    /// Adds diagnostics to the lexer's errors, for the language that was added last. This is where a parser joins in.
    ///
    /// `check` runs after each change to a file. It may give an `Option` or a `Vec` of [`Diagnostic`], of the cursor's
    /// `SyntaxError`, or of the lexer's `Error`. If it panics, the user is told and the server goes on.
    ///
    /// ```no_run
    /// use lexgen_server::{Diagnostic, Server};
    /// # lexgen_runtime::lexer! { enum Token { Word = re("[a-z]+"); } }
    ///
    /// Server::new("toy")
    ///     .language::<Token>("toy")
    ///     .diagnostics(|document| {
    ///         let start = document.text().find("todo")?;
    ///         Some(Diagnostic::warning(start..start + 4, "this is still to do"))
    ///     })
    ///     .run()?;
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn diagnostics<S: 'static, I>(
        mut self,
        check: impl Fn(&Document<Last, S>) -> I + 'static,
    ) -> Self
    where
        Last: Served<S>,
        I: IntoIterator<Item: Into<Diagnostic>>,
    {
        if let Some(language) = self.languages.last_mut() {
            language.add_check(check);
        }
        self
    }

    /// Serves one client on standard input and output, so nothing else in the program may print to standard output.
    ///
    /// # Errors
    ///
    /// If reading or writing fails, or if the client leaves without a `shutdown` request. The protocol then asks for
    /// the exit status 1, which is what an error from `main` gives.
    pub fn run(self) -> io::Result<()> {
        self.serve(io::stdin().lock(), io::stdout().lock())
    }

    /// Like [`run`](Self::run), on any other connection.
    ///
    /// # Errors
    ///
    /// Those of `run`.
    pub fn serve(self, mut input: impl BufRead, mut output: impl Write) -> io::Result<()> {
        session::serve(&self.name, &self.languages, &mut input, &mut output)
    }

    fn add<T>(mut self, language: Language) -> Server<T> {
        self.languages.push(language);
        Server { name: self.name, languages: self.languages, last: PhantomData }
    }
}

impl<Last> std::fmt::Debug for Server<Last> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let languages: Vec<_> = self.languages.iter().map(Language::id).collect();
        f.debug_struct("Server").field("name", &self.name).field("languages", &languages).finish()
    }
}
