//! The names of the generated constants, which the tables define and the scanners and the actions use.

use proc_macro2::Ident;
use quote::format_ident;

pub(super) fn delimiter_name(index: usize) -> Ident {
    format_ident!("DELIMITER_{index}")
}

pub(super) fn blocks_name(mode: usize) -> Ident {
    format_ident!("BLOCKS_{mode}")
}

pub(super) fn keywords_name(index: usize) -> Ident {
    format_ident!("KEYWORDS_{index}")
}

pub(super) fn lengths_name(keywords: &Ident) -> Ident {
    format_ident!("{keywords}_LENGTHS")
}

pub(super) fn set_name(index: usize) -> Ident {
    format_ident!("SET_{index}")
}

pub(super) fn singles_name(mode: usize) -> Ident {
    format_ident!("SINGLES_{mode}")
}

pub(super) fn capture_name(rule: usize, index: usize) -> Ident {
    format_ident!("CAPTURE_{rule}_{index}")
}

pub(super) fn opener_name(rule: usize) -> Ident {
    format_ident!("OPENER_{rule}")
}
