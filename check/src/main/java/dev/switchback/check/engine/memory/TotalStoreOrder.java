package dev.switchback.check.engine.memory;

import dev.switchback.check.engine.table.IntList;
import dev.switchback.observe.Access.Mode;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Total store order, as on x86.
 *
 * <ol>
 *   <li>A write that is not volatile joins its process's buffer. The oldest store there may reach the heap at any time.
 *   <li>A read returns the process's own latest buffered store to the location, or else the heap's value.
 *   <li>A volatile write, an update, a full fence and a heavy fence wait until the process's own buffer is empty.
 *   <li>A heavy fence ends once every other buffer has been empty since it began.
 * </ol>
 */
public enum TotalStoreOrder implements MemoryModel {
    INSTANCE;

    /** A loop that stores on every turn would fill a buffer for ever. */
    static final int MAX_BUFFERED = 64;

    @Override
    public MemoryState initial(int processes) {
        return new Buffers(new MemoryState.Store[processes][0], new int[processes]);
    }

    @Override
    public String summary() {
        return "stores wait in a buffer, as on x86, and nothing else is reordered";
    }

    @Override
    public boolean hasFences() {
        return true;
    }

    @Override
    public Mode strongestAlike(Instruction.Kind kind, Mode mode) {
        boolean weaker = mode != Mode.VOLATILE && (kind == Instruction.Kind.WRITE || kind == Instruction.Kind.FENCE);
        return weaker ? Mode.RELEASE : Mode.VOLATILE;
    }

    @Override
    public boolean readsNewest() {
        return true;
    }

    private static final class Buffers implements MemoryState {
        private final Store[][] buffers;

        /** For each process inside a heavy fence, the set of buffers that have not been empty since it began. */
        private final int[] awaited;

        Buffers(Store[][] buffers, int[] awaited) {
            this.buffers = buffers;
            this.awaited = awaited;
        }

        private static boolean isBuffered(Instruction instruction) {
            return instruction.kind() == Instruction.Kind.WRITE && instruction.mode() != Mode.VOLATILE;
        }

        @Override
        public int options(int process, Instruction instruction) {
            int waiting = buffers[process].length;
            boolean possible = switch (instruction.kind()) {
                case NONE, READ, LOAD_FENCE, STORE_FENCE -> true;
                case WRITE -> isBuffered(instruction) ? waiting < MAX_BUFFERED : waiting == 0;
                case FENCE -> instruction.mode() != Mode.VOLATILE || waiting == 0;
                case UPDATE, HEAVY_FENCE -> waiting == 0;
                case HEAVY_FENCE_END -> awaited[process] == 0;
            };
            return possible ? 1 : 0;
        }

        @Override
        public @Nullable String limitReached(int process, Instruction instruction) {
            return isBuffered(instruction)
                    ? "A store buffer reached the limit of " + MAX_BUFFERED + " stores, which cannot be raised."
                            + " A loop that writes on every turn needs a bound or a volatile write."
                    : null;
        }

        @Override
        public int read(int process, int location, int newest, int option) {
            Store[] buffer = buffers[process];
            for (int at = buffer.length - 1; at >= 0; at--) {
                if (buffer[at].location() == location) {
                    return buffer[at].value();
                }
            }
            return newest;
        }

        @Override
        public MemoryState after(int process, Instruction instruction, int option, int value, NewestValues heap) {
            if (instruction.kind() == Instruction.Kind.HEAVY_FENCE) {
                int[] waits = awaited.clone();
                for (int other = 0; other < waits.length; other++) {
                    waits[process] |= canFlush(other) ? 1 << other : 0;
                }
                return new Buffers(buffers, waits);
            }
            if (value == Instruction.NO_WRITE) {
                return this;
            }
            if (!isBuffered(instruction)) {
                heap.store(instruction.location(), value);
                return this;
            }
            Store[] longer = Arrays.copyOf(buffers[process], buffers[process].length + 1);
            longer[longer.length - 1] = new Store(instruction.location(), value, 0);
            return with(process, longer, awaited);
        }

        @Override
        public boolean canFlush(int process) {
            return buffers[process].length > 0;
        }

        @Override
        public List<Store> waiting(int process) {
            return Arrays.asList(buffers[process]);
        }

        @Override
        public MemoryState flush(int process, NewestValues heap) {
            Store[] buffer = buffers[process];
            heap.store(buffer[0].location(), buffer[0].value());
            int[] waits = awaited;
            if (buffer.length == 1) {
                waits = awaited.clone();
                for (int other = 0; other < waits.length; other++) {
                    waits[other] &= ~(1 << process);
                }
            }
            return with(process, Arrays.copyOfRange(buffer, 1, buffer.length), waits);
        }

        @Override
        public MemoryState released(int process) {

            Store[] buffer = buffers[process].clone();
            Store last = buffer[buffer.length - 1];
            buffer[buffer.length - 1] = new Store(last.location(), last.value(), last.releases() + 1);
            return with(process, buffer, awaited);
        }

        @Override
        public void encode(IntList key) {
            for (int process = 0; process < awaited.length; process++) {
                Store[] buffer = buffers[process];
                key.add(awaited[process] << 8 | buffer.length);
                for (Store store : buffer) {
                    key.add(store.location()).add(store.value()).add(store.releases());
                }
            }
        }

        @Override
        public MemoryState renamed(IntUnaryOperator locations, IntUnaryOperator values) {
            Store[][] renamed = new Store[buffers.length][];
            Arrays.setAll(
                    renamed,
                    process -> Stream.of(buffers[process])
                            .map(store -> new Store(
                                    locations.applyAsInt(store.location()),
                                    values.applyAsInt(store.value()),
                                    store.releases()))
                            .toArray(Store[]::new));
            return new Buffers(renamed, awaited);
        }

        private Buffers with(int process, Store[] buffer, int[] waits) {
            Store[][] changed = buffers.clone();
            changed[process] = buffer;
            return new Buffers(changed, waits);
        }
    }
}
