/** Abortable consensus stages and their wait-free chain. */
module dev.switchback.consensus {
    requires static org.jspecify;
    requires transitive dev.switchback.api;
    requires dev.switchback.modules;

    exports dev.switchback.consensus;
}
