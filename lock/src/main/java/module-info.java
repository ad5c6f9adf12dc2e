/** A reentrant lock that is nearly free for its usual thread. */
module dev.switchback.lock {
    requires static org.jspecify;
    requires dev.switchback.api;
    requires dev.switchback.bias;

    exports dev.switchback.lock;
}
