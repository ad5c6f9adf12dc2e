package dev.switchback.check.engine.memory;

/** What a front end knows of the steps that are still to come. It may answer true when in doubt. */
public interface Prospects {
    Prospects UNKNOWN = new Prospects() {
        @Override
        public boolean mayRead(int process, int location) {
            return true;
        }

        @Override
        public boolean mayWrite(int process, int location) {
            return true;
        }
    };

    boolean mayRead(int process, int location);

    boolean mayWrite(int process, int location);
}
