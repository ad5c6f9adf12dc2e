/** The asymmetric fence, the bias and its policy. */
module dev.switchback.bias {
    requires static org.jspecify;
    requires dev.switchback.api;

    exports dev.switchback.bias;
}
