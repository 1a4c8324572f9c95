//! The library as a program meets it. The tests are one program, so that they share their compiled code and
//! the processor's cores.

mod automaton;
mod container;
mod exercises;
mod golden;
mod golden_frames;
mod levels;
mod linear_work;
mod observing;
mod streams;
mod textbook;
