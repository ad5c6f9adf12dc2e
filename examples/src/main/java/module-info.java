/** The examples. Being a module, they can reach only what the library exports. */
module dev.switchback.examples {
    requires dev.switchback.api;
    requires dev.switchback.bias;
    requires dev.switchback.lock;
    requires dev.switchback.universal;
    requires org.jctools.core;
    requires static org.jspecify;
}
