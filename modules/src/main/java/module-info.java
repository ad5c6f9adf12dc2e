/** Building blocks for stages. */
@SuppressWarnings("module") // the explorer need not be there
module dev.switchback.modules {
    requires static org.jspecify;
    requires transitive dev.switchback.api;
    requires org.jctools.core;

    exports dev.switchback.modules;

    // The explorer follows a user's values through the objects that these classes publish.
    opens dev.switchback.modules to
            dev.switchback.check;
}
