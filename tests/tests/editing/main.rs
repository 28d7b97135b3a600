//! What an editor needs: documents, snapshots, and positions in streams.

mod changes;
mod languages;
mod positions;
mod reach;
mod resuming;
