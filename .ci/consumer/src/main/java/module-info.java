/** A user's module. It opens nothing to Switchback. */
module consumer {
    requires dev.switchback.bias;
    requires dev.switchback.check;
    requires dev.switchback.consensus;
    requires dev.switchback.lock;
    requires dev.switchback.objects;
    requires dev.switchback.modules;
    requires dev.switchback.tas;
    requires dev.switchback.universal;
}
