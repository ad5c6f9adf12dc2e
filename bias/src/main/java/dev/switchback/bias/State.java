package dev.switchback.bias;

import dev.switchback.bias.tenure.Family;
import dev.switchback.bias.tenure.Tenure;
import dev.switchback.register.Environment;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/** Where a {@link Switchback}'s state is. What an owner needs stands here, so that it does not have to test the class. */
abstract sealed class State<F> permits Owned, Shared, Announced {
    /** The tenure of a state that has no owner, or whose owner has retired. */
    static final Tenure NOBODY = new Family().vacant;

    static final RefRegister<State<?>, Tenure> TENURE = RefRegister.of(MethodHandles.lookup(), State.class, "tenure");

    /** The fast stage, which there is if the tenure has an owner. */
    private final @Nullable F stage;

    /** Written by the owner. Volatile for a handler that has no stack left for a call. */
    volatile Tenure tenure;

    @SuppressWarnings("NullAway.Init") // set through its register: assigning a volatile field costs a fence
    State(Tenure tenure, @Nullable F stage) {
        Environment.created(this);
        this.stage = stage;
        TENURE.setPlain(this, tenure);
    }

    /** Counts the switches that have led here. */
    abstract long switches();

    @SuppressWarnings("NullAway") // only an owner asks
    final F stage() {
        return stage;
    }

    @SuppressWarnings("NullAway") // a check would only add to the owner's path
    final Tenure tenure() {
        return TENURE.getPlain(this);
    }
}
