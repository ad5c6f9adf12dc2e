package dev.switchback.examples.counter;

/** All that can be asked of a counter. */
enum CountRequest {
    INCREMENT
}
