/** The exhaustive explorer and the cost counter. */
module dev.switchback.check {
    requires static org.jspecify;
    requires transitive dev.switchback.api;

    exports dev.switchback.check;
    exports dev.switchback.check.stage;
    exports dev.switchback.check.task;
}
