package dev.switchback.check;

import dev.switchback.Abortable;
import dev.switchback.Commit;
import dev.switchback.Outcome;
import dev.switchback.Progress;
import java.util.function.Function;

/** Runs any code as the first stage of a chain, where the explorer hears of it. */
final class Stages {
    private record Stage(Function<Object, Object> body) implements Abortable<Object, Object, Object> {
        @Override
        public Outcome<Object, Object> invoke(int process, Object request, Object inherited) {
            return Outcome.commit(body.apply(request));
        }

        @Override
        public Progress progress() {
            return Progress.NONE;
        }
    }

    private Stages() {}

    static Abortable<Object, Object, Object> chain(Function<Object, Object> body) {
        return new Stage(body).then(new Stage(unused -> "unreached"));
    }

    static Object call(Abortable<Object, Object, Object> chain, Object request) {
        return ((Commit<Object, Object>) chain.invoke(0, request, null)).response();
    }

    static Object stage(Object request, Function<Object, Object> body) {
        return call(chain(body), request);
    }
}
