//! Dual spaces, corners and embedded points, by known values and by their laws.

mod colon;
mod corners;
mod digits;
mod embedded;
mod known;
mod noise;
mod paper;
mod reference;
mod refusals;
mod space;
mod specialize;
