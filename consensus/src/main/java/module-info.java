/** Abortable consensus stages and their wait-free chain. */
@SuppressWarnings("module") // the explorer need not be there
module dev.switchback.consensus {
    requires static org.jspecify;
    requires transitive dev.switchback.api;
    requires dev.switchback.modules;

    exports dev.switchback.consensus;

    // The explorer follows a user's values through the objects that these classes publish.
    opens dev.switchback.consensus to
            dev.switchback.check;
}
