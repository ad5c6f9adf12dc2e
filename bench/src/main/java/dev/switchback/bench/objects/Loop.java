package dev.switchback.bench.objects;

/** A user of one object. Each contestant gets a copy of the class, and so a profile of its own. */
interface Loop {
    /** Makes a user of another object, with the same copy of the class. */
    Loop on(Object subject);

    /** Makes at least so many calls, and returns how many. */
    int run(int calls);

    /** Makes the shortest visit that leaves the object as it was. */
    void visit();
}
