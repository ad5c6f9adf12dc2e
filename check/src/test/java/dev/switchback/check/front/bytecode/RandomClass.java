package dev.switchback.check.front.bytecode;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A small seeded class, as a tree of statements and as Java source. Each method works on a local {@code r} and returns it.
 *
 * @param threads for each thread, the body of each of its calls
 * @param holders the initializers of two nested classes, each of which leaves its {@code r} in a static field
 */
record RandomClass(String name, List<List<List<Statement>>> threads, List<List<Statement>> holders) {
    /** A plain field, a volatile one and a static one. */
    static final List<String> VARIABLES = List.of("a", "b", "s");

    static final int STATIC = 2;

    enum Kind {
        READ,
        WRITE,
        READ_ELEMENT,
        WRITE_ELEMENT,
        ADD,
        COMPARE_AND_SET,
        SYNCHRONIZED,
        TRY,
        THROW_IF,
        ASSERT,
        USE_HOLDER
    }

    record Statement(Kind kind, int operand, List<Statement> body) {}

    static RandomClass of(int seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        boolean initializes = seed % 3 == 0;
        boolean three = random.nextInt(4) == 0;
        List<List<List<Statement>>> threads = new ArrayList<>();
        for (int thread = 0; thread < (three ? 3 : 2); thread++) {
            List<List<Statement>> calls = new ArrayList<>();
            for (int call = three ? 1 : 1 + random.nextInt(2); call > 0; call--) {
                List<Statement> body = block(random, 0, initializes);
                calls.add(random.nextInt(3) == 0 ? List.of(new Statement(Kind.SYNCHRONIZED, 0, body)) : body);
            }
            threads.add(calls);
        }
        return new RandomClass("Generated" + seed, threads, List.of(initializer(random, 1), initializer(random, 0)));
    }

    private static List<Statement> block(Random random, int depth, boolean initializes) {
        List<Statement> block = new ArrayList<>();
        for (int left = 1 + random.nextInt(3 - depth); left > 0; left--) {
            Kind kind = Kind.values()[random.nextInt(Kind.values().length - 1)];
            kind = initializes && random.nextInt(3) == 0 ? Kind.USE_HOLDER : kind;
            boolean nests = kind == Kind.SYNCHRONIZED || kind == Kind.TRY;
            if ((nests && depth == 2) || (kind == Kind.ASSERT && random.nextBoolean())) {
                block.add(new Statement(Kind.READ, random.nextInt(3), List.of()));
            } else {
                int operand = random.nextInt(kind == Kind.SYNCHRONIZED || kind == Kind.USE_HOLDER ? 2 : 3);
                block.add(new Statement(kind, operand, nests ? block(random, depth + 1, initializes) : List.of()));
            }
        }
        return block;
    }

    private static List<Statement> initializer(Random random, int other) {
        List<Statement> all = List.of(
                new Statement(Kind.READ, STATIC, List.of()),
                new Statement(Kind.WRITE, STATIC, List.of()),
                new Statement(Kind.USE_HOLDER, other, List.of()),
                new Statement(Kind.THROW_IF, 1, List.of()));
        return all.stream().filter(statement -> random.nextInt(5) < 2).toList();
    }

    /** As {@code --threads} takes them. */
    String calls() {
        return IntStream.range(0, threads.size())
                .mapToObj(thread -> IntStream.range(0, threads.get(thread).size())
                        .mapToObj(call -> "m" + thread + call + "()")
                        .collect(Collectors.joining(" ")))
                .collect(Collectors.joining(" | "));
    }

    String source() {
        StringBuilder text = new StringBuilder(
                "class " + name + " {\n int a; volatile int b; static int s; final int[] array = new int[2];\n");
        text.append(
                " final java.util.concurrent.atomic.AtomicInteger atomic = new java.util.concurrent.atomic.AtomicInteger();\n");
        text.append(" final Object lock0 = new Object(), lock1 = new Object();\n");
        for (int holder = 0; holder < holders.size(); holder++) {
            text.append(" static class H%d { static int v; static { int r = 0; %s v = r + 1; } }\n"
                    .formatted(holder, source(holders.get(holder))));
        }
        for (int thread = 0; thread < threads.size(); thread++) {
            for (int call = 0; call < threads.get(thread).size(); call++) {
                text.append(" int m%d%d() { int r = 0; %s return r; }\n"
                        .formatted(thread, call, source(threads.get(thread).get(call))));
            }
        }
        return text.append("}\n").toString();
    }

    private static String source(List<Statement> block) {
        return block.stream().map(RandomClass::source).collect(Collectors.joining(" "));
    }

    private static String source(Statement statement) {
        int operand = statement.operand();
        return switch (statement.kind()) {
            case READ -> "r += " + VARIABLES.get(operand) + ";";
            case WRITE -> VARIABLES.get(operand) + " = r + 1;";
            case READ_ELEMENT -> "r += array[r % 3];";
            case WRITE_ELEMENT -> "array[r % 3] = " + (operand + 1) + ";";
            case ADD -> "r += atomic.getAndAdd(" + (operand + 1) + ");";
            case COMPARE_AND_SET -> "r += atomic.compareAndSet(" + operand + ", r + 1) ? 1 : 0;";
            case SYNCHRONIZED -> "synchronized (lock" + operand + ") { " + source(statement.body()) + " }";
            case TRY -> "try { " + source(statement.body()) + " } catch (RuntimeException caught) { r = 5; }";
            case THROW_IF -> "if (r == " + operand + ") throw new IllegalStateException();";
            case ASSERT -> "assert r != " + (operand + 2) + ";";
            case USE_HOLDER -> "r += H" + operand + ".v;";
        };
    }
}
