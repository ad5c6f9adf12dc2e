/** The universal construction: any sequential object, wait-free, with a cheap uncontended path. */
module dev.switchback.universal {
    requires static org.jspecify;
    requires transitive dev.switchback.api;
    requires dev.switchback.bias;
    requires dev.switchback.consensus;
    requires dev.switchback.modules;

    exports dev.switchback.universal;
}
