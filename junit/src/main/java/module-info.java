/** Runs JUnit 5 tests on every schedule. */
module dev.switchback.junit {
    requires static org.jspecify;
    requires transitive dev.switchback.check;
    requires transitive org.junit.jupiter.api;

    exports dev.switchback.junit;

    opens dev.switchback.junit to
            org.junit.platform.commons;
}
