package dev.switchback.stress;

import java.util.SortedSet;
import org.openjdk.jcstress.JCStress;
import org.openjdk.jcstress.Options;
import org.openjdk.jcstress.vm.VMSupport;

/**
 * jcstress without its second pass on JDK 17. That pass turns on HotSpot's biased locking, which only affects {@code
 * synchronized}; no test here uses that, and no flag leaves the pass out.
 */
final class Jcstress extends JCStress {
    private Jcstress(Options options) {
        super(options);
    }

    public static void main(String[] arguments) throws Exception {
        Options options = new Options(arguments);
        if (!options.parse()) {
            System.exit(2);
        }
        new Jcstress(options).run();
    }

    /** The one hook between the search for JVM configurations and their use. */
    @Override
    public SortedSet<String> getTests() {
        VMSupport.getAvailableVMConfigs().removeIf(config -> config.origArgs().contains("-XX:+UseBiasedLocking"));
        return super.getTests();
    }
}
