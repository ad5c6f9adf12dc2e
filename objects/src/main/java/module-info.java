/** Ready objects that are nearly free for their usual thread. */
module dev.switchback.objects {
    requires static org.jspecify;
    requires transitive dev.switchback.bias;

    exports dev.switchback.objects;
}
