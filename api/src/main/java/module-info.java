/** Abortable stages, chains, progress conditions and registers. */
@SuppressWarnings("module") // the friends are compiled after this module
module dev.switchback.api {
    requires static org.jspecify;

    exports dev.switchback;
    exports dev.switchback.register;
    exports dev.switchback.observe to
            dev.switchback.bias,
            dev.switchback.check,
            dev.switchback.lock,
            dev.switchback.tas,
            dev.switchback.universal;
}
