/** The asymmetric fence, the bias and its policy, and the object that goes back to its fast stage. */
@SuppressWarnings("module") // the friends are compiled after this module
module dev.switchback.bias {
    requires static org.jspecify;
    requires transitive dev.switchback.api;
    requires java.management;

    exports dev.switchback.bias;
    exports dev.switchback.bias.platform to
            dev.switchback.agent,
            dev.switchback.lock,
            dev.switchback.objects,
            dev.switchback.tas,
            dev.switchback.universal;
    exports dev.switchback.bias.threads to
            dev.switchback.lock,
            dev.switchback.universal;
    exports dev.switchback.bias.tenure to
            dev.switchback.agent,
            dev.switchback.lock,
            dev.switchback.objects;
}
