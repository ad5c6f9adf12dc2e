/** Building blocks for stages. */
module dev.switchback.modules {
    requires static org.jspecify;
    requires transitive dev.switchback.api;
    requires org.jctools.core;

    exports dev.switchback.modules;
}
