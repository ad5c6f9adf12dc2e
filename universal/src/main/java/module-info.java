/** The universal construction: any sequential object, wait-free, with a cheap uncontended path. */
@SuppressWarnings("module") // the explorer need not be there
module dev.switchback.universal {
    requires static org.jspecify;
    requires transitive dev.switchback.api;
    requires dev.switchback.bias;
    requires dev.switchback.consensus;
    requires dev.switchback.modules;

    exports dev.switchback.universal;

    // The explorer follows a user's values through the objects that these classes publish.
    opens dev.switchback.universal to
            dev.switchback.check;
}
