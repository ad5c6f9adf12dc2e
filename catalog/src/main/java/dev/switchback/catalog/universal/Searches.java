package dev.switchback.catalog.universal;

import dev.switchback.check.Scenario;

/** What brings a chain of Abstracts within the explorer's reach. */
final class Searches {
    private Searches() {}

    /** The stages keep nothing outside registers. Two processes can do without saying so, and keep their step count. */
    static <T> Scenario<T> shortened(Scenario<T> scenario) {
        return scenario.processes() > 2 ? scenario.forgetfulStages() : scenario;
    }
}
