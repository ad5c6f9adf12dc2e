/** Reentrant locks that are nearly free for their usual thread, or for readers. */
module dev.switchback.lock {
    requires static org.jspecify;
    requires dev.switchback.api;
    requires dev.switchback.bias;

    exports dev.switchback.lock;
}
