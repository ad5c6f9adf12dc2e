package dev.switchback.examples.counter;

/** The response. The JIT removes a record like this more reliably than a boxed {@code Long}. */
record Ticket(long number) {}
