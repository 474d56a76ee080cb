//! Development commands of the workspace.
