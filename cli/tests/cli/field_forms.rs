//! How other fields than Q are read and written.
