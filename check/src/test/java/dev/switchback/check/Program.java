package dev.switchback.check;

import dev.switchback.Abort;
import dev.switchback.Abortable;
import dev.switchback.Commit;
import dev.switchback.Outcome;
import dev.switchback.Progress;
import dev.switchback.register.Environment;
import dev.switchback.register.IntRegister;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * A small random concurrent program. {@link #scenario} runs it on real registers, and {@link NaiveEnumerator} interprets
 * it on a machine of its own. An operation has an accumulator, which it returns, and two pointers to nodes.
 */
record Program(List<List<Operation>> processes, Memory memory) {
    enum Code {
        READ,
        READ_IS_MINE,
        WRITE,
        WRITE_RELEASE,
        WRITE_ID,
        WRITE_ACCUMULATOR,
        CAS,
        CAS_ID,
        SWAP,
        ADD,
        FENCE,
        HEAVY_FENCE,
        CHOOSE,
        /** An action of the atomic object. */
        TAKE,
        /** Spins while the register holds 0. */
        AWAIT,
        /** Spins until it has swapped 1 for 0. */
        LOCK,
        UNLOCK,
        RETURN_IF,
        ABORT_IF,
        /** Points at the top node, and takes its value. */
        TOP,
        /** Tries to replace the node pointed at with a new one that links to it. */
        PUSH,
        /** Follows the final link, and tells whether it leads to the node that this operation pushed. */
        NEXT_IS_MINE,
        /** Tries to replace the node pointed at with its successor. */
        POP,
        NODE_SWAP
    }

    record Instruction(Code code, int register, int operand) {}

    /** A release-only operation returns {@link Caller#DONE}. The id is -1 where the request is to be anonymous. */
    record Operation(List<Instruction> code, boolean releaseOnly, int id) {}

    /** The mixes of instructions. Repeats are weights. */
    enum Flavour {
        MARKS("READ_IS_MINE READ_IS_MINE WRITE_ID WRITE_ID WRITE READ RETURN_IF CAS_ID ABORT_IF"),
        ATOMICS("READ READ WRITE WRITE_ACCUMULATOR CAS SWAP ADD RETURN_IF ABORT_IF"),
        BUFFERS("READ READ READ WRITE_RELEASE WRITE_RELEASE WRITE_RELEASE WRITE FENCE HEAVY_FENCE SWAP RETURN_IF"),
        CHOICES("READ WRITE WRITE_ACCUMULATOR WRITE_ID CHOOSE TAKE TAKE RETURN_IF"),
        SPINS("READ READ WRITE WRITE WRITE_RELEASE AWAIT LOCK UNLOCK UNLOCK UNLOCK RETURN_IF"),
        NODES("TOP TOP TOP PUSH PUSH PUSH NEXT_IS_MINE POP NODE_SWAP");

        private final String codes;

        Flavour(String codes) {
            this.codes = codes;
        }

        Code pick(Random random) {
            String[] all = codes.split(" ", -1);
            return Code.valueOf(all[random.nextInt(all.length)]);
        }
    }

    /** Counts up and says 1, or leaves the count and says what it is. It counts no further than 2. */
    private record Take() implements AtomicObject.Action<Integer, Integer> {
        @Override
        public List<Effect<Integer, Integer>> effects(Integer count) {
            return List.of(new Effect<>(count, count), new Effect<>(Math.min(2, count + 1), 1));
        }
    }

    private record Both(Shared shared, AtomicObject<Integer> atomic) {}

    private interface Body {
        Object run(Operation operation, Both both, Caller caller);
    }

    private record Locals(int accumulator, Shared node, Shared mine) {
        static final Locals NONE = new Locals(0, null, null);
    }

    /** Some of an operation's instructions as a stage. If there are three, it runs a chain of its own. */
    private record Slice(int from, int to, Both both, Caller caller) implements Abortable<Operation, Object, Locals> {
        @Override
        public Outcome<Object, Locals> invoke(int process, Operation operation, Locals inherited) {
            Object end = to - from == 3
                    ? chain(1, operation, inherited)
                    : run(operation.code().subList(from, to), inherited, both, caller);
            return end instanceof Locals locals ? Outcome.abort(locals) : Outcome.commit(end);
        }

        Object chain(int length, Operation operation, Locals locals) {
            Abortable<Operation, Object, Locals> chain = new Slice(from, from, both, caller);
            for (int start = from; start < to; start += length) {
                chain = chain.then(new Slice(start, Math.min(start + length, to), both, caller));
            }
            Outcome<Object, Locals> outcome = chain.invoke(caller.id(), operation, locals);
            return outcome instanceof Commit<Object, Locals> commit
                    ? commit.response()
                    : ((Abort<Object, Locals>) outcome).value();
        }

        @Override
        public Progress progress() {
            return Progress.NONE;
        }
    }

    static final int FIRST_ID = 10;

    static Program random(Flavour flavour, long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        int processes = 2 + random.nextInt(2);
        int operations = processes == 2 ? 1 + random.nextInt(2) : 1;
        boolean alike = random.nextInt(flavour == Flavour.MARKS ? 5 : 2) > 0;
        List<List<Operation>> scripts = new ArrayList<>();
        for (int process = 0; process < processes; process++) {
            scripts.add(alike && process > 0 ? scripts.get(0) : script(flavour, operations, processes, random));
        }
        boolean tso = flavour == Flavour.BUFFERS || random.nextInt(4) == 0;
        return new Program(scripts, tso ? Memory.TSO : Memory.SC);
    }

    private static List<Operation> script(Flavour flavour, int operations, int processes, Random random) {
        List<Operation> script = new ArrayList<>();
        int longest = (processes * operations > 2 ? 3 : 5) + (flavour == Flavour.BUFFERS ? 0 : 2);
        for (int i = 0; i < operations; i++) {
            List<Instruction> code = new ArrayList<>();
            for (int length = 1 + random.nextInt(longest); code.size() < length; ) {
                code.add(new Instruction(flavour.pick(random), random.nextInt(2), random.nextInt(2)));
            }
            script.add(new Operation(code, flavour == Flavour.BUFFERS && random.nextInt(3) == 0, -1));
        }
        return script;
    }

    /** The same program, with each request naming its process, as a sequential specification needs. */
    Program identified() {
        List<List<Operation>> scripts = new ArrayList<>();
        for (List<Operation> script : processes) {
            int id = scripts.size();
            boolean usesId = script.toString().matches(".*(_ID|_MINE).*");
            scripts.add(script.stream()
                    .map(operation -> new Operation(operation.code(), operation.releaseOnly(), usesId ? id : -1))
                    .toList());
        }
        return new Program(Collections.unmodifiableList(scripts), memory);
    }

    Scenario<?> scenario() {
        return scenario((operation, both, caller) -> finish(run(operation.code(), Locals.NONE, both, caller)));
    }

    /** The same program, with each operation a chain. Its stages have so many instructions, and hand on the locals. */
    Scenario<?> inStages(int length) {
        return scenario((operation, both, caller) ->
                finish(new Slice(0, operation.code().size(), both, caller).chain(length, operation, Locals.NONE)));
    }

    private static Object finish(Object end) {
        return end instanceof Locals locals ? locals.accumulator() : end;
    }

    private Scenario<?> scenario(Body body) {
        return Scenario.of(
                        "random",
                        processes.size(),
                        () -> new Both(new Shared(), new AtomicObject<>("count", 0)),
                        (both, caller) -> {
                            for (Operation operation : processes.get(caller.id())) {
                                if (operation.releaseOnly()) {
                                    caller.release(operation, () -> body.run(operation, both, caller));
                                } else {
                                    caller.call(operation, () -> body.run(operation, both, caller));
                                }
                            }
                        })
                .memory(memory);
    }

    /** Returns the response, or the locals if the code ends without one. */
    private static Object run(List<Instruction> code, Locals locals, Both both, Caller caller) {
        Shared shared = both.shared();
        int id = FIRST_ID + caller.id();
        int accumulator = locals.accumulator();
        Shared node = locals.node();
        Shared mine = locals.mine();
        for (Instruction instruction : code) {
            IntRegister<Shared> register = Shared.INTS.get(instruction.register());
            int operand = instruction.operand();
            switch (instruction.code()) {
                case READ -> accumulator = register.getVolatile(shared);
                case READ_IS_MINE -> accumulator = bit(Shared.Z.getAcquire(shared) == id);
                case WRITE -> register.setVolatile(shared, operand + 1);
                case WRITE_RELEASE -> register.setRelease(shared, operand + 1);
                case WRITE_ID ->
                    (operand == 0 ? Shared.Z : Shared.INTS.get(2 - instruction.register())).setVolatile(shared, id);
                case WRITE_ACCUMULATOR -> register.setOpaque(shared, accumulator);
                case CAS -> accumulator = bit(register.compareAndSet(shared, accumulator, operand + 1));
                case CAS_ID -> accumulator = bit(Shared.Z.compareAndSet(shared, operand * id, (1 - operand) * id));
                case SWAP -> accumulator = register.getAndSet(shared, operand);
                case ADD -> accumulator = register.getAndAdd(shared, 1);
                case FENCE -> Environment.fullFence();
                case HEAVY_FENCE -> Shared.heavyFence();
                case CHOOSE -> accumulator = caller.choose(List.of(0, 1));
                case TAKE -> accumulator = both.atomic().apply(new Take());
                case AWAIT -> {
                    while (register.getAcquire(shared) == 0) {
                        Environment.onSpinWait();
                    }
                }
                case LOCK -> {
                    while (register.getAndSet(shared, 1) != 0) {
                        Environment.onSpinWait();
                    }
                }
                case UNLOCK -> register.setRelease(shared, 0);
                case RETURN_IF, ABORT_IF -> {
                    if (accumulator == operand + instruction.register()) {
                        return instruction.code() == Code.ABORT_IF ? new Abort<>(accumulator) : accumulator;
                    }
                }
                case TOP -> {
                    node = (Shared) Shared.REF.getVolatile(shared);
                    accumulator = 3 * accumulator + (node == null ? 0 : 1 + node.value);
                }
                case PUSH -> {
                    mine = new Shared(operand, node);
                    accumulator = 2 * accumulator + bit(Shared.REF.compareAndSet(shared, node, mine));
                }
                case NEXT_IS_MINE -> {
                    node = node == null ? null : node.next;
                    accumulator = 2 * accumulator + bit(node == mine);
                }
                case POP ->
                    accumulator = 2 * accumulator
                            + bit(Shared.REF.compareAndSet(shared, node, node == null ? null : node.next));
                case NODE_SWAP -> accumulator = 2 * accumulator + Shared.X.getAndSet(node == null ? shared : node, 1);
            }
        }
        return new Locals(accumulator, node, mine);
    }

    static int bit(boolean condition) {
        return condition ? 1 : 0;
    }
}
