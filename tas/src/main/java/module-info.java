/** Test-and-set stages, their chains and the resettable object. */
module dev.switchback.tas {
    requires static org.jspecify;
    requires transitive dev.switchback.api;
    requires dev.switchback.bias;

    exports dev.switchback.tas;
}
