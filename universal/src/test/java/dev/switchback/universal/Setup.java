package dev.switchback.universal;

import dev.switchback.bias.BiasPolicy;
import dev.switchback.consensus.SplitConsensus;
import java.util.function.BooleanSupplier;

/** The chains that every contract test runs on. */
enum Setup {
    BIASED(Chain.biased()),
    CAS(Chain.cas()),
    PAPER(Chain.paper()),
    CUSTOM(Chain.of(n -> new ConsensusAbstract<>(n, SplitConsensus::new).then(new BiasedAbstract<>())));

    /** Twice the longest streak that the policy asks for. */
    private static final int ENOUGH_UPDATES = 1 << 21;

    @SuppressWarnings("ImmutableEnumChecker") // a chain is immutable, but not annotated so
    private final Chain chain;

    Setup(Chain chain) {
        this.chain = chain;
    }

    Options options() {
        return Options.defaults().withChain(chain);
    }

    /** Repeats an update until the fast stage is in use, if the chain has one. */
    void warmUp(BooleanSupplier isOnFastStage, Runnable update) {
        int updates = 0;
        while (this != CAS && !isOnFastStage.getAsBoolean()) {
            // Updates during a pause in grants cannot earn a bias, so they do not count.
            if (BiasPolicy.admitsGrant() && updates++ == ENOUGH_UPDATES) {
                throw new AssertionError("a lone thread never reached the fast stage");
            }
            update.run();
        }
    }

    <S> void warmUp(Atom<S> atom) {
        warmUp(atom::isOnFastStage, () -> atom.updateAndGet(state -> state));
    }

    void warmUp(Replicated<?> object) {
        warmUp(object::isOnFastStage, () -> object.update(state -> {}));
    }
}
