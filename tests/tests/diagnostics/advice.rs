//! The help in each error leads to a lexer that works, wherever that help is code.
