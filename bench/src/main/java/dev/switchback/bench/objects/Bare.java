package dev.switchback.bench.objects;

import dev.switchback.bias.platform.Handles;
import dev.switchback.bias.tenure.Family;
import dev.switchback.bias.tenure.Tenure;
import dev.switchback.examples.table.LruCache;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An owner's path with no way out of it, around each sequential class: the most that this processor gives. */
class Bare {
    private static final VarHandle INSIDE = Handles.find(MethodHandles.lookup(), "inside", int.class);

    /** Nobody ends it, and each JVM has one thread that makes bare objects. */
    private static final Tenure TENURE = new Family().demand(Thread.currentThread());

    private final Tenure tenure = TENURE;

    @SuppressWarnings("unused")
    private int inside;

    final void enter() {
        INSIDE.setOpaque(this, 1);
        confirm();
    }

    final void confirm() {
        if (!tenure.refersTo(Thread.currentThread()) || tenure.phase != Tenure.ACTIVE) {
            throw new UnsupportedOperationException("a bare path has no slow path");
        }
    }

    final void leave() {
        INSIDE.setRelease(this, 0);
    }

    static final class Tickets extends Bare {
        private long count;

        long getAndIncrement() {
            enter();
            long response = count++;
            leave();
            return response;
        }
    }

    static final class References implements Contestants.Count {
        private final Plain count = new Plain();

        private static final class Plain extends Bare {
            int value = 1;

            int add(int step) {
                int before = value;
                value = before + step;
                confirm();
                return before;
            }
        }

        @Override
        public boolean retain() {
            return count.add(1) != 0;
        }

        @Override
        public boolean release() {
            return count.add(-1) == 1;
        }
    }

    @SuppressWarnings("serial")
    static final class Fifo extends ArrayDeque<Object> {
        private final Bare gate = new Bare();

        @Override
        public boolean offer(Object element) {
            gate.enter();
            boolean response = super.offer(element);
            gate.leave();
            return response;
        }

        @Override
        public @Nullable Object poll() {
            gate.enter();
            Object response = super.poll();
            gate.leave();
            return response;
        }
    }

    @SuppressWarnings("serial")
    static final class Hashed extends HashMap<Object, Object> {
        private final Bare gate = new Bare();

        @Override
        public @Nullable Object get(Object key) {
            gate.enter();
            Object response = super.get(key);
            gate.leave();
            return response;
        }

        @Override
        public @Nullable Object put(Object key, Object value) {
            gate.enter();
            Object response = super.put(key, value);
            gate.leave();
            return response;
        }
    }

    static final class Ordered extends Contestants.View {
        private final Bare gate = new Bare();
        private final Map<Object, Object> map;

        Ordered(int capacity) {
            map = LruCache.sequential(capacity);
        }

        @Override
        public @Nullable Object get(Object key) {
            gate.enter();
            Object response = map.get(key);
            gate.leave();
            return response;
        }

        @Override
        public @Nullable Object put(Object key, Object value) {
            gate.enter();
            Object response = map.put(key, value);
            gate.leave();
            return response;
        }
    }
}
