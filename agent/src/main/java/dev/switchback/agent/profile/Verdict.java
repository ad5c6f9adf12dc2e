package dev.switchback.agent.profile;

/** Whether the bias of a monitor paid. */
public enum Verdict {
    PAID("yes"),
    DID_NOT_PAY("no"),
    LIKELY("likely; not timed"),
    UNCERTAIN("uncertain; not timed"),
    TOO_FEW("not tried: too few entries"),
    CHANGES_THREADS("not tried: it changes threads"),
    WAITED_ON("not tried: threads wait on it"),
    IMPOSSIBLE("cannot be biased");

    private final String text;

    Verdict(String text) {
        this.text = text;
    }

    /** Returns the answer for people. */
    public String text() {
        return text;
    }

    /** Tells whether the classes go into the profile. */
    public boolean isChosen() {
        return this == PAID || this == LIKELY;
    }
}
