package dev.switchback.bench.lock;

/** Tells the null checker, which knows this name, that a method runs before the others. */
@interface Initializer {}
