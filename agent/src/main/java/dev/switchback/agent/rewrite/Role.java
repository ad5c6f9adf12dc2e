package dev.switchback.agent.rewrite;

/** What a class has to do with bias. Whatever its role, each real monitor that it takes must respect one. */
public enum Role {
    /** It gets the two fields, and biased paths. */
    FIRST,
    /** It inherits the fields, and gets biased paths. */
    HEIR,
    /** Its own objects are not biased, but its blocks get biased paths: it is nested in a chosen class, for one. */
    USER,
    /** It gets no biased path. */
    OTHER;

    /** Tells whether the class has the two fields. */
    public boolean hasFields() {
        return this == FIRST || this == HEIR;
    }
}
