package dev.switchback.tas;

/** The request of a test-and-set stage. There is only one. */
public enum Attempt {
    /** Try to be the winner. The response is true for the winner and false for everyone else. */
    TEST_AND_SET
}
