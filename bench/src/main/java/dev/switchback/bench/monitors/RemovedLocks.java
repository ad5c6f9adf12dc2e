package dev.switchback.bench.monitors;

import java.util.concurrent.Callable;

/** Has nothing to gain: its buffers never leave their method, so the JIT removes their locks. */
@SuppressWarnings("JdkObsolete")
final class RemovedLocks implements Callable<Integer> {
    @Override
    public Integer call() {
        int hash = 0;
        for (int port = 8000; port < 8200; port++) {
            StringBuffer address = new StringBuffer("http");
            if (port % 2 == 0) {
                address.append('s');
            }
            hash += address.append("://")
                    .append("server")
                    .append(':')
                    .append(port)
                    .toString()
                    .hashCode();
        }
        return hash;
    }
}
