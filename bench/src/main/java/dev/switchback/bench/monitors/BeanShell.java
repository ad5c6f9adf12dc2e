package dev.switchback.bench.monitors;

import javax.script.ScriptException;

/** Greatest common divisors in BeanShell, which keeps its variables in {@code Hashtable}s and its stack in a {@code Vector}. */
final class BeanShell extends Script {
    BeanShell() throws ScriptException {
        super("beanshell", """
                int divisor(int a, int b) { while (b != 0) { int rest = a % b; a = b; b = rest; } return a; }
                int run() { int sum = 0; for (int n = 1; n < 30; n++) { sum += divisor(360, n); } return sum; }
                """);
    }
}
