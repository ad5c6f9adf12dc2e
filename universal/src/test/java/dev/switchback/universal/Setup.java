package dev.switchback.universal;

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
        for (int updates = 0; this != CAS && !isOnFastStage.getAsBoolean(); updates++) {
            if (updates == ENOUGH_UPDATES) {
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
